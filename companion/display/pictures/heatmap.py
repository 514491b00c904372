"""A function on a grid, as coloured pixels between axes."""

from dataclasses import dataclass

import numpy as np

from chapters.figures import HeatMap
from companion.display.drawing import legend
from companion.display.drawing.axes import draw_axes, finish_plot, label_room
from companion.display.drawing.canvas import BOLD, Canvas
from companion.display.drawing.colouring import (
    BLANK,
    Categories,
    Gradient,
    choose_colouring,
    overprint,
)
from companion.display.drawing.palette import NO_COLOUR
from companion.display.drawing.ticks import LARGEST, Axis, cell_axis, extent, scaled_axis
from companion.display.look import Line, Look
from companion.display.numbers import brief
from engine.arrays import Floats, Integers

_DISCRETE_UP_TO = 40


@dataclass(frozen=True)
class Grid:
    """Equally spaced, increasing centres along one side of a heat map."""

    centres: Floats

    @property
    def spacing(self) -> float:
        if len(self.centres) == 1:
            return max(1.0, 1e-6 * abs(float(self.centres[0])))
        low, high = extent(self.centres)
        return (high - low) / (len(self.centres) - 1)

    @property
    def edges(self) -> Floats:
        return float(self.centres[0]) + (np.arange(len(self.centres) + 1) - 0.5) * self.spacing

    @property
    def span(self) -> float:
        return self.spacing * len(self.centres)

    @property
    def is_discrete(self) -> bool:
        whole = bool((self.centres == np.round(self.centres)).all())
        return len(self.centres) <= (_DISCRETE_UP_TO if whole else 8)


def grids_of(figure: HeatMap) -> tuple[Grid, Grid, Floats]:
    """Both grids, and the values in the same increasing order."""
    x, y = (np.asarray(side, dtype=float).ravel() for side in (figure.x, figure.y))
    values = np.asarray(figure.values, dtype=float)
    if not x.size or not y.size:
        return Grid(np.zeros(1)), Grid(np.zeros(1)), np.full((1, 1), np.nan)
    if values.shape != (len(x), len(y)):
        raise ValueError(f"heat map values are {values.shape}, not {(len(x), len(y))}")
    return Grid(np.sort(x)), Grid(np.sort(y)), values[np.ix_(np.argsort(x), np.argsort(y))]


def draw_heatmap(figure: HeatMap, width: int, height: int, look: Look) -> list[Line]:
    across, up, values = grids_of(figure)
    colouring = choose_colouring(values, figure.categories, figure.scale, figure.limits, look)
    y_label = legend.y_label_entry(figure.y_label, look)
    entries = [
        y_label,
        *colouring.legend(width - (6 if y_label else 0)),
        *(legend.guide_entry(guide, NO_COLOUR) for guide in figure.guides if guide.label),
    ]
    head = legend.title_lines(figure.title, width, look)
    head += legend.legend_lines(entries, width, height, look)
    label_rows, label_columns = label_room(figure.x_label)
    rows = max(height - len(head) - 2 - label_rows, 2)
    x, y = _axes(across, up, rows, width - 1 - max(label_columns, 1))

    left = y.label_width + 1
    canvas = Canvas(y.cells + 2, min(width, left + x.cells + max(label_columns, 2)))
    if left + x.cells > canvas.columns:
        return [*head, legend.remark("too narrow", look)]
    draw_axes(canvas, x, y, look, inset=1)
    to_columns = _weights(x.edges(), across)
    to_rows = _weights(y.edges(colouring.pixels_per_row), up)[::-1]
    colouring.paint(canvas, 0, left, _resample(values.T, to_rows, to_columns, colouring))
    bare = not figure.points and not figure.guides
    if isinstance(colouring, Gradient) and across.is_discrete and up.is_discrete and bare:
        _write_values(canvas, values, x, y)
    _annotate(canvas, figure, x, y)
    return head + finish_plot(canvas, x, y, figure.x_label, look, inset=1)


