"""Goto's Table 4.1, and reference values at her settings, for which she prints no data."""

from collections.abc import Callable
from functools import cache

import numpy as np

from chapters.birth.samples import COMPLETE, GOTO, HORIZON, LINE, POSITIONS, run_on_line
from chapters.published import Figures, Published
from engine.arrays import Floats
from engine.birth import Pattern, fit, log_likelihood, read_pattern
from engine.birth.complete import CompleteLikelihood
from engine.birth.quadrature import make_rule

_RUNS = 340


@cache
def _runs() -> list[Pattern]:
    rng = np.random.default_rng(1)
    return [run_on_line(GOTO, HORIZON, rng).pattern for _ in range(_RUNS)]


@cache
def _positive_betas() -> Floats:
    curves = (CompleteLikelihood.of(run, GOTO, make_rule(run, GOTO)) for run in _runs())
    strengths = np.array([curve.best_strength() for curve in curves])
    return np.asarray(np.sqrt(strengths[strengths > 0]))


def _births() -> list[float]:
    counts = [len(run) for run in _runs() if run.horizon]
    return [float(np.mean(counts)), float(np.std(counts, ddof=1))]


def _complete() -> list[float]:
    pattern = read_pattern(COMPLETE, window=LINE, horizon=HORIZON)
    result = fit(pattern)
    return [
        result.model.strength,
        result.model.beta,
        result.log_likelihood,
        log_likelihood(pattern, GOTO),
    ]


def _positions() -> Pattern:
    return read_pattern(POSITIONS, window=LINE, horizon=1.5)


def _projected() -> list[float]:
    result = fit(_positions())
    return [result.model.strength, result.log_likelihood, log_likelihood(_positions(), GOTO)]


def _reference(
    name: str,
    place: str,
    what: str,
    values: Figures,
    compute: Callable[[], Figures],
    tolerance: float,
) -> Published:
    return Published(
        id=f"birth.{name}",
        source=f"Goto {place}",
        what=f"{what} (a reference value, not in the text)",
        printed=values,
        compute=compute,
        tolerance=tolerance,
    )


# Where runs are random, a tolerance is about three standard errors of the difference.
RESULTS = [
    Published(
        id="birth.estimate-quartiles",
        source="Goto Table 4.1",
        what=f"Quartiles and mean of the positive estimates of β, from {_RUNS} new runs",
        printed=[0.85, 0.98, 1.06, 0.94],
        compute=lambda: [
            *np.quantile(_positive_betas(), [0.25, 0.5, 0.75]),
            _positive_betas().mean(),
        ],
        tolerance=0.06,
    ),
    Published(
        id="birth.estimate-variance",
        source="Goto Table 4.1",
        what="Variance of those estimates",
        printed=0.03,
        compute=lambda: float(_positive_betas().var(ddof=1)),
        tolerance=0.015,
    ),
    Published(
        id="birth.smallest-estimate",
        source="Goto Table 4.1",
        what="Smallest estimate of β",
        printed=0.28,
        compute=lambda: float(_positive_betas().min()) if len(_positive_betas()) == _RUNS else 0.0,
        corrected=0.0,
        reason="About 5% of runs have their maximum at β = 0. The table fits the other runs.",
    ),
    _reference(
        "count",
        "§4.1",
        "Mean and sd of the births by time 5, short of an explosion",
        [39.8, 11.7],
        _births,
        2.1,
    ),
    _reference(
        "complete-maximum",
        "(3.3)",
        "50 births: strength, β, and the log-likelihood there and at strength 1",
        [1.0719677, 1.0353587, 10.860121, 10.794870],
        _complete,
        2e-6,
    ),
    _reference(
        "projected-maximum",
        "(3.6)",
        "12 positions: strength, and the log-likelihood there and at strength 1",
        [2.3491952, 0.6406316, 0.4270736],
        _projected,
        1e-5,
    ),
    _reference(
        "projected-error",
        "(3.6)",
        "Standard error of that strength",
        2.073,
        lambda: fit(_positions()).parameters["strength"].se,
        5e-4,
    ),
]
