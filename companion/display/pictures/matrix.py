"""The nonzero entries of a square matrix: as numbers, as squares, as dots, or pooled in blocks."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from rich.cells import cell_len

from chapters.figures import MatrixPattern
from companion.display.drawing import dots, legend, sites
from companion.display.drawing.canvas import SPACE, Canvas
from companion.display.drawing.colouring import BLANK, Categories, Gradient, gradient
from companion.display.drawing.palette import contrasting, role_colour, series_colour
from companion.display.lines import clean, shorten
from companion.display.look import Line, Look
from companion.display.numbers import brief
from engine.arrays import Floats, Integers

_LONGEST_LABEL, _LONGEST_HEADING = 10, 4


@dataclass(frozen=True)
class Entries:
    """The nonzeros of a matrix with `size` rows, least in size first."""

    size: int
    rows: Integers
    columns: Integers
    values: Floats

    def pooled(self, block: int) -> Floats:
        """The entry of greatest size in each block, or NaN where all are zero."""
        side = -(-self.size // block)
        grid = np.full((side, side), np.nan)
        grid[self.rows // block, self.columns // block] = self.values
        return grid

    @property
    def summary(self) -> str:
        count, share = len(self.values), 100 * len(self.values) / max(self.size**2, 1)
        percent = "over 99" if 99 < share < 100 else brief(share, 2)
        return f"{self.size:,}×{self.size:,}, {count:,} nonzero ({percent}%)"


def entries_of(figure: MatrixPattern) -> Entries:
    given: Any = figure.matrix
    if hasattr(given, "tocoo"):
        # Passing through CSR adds up entries that are stored twice.
        stored = given.tocsr().tocoo()
        shape, rows, columns, values = stored.shape, stored.row, stored.col, stored.data
    else:
        dense = np.atleast_2d(np.asarray(given, dtype=float))
        rows, columns = np.nonzero(dense)
        shape, values = dense.shape, dense[rows, columns]
    if len(shape) != 2 or shape[0] != shape[1] or np.isnan(values).any():
        raise ValueError(f"{figure.title!r} needs a square matrix without NaN")
    kept = np.flatnonzero(values)
    if figure.signed:
        kept = kept[np.argsort(np.abs(values[kept]), kind="stable")]
    rows, columns = (indices[kept].astype(np.int64) for indices in (rows, columns))
    return Entries(
        shape[0], rows, columns, values[kept].astype(float) if figure.signed else np.ones(len(kept))
    )


def matrix_colouring(figure: MatrixPattern, entries: Entries, look: Look) -> Categories | Gradient:
    """The diverging scale without its pale middle, so that a small entry still shows its sign."""
    if not figure.signed:
        return Categories(look, np.array([series_colour(look, 0)]), "█", (1,), ("",))
    reach = figure.limits and max(map(abs, figure.limits))
    full = gradient(entries.values, "diverging", (-reach, reach) if reach else None, look)
    kept = len(full.colours) * 2 // 5 + (look.depth == "256")
    colours = np.append(full.colours[:kept], full.colours[-kept:])
    return replace(full, colours=colours, glyphs="≡=-░▒█")


def matrix_levels(grid: Floats, colouring: Categories | Gradient) -> Integers:
    levels = colouring.levels(grid)
    if isinstance(colouring, Gradient):
        # A negative entry can be too small to move the scale off its middle.
        count = len(colouring.glyphs if colouring.look.depth == "none" else colouring.colours)
        levels[grid < 0] = np.minimum(levels[grid < 0], count // 2 - 1)
    return levels


def draw_matrix(figure: MatrixPattern, width: int, height: int, look: Look) -> list[Line]:
    entries = entries_of(figure)
    title = legend.title_lines(figure.title, width, look)
    if not entries.size:
        return title
    colouring = matrix_colouring(figure, entries, look)
    key_rows = 1
    while True:
        rows = max(height - len(title) - key_rows, 3)
        canvas, how = _labelled(figure, entries, colouring, rows, width), ""
        if canvas is None:
            canvas, how = _pixels(entries, colouring, rows, width)
        key = legend.captioned(colouring.legend(width), entries.summary + how, width, height, look)
        if len(key) <= key_rows:
            return [*title, *canvas.lines(), *key]
        key_rows = len(key)


def labels_of(figure: MatrixPattern, size: int, longest: int) -> list[str]:
    given = sites.numbered(size) if figure.labels is None else figure.labels
    if len(given) != size:
        raise ValueError(f"{figure.title!r} has {len(given)} labels for {size} rows")
    return [shorten(clean(str(label)), longest) for label in given]


def _labelled(
    figure: MatrixPattern, entries: Entries, colouring: Categories | Gradient, rows: int, width: int
) -> Canvas | None:
    """A line to each row, with the numbers themselves if they fit."""
    size, look = entries.size, colouring.look
    if size + 1 > rows:
        return None
    headings = labels = labels_of(figure, size, _LONGEST_LABEL)
    if max(map(cell_len, labels)) > _LONGEST_HEADING:
        headings = list(sites.numbered(size))
        labels = [f"{label} {k:>{len(headings[-1])}}" for k, label in enumerate(labels, 1)]
    left = max(map(cell_len, labels)) + 1
    room = (width - left - 1) // size
    if room < 2:
        return None
    grid = entries.pooled(1)
    texts = _numbers(grid, room) if figure.signed else {}
    heading_room = max(map(cell_len, headings)) + 1
    each = max(2, min(heading_room, room), *(len(text) + 1 for text in texts.values()))

    canvas, muted = _between_bars(size + 1, left, each * size, 1, look), role_colour(look, "muted")
    for row, label in enumerate(labels, 1):
        canvas.write(row, left - 1 - cell_len(label), label, muted)
    for column in range(0, size, -(-heading_room // each)):
        start = left + each * column + max(each - 1 - cell_len(headings[column]), 0)
        if start + cell_len(headings[column]) <= canvas.columns:
            canvas.write(0, start, headings[column], muted)
    levels = matrix_levels(grid, colouring)
    for row, column in np.argwhere(levels != BLANK).tolist():
        glyph, colour = colouring.swatch(levels[row, column])
        start = left + each * column
        if texts:
            canvas.write(row + 1, start, texts[row, column].rjust(each - 1), contrasting(colour))
            canvas.paper[row + 1, start : start + each] = colour
        else:
            canvas.write(row + 1, start + each - 2, glyph if figure.signed else "■", colour)
    return canvas


def _numbers(grid: Floats, room: int) -> dict[tuple[int, ...], str]:
    for digits in (3, 2):
        known = ((place, value) for place, value in np.ndenumerate(grid) if not np.isnan(value))
        texts = {place: brief(value, digits) for place, value in known}
        if max(map(len, texts.values()), default=0) < room:
            return texts
    return {}


def _pixels(
    entries: Entries, colouring: Categories | Gradient, rows: int, width: int
) -> tuple[Canvas, str]:
    """The matrix in pixels, and a remark if they are not one to an entry."""
    look, signed = colouring.look, isinstance(colouring, Gradient)
    width = max(width - 2, 2)
    shaded = signed and look.depth == "none"
    side = min(rows, width // 2) if shaded else min(2 * rows, width)
    braille = not signed and entries.size > side
    block = -(-entries.size // (2 * side if braille else side))
    grid = entries.pooled(block)
    if braille:
        patterns = dots.pack(~np.isnan(grid))
        canvas = _between_bars(len(patterns), 1, patterns.shape[1], 0, look)
        canvas.glyphs[:, 1:-1] = np.where(patterns > 0, dots.BRAILLE + patterns, SPACE)
        canvas.ink[:, 1:-1] = colouring.colours[0]
    else:
        zoom = max(side // len(grid), 1)
        levels = matrix_levels(grid, colouring).repeat(zoom, axis=0)
        levels = levels.repeat(zoom * (2 if shaded else 1), axis=1)
        tall = len(levels) if shaded else -(-len(levels) // 2)
        canvas = _between_bars(tall, 1, levels.shape[1], 0, look)
        if signed:
            colouring.paint(canvas, 0, 1, levels)
        else:
            canvas.glyphs[:, 1:-1] = dots.half_blocks(levels != BLANK)
            canvas.ink[:, 1:-1] = colouring.colours[0]
    rule = "the largest" if signed else "a dot for any"
    return canvas, f"; {rule} in each {block}×{block} block" if block > 1 else ""


def _between_bars(rows: int, left: int, columns: int, top: int, look: Look) -> Canvas:
    """The bars show how far the matrix reaches where it is blank."""
    canvas = Canvas(rows, left + columns + 1)
    canvas.glyphs[top:, [left - 1, -1]] = ord("│")
    canvas.ink[top:, [left - 1, -1]] = role_colour(look, "faint")
    return canvas