def _axes(across: Grid, up: Grid, rows: int, width: int) -> tuple[Axis, Axis]:
    """Axes that keep the plot near to square, and exactly so when both have one span."""
    margin = _axis(up, rows, upright=True).label_width
    y = _axis(up, min(rows, max((width - margin) // 2, 4)), upright=True)
    alike = abs(across.span / up.span - 1) < 0.05
    columns = max(2 * y.cells, 24) if alike else max(3 * y.cells, 30)
    if across.is_discrete:
        columns = max(columns, 2 * len(across.centres))
    return _axis(across, max(min(columns, width - y.label_width), 2), upright=False), y


def _axis(grid: Grid, cells: int, *, upright: bool) -> Axis:
    count = len(grid.centres)
    if grid.is_discrete and count <= cells:
        size = min(cells // count, 3 if upright else 7)
        # Only an odd number of cells has a middle one for the tick.
        size -= size > 2 and size % 2 == 0
        return cell_axis(grid.centres, grid.spacing, size, upright=upright)
    if grid.is_discrete and upright and count <= 2 * cells:
        sizes = [-(-count // 2)]
        span = 2 * sizes[0] * grid.spacing
    else:
        sizes, span = [cells, cells - 1] if cells > 5 else [cells], grid.span
    low = float(grid.edges[0])
    options = [Axis(low + span / size / 2, span / size, size) for size in sizes]
    return scaled_axis(*options, upright=upright, integer=grid.is_discrete and grid.spacing >= 1)


def _weights(pixel_edges: Floats, grid: Grid) -> Floats:
    """The share of each pixel that each grid cell covers. Cells wider than pixels stay crisp."""
    pixels = (pixel_edges - grid.edges[0]) / grid.spacing
    cells = np.arange(len(grid.centres))
    size = max((pixels[-1] - pixels[0]) / (len(pixels) - 1), 1e-9)
    if size <= 1 + 1e-9:
        nearest: Floats = (np.floor(pixels[:-1] + size / 2)[:, None] == cells).astype(float)
        return nearest
    overlap = np.minimum(pixels[1:, None], cells + 1) - np.maximum(pixels[:-1, None], cells)
    shares: Floats = np.maximum(overlap, 0) / size
    return shares


def _resample(
    values: Floats, to_rows: Floats, to_columns: Floats, colouring: Categories | Gradient
) -> Integers:
    def mean(layer: Floats) -> Floats:
        # Not `@`: at this size, waking BLAS's threads costs more than the sums do.
        by_row = np.einsum("ri,ij->rj", to_rows, layer)
        result: Floats = np.einsum("rj,cj->rc", by_row, to_columns)
        return result

    if isinstance(colouring, Gradient):
        known = mean((~np.isnan(values)).astype(float))
        low, _, high = colouring.stops
        finite = np.clip(np.nan_to_num(values, posinf=high, neginf=low), -LARGEST, LARGEST)
        shown = known > 0.4 * known.max()
        blank = np.full(known.shape, np.nan)
        return colouring.levels(np.divide(mean(finite), known, out=blank, where=shown))
    levels = colouring.levels(values)
    present = np.unique(levels)
    shares = np.stack([mean((levels == level).astype(float)) for level in present])
    chosen: Integers = np.where(shares.any(axis=0), present[shares.argmax(axis=0)], BLANK)
    # A category that is a thin sliver is often the point of the picture, so it must not vanish.
    for level, share in zip(present, shares, strict=True):
        if level != BLANK and (chosen == level).sum() < share.sum() / 2:
            chosen[share >= share.max() / 2] = level
    return chosen


def _write_values(canvas: Canvas, values: Floats, x: Axis, y: Axis) -> None:
    """A small grid is a table, so its numbers are shown too when every one of them fits."""
    if (len(x.ticks), len(y.ticks)) != values.shape:
        return
    size = x.cells // len(x.ticks)
    texts = {
        place: brief(value, 2) for place, value in np.ndenumerate(values) if not np.isnan(value)
    }
    if max(map(len, texts.values()), default=0) < size:
        for (i, j), text in texts.items():
            start = y.label_width + 1 + x.ticks[i][0] - len(text) // 2
            # Without colour, a shade that touched the number would read as part of it.
            margin = " " * (len(text) + 2 <= size)
            for column, glyph in enumerate(margin + text + margin, start - len(margin)):
                overprint(canvas, y.cells - 1 - y.ticks[j][0], column, glyph)


def _annotate(canvas: Canvas, figure: HeatMap, x: Axis, y: Axis) -> None:
    left, bottom = y.label_width + 1, y.cells - 1
    for guide in figure.guides:
        if guide.axis == "x" and (column := x.cell(guide.value)) is not None:
            for row in range(y.cells):
                overprint(canvas, row, left + column, "┊")
        elif guide.axis == "y" and (cell := y.cell(guide.value)) is not None:
            for column in range(x.cells):
                overprint(canvas, bottom - cell, left + column, "┈")
    for across, up in figure.points:
        column, cell = x.cell(across), y.cell(up)
        if column is not None and cell is not None:
            overprint(canvas, bottom - cell, left + column, "●", emphasis=BOLD)
