"""A field on a grid of square sites: enlarged, site by site, cropped, in braille or averaged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from chapters.figures import Lattice
from companion.display.drawing import dots, legend, palette, sites
from companion.display.drawing.canvas import BOLD, REVERSE, Canvas
from companion.display.drawing.colouring import (
    BLANK,
    Categories,
    Gradient,
    choose_colouring,
    overprint,
)
from companion.display.drawing.ticks import LARGEST
from companion.display.lines import clean
from companion.display.look import Line, Look
from engine.arrays import Booleans, Floats, Integers

_LARGEST_SITE = 6


@dataclass(frozen=True)
class _View:
    """`size` is the columns to a site, or for "blocks" the sites along a side of a block."""

    kind: Literal["whole", "corner", "braille", "blocks"]
    size: int
    rows: int
    columns: int


def field_of(figure: Lattice) -> tuple[Floats, Mapping[int, str] | None]:
    """The values, and the names of the states, which a field of 0/1 or ±1 need not give."""
    given = np.atleast_2d(np.asarray(figure.values))
    values = given.astype(float) if given.size else np.full((1, 1), np.nan)
    return values, sites.state_names(given, figure.categories, figure.limits)


def lattice_ids(figure: Lattice) -> Sequence[str]:
    return figure.ids or sites.numbered(np.size(figure.values))


def selected_place(figure: Lattice) -> tuple[int, int] | None:
    if figure.selected is None:
        return None
    columns = int(np.atleast_2d(np.asarray(figure.values)).shape[1])
    return divmod(lattice_ids(figure).index(figure.selected), columns)


def draw_lattice(figure: Lattice, width: int, height: int, look: Look) -> list[Line]:
    values, names = field_of(figure)
    colouring = choose_colouring(values, names, figure.scale, figure.limits, look)
    binary = (
        isinstance(colouring, Categories)
        and len(colouring.keys) == 2
        and bool(((values == colouring.keys[0]) | (values == colouring.keys[1])).all())
    )
    title = legend.title_lines(figure.title, width, look)
    extra = [sites.marked_entry("●", figure.marked_label)]
    if (selected := selected_place(figure)) is not None:
        name = f"site {figure.selected}"
        extra.append(sites.selected_entry(name, values[selected], colouring, len(name) + 2))
    # The key describes the view, and the view depends on the room that the key leaves.
    key_rows = 1
    while True:
        rows = max(height - len(title) - key_rows, 2)
        view = _choose_view(values.shape, rows, width, figure.crop, binary, look)
        key = _key(view, values.shape, colouring, binary, extra, width, height)
        if len(key) <= key_rows:
            break
        key_rows = len(key)
    canvas = _paint(view, values, colouring, binary)
    for row, column in figure.marked:
        _mark(canvas, view, row, column, values, colouring, binary, "●")
    if selected is not None:
        _mark(canvas, view, *selected, values, colouring, binary, sites.SELECTED)
    if figure.picks is None or not np.size(figure.values):
        return [*title, *canvas.lines(), *key]
    canvas.picks[:] = _sites_of_cells(canvas, view, values.shape[1], look)
    return [*title, *canvas.lines(figure.picks, lattice_ids(figure)), *key]


def _sites_of_cells(canvas: Canvas, view: _View, columns: int, look: Look) -> Integers:
    """The site that a click on each cell means: the first, where a cell holds several."""
    down, across = np.ogrid[: canvas.rows, : canvas.columns]
    if view.kind == "braille":
        row, column = 4 * down, 2 * across
    elif view.kind != "blocks":
        row, column = 2 * down // view.size, across // view.size
    elif look.depth == "none":
        row, column = down * view.size, across // 2 * view.size
    else:
        row, column = 2 * down * view.size, across * view.size
    return np.asarray(row * columns + column)


def _choose_view(
    shape: tuple[int, ...], rows: int, width: int, crop: bool, binary: bool, look: Look
) -> _View:
    tall, wide = shape
    size = min(2 * rows // tall, width // wide, _LARGEST_SITE)
    # Without colour a shade needs a whole cell, and a square takes two cells.
    least = 2 if look.depth == "none" and not binary else 1
    if size >= least:
        uneven = size % 2 and size > 1 and (size > 3 or look.depth == "none")
        return _View("whole", size - bool(uneven), tall, wide)
    if crop:
        return _View("corner", least, min(tall, 2 * rows // least), min(wide, width // least))
    if binary and tall <= 4 * rows and wide <= 2 * width:
        return _View("braille", 1, tall, wide)
    down, across = (rows, max(width // 2, 1)) if look.depth == "none" else (2 * rows, width)
    return _View("blocks", max(-(-tall // down), -(-wide // across)), tall, wide)


def _key(
    view: _View,
    shape: tuple[int, ...],
    colouring: Categories | Gradient,
    binary: bool,
    extra: list[Line],
    width: int,
    height: int,
) -> list[Line]:
    look, whole = colouring.look, f"{shape[0]}×{shape[1]}"
    entries = colouring.legend(width)
    caption = {
        "whole": f"{whole} sites",
        "corner": f"top left {view.rows}×{view.columns} of {whole}",
        "braille": f"{whole}, a dot a site",
        "blocks": f"{whole} as {view.size}×{view.size} means",
    }[view.kind]
    if isinstance(colouring, Categories):
        if binary and view.kind == "blocks":
            low, high = (clean(name) for name in colouring.names)
            entries = [_shares(look).bar(f"{low} ", "", f" {high}", min(width, 14))]
        elif view.kind == "blocks":
            entries = _with_mixed(colouring).legend(width)
            caption = f"{whole} as {view.size}×{view.size} majorities"
        elif binary and view.size == 1 and look.depth == "none":
            swatches = ("blank:", "⣿⣿" if view.kind == "braille" else "██")
            named = zip(swatches, colouring.names, strict=True)
            entries = [legend.entry(mark, palette.NO_COLOUR, name) for mark, name in named if name]
    return legend.captioned([*entries, *extra], caption, width, height, look)


def _shares(look: Look) -> Gradient:
    return Gradient(look, palette.state_ramp(look), "·░▒▓█", (0.0, 0.5, 1.0))


def _with_mixed(colouring: Categories) -> Categories:
    return replace(
        colouring,
        colours=np.append(colouring.colours, palette.NEUTRAL),
        glyphs=colouring.glyphs + "·",
        names=(*colouring.names, "mixed"),
    )


def _paint(view: _View, values: Floats, colouring: Categories | Gradient, binary: bool) -> Canvas:
    values, plain = values[: view.rows, : view.columns], colouring.look.depth == "none"
    if view.kind == "blocks":
        levels, colouring = _reduce(values, view.size, colouring, binary)
        pixels = levels.repeat(2, axis=1) if plain else levels
    elif binary and view.size == 1:
        return _paint_binary(colouring.levels(values) == 1, colouring, view.kind == "braille")
    else:
        down = view.size // 2 if plain else view.size
        pixels = colouring.levels(values).repeat(down, axis=0).repeat(view.size, axis=1)
        if view.size >= 4:
            # Gaps let the reader count sites that are alike.
            pixels[:, view.size - 1 :: view.size] = BLANK
            pixels[down - 1 :: down] = BLANK
    canvas = Canvas(-(-len(pixels) // colouring.pixels_per_row), pixels.shape[1])
    colouring.paint(canvas, 0, 0, pixels)
    return canvas


def _paint_binary(high: Booleans, colouring: Categories | Gradient, braille: bool) -> Canvas:
    """One style for the whole field, which is what keeps an animation fast."""
    glyphs = dots.BRAILLE + dots.pack(high) if braille else dots.half_blocks(high)
    canvas = Canvas(*glyphs.shape)
    canvas.glyphs[:] = glyphs
    if colouring.look.depth != "none":
        canvas.paper[:], canvas.ink[:] = colouring.colours
        if len(high) % 2 and not braille:
            colouring.paint(canvas, canvas.rows - 1, 0, high[-1:].astype(np.int64))
    return canvas


def _reduce(
    values: Floats, size: int, colouring: Categories | Gradient, binary: bool
) -> tuple[Integers, Categories | Gradient]:
    """A level for each block, to which every site contributes, and the colouring that it needs."""

    def total(layer: Floats | Booleans) -> Floats:
        strips = np.add.reduceat(layer, np.arange(0, layer.shape[0], size), axis=0, dtype=float)
        return np.add.reduceat(strips, np.arange(0, layer.shape[1], size), axis=1)

    known = total(~np.isnan(values))
    if isinstance(colouring, Gradient):
        low, _, high = colouring.stops
        finite = np.clip(np.nan_to_num(values, posinf=high, neginf=low), -LARGEST, LARGEST)
        means = np.where(known > 0, total(finite) / np.maximum(known, 1), np.nan)
        return colouring.levels(means), colouring
    if binary:
        shares = _shares(colouring.look)
        return shares.levels(total(values == colouring.keys[1]) / known), shares
    counts = np.stack([total(values == key) for key in colouring.keys])
    levels = np.where(2 * counts.max(axis=0) > known, counts.argmax(axis=0), len(counts))
    return np.where(counts.any(axis=0), levels, BLANK), _with_mixed(colouring)


def _mark(
    canvas: Canvas,
    view: _View,
    row: int,
    column: int,
    values: Floats,
    colouring: Categories | Gradient,
    binary: bool,
    glyph: str,
) -> None:
    if not (0 <= row < view.rows and 0 <= column < view.columns):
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
