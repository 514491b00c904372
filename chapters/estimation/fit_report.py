"""What `mrf fit` and the labs that fit show."""

import numpy as np

from chapters.estimation.pictures import (
    METHOD_NAMES,
    SYMBOLS,
    decimals_for,
    dependence_name,
    figure,
    hills,
    histogram,
    p_words,
    residual_map,
    span,
)
from chapters.figures import (
    Cell,
    Curves,
    Figure,
    Frame,
    Guide,
    Note,
    Picture,
    Series,
    Table,
    Verdict,
)
from chapters.site_data import SiteData
from engine.estimation import Estimate, Fit, MonteCarloReport
from engine.wording import fixed, number

_SE_HEADINGS = {"information": "se", "posterior": "sd"}


def fit_report(fit: Fit, sites: SiteData, *, seed: int | None = None) -> Frame:
    """`seed` is reported only if the fit used random numbers."""
    seed = seed if fit.draws else None
    figures: list[Figure] = [*_pictures(fit), estimates_table(fit)]
    if fit.codings:
        figures.append(codings_table(fit))
    figures += [verdict for verdict in (dependence_verdict(fit), _convergence(fit)) if verdict]
    summary = " ".join(
        filter(None, [likelihood_words(fit), moran_words(fit), _seed_words(fit, seed)])
    )
    figures += [Note(text) for text in (summary, *fit.notes) if text]
    position = {site: index for index, site in enumerate(sites.graph.ids)}
    response = sites.response[[position[site] for site in fit.graph.ids]]
    data = {"id": fit.graph.ids, "value": response, "residual": fit.residuals}
    return Frame(figures, fit_results(fit) | {"seed": seed}, data)  # type: ignore[arg-type]


def fit_results(fit: Fit) -> dict[str, object]:
    report = fit.monte_carlo
    return {
        "model": fit.model,
        "method": fit.method,
        "sites": fit.sites,
        "parameters": fit.parameters,
        "covariates": fit.covariates,
        "se": fit.se_kind,
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
        "log_pseudo_likelihood": fit.log_pseudo_likelihood,
        "likelihood_ratio": fit.independence,
        "moran": fit.moran,
        "moran_left": fit.moran_left,
        **({"codings": fit.codings} if fit.codings else {}),
        "monte_carlo_error": report and report.errors,
        "converged": report.converged if report else True,
        "diagnostics": report,
        "boundary": fit.boundary,
        "notes": fit.notes,
    }


def estimates_table(fit: Fit) -> Table:
    first, *rest = fit.parameters
    # Covariates follow the intercept.
    names = (
        [first, *fit.covariates, *rest] if first in ("mu", "alpha") else [*fit.covariates, first]
    )
    estimates, rows = {**fit.parameters, **fit.covariates}, []
    for name in names:
        item, decimals = estimates[name], decimals_for(estimates[name])
        row = [
            figure(item.estimate, decimals),
            figure(item.se, decimals),
            span(item.interval, decimals),
        ]
        if fit.monte_carlo:
            row.append(number(fit.monte_carlo.errors[name], 2))
        rows.append(row)
    spread = _SE_HEADINGS.get(fit.se_kind, f"{fit.se_kind} se")
    return Table(
        f"{fit.model} by {METHOD_NAMES[fit.method]}, {fit.sites:,} sites",
        ["estimate", spread, "95% interval", *(["MC error"] if fit.monte_carlo else [])],
        rows,
        [name if name in fit.covariates else SYMBOLS.get(name, name) for name in names],
    )


def with_error(item: Estimate) -> str:
    decimals = decimals_for(item)
    return f"{figure(item.estimate, decimals)} ({figure(item.se, decimals)})"


def codings_table(fit: Fit) -> Table:
    first = fit.codings[0]
    headings = [*(SYMBOLS[name] for name in first.parameters), *first.covariates]
    rows: list[list[Cell]] = [
        [c.sites, *map(with_error, [*c.parameters.values(), *c.covariates.values()])]
        for c in fit.codings
    ]
    return Table("Each coding (se)", ["sites", *headings], rows, [c.name for c in fit.codings])


