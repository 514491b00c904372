"""From values to colours, or to shade characters where there is no colour, and their legend."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from rich.segment import Segment

from chapters.figures import Range, Scale
from companion.display.drawing import palette
from companion.display.drawing.canvas import SPACE, Canvas, codes
from companion.display.drawing.legend import entry
from companion.display.drawing.palette import NO_COLOUR, style_of
from companion.display.drawing.ticks import LARGEST, extent
from companion.display.look import Line, Look
from companion.display.numbers import distinct
from engine.arrays import Floats, Integers

BLANK = -1
# The lowest shade is a dot, so that it differs from a missing value.
_SHADES: dict[Scale, str] = {"sequential": "·░▒▓█", "diverging": "≡=-·░▒█"}
_TEXTURES = "░█▒╱×○=▓+╲#~"
_UPPER, _LOWER, _FULL = (ord(glyph) for glyph in "▀▄█")


@dataclass(frozen=True)
class Colouring:
    """Numbered levels, each with a colour and a glyph for when there is none."""

    look: Look
    colours: Integers
    glyphs: str

    @property
    def pixels_per_row(self) -> int:
        return 1 if self.look.depth == "none" else 2

    def swatch(self, level: int) -> tuple[str, int]:
        if self.look.depth == "none":
            return self.glyphs[level] * 2, NO_COLOUR
        return "■", int(self.colours[level])

    def paint(self, canvas: Canvas, top: int, left: int, levels: Integers) -> None:
        """Fill part of the canvas with a level a pixel."""
        if self.look.depth == "none":
            area = np.s_[top : top + levels.shape[0], left : left + levels.shape[1]]
            canvas.glyphs[area] = codes(self.glyphs + " ")[levels]
        else:
            paint_pixels(canvas, top, left, np.append(self.colours, NO_COLOUR)[levels])


@dataclass(frozen=True)
class Categories(Colouring):
    keys: tuple[int, ...]
    names: tuple[str, ...]

    def levels(self, values: Floats) -> Integers:
        levels = np.full(values.shape, BLANK)
        for level, key in enumerate(self.keys):
            levels[values == key] = level
        return levels

    def legend(self, width: int) -> list[Line]:
        entries = []
        for level, name in enumerate(self.names):
            glyph, colour = self.swatch(level)
            entries.append(entry(glyph, colour, name) if name else [])
        return entries


@dataclass(frozen=True)
class Gradient(Colouring):
    """`stops` are the values at both ends and in the middle; `ends` prefix the end labels."""

    stops: tuple[float, float, float]
    shows_middle: bool = False
    ends: tuple[str, str] = ("", "")

    def levels(self, values: Floats) -> Integers:
        count = len(self.glyphs if self.look.depth == "none" else self.colours)
        low, middle, high = self.stops
        offsets = np.clip(np.nan_to_num(values, nan=middle), low, high) - middle
        share = 0.5 + offsets / np.where(offsets < 0, middle - low, high - middle) / 2
        levels = np.minimum((share * count).astype(np.int64), count - 1)
        return np.where(np.isnan(values), BLANK, levels)

    def legend(self, width: int) -> list[Line]:
        low, middle, high = distinct(list(self.stops))
        low, high = f"{self.ends[0]}{low} ", f" {self.ends[1]}{high}"
        middle = f" {middle} " if self.shows_middle else ""
        return [self.bar(low, middle, high, width)]

    def bar(self, low: str, middle: str, high: str, width: int) -> Line:
        if self.look.depth == "none":
            strip = [Segment(glyph) for glyph in self.glyphs]
        else:
            length = min(max(width - len(low + middle + high), 4), 11)
            picked = np.linspace(0, len(self.colours) - 1, length).round().astype(int)
            strip = [Segment("■", style_of(colour)) for colour in self.colours[picked].tolist()]
        if middle:
            # The middle shade stands on both sides of its own label.
            half = len(strip) // 2
            strip = [*strip[: len(strip) - half], Segment(middle), *strip[half:]]
        return [Segment(low), *strip, Segment(high)]


def categories(names: Mapping[int, str], look: Look) -> Categories:
    """Colours follow the order of the keys, so they do not change with what is present."""
    keys = tuple(sorted(names))
    glyphs = "".join(_TEXTURES[k % len(_TEXTURES)] for k in range(len(keys)))
    colours = palette.category_colours(len(keys))
    return Categories(look, colours, glyphs, keys, tuple(names[key] for key in keys))


def gradient(values: Floats, scale: Scale, limits: Range | None, look: Look) -> Gradient:
    """A diverging scale is centred on zero, unless limits are given that do not straddle it."""
    low, high = extent(values, limits)
    if scale == "diverging" and limits is None:
        reach = float(np.abs(values[np.isfinite(values)]).max(initial=0.0))
        high = min(reach, LARGEST) if reach > 1 / LARGEST else 1.0
        low = -high
    if limits is None:
        low, high = _round_outward(low, high)
    centred = scale == "diverging" and low < 0 < high
    slack = 1e-9 * (high - low)
    ends = ("≤" * bool((values < low - slack).any()), "≥" * bool((values > high + slack).any()))
    stops = (low, 0.0 if centred else (low + high) / 2, high)
    colours = palette.ramp(look, scale)
    return Gradient(look, colours, _SHADES[scale], stops, scale == "diverging", ends)


def _round_outward(low: float, high: float) -> Range:
    """Limits that are short to write, so that 2e-14 to 0.222 becomes 0 to 0.23."""
    step = 10.0 ** math.floor(math.log10((high - low) / 15))
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def choose_colouring(
    values: Floats, names: Mapping[int, str] | None, scale: Scale, limits: Range | None, look: Look
) -> Categories | Gradient:
    return categories(names, look) if names else gradient(values, scale, limits, look)


def paint_pixels(canvas: Canvas, top: int, left: int, colours: Integers) -> None:
    """Half-block pixels, two to a cell. An empty pixel shows the terminal's own background."""
    if len(colours) % 2:
        colours = np.vstack([colours, np.full(colours.shape[1], NO_COLOUR)])
    upper, lower = colours[0::2], colours[1::2]
    area = np.s_[top : top + upper.shape[0], left : left + upper.shape[1]]
    has_upper, has_lower = upper != NO_COLOUR, lower != NO_COLOUR
    canvas.glyphs[area] = np.where(
        has_lower, np.where(upper == lower, _FULL, _LOWER), np.where(has_upper, _UPPER, SPACE)
    )
    canvas.ink[area] = np.where(has_lower, lower, upper)
    # Paper behind a full block hides the seams that some fonts leave between rows.
    canvas.paper[area] = np.where(has_lower, upper, NO_COLOUR)


def overprint(canvas: Canvas, row: int, column: int, glyph: str, *, emphasis: int = 0) -> None:
    """A mark that shows on whatever pixels are under it."""
    if 0 <= row < canvas.rows and 0 <= column < canvas.columns:
        if canvas.glyphs[row, column] in (_UPPER, _LOWER, _FULL):
            canvas.paper[row, column] = canvas.ink[row, column]
        ink = palette.contrasting(int(canvas.paper[row, column]))
        canvas.write(row, column, glyph, ink, emphasis=emphasis)
