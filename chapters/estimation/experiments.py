"""The book's size study, and the comparison of estimators that Cecilio Ayala calls for."""

from functools import cache, partial
from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.fields import TorusField, budgets
from chapters.estimation.size_report import size_report
from chapters.experiments import Design, Measures, Outcomes, experiment
from chapters.figures import Cell, Curves, Frame, Note, Series, Table
from engine.arrays import Floats
from engine.auto_models import AutoModel
from engine.errors import InputError
from engine.estimation.climbing import finish
from engine.estimation.options import METHODS
from engine.estimation.size_study import three_errors
from engine.graphs import lattice
from engine.wording import fixed

BETAS = (0.1, 0.2, 0.3, 0.4, 0.44)
ESTIMATORS = (*METHODS[:2], "pseudo-naive", *METHODS[2:])
_ERRORS = {"pseudo": "sandwich", "pseudo-naive": "naive", "coding": "sandwich"}


@cache
def _autologistic(side: int, beta: float) -> AutoModel:
    return AutoModel("autologistic", lattice(side, side), alpha=-1, beta=beta)


def size_trial(side: int, beta: float, resamples: int, rng: np.random.Generator) -> Measures:
    return three_errors(_autologistic(side, beta), resamples, rng)


def _size_report(beta: float, outcomes: Outcomes) -> Frame:
    (runs,) = outcomes.values()
    report = size_report(beta, runs)
    printed = Note(
        "At β = 0 on 50×50 sites, the book finds 16.8% for naive and 5.1% for bootstrap."
    )
    return Frame([*report.figures, printed], report.results)


@experiment(source="Book §9.3.4", replicates=1000)
def size_study(
    side: Annotated[int, Count("side", "The rows, and the columns, of the grid", 20, 200)] = 50,
    beta: Annotated[float, Slider("β", "The true β; α is −1", -1, 1)] = 0.0,
    resamples: Annotated[
        int, Count("resamples", "Bootstrap fits to each data set", 20, 2000)
    ] = 200,
) -> Design:
    """How often does a 5% test reject the true β, with naive, sandwich and bootstrap errors?"""
    trials = {"autologistic": partial(size_trial, side, beta, resamples)}
    return Design(trials, partial(_size_report, beta))


def comparison_trial(side: int, beta: float, fields: int, rng: np.random.Generator) -> Measures:
    """A method that has no estimate for this field leaves its measures out."""
    field, measures = TorusField.drawn(side, beta, rng), {}
    for name in ESTIMATORS:
        method = name.removesuffix("-naive")
        options = {"se": _ERRORS[name]} if name in _ERRORS else budgets(method, fields)
        try:
            fit = finish(field.fitting(method, rng, **options))
        except InputError:
            measures[name] = np.nan
            continue
        found = fit.parameters["beta"]
        measures[name] = found.estimate
        measures[f"{name} covers"] = float(found.interval[0] <= beta <= found.interval[1])
        if fit.monte_carlo:
            measures[f"{name} converged"] = float(fit.monte_carlo.converged)
    return measures


def _summary(runs: dict[str, Floats], name: str, beta: float) -> dict[str, float]:
    found = ~np.isnan(runs[name])
    if found.sum() < 2:
        return {"bias": np.nan, "sd": np.nan, "coverage": np.nan, "failed": int((~found).sum())}
    return {
        "bias": float(runs[name][found].mean()) - beta,
        "sd": float(runs[name][found].std(ddof=1)),
        "coverage": float(runs[f"{name} covers"][found].mean()),
        "failed": int((~found).sum()),
    }


def _comparison_report(outcomes: Outcomes) -> Frame:
    cases = dict(zip(BETAS, outcomes.values(), strict=True))
    summary = {
        name: {str(beta): _summary(dict(runs), name, beta) for beta, runs in cases.items()}
        for name in ESTIMATORS
    }

    def table(title: str, measure: str, unit: float, decimals: int) -> Table:
        values = [[unit * cell[measure] for cell in row.values()] for row in summary.values()]
        rows: list[list[Cell]] = [
            ["–" if np.isnan(v) else fixed(v, decimals) for v in row] for row in values
        ]
        return Table(title, [f"β = {beta}" for beta in BETAS], rows, ESTIMATORS)

    spreads = [
        Series(name, BETAS, [cell["sd"] for cell in summary[name].values()])
        for name in ("ml", "pseudo", "mc-newton", "exchange")
    ]
    count = min(len(runs["ml"]) for runs in cases.values())
    failed = sum(cell["failed"] for row in summary.values() for cell in row.values())
    words = (
        f"With {count:,} fields at each β, a coverage is good to about "
        f"±{196 * (0.0475 / count) ** 0.5:.0f} "
        f"points and a spread to ±{196 / (2 * count) ** 0.5:.0f}%. Runs that had not converged "
        f"are counted; {failed:.0f} that gave no estimate are not."
    )
    return Frame(
        [
            Curves("Standard deviation of the estimate", spreads, "β"),
            table("Bias, in thousandths", "bias", 1000, 1),
            table("Standard deviation, in thousandths", "sd", 1000, 1),
            table("Coverage of the 95% interval, in per cent", "coverage", 100, 0),
            Note(words),
        ],
        summary,
    )


@experiment(source="Cecilio Ayala §4, §6", replicates=100)
def estimator_comparison(
    side: Annotated[int, Count("side", "The rows, and the columns, of the torus", 8, 128)] = 32,
    fields: Annotated[
        int, Count("fields", "What each Monte Carlo method may draw", 40, 100_000)
    ] = 1000,
) -> Design:
    """Bias, spread and coverage of every estimator of an Ising β, as it nears the critical 0.44."""
    trials = {f"β = {beta}": partial(comparison_trial, side, beta, fields) for beta in BETAS}
    return Design(trials, _comparison_report)
