"""How much of a lattice fits in a pane, and at what size."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from companion.display.drawing.canvas import Canvas
from companion.display.look import Look
from engine.arrays import Integers

_LARGEST_SITE = 6


@dataclass(frozen=True)
class View:
    """`size` is the columns to a site, or for "blocks" the sites along a side of a block."""

    kind: Literal["whole", "corner", "braille", "blocks"]
    size: int
    rows: int
    columns: int


def choose_view(
    shape: tuple[int, ...], rows: int, width: int, crop: bool, binary: bool, look: Look
) -> View:
    tall, wide = shape
    size = min(2 * rows // tall, width // wide, _LARGEST_SITE)
    # Without colour a shade needs a whole cell, and a square takes two cells.
    least = 2 if look.depth == "none" and not binary else 1
    if size >= least:
        uneven = size % 2 and size > 1 and (size > 3 or look.depth == "none")
        return View("whole", size - bool(uneven), tall, wide)
    if crop:
        return View("corner", least, min(tall, 2 * rows // least), min(wide, width // least))
    if binary and tall <= 4 * rows and wide <= 2 * width:
        return View("braille", 1, tall, wide)
    down, across = (rows, max(width // 2, 1)) if look.depth == "none" else (2 * rows, width)
    return View("blocks", max(-(-tall // down), -(-wide // across)), tall, wide)


def sites_of_cells(canvas: Canvas, view: View, columns: int, look: Look) -> Integers:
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
