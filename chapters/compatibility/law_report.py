"""The report on two typed laws, for the lab and for `mrf compat`."""

import numpy as np

from chapters.compatibility.conditions import condition_verdicts, headline, summary
from chapters.figures import Figure, Frame, HeatMap, Note
from engine.compatibility import LawCompatibility, views
from engine.compatibility.law import parse_law
from engine.compatibility.laws import Survey, judge, survey

_SUPPORTS = {1: "a only", 2: "b only", 3: "both"}


def law_report(x_given_y: str, y_given_x: str) -> Frame:
    a, b = parse_law(x_given_y, "x"), parse_law(y_given_x, "y")
    surveyed = survey(a, b)
    result = judge(surveyed)
    figures: list[Figure] = [headline(result), *condition_verdicts(result)]
    figures += _evidence(surveyed, result)
    if result.compatible:
        pieces = "" if result.unique else " The support is in pieces, drawn with equal masses."
        figures.append(Note(f"Checked on a grid: evidence, not proof.{pieces}"))
    data = None
    if (joint := result.joint) is not None:
        x, y = np.meshgrid(joint.x, joint.y, indexing="ij")
        data = {"x": x.ravel(), "y": y.ravel(), "p": joint.probability.ravel()}
    return Frame(figures, {**summary(result), "x_given_y": str(a), "y_given_x": str(b)}, data)


def _evidence(surveyed: Survey, result: LawCompatibility) -> list[Figure]:
    """The joint, or else a picture of the first condition that fails."""
    if (joint := result.joint) is not None:
        shares = np.where(
            joint.probability > 0, joint.probability / joint.probability.max(), np.nan
        )
        return [HeatMap("The joint, peak = 1", joint.x, joint.y, shares, limits=(0, 1))]
    points = result.witness.cells if result.witness else ()
    grid = views.on_grid(surveyed, points)
    if not (grid.x.size and grid.y.size):
        return []
    if result.support.status != "holds" or not grid.ratios().support.any():
        codes = views.support_codes(grid)
        shown = np.where(codes > 0, codes, np.nan)
        title = "Where a and b are positive"
        return [HeatMap(title, grid.x, grid.y, shown, categories=_SUPPORTS, points=points)]
    if result.separability.status != "holds":
        left = views.interaction(grid)
        title = "What u·v leaves of log(a/b)"
        return [HeatMap(title, grid.x, grid.y, left, scale="diverging", points=points)]
    height = views.candidate(grid)[1]
    title = "b·u, the would-be joint"
    return [HeatMap(title, grid.x, grid.y, np.where(height > 0, height, np.nan), limits=(0, 1))]
