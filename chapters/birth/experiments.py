"""The simulation studies of Goto's chapter 4."""

from functools import cache, partial
from typing import Annotated

import numpy as np

from chapters.birth.samples import GOTO, HORIZON, run_on_line, thirty_four
from chapters.controls import Count, Slider
from chapters.experiments import Design, Measures, Outcomes, experiment
from chapters.figures import Cell, Curves, Frame, Guide, Note, Series, Table
from engine.arrays import Floats
from engine.birth import BirthModel, fit
from engine.birth.hidden import THINNING, HiddenTimes
from engine.birth.results import Sampler
from engine.birth.search import summit_between

_COLUMNS = ["min", "Q1", "median", "mean", "Q3", "max", "variance"]
PRINTED = {
    "Table 4.1": [0.28, 0.85, 0.98, 0.94, 1.06, 1.24, 0.03],
    "Table 4.2": [0.40, 0.60, 0.80, 0.78, 0.90, 1.1, 0.03],
    "Table 4.3": [0.75, 0.79, 0.80, 0.80, 0.81, 0.83, 0.0005],
    "Table 4.4": [0.76, 0.80, 0.81, 0.80, 0.82, 0.85, 0.00036],
}
_CASES: dict[str, tuple[float, Sampler, str]] = {
    "plain": (0.0, "one-at-a-time", "Table 4.2"),
    "uniform": (1.0, "uniform", "Table 4.3"),
    "beta": (1.0, "beta", "Table 4.4"),
    "one-at-a-time": (1.0, "one-at-a-time", ""),
}


def describe(estimates: Floats) -> list[float]:
    if len(estimates) < 2:
        return [np.nan] * len(_COLUMNS)
    low, first, median, third, high = np.quantile(estimates, [0, 0.25, 0.5, 0.75, 1]).tolist()
    return [low, first, median, estimates.mean(), third, high, estimates.var(ddof=1)]


def _table(rows: dict[str, list[float]], decimals: int) -> Table:
    cells: list[list[Cell]] = [
        [*(f"{value:.2f}" for value in row[:-1]), f"{row[-1]:.{decimals}f}"]
        for row in rows.values()
    ]
    return Table("Estimates of β", _COLUMNS, cells, list(rows))


def _named(rows: dict[str, list[float]]) -> dict[str, dict[str, float]]:
    return {name: dict(zip(_COLUMNS, row, strict=True)) for name, row in rows.items()}


def complete_trial(beta: float, rng: np.random.Generator) -> Measures:
    run = run_on_line(BirthModel(beta**2), HORIZON, rng)
    result = fit(run.pattern)
    low, high = result.parameters["strength"].interval
    return {
        "births": len(run.pattern),
        "strength": result.model.strength,
        "beta": max(result.model.beta, 0),
        "covered": float(low <= beta**2 <= high),
        "exploded": float(run.ending != "horizon"),
    }


def _complete_report(beta: float, outcomes: Outcomes) -> Frame:
    (runs,) = outcomes.values()
    estimates = runs["beta"]
    rows = {"all runs": describe(estimates), "those above 0": describe(estimates[estimates > 0])}
    shares = {name: runs[name].mean() for name in ("covered", "exploded")}
    shares["at_zero"] = np.mean(estimates == 0)
    counts, edges = np.histogram(estimates, 30)
    bars = Series("", (edges[1:] + edges[:-1]) / 2, counts, "bars")
    note = (
        f"In {shares['at_zero']:.1%} of runs the maximum is at or below zero strength, so that β "
        f"is 0. The 95% profile interval holds the truth in {shares['covered']:.1%}. "
        f"{shares['exploded']:.1%} exploded, and were fitted up to their 400th birth."
    )
    printed = {"Table 4.1": PRINTED["Table 4.1"]} if beta == 1 else {}
    histogram = Curves("Runs", [bars], "estimate of β", guides=[Guide("x", beta, "true")])
    return Frame([histogram, _table(rows | printed, 3), Note(note)], _named(rows) | shares)


@experiment(source="Goto Table 4.1", replicates=340)
def complete_estimates(
    beta: Annotated[float, Slider("β", "The square root of the true strength", 0, 1.5)] = 1.0,
) -> Design:
    """How well do births with known times estimate β?"""
    return Design({"complete": partial(complete_trial, beta)}, partial(_complete_report, beta))


@cache
def _hidden() -> HiddenTimes:
    return HiddenTimes(thirty_four(), GOTO)


def hidden_trial(case: str, samples: int, rng: np.random.Generator) -> Measures:
    """As in §4.2, half of the chain is dropped, and β is sought between 0 and 2."""
    centre, sampler, _ = _CASES[case]
    draws = _hidden().draw(centre, samples, sampler=sampler, burn_in=samples, rng=rng)
    strength = summit_between(draws.log_likelihood_ratio, 0, 4)
    slope = draws.slope(strength)
    return {
        "beta": strength**0.5,
        "monte_carlo_error": slope.peak_error / (2 * strength**0.5),
        "acceptance": draws.acceptance,
        "chain_ess": slope.chain_ess,
        "weight_ess": draws.weight_ess(strength),
    }


def _hidden_report(samples: int, outcomes: Outcomes) -> Frame:
    ours = {case: describe(runs["beta"]) for case, runs in outcomes.items()}
    rows: dict[str, list[float]] = {}
    checks = []
    for case, runs in outcomes.items():
        table = _CASES[case][2]
        rows |= {case: ours[case]} | ({f"  {table}": PRINTED[table]} if table else {})
        medians = [np.median(runs[name]) for name in ("chain_ess", "weight_ess")]
        errors = runs["beta"].std(ddof=1), np.median(runs["monte_carlo_error"])
        checks.append([case, *errors, f"{runs['acceptance'].mean():.0%}", *map(round, medians)])
    complete = fit(thirty_four()).model.beta
    projected = fit(thirty_four().without_times(), samples=16 * samples, rng=0).model.beta
    headings = ["", "sd of β", "Theorem 3.2", "accepted", "chain ESS", "weight ESS"]
    note = (
        "Goto's 34 points are not printed, so these are 34 of our own at her settings. With their "
        f"times they give β = {complete:.2f} (hers gave 0.81). The estimates here close in on "
        f"another number: {projected:.2f}, the maximum for the positions alone. Each rests on "
        f"{samples:,} draws, {THINNING} steps apart for the two proposals."
    )
    return Frame(
        [_table(rows, 5), Table("Monte Carlo error", headings, checks), Note(note)],
        _named(ours) | {"complete_beta": complete, "projected_beta": projected},
    )


@experiment(source="Goto Tables 4.2–4.4", replicates=40)
def hidden_times(
    samples: Annotated[int, Count("draws", "Draws kept from each chain", 25, 5000)] = 250,
) -> Design:
    """How much do Monte Carlo estimates of β from the same 34 positions vary?"""
    trials = {case: partial(hidden_trial, case, samples) for case in _CASES}
    return Design(trials, partial(_hidden_report, samples))
