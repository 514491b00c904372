"""The marked and selected sites of a lattice."""

from collections.abc import Sequence

import numpy as np
from rich.segment import Segment

from chapters.figures import Lattice
from companion.display.drawing import legend, palette, sites
from companion.display.drawing.canvas import BOLD, REVERSE, Canvas
from companion.display.drawing.colouring import (
    BLANK,
    Categories,
    Gradient,
    overprint,
    paint_pixels,
)
from companion.display.look import Line, Look
from companion.display.pictures.lattice_view import View
from engine.arrays import Floats

_PIXELS = {"●": palette.MARKED_PIXEL, sites.SELECTED: palette.SELECTED_PIXEL}


def lattice_ids(figure: Lattice) -> Sequence[str]:
    return figure.ids or sites.numbered(np.size(figure.values))


def selected_place(figure: Lattice) -> tuple[int, int] | None:
    if figure.selected is None:
        return None
    columns = int(np.atleast_2d(np.asarray(figure.values)).shape[1])
    return divmod(lattice_ids(figure).index(figure.selected), columns)


def marks_are_pixels(view: View, look: Look) -> bool:
    """Where two sites share a cell, a glyph on one would hide the other."""
    return view.size == 1 and view.kind in ("whole", "corner") and look.depth != "none"


def mark_entries(
    figure: Lattice, values: Floats, colouring: Categories | Gradient, pixels: bool
) -> list[Line]:
    swatch = ("■", palette.MARKED_PIXEL) if pixels else ("●", palette.NO_COLOUR)
    entries = [legend.entry(*swatch, figure.marked_label) if figure.marked_label else []]
    if (selected := selected_place(figure)) is not None:
        room = len(f"site {lattice_ids(figure)[-1]}")
        entry = sites.selected_entry(f"site {figure.selected}", values[selected], colouring, room)
        if pixels:
            entry[0] = Segment("■ ", palette.style_of(palette.SELECTED_PIXEL))
        entries.append(entry)
    return entries


def mark(
    canvas: Canvas,
    view: View,
    row: int,
    column: int,
    values: Floats,
    colouring: Categories | Gradient,
    binary: bool,
    glyph: str,
) -> None:
    if marks_are_pixels(view, colouring.look):
        _recolour(canvas, row, column, _PIXELS[glyph])
        return
    plain, size = colouring.look.depth == "none", view.size
    emphasis = BOLD | REVERSE if glyph == sites.SELECTED else BOLD
    if view.kind == "blocks":
        down, across = row // size, column // size
        place = (down, 2 * across) if plain else (down // 2, across)
        overprint(canvas, *place, glyph, emphasis=emphasis)
        return
    if view.kind == "braille":
        place = (row // 4, column // 2)
    elif size == 1:
        # Two sites share the cell, so the mark sits in the half that is meant.
        place, glyph = (row // 2, column), "⣤" if row % 2 else "⠛"
    else:
        place = ((row * size + (size - 1) // 2) // 2, column * size + (size - 1) // 2)
    level = int(colouring.levels(values[row : row + 1, column : column + 1])[0, 0])
    paper = palette.NO_COLOUR if level == BLANK else colouring.swatch(level)[1]
    glyph = "○" if plain and binary and level == 0 and glyph == "●" else glyph
    canvas.paper[place] = paper
    canvas.write(*place, glyph, palette.contrasting(paper), emphasis=emphasis)
    if size == 2:
        canvas.paper[place[0], place[1] + 1] = paper


def _recolour(canvas: Canvas, row: int, column: int, colour: int) -> None:
    cell = row // 2, column
    glyph = chr(canvas.glyphs[cell])
    halves = [canvas.ink[cell] if glyph in inked else canvas.paper[cell] for inked in ("▀█", "▄█")]
    halves[row % 2] = colour
    paint_pixels(canvas, *cell, np.array(halves)[:, None])
