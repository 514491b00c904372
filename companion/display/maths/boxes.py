"""Rectangles of text with a baseline, and the ways to put them together."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.cells import cell_len

# Top, middle and bottom of each delimiter that can grow.
_TALL = {
    "(": "⎛⎜⎝",
    ")": "⎞⎟⎠",
    "[": "⎡⎢⎣",
    "]": "⎤⎥⎦",
    "{": "⎧⎪⎩",
    "}": "⎫⎪⎭",
    "⌊": "⎢⎢⎣",
    "⌋": "⎥⎥⎦",
    "⌈": "⎡⎢⎢",
    "⌉": "⎤⎥⎥",
    "|": "│││",
    "‖": "║║║",
}
_BRACE_POINTS = {"{": "⎨", "}": "⎬"}


@dataclass(frozen=True)
class Box:
    """Rows of equal width. Brackets grow round a `tall` box; mere scripts do not make one tall."""

    rows: tuple[str, ...]
    width: int
    baseline: int = 0
    tall: bool = False

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def depth(self) -> int:
        return self.height - self.baseline - 1


def text_box(text: str) -> Box:
    return Box((text,), cell_len(text))


def blank(width: int) -> Box:
    return Box((" " * width,), width)


def column(rows: Sequence[str], baseline: int, *, tall: bool = False) -> Box:
    return stacked([text_box(row) for row in rows], baseline, "l", tall=tall)


def beside(*boxes: Box) -> Box:
    above = max((box.baseline for box in boxes), default=0)
    below = max((box.depth for box in boxes), default=0)
    columns = [extended(box, above, below).rows for box in boxes]
    rows = tuple(map("".join, zip(*columns, strict=True))) or ("",)
    return Box(rows, sum(box.width for box in boxes), above, any(box.tall for box in boxes))


def extended(box: Box, above: int, below: int) -> Box:
    """The box with blank rows added until it reaches this far from its baseline."""
    if box.baseline >= above and box.depth >= below:
        return box
    empty = (" " * box.width,)
    rows = empty * (above - box.baseline) + box.rows + empty * (below - box.depth)
    return Box(rows, box.width, max(above, box.baseline), box.tall)


def padded(box: Box, width: int, align: str) -> Box:
    spare = width - box.width
    left = {"l": 0, "c": spare // 2, "r": spare}[align]
    rows = tuple(" " * left + row + " " * (spare - left) for row in box.rows)
    return Box(rows, width, box.baseline, box.tall)


def stacked(boxes: Sequence[Box], baseline: int, align: str = "c", *, tall: bool = True) -> Box:
    width = max(box.width for box in boxes)
    rows = tuple(row for box in boxes for row in padded(box, width, align).rows)
    return Box(rows, width, baseline, tall)


def as_lines(boxes: Sequence[Box], align: str = "l", *, spaced: bool = False) -> Box:
    """One under another, set apart if a script or limit could be read with the wrong line."""
    if len(boxes) == 1:
        return boxes[0]
    spaced = spaced or any(box.height > 1 for box in boxes)
    lines = [part for box in boxes for part in (blank(0), box)][1:] if spaced else boxes
    return stacked(lines, (sum(line.height for line in lines) - 1) // 2, align)


def delimiter(glyph: str, body: Box) -> Box:
    """A bracket as high as the body needs."""
    if not body.tall or glyph not in _TALL:
        return text_box(glyph)
    top, middle, bottom = tuple(_TALL[glyph])
    above, below = max(body.baseline, 1), max(body.depth, 1)
    point = _BRACE_POINTS.get(glyph, middle)
    return Box((top, *middle * (above - 1), point, *middle * (below - 1), bottom), 1, above, True)
