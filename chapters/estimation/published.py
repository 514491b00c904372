"""The estimates that the texts print, and some exact ones to check every method against."""

from functools import cache, partial

import numpy as np

from chapters.estimation.books import BOOK_FIELD, fitted, lattice_data, state_fit, torus_case
from chapters.estimation.experiments import size_trial
from chapters.estimation.pictures import dependence_name
from chapters.published import Published
from engine.estimation import Coding, Fit
from engine.estimation.size_study import rejection_rate

_INDEPENDENT = "Our copy divides by n − 1. The maximum of the likelihood divides by n."
_RESPONSES = {"income": "log_income", "life": "life_expectancy"}
# Intercept, slope, σ², φ or ρ, and log-likelihood.
_TABLE = {
    ("income", "IID"): [7.8586, 0.0099, 0.0111, 40.3206],
    ("income", "Geo"): [7.8198, 0.0104, 0.0106, 3.0220, 45.6752],
    ("income", "SAR"): [7.7451, 0.0119, 0.0334, 0.5527, 45.5102],
    ("income", "CAR"): [7.7525, 0.0118, 0.0325, 0.8278, 45.2606],
    ("life", "IID"): [65.3427, 0.1047, 0.9861, -67.2729],
    ("life", "Geo"): [67.0368, 0.0725, 1.0398, 3.6359, -62.5750],
    ("life", "SAR"): [66.2299, 0.0884, 3.8152, 0.3052, -66.7247],
    ("life", "CAR"): [66.2774, 0.0875, 3.7236, 0.5687, -66.6877],
}
_CORRECTED = {
    ("income", "IID"): ([7.8586, 0.0099, 0.0109, 40.3259], _INDEPENDENT),
    ("life", "IID"): ([65.3427, 0.1047, 0.9655, -67.2676], _INDEPENDENT),
    ("income", "SAR"): (
        [7.7476, 0.0119, 0.0334, 0.5502, 45.5104],
        "The likelihood is nearly flat here, and the printed ρ is a little past its top.",
    ),
}
# These were found by a numerical search that stopped a few units short in the fourth decimal.
_LOOSER = {("income", "CAR"): 3e-4, ("life", "SAR"): 8e-4}


def _with_errors(fit: Fit | Coding) -> list[float]:
    return [x for item in fit.parameters.values() for x in (item.estimate, item.se)]


def _book(**options: object) -> Fit:
    return fitted("autologistic", lattice_data(BOOK_FIELD), **options)


@cache
def _sizes() -> dict[str, float]:
    rng = np.random.default_rng(1)
    runs = [size_trial(50, 0.0, 200, rng) for _ in range(1000)]
    columns = {name: np.array([run[name] for run in runs]) for name in runs[0]}
    return {k: rejection_rate(columns["beta"], columns[k], 0) for k in ("naive", "bootstrap")}


def _column(response: str, model: str) -> list[float]:
    fit = state_fit(_RESPONSES[response], model)
    names = ["sigma2", *filter(None, [dependence_name(fit)])]
    items = [
        fit.parameters["mu"],
        fit.covariates["graduates"],
        *map(fit.parameters.__getitem__, names),
    ]
    return [*(item.estimate for item in items), fit.log_likelihood or 0]


def _estimates(fit: Fit) -> list[float]:
    return [item.estimate for item in fit.parameters.values()]


def _wheat() -> list[float]:
    fit = fitted("autonormal", lattice_data("wheat"))
    return [*_estimates(fit), fit.log_likelihood or 0]


def _on_torus(model: str, method: str) -> float:
    return fitted(model, torus_case(model), method=method).parameters["beta"].estimate


def _rho_intervals() -> list[float]:
    fits = [
        state_fit(response, model) for response in _RESPONSES.values() for model in ("SAR", "CAR")
    ]
    return [end for fit in fits for end in fit.parameters["rho"].interval]