def dependence_verdict(fit: Fit) -> Verdict | None:
    if (name := dependence_name(fit)) is None:
        return None
    item, test = fit.parameters[name], fit.independence
    if name in fit.boundary and item.estimate >= 0 and fit.model == "autopoisson":
        return Verdict("undecided", "This model cannot describe clustering")
    if test is None and np.isnan(item.se):
        return None
    if test is None:
        clear = not item.interval[0] <= 0 <= item.interval[1]
        detail = f"The interval for {SYMBOLS[name]} {'excludes' if clear else 'holds'} 0."
    else:
        clear = test.p_value < 0.05
        detail = f"Likelihood ratio {fixed(test.statistic, 2)}, {p_words(test.p_value)}."
    if not clear:
        return Verdict("undecided", "No clear dependence", detail)
    return Verdict("yes", f"Neighbours are {'alike' if item.estimate > 0 else 'unlike'}", detail)


def likelihood_words(fit: Fit) -> str:
    if fit.log_likelihood is None or fit.aic is None:
        return ""
    return f"Log-likelihood {fixed(fit.log_likelihood, 4)}, AIC {fixed(fit.aic, 2)}."


def moran_words(fit: Fit) -> str:
    if fit.moran is None:
        return ""
    words = f"Moran's I is {fixed(fit.moran.statistic)} ({p_words(fit.moran.p_value)})"
    if fit.model == "independent":
        return f"{words} in the residuals."
    left = "" if fit.moran_left is None else f", and {fixed(fit.moran_left)} with it"
    return f"{words} in the residuals without dependence{left}."


def _seed_words(fit: Fit, seed: int | None) -> str:
    if seed is None:
        return ""
    resamples = f"{len(fit.draws['beta']):,} resamples. " if fit.se_kind == "bootstrap" else ""
    return f"{resamples}Seed {seed}."


def work_words(report: MonteCarloReport) -> str:
    if report.exact_fields == report.fields:
        parts = [f"{report.fields:,} exact draws"]
    elif report.exact_fields:
        parts = [f"{report.fields:,} fields, {report.exact_fields:,} of them exact"]
    else:
        parts = [
            f"{report.fields:,} fields, {report.sweeps:,} sweep{'s' * (report.sweeps > 1)} apart"
        ]
    if report.acceptance is not None:
        parts.append(f"{report.acceptance:.0%} accepted")
    if report.tolerance is not None:
        parts.append(f"tolerance {report.tolerance:.2f} se")
    if report.weight_share is not None:
        parts.append(f"the last weights are worth {report.weight_share:.0%} of their fields")
    return "; ".join(parts) + "."


def _convergence(fit: Fit) -> Verdict | None:
    if (report := fit.monte_carlo) is None:
        return None
    if report.converged:
        return Verdict("yes", "Converged", work_words(report))
    return Verdict("no", "Not converged", work_words(report))


def _pictures(fit: Fit) -> list[Picture]:
    pictures, name = [residual_map(fit)] if fit.graph.n_edges else [], dependence_name(fit)
    if name is None:
        return pictures
    symbol, estimate = SYMBOLS[name], fit.parameters[name].estimate
    if fit.profile is not None:
        pictures.append(hills("Profile log-likelihood", {"": fit.profile}, symbol, depth=4))
    elif fit.method in ("mc-newton", "mc-likelihood"):
        path = Series("", np.arange(len(fit.draws[name])), fit.draws[name])
        pictures.append(Curves(f"{symbol} at each step", [path], "step"))
    elif fit.draws:
        title = "Posterior" if fit.se_kind == "posterior" else "Bootstrap estimates"
        bars = histogram("", fit.draws[name])
        pictures.append(Curves(title, [bars], symbol, guides=[Guide("x", estimate)]))
    return pictures
