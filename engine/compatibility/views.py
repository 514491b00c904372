"""Two laws on an even grid, where each condition of the theorem can be seen."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.arrays import Floats, Integers
from engine.compatibility.laws import Survey
from engine.compatibility.probes import Comparison, Window, compare, spread
from engine.compatibility.ratios import least_squares, margins_along_forest

_POINTS = 96


def on_grid(surveyed: Survey, including: Sequence[tuple[float, float]] = ()) -> Comparison:
    """The laws where they live, and at these points too unless they lie far away."""
    a, b = surveyed.comparison.a, surveyed.comparison.b
    x, y = (
        spread(_widened(window, [point[axis] for point in including]), law, _POINTS)
        for axis, (window, law) in enumerate(zip(surveyed.windows, (a, b), strict=True))
    )
    return compare(a, b, x, y)


def _widened(window: Window, points: Sequence[float]) -> Window:
    low, high = window
    size = high - low
    outside = [p for p in points if not low <= p <= high and low - 3 * size < p < high + 3 * size]
    return min([low, *(p - size / 10 for p in outside)]), max(
        [high, *(p + size / 10 for p in outside)]
    )


def support_codes(grid: Comparison) -> Integers:
    """0 where neither density is positive, 1 where only a is, 2 only b, and 3 both."""
    return np.asarray(np.isfinite(grid.log_a) + 2 * np.isfinite(grid.log_b), dtype=np.int64)


def interaction(grid: Comparison) -> Floats:
    """What is left of log(a/b) after the closest log u(x) + log v(y). NaN off the support."""
    ratios = grid.ratios()
    evenly = replace(ratios, lower=ratios.value - 0.5, upper=ratios.value + 0.5)
    fit = least_squares(evenly, margins_along_forest(evenly))
    return np.where(ratios.support, ratios.value - fit.rows[:, None] + fit.columns, np.nan)


def candidate(grid: Comparison) -> tuple[Floats, Floats]:
    """For separable laws, u(x) and b(x, y)·u(x), each scaled to a largest value of 1."""
    ratios = grid.ratios()
    log_u = np.where(ratios.support.any(axis=1), margins_along_forest(ratios).rows, -np.inf)
    log_h = np.where(ratios.support, log_u[:, None] + grid.log_b, -np.inf)
    return np.exp(log_u - log_u.max()), np.exp(log_h - log_h.max())
