"""Pictures that the labs and the commands share."""

import numpy as np

from chapters.figures import Curves, Guide, HeatMap, Range, Series
from engine.arrays import Floats
from engine.birth import BirthModel, Pattern, Residuals, Window
from engine.birth.quadrature import Rule

_GRID = 48


def rate_map(
    title: str, model: BirthModel, window: Window, points: Floats, limits: Range | None = None
) -> HeatMap:
    """The logarithm of the birth rate over a rectangle, with the points on top."""
    x, y = (low + (high - low) * (np.arange(_GRID) + 0.5) / _GRID for low, high in window.ranges)
    places = np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1).reshape(-1, 2)
    blocks = Rule(places, np.ones(len(places))).blocks(len(points))
    crowding = np.concatenate([model.crowding(block.nodes, points) for block in blocks])
    values = np.log(model.rate) + model.strength * crowding.reshape(_GRID, _GRID)
    marks = [(across, up) for across, up in points.tolist()]
    return HeatMap(title, x, y, values, limits=limits, points=marks)


def count_curve(times: Floats, end: float, steady: float, *, until: float | None = None) -> Curves:
    """The births so far, beside what the empty window's total rate `steady` would bring."""
    corners = np.repeat(np.concatenate([[0], times, [end]]), 2)[1:-1]
    until = until or end
    return Curves(
        "Births so far",
        [
            Series("strength 0", [0, until], [0, steady * until], "dashed", muted=True),
            Series("this run", corners, np.repeat(np.arange(len(times) + 1), 2)),
        ],
        "time",
        x_range=(0, until),
    )


def scatter(title: str, pattern: Pattern) -> Curves:
    """In the plane a map; on a line, place against time, or against rank if that is unknown."""
    across, *up = pattern.window.ranges
    x = pattern.positions[:, 0]
    if up:
        series = Series("", x, pattern.positions[:, 1], "points")
        return Curves(title, [series], "x", "y", across, up[0], square=True)
    if pattern.times is None:
        series = Series("", np.sort(x), np.arange(1, len(x) + 1), "points")
        return Curves(title, [series], "x", "rank", across)
    end = pattern.horizon or float(pattern.times[-1])
    return Curves(title, [Series("", x, pattern.times, "points")], "x", "time", across, (0, end))


def residual_plot(title: str, **samples: Floats) -> Curves:
    """Sorted values against uniform quantiles: the diagonal, if the model is right."""
    series = [
        Series(name, (np.arange(len(values)) + 0.5) / max(len(values), 1), np.sort(values))
        for name, values in samples.items()
    ]
    diagonal = Series("", [0, 1], [0, 1], "dashed", muted=True)
    return Curves(title, [diagonal, *series], "uniform", "", (0, 1), (0, 1))


def both_residuals(checks: Residuals) -> Curves:
    return residual_plot("Residuals", waits=checks.uniform_waits, places=checks.places)


def likelihood_curves(title: str, series: list[Series], *guides: Guide, depth: float = 6) -> Curves:
    """Only the top of a log-likelihood matters, so the view stops `depth` below it."""
    heights = np.concatenate([np.asarray(each.y, dtype=float) for each in series])
    top, bottom = np.nanmax(heights), np.nanmin(heights)
    view = (max(bottom, top - depth), top + depth / 20)
    return Curves(title, series, "strength", y_range=view, guides=guides)
