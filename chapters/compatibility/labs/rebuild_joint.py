from typing import Annotated

import numpy as np

from chapters.controls import Choice
from chapters.figures import Curves, Figure, Frame, HeatMap, Note, Series
from chapters.labs import lab
from engine.arrays import Floats
from engine.compatibility.law import parse_law
from engine.compatibility.probes import Comparison, compare, spread
from engine.compatibility.views import candidate
from engine.wording import number

PAIRS = {
    "normal": ("Normal(0.6*y, 0.64)", "Normal(0.6*x, 0.64)", (-3, 3)),
    "triangle": ("Uniform(0, y)", "Uniform(x, 1)", (0, 1)),
    "exponential": ("Exponential(1 + y)", "Exponential(1 + x)", (0, 3)),
    "two-peaks": ("Normal(4/(1 + y^2), 1/(1 + y^2))", "Normal(4/(1 + x^2), 1/(1 + x^2))", (-1, 7)),
}
_STAGES = ("conditionals", "ratio", "joint")
_POINTS = 100


@lab()
def rebuild_joint(
    pair: Annotated[str, Choice("pair", "The two conditionals", list(PAIRS))] = "triangle",
    stage: Annotated[str, Choice("stage", "How far to take the recovery", _STAGES)] = "ratio",
) -> Frame:
    """From two conditionals to their ratio, the marginal of X, and the joint."""
    first, second, window = PAIRS[pair]
    a, b = parse_law(first, "x"), parse_law(second, "y")
    grid = compare(a, b, spread(window, a, _POINTS), spread(window, b, _POINTS + 1))
    u, height = candidate(grid)
    figures: list[Figure]
    if stage == "conditionals":
        figures = [
            _surface("a: X given Y", grid, np.exp(grid.log_a)),
            _surface("b: Y given X", grid, np.exp(grid.log_b)),
            Note(f"Each row of a is {a}; each column of b is {b}."),
        ]
    elif stage == "ratio":
        figures = [
            _ratios(grid),
            Note("The curves are parallel: each is log u(x) plus a constant."),
        ]
    else:
        figures = [
            Curves("u(x), peak = 1", [Series("", grid.x, u)], "x", "", window, (0, 1)),
            _surface("b·u, peak = 1", grid, height),
            Note("Up to constants, these are the marginal of X and the joint."),
        ]
    results = {"x_given_y": str(a), "y_given_x": str(b), "x": grid.x, "u": u}
    return Frame(figures, results, {"x": grid.x, "u": u})


def _surface(title: str, grid: Comparison, values: Floats) -> HeatMap:
    # The triangle's conditionals are unbounded in a corner, which would leave the rest one colour.
    top = min(np.nanmax(values), 2 * np.quantile(values[values > 0], 0.95))
    return HeatMap(title, grid.x, grid.y, np.where(values > 0, values, np.nan), limits=(0, top))


def _ratios(grid: Comparison) -> Curves:
    ratios = grid.ratios()
    logs = np.where(ratios.support, ratios.value, np.nan)
    lines = [Series(f"y = {number(grid.y[j], 2)}", grid.x, logs[:, j]) for j in (30, 50, 90)]
    return Curves("log(a/b) along three lines", lines, "x")