RESULTS = [
    Published(
        id="estimation.book-pseudo",
        source="Book §9.3.1",
        what="Pseudo-likelihood: α, its naive error, β and its naive error",
        printed=[-1.13810, 0.07057, 0.16040, 0.04741],
        compute=lambda: _with_errors(_book(se="naive")),
        tolerance=5e-6,
    ),
    # R's glm stops one iteration short of the eighth decimal of its standard errors.
    Published(
        id="estimation.book-coding-odd",
        source="Book §9.3.2",
        what="Coding where row + column is odd: α, its error, β and its error",
        printed=[-1.1086520, 0.09871656, 0.1558188, 0.06709330],
        compute=lambda: _with_errors(_book(method="coding").codings[0]),
        tolerance=1e-7,
    ),
    Published(
        id="estimation.book-coding-even",
        source="Book §9.3.2",
        what="Coding where row + column is even",
        printed=[-1.168898, 0.10093446, 0.165810, 0.06704635],
        compute=lambda: _with_errors(_book(method="coding").codings[1]),
        tolerance=5e-7,
    ),
    Published(
        id="estimation.book-bootstrap",
        source="Book §9.3.3",
        what="Bootstrap errors of α and β; the book's rest on 90 resamples, and are good to 8%",
        printed=[0.08597195, 0.06647264],
        compute=lambda: _with_errors(_book(se="bootstrap", samples=2000))[1::2],
        tolerance=0.012,
    ),
    *(
        Published(
            id=f"estimation.size-{kind}",
            source="Book §9.3.4",
            what=f"The size of a 5% test with {kind} errors, over 1,000 new data sets",
            printed=printed,
            compute=partial(lambda key: _sizes()[key], kind),
            # 2.5 standard errors of the difference between two such studies.
            tolerance=2.5 * (2 * printed * (1 - printed) / 1000) ** 0.5,
        )
        for kind, printed in (("naive", 0.168), ("bootstrap", 0.051))
    ),
    *(
        Published(
            id=f"estimation.{key[0]}-{key[1].lower()}",
            source="Krainski Table 1.1",
            what=(
                f"{_RESPONSES[key[0]]}, {key[1]}: intercept, slope, σ², any φ or ρ, log-likelihood"
            ),
            printed=printed,
            compute=partial(_column, *key),
            tolerance=_LOOSER.get(key, 1e-4),
            corrected=_CORRECTED.get(key, (None, ""))[0],
            reason=_CORRECTED.get(key, (None, ""))[1],
        )
        for key, printed in _TABLE.items()
    ),
    Published(
        id="estimation.range-intervals",
        source="Krainski Table 1.2",
        what="Profile intervals for φ: income, then life expectancy",
        printed=[1.3924, 7.5448, 1.6134, 10.0071],
        compute=lambda: [
            end
            for r in _RESPONSES.values()
            for end in state_fit(r, "Geo").parameters["phi"].interval
        ],
        tolerance=1e-3,
    ),
    Published(
        id="estimation.rho-intervals",
        source="Krainski Table 1.2",
        what="Profile intervals for ρ: SAR and CAR for income, then for life expectancy",
        printed=[0.2606, 0.8018, 0.4505, 0.9917, -0.0544, 0.6327, -0.0831, 0.9395],
        compute=_rho_intervals,
        tolerance=1e-4,
        corrected=[0.2010, 0.8192, 0.3393, 0.9944, -0.0853, 0.6500, -0.1654, 0.9547],
        reason="The printed intervals are narrower than a fall of 1.92 in the profile gives.",
    ),
    Published(
        id="estimation.life-slope-interval",
        source="Krainski Table 1.2",
        what="The interval for the slope of life expectancy, under Geo",
        printed=[-0.0356, 0.1185],
        compute=lambda: state_fit("life_expectancy", "Geo").covariates["graduates"].interval,
        tolerance=1e-4,
        corrected=[0.0265, 0.1185],
        reason="A normal interval is symmetric about the estimate, 0.0725, so it excludes 0.",
    ),
    Published(
        id="estimation.wheat-autonormal",
        source="Reference value",
        what="Mercer and Hall's wheat as an autonormal: μ, β, σ², log-likelihood",
        printed=[3.9369944, 0.2385348, 0.1321370, -243.90506],
        compute=_wheat,
        tolerance=5e-6,
    ),
    Published(
        id="estimation.hopkins-pseudo",
        source="Reference value",
        what="Hopkins's savanna as an autologistic, by pseudo-likelihood: α and β",
        printed=[-1.1212627, 0.4241355],
        compute=lambda: _estimates(fitted("autologistic", lattice_data("hopkins"))),
        tolerance=1e-7,
    ),
    Published(
        id="estimation.ising-torus",
        source="Reference value",
        what="A 64×64 Ising field: the exact β, and that by pseudo-likelihood",
        printed=[0.3124907, 0.3053452],
        compute=lambda: [_on_torus("ising", method) for method in ("ml", "pseudo")],
        tolerance=1e-7,
    ),
    Published(
        id="estimation.autonormal-torus",
        source="Reference value",
        what="A 64×64 autonormal field: the exact μ, β and σ²",
        printed=[0.0121052, 0.1140966, 1.9762997],
        compute=lambda: _estimates(fitted("autonormal", torus_case("autonormal"))),
        tolerance=5e-7,
    ),
    *(
        Published(
            id=f"estimation.{model}-{method}",
            source="Reference value",
            what=f"The exact β of that {model} field, by {method}",
            printed=exact,
            compute=partial(_on_torus, model, method),
            # Four Monte Carlo errors.
            tolerance=3.2e-4,
        )
        for model, exact in (("ising", 0.3124907), ("autonormal", 0.1140966))
        for method in ("mc-newton", "mc-likelihood")
    ),
]
