"""The nonzero entries of a square matrix: as numbers, as squares, as dots, or pooled in blocks."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from rich.cells import cell_len

from chapters.figures import MatrixPattern
from companion.display.drawing import dots, legend, palette, sites
from companion.display.drawing.canvas import SPACE, Canvas
from companion.display.drawing.colouring import BLANK, Categories, Gradient, gradient
from companion.display.lines import clean, shorten
from companion.display.look import Line, Look
from companion.display.numbers import brief
from engine.arrays import Floats, Integers

_LONGEST_LABEL = 8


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
        return Categories(look, np.array([palette.series_colour(look, 0)]), "█", (1,), ("",))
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
            canvas, how = _framed(entries, colouring, rows, width)
        key = legend.captioned(colouring.legend(width), entries.summary + how, width, height, look)
        if len(key) <= key_rows:
            return [*title, *canvas.lines(), *key]
        key_rows = len(key)


def _labelled(
    figure: MatrixPattern, entries: Entries, colouring: Categories | Gradient, rows: int, width: int
) -> Canvas | None:
    """A line to each row, with the numbers themselves if they fit."""
    size, look = entries.size, colouring.look
    if size + 1 > rows:
        return None
    given = sites.numbered(size) if figure.labels is None else figure.labels
    labels = [shorten(clean(str(label)), _LONGEST_LABEL) for label in given]
    longest = max(map(cell_len, labels))
    room = (width - longest - 2) // size
    if room < 2:
        return None
    grid = entries.pooled(1)
    texts = _numbers(grid, room) if figure.signed else {}
    each = max([1, *map(len, texts.values())]) + 1
    if longest < min(room, max(each, 3)):
        each = max(each, longest + 1)

    left, muted = longest + 1, palette.role_colour(look, "muted")
    canvas = Canvas(size + 1, left + each * size + 1)
    # Where headings would touch, long ones are cut over numbers and thinned over squares.
    every = 1 if texts else longest // each + 1
    for index, label in enumerate(labels):
        canvas.write(index + 1, longest - cell_len(label), label, muted)
        for column in (longest, canvas.columns - 1):
            canvas.write(index + 1, column, "│", palette.role_colour(look, "faint"))
        heading = shorten(label, each * every - 1)
        start = left + each * index + (max(each - 1 - cell_len(heading), 0) if texts else 0)
        if index % every == 0 and start + cell_len(heading) <= canvas.columns:
            canvas.write(0, start, heading, muted)
    levels = matrix_levels(grid, colouring)
    for row, column in np.argwhere(levels != BLANK).tolist():
        glyph, colour = colouring.swatch(levels[row, column])
        start = left + each * column
        if texts:
            text = texts[row, column].rjust(each - 1) + " "
            canvas.write(row + 1, start, text, palette.contrasting(colour))
            canvas.paper[row + 1, start : start + each] = colour
        else:
            canvas.write(
                row + 1, start, glyph if figure.signed and look.depth == "none" else "■", colour
            )
    return canvas


def _numbers(grid: Floats, room: int) -> dict[tuple[int, ...], str]:
    for digits in (3, 2):
        known = ((place, value) for place, value in np.ndenumerate(grid) if not np.isnan(value))
        texts = {place: brief(value, digits) for place, value in known}
        if max(map(len, texts.values()), default=0) < room:
            return texts
    return {}


def _framed(
    entries: Entries, colouring: Categories | Gradient, rows: int, width: int
) -> tuple[Canvas, str]:
    """Pixels in a frame, and a remark if they are not one to an entry."""
    look, signed = colouring.look, isinstance(colouring, Gradient)
    rows, width = rows - 2, max(width - 2, 2)
    shaded = signed and look.depth == "none"
    side = min(rows, width // 2) if shaded else min(2 * rows, width)
    braille = not signed and entries.size > side
    block = -(-entries.size // (2 * side if braille else side))
    grid = entries.pooled(block)
    if braille:
        patterns = dots.pack(~np.isnan(grid))
        canvas = _frame(len(patterns), patterns.shape[1], look)
        canvas.glyphs[1:-1, 1:-1] = np.where(patterns > 0, dots.BRAILLE + patterns, SPACE)
        canvas.ink[1:-1, 1:-1] = colouring.colours[0]
    else:
        zoom = max(side // len(grid), 1)
        levels = matrix_levels(grid, colouring).repeat(zoom, axis=0)
        levels = levels.repeat(zoom * (2 if shaded else 1), axis=1)
        canvas = _frame(len(levels) if shaded else -(-len(levels) // 2), levels.shape[1], look)
        if signed:
            colouring.paint(canvas, 1, 1, levels)
        else:
            canvas.glyphs[1:-1, 1:-1] = dots.half_blocks(levels != BLANK)
            canvas.ink[1:-1, 1:-1] = colouring.colours[0]
    rule = "the largest" if signed else "a dot for any"
    return canvas, f"; {rule} in each {block}×{block} block" if block > 1 else ""


def _frame(rows: int, columns: int, look: Look) -> Canvas:
    canvas, faint = Canvas(rows + 2, columns + 2), palette.role_colour(look, "faint")
    for row in range(1, rows + 1):
        canvas.write(row, 0, "│" + " " * columns + "│", faint)
    canvas.write(0, 0, "┌" + "─" * columns + "┐", faint)
    canvas.write(rows + 1, 0, "└" + "─" * columns + "┘", faint)
    return canvas
