"""The blocking study's comparisons. Its data are not printed, so each run draws its own.

As in the study, all the replicates of a comparison share that one data set.
"""

from collections.abc import Mapping
from functools import lru_cache, partial
from itertools import product
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count
from chapters.experiments import Design, Measures, Outcomes, experiment
from chapters.figures import Curves, Figure, Frame, Note, Series, Table
from chapters.simulation import study_chains
from chapters.simulation.study_chains import NEIGHBOURS, SETTINGS, Printed
from engine.simulation import ess, n_eff
from engine.simulation.bayes.schemes import SCHEMES
from engine.simulation.bayes.study import ITERATIONS, TUNING, Simulated, simulate_study

Iterations = Annotated[int, Count("iterations", "The length of each chain", 60, 100_000)]
Measure = Annotated[
    str, Choice("measure", "The study's lag-50 n_eff, or the rank-normalised ESS", ["n_eff", "ess"])
]

_TUNINGS = (0.5, 1, 2, 5, 10, 20, 35)
_OWN_DATA = (
    "The study does not print its data, so this run drew its own. Expect the same pattern, with "
    "other numbers."
)


@lru_cache(maxsize=12)
def _data(model: str, neighbours: int, seed: int) -> Simulated:
    return simulate_study({**SETTINGS, "tuning": TUNING}[model], neighbours, rng=seed)


def _trial(
    data: tuple[str, int, int],
    scheme: int,
    iterations: int,
    measure: str,
    rng: np.random.Generator,
    tuning: tuple[float, float] = (5, 5),
) -> Measures:
    chain = _data(*data).chain(scheme, tuning=tuning, rng=rng)
    chains = study_chains.named_chains(_data(*data), chain.advance(iterations))
    sizes = {name: ess(c) if measure == "ess" else n_eff(c) for name, c in chains.items()}
    return sizes if chain.acceptance is None else {**sizes, "acceptance": chain.acceptance}


def _medians(outcomes: Outcomes) -> dict[str, dict[str, float]]:
    """A chain that never moved has no autocorrelations, and is worth one draw."""
    return {
        case: {name: float(np.median(np.nan_to_num(v, nan=1))) for name, v in measures.items()}
        for case, measures in outcomes.items()
    }


def _schemes(
    model: str, tables: Mapping[str, Printed], iterations: int, measure: str, seed: int
) -> Design:
    comparable = iterations == ITERATIONS and measure == "n_eff"

    def report(outcomes: Outcomes) -> Frame:
        medians, figures = _medians(outcomes), list[Figure]()
        for title, printed in tables.items():
            rows = [
                [round(medians[case][name]) for case in medians]
                + [round(value) for value in printed[name] if comparable]
                for name in printed
            ]
            columns = [*medians, *(f"printed {scheme}" for scheme in SCHEMES if comparable)]
            heading = f"{title}: median {measure} of {iterations:,} iterations"
            figures.append(Table(heading, columns, rows, list(printed)))
        accepted = f"Scheme 3 accepted {medians['scheme 3']['acceptance']:.0%} of its proposals."
        return Frame([*figures, Note(f"{accepted} {_OWN_DATA}")], {"medians": medians})

    data = model, 2, seed
    return Design(
        {f"scheme {s}": partial(_trial, data, s, iterations, measure) for s in SCHEMES}, report
    )


def _neighbours(model: str, iterations: int, measure: str, seed: int) -> Design:
    counts = NEIGHBOURS[model]
    cases = {(v, s): f"{v} neighbours, scheme {s}" for v, s in product(counts, SCHEMES)}

    def report(outcomes: Outcomes) -> Frame:
        medians, plots, tables = _medians(outcomes), list[Figure](), list[Figure]()
        for name in (*study_chains.headline_names(_data(model, 2, seed)), "log π"):
            grid = np.array([[medians[cases[v, s]][name] for s in SCHEMES] for v in counts])
            logs = np.log10(np.maximum(grid, 1))
            series = [Series(f"scheme {s}", counts, logs[:, s - 1]) for s in SCHEMES]
            plots.append(Curves(name, series, "neighbours", f"log₁₀ {measure}"))
            rows = grid.round().astype(int).tolist()
            tables.append(Table(name, ["1", "2", "3"], rows, list(map(str, counts))))
        key = f"Median {measure}, by neighbours (down) and scheme (across). {_OWN_DATA}"
        return Frame([*plots, *tables, Note(key)], {"medians": medians})

    trials = {
        c: partial(_trial, (model, v, seed), s, iterations, measure) for (v, s), c in cases.items()
    }
    return Design(trials, report)


def _seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**62))


@experiment(source="Blocking study §6.1, Table 6.1", replicates=50)
def smoothing_schemes(
    rng: np.random.Generator, iterations: Iterations = ITERATIONS, measure: Measure = "n_eff"
) -> Design:
    """Which scheme mixes best when 500 means on a line are smoothed?"""
    tables = {"Table 6.1": study_chains.TABLE_6_1}
    return _schemes("smoothing", tables, iterations, measure, _seed(rng))


@experiment(source="Blocking study §6.2, Tables 6.2 and 6.3", replicates=50)
def regression_schemes(
    rng: np.random.Generator, iterations: Iterations = ITERATIONS, measure: Measure = "n_eff"
) -> Design:
    """Which scheme mixes best when three coefficients vary over 150 sites?"""
    tables = {"Table 6.2": study_chains.TABLE_6_2, "Table 6.3": study_chains.TABLE_6_3}
    return _schemes("regression", tables, iterations, measure, _seed(rng))


@experiment(source="Blocking study §7.1", replicates=50)
def smoothing_neighbours(
    rng: np.random.Generator, iterations: Iterations = ITERATIONS, measure: Measure = "n_eff"
) -> Design:
    """How does mixing change as 500 means go from 2 neighbours each to 499?"""
    return _neighbours("smoothing", iterations, measure, _seed(rng))


@experiment(source="Blocking study §7.2", replicates=50)
def regression_neighbours(
    rng: np.random.Generator, iterations: Iterations = ITERATIONS, measure: Measure = "n_eff"
) -> Design:
    """How does mixing change as a regression's 150 sites go from 2 neighbours each to 149?"""
    return _neighbours("regression", iterations, measure, _seed(rng))


@experiment(source="Blocking study §5.2, on a coarser grid", replicates=20)
def tuning_search(
    rng: np.random.Generator, iterations: Iterations = ITERATIONS, measure: Measure = "n_eff"
) -> Design:
    """Which K1 and K2 suit scheme 3 best, on 100 sites with σ² = W = 2?"""
    cases = {(k1, k2): f"K1 = {k1}, K2 = {k2}" for k1, k2 in product(_TUNINGS, _TUNINGS)}

    def report(outcomes: Outcomes) -> Frame:
        medians, labels, tables = _medians(outcomes), list(map(str, _TUNINGS)), list[Figure]()
        for name, title, unit in (
            ("σ²", f"Median {measure} of σ²", 1),
            ("W", f"Median {measure} of W", 1),
            ("acceptance", "Proposals accepted, %", 100),
        ):
            grid = [[round(unit * medians[cases[a, b]][name]) for b in _TUNINGS] for a in _TUNINGS]
            tables.append(Table(title, labels, grid, labels))
        note = Note(f"K1 runs down and K2 across. The study chose 5 for both. {_OWN_DATA}")
        return Frame([*tables, note], {"medians": medians})

    trial = partial(_trial, ("tuning", 2, _seed(rng)), 3, iterations, measure)
    return Design({case: partial(trial, tuning=pair) for pair, case in cases.items()}, report)
