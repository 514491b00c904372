"""A field on a grid of square sites: enlarged, site by site, cropped, in braille or averaged."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from chapters.figures import Lattice
from companion.display.drawing import dots, legend, palette, sites
from companion.display.drawing.canvas import Canvas
from companion.display.drawing.colouring import (
    BLANK,
    Categories,
    Gradient,
    choose_colouring,
)
from companion.display.drawing.ticks import LARGEST
from companion.display.lines import clean
from companion.display.look import Line, Look
from companion.display.pictures.lattice_marks import (
    lattice_ids,
    mark,
    mark_entries,
    marks_are_pixels,
    selected_place,
)
from companion.display.pictures.lattice_view import View, choose_view, sites_of_cells
from engine.arrays import Booleans, Floats, Integers


def field_of(figure: Lattice) -> tuple[Floats, Mapping[int, str] | None]:
    """The values, and the names of the states, which a field of 0/1 or ±1 need not give."""
    given = np.atleast_2d(np.asarray(figure.values))
    values = given.astype(float) if given.size else np.full((1, 1), np.nan)
    return values, sites.state_names(given, figure.categories, figure.limits)


def draw_lattice(figure: Lattice, width: int, height: int, look: Look) -> list[Line]:
    values, names = field_of(figure)
    colouring = choose_colouring(values, names, figure.scale, figure.limits, look)
    binary = (
        isinstance(colouring, Categories)
        and len(colouring.keys) == 2
        and bool(((values == colouring.keys[0]) | (values == colouring.keys[1])).all())
    )
    title = legend.title_lines(figure.title, width, look)
    selected = selected_place(figure)
    # The key describes the view, and the view depends on the room that the key leaves.
    key_rows = 1
    while True:
        rows = max(height - len(title) - key_rows, 2)
        view = choose_view(values.shape, rows, width, figure.crop, binary, look)
        extra = mark_entries(figure, values, colouring, marks_are_pixels(view, look))
        key = _key(view, values.shape, colouring, binary, extra, width, height)
        if len(key) <= key_rows:
            break
        key_rows = len(key)
    canvas = _paint(view, values, colouring, binary)
    marks = [(place, "●") for place in figure.marked]
    marks += [] if selected is None else [(selected, sites.SELECTED)]
    for (row, column), glyph in marks:
        if 0 <= row < view.rows and 0 <= column < view.columns:
            mark(canvas, view, row, column, values, colouring, binary, glyph)
    if figure.picks is None or not np.size(figure.values):
        return [*title, *canvas.lines(), *key]
    canvas.picks[:] = sites_of_cells(canvas, view, values.shape[1], look)
    return [*title, *canvas.lines(figure.picks, lattice_ids(figure)), *key]


def _key(
    view: View,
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
            entries = [
                legend.entry(glyph, palette.NO_COLOUR, name) for glyph, name in named if name
            ]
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


def _paint(view: View, values: Floats, colouring: Categories | Gradient, binary: bool) -> Canvas:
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
