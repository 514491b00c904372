"""Choosing a site on a picture from the keyboard.

With the mouse, the cells of a site carry the style meta `{"pick": (parameter, site)}`.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

import numpy as np

from chapters.figures import Figure, Lattice, Network, RegionMap
from companion.display.drawing.geometry import site_points
from companion.display.drawing.sites import full_name
from companion.display.lines import clean
from companion.display.pictures.lattice_marks import lattice_ids
from engine.arrays import Integers

Direction = Literal["left", "right", "up", "down"]
_STEPS = {"left": (0, -1), "right": (0, 1), "up": (-1, 0), "down": (1, 0)}


def pickable(figures: Sequence[Figure], parameter: str) -> Sequence[str]:
    """The ids of the sites on offer; none if no figure picks this parameter."""
    figure = _picker(figures, parameter)
    if figure is None:
        return ()
    return lattice_ids(figure) if isinstance(figure, Lattice) else figure.graph.ids


def site_name(figures: Sequence[Figure], parameter: str, site: str) -> str:
    """`Alabama (AL)` for a site that has a name, and otherwise its id."""
    figure = _picker(figures, parameter)
    if isinstance(figure, Network | RegionMap) and site in figure.graph.ids:
        return full_name(figure.graph, figure.graph.index(site))
    return clean(site)


def site_towards(figures: Sequence[Figure], parameter: str, site: str, direction: Direction) -> str:
    """The nearest site that way, or the same one at the edge. Every site can be reached.

    From an id that is not on offer, the move starts at the picture's own selection.
    """
    figure, ids = _picker(figures, parameter), pickable(figures, parameter)
    if figure is None or not ids:
        return site
    if site not in ids:
        if figure.selected is None or figure.selected not in ids:
            return ids[0]
        site = figure.selected
    index = ids.index(site)
    if isinstance(figure, Lattice):
        shape = np.atleast_2d(np.asarray(figure.values)).shape
    elif (points := site_points(figure.graph)) is None:
        shape = (1, len(ids))
    else:
        return ids[int(_moves(points.tobytes())[index, list(_STEPS).index(direction)])]
    row, column = np.add(divmod(index, shape[1]), _STEPS[direction])
    return ids[int(np.ravel_multi_index((row, column), shape, mode="clip"))]


def _picker(figures: Sequence[Figure], parameter: str) -> Lattice | Network | RegionMap | None:
    pictures = (figure for figure in figures if isinstance(figure, Lattice | Network | RegionMap))
    return next((picture for picture in pictures if picture.picks == parameter), None)


@lru_cache(maxsize=8)
def _moves(points: bytes) -> Integers:
    # SciPy is slow to import, and most labs never move a selection.
    from companion.display.moves import move_table

    return move_table(np.frombuffer(points).reshape(-1, 2))
