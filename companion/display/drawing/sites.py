"""What pictures of sites have in common: values, names, and the marks of selection."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len
from rich.segment import Segment

from chapters.figures import Network, Range, RegionMap
from companion.display.drawing import legend
from companion.display.drawing.colouring import Categories, Gradient, choose_colouring
from companion.display.drawing.palette import NO_COLOUR
from companion.display.lines import clean, shorten
from companion.display.look import Line, Look
from companion.display.numbers import brief
from engine.arrays import Floats

if TYPE_CHECKING:
    from engine.graphs import Graph

SELECTED = "◆"
_LONGEST_NAME = 26
_USUAL_VALUE = len(": −0.123")


@lru_cache(maxsize=4)
def numbered(count: int) -> tuple[str, ...]:
    return tuple(map(str, range(1, count + 1)))


def state_names(
    values: NDArray[Any], names: Mapping[int, str] | None, limits: Range | None
) -> Mapping[int, str] | None:
    """The categories as given, or those of a field of whole numbers that are 0/1 or ±1."""
    if names or limits or values.dtype.kind not in "biu" or not values.size:
        return names
    if (np.abs(values) == 1).all():
        return {-1: "−1" if values.min() < 0 else "", 1: "+1"}
    return {0: "0", 1: "1"} if ((values == 0) | (values == 1)).all() else None


def shading(figure: Network | RegionMap, look: Look) -> tuple[Floats, Categories | Gradient | None]:
    """A value for each site and how to colour it. Without values, all are NaN."""
    count = figure.graph.n_sites
    if figure.values is None:
        return np.full(count, np.nan), None
    given = np.asarray(figure.values).ravel()
    if len(given) != count:
        raise ValueError(f"{figure.title!r} has {len(given)} values for {count} sites")
    names = state_names(given, figure.categories, figure.limits)
    values = given.astype(float)
    return values, choose_colouring(values, names, figure.scale, figure.limits, look)


def full_name(graph: Graph, index: int) -> str:
    site = graph.ids[index]
    name = graph.names[index] if graph.names else ""
    return clean(f"{name} ({site})" if name and name != site else site)


def name_room(graph: Graph) -> int:
    longest = max(map(len, graph.ids))
    return longest + 3 + max(map(len, graph.names)) if graph.names else longest


def value_text(value: float, colouring: Categories | Gradient) -> str:
    if isinstance(colouring, Categories):
        known = value in colouring.keys
        return clean(colouring.names[colouring.keys.index(value)]) if known else "no data"
    return "no data" if np.isnan(value) else brief(value)


def selected_entry(
    name: str,
    value: float,
    colouring: Categories | Gradient | None,
    room: int,
) -> Line:
    """Padded to `room` for the name, so that the picture keeps its size as the selection moves."""
    text, room = shorten(clean(name), _LONGEST_NAME), min(room, _LONGEST_NAME)
    if colouring is not None:
        text += f": {value_text(value, colouring)}"
        named = isinstance(colouring, Categories) and 2 + max(map(cell_len, colouring.names))
        room += named or _USUAL_VALUE
    bold = Look().style("text", bold=True)
    return [Segment(f"{SELECTED} "), Segment(text, bold), Segment(" " * (room - cell_len(text)))]


def marked_entry(mark: str, label: str, colour: int = NO_COLOUR) -> Line:
    return legend.entry(mark, colour, label) if label else []
