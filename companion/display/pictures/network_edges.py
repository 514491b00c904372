"""The edges of a network, in styles that differ by weight and dash as well as by colour."""

from dataclasses import dataclass

import numpy as np

from chapters.figures import Network
from companion.display.drawing import dots, legend, palette
from companion.display.drawing.canvas import Canvas
from companion.display.look import Line, Look
from companion.display.pictures.network_places import Places, pieces, routes
from engine.arrays import Integers


@dataclass(frozen=True)
class Pen:
    """`rules` are the glyphs across and down; `dash` counts dots on and off."""

    rules: str
    thick: bool = False
    dash: tuple[int, int] = (1, 0)


@dataclass(frozen=True)
class EdgeGroup:
    label: str
    pairs: Integers
    pen: Pen
    colour: int

    @property
    def entry(self) -> Line:
        return legend.entry(self.pen.rules[0] * 2, self.colour, self.label) if self.label else []


_PENS = {
    "strong": Pen("━┃", thick=True),
    "positive": Pen("━┃", thick=True),
    "negative": Pen("╍╏", thick=True, dash=(3, 2)),
    "absent": Pen("┈┊", dash=(1, 2)),
}
# Places in the series colours. Signs match the diverging scale: orange above zero, blue below.
_HUES = {"strong": (1, 2, 3, 0), "positive": (1,), "negative": (0,), "absent": (3,)}


def edge_groups(figure: Network, look: Look) -> list[EdgeGroup]:
    """The ordinary edges, then each set that the figure singles out."""
    graph, groups = figure.graph, []
    for rank, edges in enumerate(figure.edges):
        pairs = np.array([sorted(map(graph.index, pair)) for pair in edges.pairs], dtype=np.int64)
        hues = _HUES[edges.kind]
        turn = sum(earlier.kind == edges.kind for earlier in figure.edges[:rank])
        colour = palette.series_colour(look, hues[turn % len(hues)])
        groups.append(EdgeGroup(edges.label, pairs.reshape(-1, 2), _PENS[edges.kind], colour))
    ordinary = graph.edges
    for group in groups:
        key = np.array([graph.n_sites, 1])
        ordinary = ordinary[~np.isin(ordinary @ key, group.pairs @ key)]
    return [EdgeGroup("", ordinary, Pen("─│"), palette.role_colour(look, "muted")), *groups]


def draw_edges(
    canvas: Canvas, figure: Network, groups: list[EdgeGroup], places: Places, *, bend: bool
) -> None:
    drawn: list[tuple[EdgeGroup, list[Integers]]] = []
    for group in groups:
        start, end, which = pieces(figure.graph, group.pairs, places)
        if bend:
            drawn.append((group, routes(start, end, group.pairs[which], places)))
        elif group is groups[0] and len(start) > 400:
            drawn.append((group, [dots.stroke(start, end)]))
        else:
            drawn.append(
                (group, [dots.stroke(a[None], b[None]) for a, b in zip(start, end, strict=True)])
            )
    # Ruled lines are crisper than braille, but a mixture would look like two kinds of edge.
    ruled = places.grain == (4, 2) and all(
        np.ptp(path, axis=0).min() == 0 for _, paths in drawn for path in paths
    )
    inked = np.zeros_like(canvas.glyphs)
    for group, paths in drawn:
        if ruled:
            for path in paths:
                _rule(canvas, path, group)
        elif paths:
            marks = np.concatenate([_penned(path, group.pen) for path in paths])
            patterns = dots.patterns(marks, canvas.rows, canvas.columns)
            inked |= patterns
            canvas.glyphs[patterns > 0] = dots.BRAILLE + inked[patterns > 0]
            canvas.ink[patterns > 0] = group.colour


def _rule(canvas: Canvas, path: Integers, group: EdgeGroup) -> None:
    cells = tuple(np.clip(path // (4, 2), 0, (canvas.rows - 1, canvas.columns - 1)).T)
    canvas.glyphs[cells] = ord(group.pen.rules[int(path[0, 0] != path[-1, 0])])
    canvas.ink[cells] = group.colour


def _penned(path: Integers, pen: Pen) -> Integers:
    marks = dots.dashes(path, *pen.dash)
    if not pen.thick:
        return marks
    down, across = np.ptp(path, axis=0)
    return np.concatenate([marks, marks - ((0, 1) if down > across else (1, 0))])
