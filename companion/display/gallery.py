"""Arranging a run of pictures: side by side, stacked or in a grid."""

import math
from collections.abc import Sequence

import numpy as np

from chapters.figures import Curves, HeatMap, Lattice, MatrixPattern, Network, Picture, RegionMap
from companion.display.drawing.geometry import map_shape, network_aspect
from companion.display.lines import block_width, crop, side_by_side
from companion.display.look import Line, Look
from companion.display.pictures.curves import draw_curves
from companion.display.pictures.heatmap import draw_heatmap
from companion.display.pictures.lattice import draw_lattice
from companion.display.pictures.matrix import draw_matrix
from companion.display.pictures.network import draw_network
from companion.display.pictures.region_map import draw_region_map

GAP = 2
NARROWEST = 34
SHORTEST = 9
_PLEASANT = 17
# Rows and columns that go to the title, legend and axes.
_TRIM_ROWS, _TRIM_COLUMNS = 4, 5


def draw_picture(picture: Picture, width: int, height: int, look: Look) -> list[Line]:
    match picture:
        case Curves():
            lines = draw_curves(picture, width, height, look)
        case HeatMap():
            lines = draw_heatmap(picture, width, height, look)
        case Lattice():
            lines = draw_lattice(picture, width, height, look)
        case Network():
            lines = draw_network(picture, width, height, look)
        case RegionMap():
            lines = draw_region_map(picture, width, height, look)
        case MatrixPattern():
            lines = draw_matrix(picture, width, height, look)
    return [crop(line, width) for line in lines]


def fewest_rows(count: int, width: int) -> int:
    """How many rows of pictures it takes when as many as possible stand side by side."""
    return -(-count // _most_across(width))


def draw_gallery(
    pictures: Sequence[Picture], width: int, height: int | None, look: Look
) -> list[Line]:
    """The pictures within `height`, which must allow `SHORTEST` lines for each of `fewest_rows`."""
    rows = _best_rows(pictures, width, height)
    spaced = height is None or height >= len(rows) * (SHORTEST + 3)
    lines: list[Line] = []
    for index, row in enumerate(rows):
        lines += [[]] if index and spaced else []
        if height is None:
            share = max(_tallest(picture, _share(width, len(row)), False) for picture in row)
        else:
            later = len(rows) - index - 1
            left = height - len(lines) - later * spaced
            wishes = [_wish(other, width) for other in rows[index:]]
            share = max(min(left * wishes[0] // sum(wishes), left - later * SHORTEST), SHORTEST)
        lines += _draw_row(row, width, share, look)
    return lines


def _most_across(width: int) -> int:
    return max(1, (width + GAP) // (NARROWEST + GAP))


def _share(width: int, count: int) -> int:
    return (width - GAP * (count - 1)) // count


def _aspect(picture: Picture) -> float | None:
    """Columns to a row for a picture that has a shape of its own; None if it can stretch."""
    match picture:
        case Curves():
            return 2.0 if picture.square else None
        case Lattice():
            rows, columns = np.atleast_2d(np.asarray(picture.values)).shape
            return 2 * max(columns, 1) / max(rows, 1)
        case Network():
            return 2 * network_aspect(picture.graph)
        case RegionMap():
            return 2 * map_shape(picture.graph).aspect
    return 2.0


def _tallest(picture: Picture, width: int, in_pane: bool = True) -> int:
    """The height beyond which the picture gains nothing."""
    aspect = _aspect(picture)
    if aspect is None:
        return min(max(width // 2, 12), 22 if in_pane else _PLEASANT)
    most = 70 if in_pane else 36 if isinstance(picture, Lattice | Network | RegionMap) else 22
    return min(max(int(width / aspect) + _TRIM_ROWS + 1, SHORTEST), most)


def _wish(row: Sequence[Picture], width: int) -> int:
    """A row's claim on the height: a plot that can stretch sideways needs less."""
    return 2 if all(_aspect(picture) is None for picture in row) else 3


def _best_rows(
    pictures: Sequence[Picture], width: int, height: int | None
) -> list[Sequence[Picture]]:
    options: list[list[Sequence[Picture]]] = []
    for across in range(min(_most_across(width), len(pictures)), 0, -1):
        rows = [pictures[start : start + across] for start in range(0, len(pictures), across)]
        if height is None:
            return rows
        if not options or len(rows) * SHORTEST <= height:
            options.append(rows)
    return max(options, key=lambda rows: _merit(rows, width, height or 0))


def _merit(rows: list[Sequence[Picture]], width: int, height: int) -> float:
    """The pictures' log areas, counting only the part of each slot that is well shaped."""
    merit, wishes = 0.0, [_wish(row, width) for row in rows]
    for row, wish in zip(rows, wishes, strict=True):
        tall = max(height * wish / sum(wishes) - _TRIM_ROWS, 1)
        wide = max(_share(width, len(row)) - _TRIM_COLUMNS, 1)
        for picture in row:
            aspect = _aspect(picture)
            flattest, steepest = (6.0, 2.5) if aspect is None else (aspect, aspect)
            merit += math.log(min(wide, flattest * tall) * min(tall, wide / steepest))
    return merit


def _draw_row(row: Sequence[Picture], width: int, height: int, look: Look) -> list[Line]:
    """Pictures with a shape of their own choose first, and the others take what is left."""
    share = _share(width, len(row))
    rigid = [index for index, picture in enumerate(row) if _aspect(picture) is not None]
    stretchy = len(row) - len(rigid)
    offer = share + (share - NARROWEST) * stretchy // max(len(rigid), 1) if stretchy else share
    blocks: dict[int, list[Line]] = {}
    widths: dict[int, int] = {}
    for index in rigid:
        blocks[index] = draw_picture(
            row[index], offer, min(height, _tallest(row[index], offer)), look
        )
        # Never less than an even share, or a changing title would jostle the neighbours.
        widths[index] = max(block_width(blocks[index]), min(share, NARROWEST + 6))
    level = max(map(len, blocks.values()), default=0)
    left = (width - GAP * (len(row) - 1) - sum(widths.values())) // max(stretchy, 1)
    for index, picture in enumerate(row):
        if index not in rigid:
            tall = min(height, max(_tallest(picture, left), min(level, 24, 3 * left // 5)))
            widths[index] = min(left, 8 * tall + 20)
            blocks[index] = draw_picture(picture, widths[index], tall, look)
    order = range(len(row))
    return side_by_side([blocks[k] for k in order], [widths[k] for k in order], GAP)
