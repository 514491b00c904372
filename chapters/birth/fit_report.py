"""What `mrf birth fit` and the labs that fit show."""

import math
from dataclasses import asdict

from chapters.birth.pictures import both_residuals, likelihood_curves, scatter
from chapters.figures import Curves, Figure, Frame, Guide, Note, Series, Table, Verdict
from engine.birth import BirthFit, Estimate, MonteCarloReport, Pattern, Residuals, residuals
from engine.birth.search import DROP
from engine.wording import fixed, number

_METHODS = {"ml": "exact", "mc-likelihood": "Monte Carlo likelihood", "em": "Monte Carlo EM"}


def fit_report(pattern: Pattern, result: BirthFit, *, seed: int | None = None) -> Frame:
    checks = None if pattern.times is None else residuals(pattern, result.model)
    report = result.monte_carlo
    figures: list[Figure] = [
        strength_curve(result),
        scatter("The points", pattern) if checks is None else both_residuals(checks),
        estimates_table(pattern, result),
        strength_verdict(result, trusted=checks is None or _passes(checks)),
    ]
    if checks is not None:
        figures.append(residual_verdict(checks, rate_is_free="rate" in result.parameters))
    if report is not None:
        figures.append(Note(f"{_monte_carlo_words(report, result)} Seed {seed}."))
    results = fit_results(pattern, result, checks) | {"seed": seed if report else None}
    return Frame(
        figures, results, dict(zip(("strength", "log_likelihood"), result.curve, strict=True))
    )


def fit_results(
    pattern: Pattern, result: BirthFit, checks: Residuals | None = None
) -> dict[str, object]:
    model, report = result.model, result.monte_carlo
    return {
        "method": result.method,
        "births": len(pattern),
        "times_known": pattern.times is not None,
        "parameters": result.parameters,
        "fixed": {k: v for k, v in asdict(model).items() if k not in result.parameters},
        "beta": max(model.beta, 0.0),
        "attraction": model.strength > 0,
        "log_likelihood": result.log_likelihood,
        "monte_carlo_error": report
        and {"strength": report.strength_error, "log_likelihood": report.log_likelihood_error},
        "diagnostics": report,
        "residuals": checks
        and {"waits_p_value": checks.waits_p_value, "places_p_value": checks.places_p_value},
        "quadrature": {"nodes": result.nodes, "error": result.quadrature_error},
    }


def strength_curve(result: BirthFit, *guides: Guide) -> Curves:
    shaped = {"power", "offset"} & result.parameters.keys()
    strengths, heights = result.curve
    return likelihood_curves(
        "Log-likelihood less its top" + (", this kernel" if shaped else ""),
        [Series("", strengths, heights - result.log_likelihood)],
        Guide("y", -DROP, "95%"),
        *guides,
    )


def estimates_table(pattern: Pattern, result: BirthFit) -> Table:
    seen = "positions" if pattern.times is None else "births"
    title = f"{len(pattern):,} {seen}, {_METHODS[result.method]}: log-likelihood "
    rows = [
        [name, figure(found.estimate, 4), figure(found.se), span(found)]
        for name, found in result.parameters.items()
    ]
    return Table(title + fixed(result.log_likelihood), ["", "estimate", "se", "95% interval"], rows)


def strength_verdict(result: BirthFit, *, trusted: bool = True) -> Verdict:
    found = result.parameters["strength"]
    low, high = found.interval
    if found.estimate <= 0:
        beta = "The maximum is at or below zero strength, so Goto's β, never negative, is 0."
    else:
        beta = f"Goto's β is {figure(result.model.beta, 4)}."
    if low < 0 < high:
        return Verdict("undecided", "The interval includes strength 0.", beta)
    effect = "Attraction" if found.estimate > 0 else "Repulsion"
    if not trusted:
        return Verdict("undecided", f"{effect}, but only if the model is right.", beta)
    return Verdict("yes", f"{effect}.", beta)


def _passes(checks: Residuals) -> bool:
    return min(checks.waits_p_value, checks.places_p_value) >= 0.01


def residual_verdict(checks: Residuals, *, rate_is_free: bool = True) -> Verdict:
    values = {"waits": checks.waits_p_value, "places": checks.places_p_value}
    detail = ", ".join(
        f"{name} p {'< 0.001' if p < 0.001 else f'= {p:.3f}'}" for name, p in values.items()
    )
    if _passes(checks):
        return Verdict("yes", "The residuals show no misfit:", f"{detail}.")
    hint = " The base rate may be wrong: try --estimate rate."
    return Verdict(
        "no",
        "The model does not fit:",
        f"{detail}." + (hint if values["waits"] < 0.01 and not rate_is_free else ""),
    )


def figure(value: float, digits: int = 3) -> str:
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    return "none" if math.isnan(value) else number(float(f"{value:.{digits}g}"), digits)


def span(found: Estimate) -> str:
    low, high = found.interval
    digits = 5 if high - low < 0.1 * abs(found.estimate) else 3
    return f"{figure(low, digits)} to {figure(high, digits)}"


def _monte_carlo_words(report: MonteCarloReport, result: BirthFit) -> str:
    first, last = (figure(report.centres[index]) for index in (0, -1))
    route = "EM took {} steps" if result.method == "em" else "The centre moved {} times"
    chain = f"the {report.sampler} sampler"
    if report.sampler != "one-at-a-time":
        chain += f", which accepted {report.acceptance:.1%}"
    return (
        f"The Monte Carlo error is {figure(report.strength_error, 2)} in the strength and "
        f"{figure(report.log_likelihood_error, 2)} in the log-likelihood. "
        f"{route.format(len(report.centres) - 1)}, from {first} to {last}. The last "
        f"{report.samples:,} draws, by {chain}, have effective sizes {report.chain_ess:,.0f} "
        f"(chain) and {report.weight_ess:,.0f} (weights). The unseen history held "
        f"{report.missing_information:.0%} of the information."
    )
