"""Which cell each site of a network gets, and the way that each edge takes between them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from companion.display.drawing import dots
from engine.arrays import Floats, Integers

if TYPE_CHECKING:
    from engine.graphs import Graph

_MOST_ROWS_APART = 4.0
# How far the middle of an edge may swing aside to get round a site, in steps that grow with
# the edge, so that a long arc clears the short ones under it.
_BENDS = (0, 1, -1, 1.6, -1.6, 0.6, -0.6, 2.4, -2.4)
_NUDGES = sorted(
    ((down, across) for down in range(-2, 3) for across in range(-5, 6)),
    key=lambda nudge: (2 * nudge[0]) ** 2 + nudge[1] ** 2,
)


@dataclass(frozen=True)
class Places:
    """The (row, column) of the middle of each site's box, and the cells to a unit of layout.

    `grain` is the braille dots down and across one such cell, fewer if sites are finely placed.
    """

    cells: Integers
    widths: Integers
    steps: Floats
    size: tuple[int, int]
    grain: tuple[int, int] = (4, 2)

    @property
    def starts(self) -> Integers:
        return self.cells[:, 1] - self.widths // 2


def wraps_of(graph: Graph) -> tuple[bool, bool]:
    """Whether edges leave by the bottom and by the side. A ring is drawn as a circle instead."""
    shape = graph.lattice
    if shape is None or shape.rows == 1:
        return False, False
    return shape.wraps[0] and shape.rows > 2, shape.wraps[1] and shape.columns > 2


def spread(graph: Graph, points: Floats, widths: Integers, size: tuple[int, int]) -> Places:
    """The layout scaled into the canvas. A map keeps its shape; other graphs stretch somewhat."""
    flipped = np.column_stack([-points[:, 1], points[:, 0]])
    flipped -= flipped.min(axis=0)
    span = flipped.max(axis=0)
    widest = int(widths.max())
    room = np.maximum(np.array(size) - (1, widest), 0)
    fit = room / np.maximum(span + np.array(wraps_of(graph)), 1e-9)
    down, across = fit.tolist()
    if 1 < len(points) <= 200:
        gaps = np.hypot(*(flipped[:, None] - flipped).T)
        nearest = float(np.median(np.sort(gaps, axis=1)[:, 1])) or 1.0
        down = min(down, _MOST_ROWS_APART / nearest)
        across = min(across, (2 * _MOST_ROWS_APART + widest) / nearest)
    flattest, steepest = (2.3, 2.0) if graph.regions else (3.5 + widest / 2, 1.0)
    steps = np.array([min(down, across / steepest), min(across, down * flattest)])
    if not (flipped % 1).any():
        # Sites on a grid must stay evenly spaced.
        steps = np.where(steps >= 1, np.floor(steps), steps)
    corner = np.floor((room - span * steps) / 2 + 1e-6) + np.array([0, widest // 2])
    cells = np.floor(corner + flipped * steps + 0.5 + 1e-6).astype(np.int64)
    return Places(np.clip(cells, 0, np.array(size) - 1), widths, steps, size)


def separated(places: Places, *, nudge: bool) -> Places | None:
    """The boxes with room for an edge between any two, or None if they cannot have it."""
    rows, columns = places.size
    taken = np.zeros((rows + 2, columns + 2), dtype=bool)
    cells = places.cells.copy()
    for site, (start, width) in enumerate(zip(places.starts, places.widths, strict=True)):
        for down, across in _NUDGES if nudge else _NUDGES[:1]:
            row, left = cells[site, 0] + down, start + across
            inside = 0 <= row < rows and 0 <= left <= columns - width
            if inside and not taken[row + 1, left + 1 : left + 1 + width].any():
                cells[site] += (down, across)
                taken[row : row + 3, left : left + width + 2] = True
                taken[row + 1, max(left - 1, 0) : left + width + 3] = True
                break
        else:
            return None
    return Places(cells, places.widths, places.steps, places.size)


def pieces(graph: Graph, pairs: Integers, places: Places) -> tuple[Floats, Floats, Integers]:
    """The start, end and pair of each straight piece, in dots. A wrapped edge is two stubs."""
    centres = (places.cells + 0.5) * places.grain
    start, end = centres[pairs[:, 0]], centres[pairs[:, 1]]
    which = np.arange(len(pairs))
    if graph.lattice is None or not any(wraps_of(graph)):
        return start, end, which
    period = np.array([graph.lattice.rows, graph.lattice.columns])
    grid = np.stack(np.divmod(pairs, graph.lattice.columns), axis=-1)
    step = grid[:, 1] - grid[:, 0]
    turns = (2 * np.abs(step) > period) * np.sign(step) * np.array(wraps_of(graph))
    cut = turns.any(axis=1)
    half = ((step - turns * period) * places.steps * places.grain)[cut] / 2
    return (
        np.concatenate([start[~cut], start[cut], end[cut]]),
        np.concatenate([end[~cut], start[cut] + half, end[cut] - half]),
        np.concatenate([which[~cut], which[cut], which[cut]]),
    )


def routes(start: Floats, end: Floats, ends: Integers, places: Places) -> list[Integers]:
    """The dots of each piece. One that ran behind a third site would be read as two, so it bends.

    `ends` holds the two sites that each piece joins.
    """
    limit = np.array(places.size) * (4, 2)
    owners = np.full(limit + 2, -1)
    for site, (row, left) in enumerate(zip(places.cells[:, 0], places.starts, strict=True)):
        owners[4 * row + 1 : 4 * row + 5, 2 * left : 2 * (left + places.widths[site]) + 2] = site
    outside = np.ones(limit + 2, dtype=bool)
    outside[1:-1, 1:-1] = False
    paths = []
    for first, last, (one, other) in zip(start, end, ends.tolist(), strict=True):
        options, step = [], max(6.0, 0.16 * float(np.hypot(*(last - first))))
        for bend in _BENDS:
            path = _arc(first, last, bend * step)
            under = tuple(np.clip(path + 1, 0, limit + 1).T)
            met = owners[under]
            blocked = ((met >= 0) & (met != one) & (met != other)) | (outside[under] & bool(bend))
            options.append((int(blocked.sum()), path))
            if not blocked.any():
                break
        paths.append(min(options, key=lambda option: option[0])[1])
    return paths


def _arc(start: Floats, end: Floats, bend: float) -> Integers:
    if not bend:
        return dots.stroke(start[None], end[None])
    step = end - start
    aside = np.array([-step[1], step[0]]) / max(float(np.hypot(*step)), 1e-9)
    share = np.linspace(0, 1, 9)[:, None]
    points = start + share * step + 4 * bend * share * (1 - share) * aside
    path = dots.stroke(points[:-1], points[1:])
    return np.asarray(path[np.append(True, np.diff(path, axis=0).any(axis=1))])
