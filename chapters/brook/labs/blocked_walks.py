from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Frame, HeatMap, Note, Table
from chapters.labs import lab
from engine.brook.shapes import SUPPORTS, open_walks
from engine.errors import InputError
from engine.wording import number

_WAYS = {3: "both", 1: "x first", 2: "y first", 0: "neither"}
_FINE, _COARSE = 400, 100


@lab()
def blocked_walks(
    support: Annotated[
        str, Choice("support", "The joint is uniform on this region", list(SUPPORTS))
    ] = "triangle",
    x: Annotated[float, Slider("x*", "The reference's first coordinate", 0, 1, 0.05)] = 0.35,
    y: Annotated[float, Slider("y*", "The reference's second coordinate", 0, 1, 0.05)] = 0.6,
) -> Frame:
    """Which targets each of the two walks can reach from the reference."""
    inside = SUPPORTS[support]
    if not inside(np.array(x), np.array(y)):
        raise InputError(
            f"The reference ({number(x)}, {number(y)}) is outside the support, so every ratio to "
            "it divides by zero. Move it nearer the diagonal, with x* a little below y*."
        )

    def ways(across: np.ndarray, up: np.ndarray) -> np.ndarray:
        x_first, y_first = open_walks(inside, (x, y), across[:, None], up)
        return np.where(inside(across[:, None], up[None, :]), x_first + 2.0 * y_first, np.nan)

    # Staggered grids put as many points on one side of a diagonal as on the other.
    fine = ways((np.arange(_FINE) + 0.25) / _FINE, (np.arange(_FINE) + 0.75) / _FINE)
    shares = {name: np.sum(fine == code) / np.isfinite(fine).sum() for code, name in _WAYS.items()}
    axis = (np.arange(_COARSE) + 0.5) / _COARSE
    if shares["both"] == 1:
        note = "Positivity holds, so every walk from every reference stays in the support."
    elif shares["neither"] == 0:
        note = "Each target can be reached, but no one formula serves for all of them."
    elif support == "band":
        note = "Some targets need more than two steps: a staircase along the band."
    else:
        note = "No walk, however long, crosses to the other square. Its mass is not determined."
    rows = [[name, f"{share:.0%}"] for name, share in shares.items()]
    return Frame(
        [
            HeatMap(
                "Walks that arrive", axis, axis, ways(axis, axis), categories=_WAYS, points=[(x, y)]
            ),
            Table("Share of the support", ["reached by", "share"], rows),
            Note(note),
        ],
        {name.replace(" ", "_"): share for name, share in shares.items()},
    )
