"""Colour-blind safe colours, as 0xRRGGBB integers that NumPy can hold."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from rich.color import Color
from rich.style import Style

from chapters.figures import Scale
from companion.display.look import Look, Role
from engine.arrays import Integers

NO_COLOUR = -1
BLACK, WHITE = 0x000000, 0xFFFFFF

# Okabe and Ito's hues. On paper the pale ones are darkened, or they vanish as thin lines.
_SERIES_ON_DARK = (0x56B4E9, 0xE69F00, 0x1FB88C, 0xCC79A7, 0xF0E442, 0xE8702A, 0x3D8BD4)
_SERIES_ON_LIGHT = (0x0072B2, 0xD55E00, 0x008A64, 0xB85C92, 0xB07A00, 0x3A9AD0, 0x303030)
_AREAS = (0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x8A6D4B)
# The two states of a binary field differ in lightness as well as in hue.
LOW_STATE, HIGH_STATE = 0x1F5C99, 0xF5B942
NEUTRAL = 0x8A8A8A
# For sites too small to carry a glyph. Neither is in any scale.
MARKED_PIXEL, SELECTED_PIXEL = 0xFFAFFF, 0xFF00FF

_STOPS: dict[Scale, Sequence[int]] = {
    "sequential": (0x46166B, 0x3E4989, 0x2D708E, 0x20978B, 0x42BB72, 0x9BD83C, 0xF8E626),
    "diverging": (0x1A5BA6, 0x4A94CF, 0xA3C9E4, 0xE4E2DE, 0xF6C183, 0xE68A2E, 0xB34E06),
}
# Rounding a smooth ramp to the 256-colour cube makes its lightness wobble, so these are chosen.
_CUBE_STOPS: dict[Scale, Sequence[int]] = {
    "sequential": (
        *(0x5F005F, 0x5F0087, 0x005F87, 0x008787, 0x00AF87),
        *(0x5FD75F, 0x87D75F, 0xAFD700, 0xD7D700, 0xFFFF00),
    ),
    "diverging": (
        *(0x005FAF, 0x0087D7, 0x5FAFD7, 0xAFD7FF, 0xE4E4E4),
        *(0xFFD7AF, 0xFFAF5F, 0xD78700, 0xAF5F00),
    ),
}
_CUBE_STATES = (0x005F87, 0x5F8787, 0x87AF87, 0xD7AF87, 0xFFD75F)


def role_colour(look: Look, role: Role) -> int:
    if look.depth == "none" or role == "text":
        return NO_COLOUR
    return int(getattr(look.colours, role)[1:], 16)


def series_colour(look: Look, index: int) -> int:
    if look.depth == "none":
        return NO_COLOUR
    colours = _SERIES_ON_DARK if look.dark else _SERIES_ON_LIGHT
    return colours[index % len(colours)]


def category_colours(count: int) -> Integers:
    """Colours for filled areas. After eight the hues come round again, paler and then darker."""
    if count == 2:
        return np.array([LOW_STATE, HIGH_STATE])
    rounds = ((WHITE, 0.0), (WHITE, 0.55), (BLACK, 0.45))
    return np.array([blend(_AREAS[k % 8], *rounds[k // 8 % 3]) for k in range(count)], np.int64)


@cache
def ramp(look: Look, scale: Scale) -> Integers:
    if look.depth == "256":
        return np.array(_CUBE_STOPS[scale])
    return _interpolate(_STOPS[scale], 49)


@cache
def state_ramp(look: Look) -> Integers:
    """From one state of a binary field to the other."""
    if look.depth == "256":
        return np.array(_CUBE_STATES)
    return _interpolate((LOW_STATE, HIGH_STATE), 13)


def _interpolate(stops: Sequence[int], count: int) -> Integers:
    places = np.linspace(0, len(stops) - 1, count)
    below = np.minimum(places.astype(int), len(stops) - 2)
    steps = zip(below, places - below, strict=True)
    return np.array([blend(stops[k], stops[k + 1], share) for k, share in steps])


def channels(colour: int) -> tuple[int, int, int]:
    return colour >> 16 & 255, colour >> 8 & 255, colour & 255


def blend(start: int, end: int, share: float) -> int:
    pairs = zip(channels(start), channels(end), strict=True)
    red, green, blue = (round(a + (b - a) * share) for a, b in pairs)
    return red << 16 | green << 8 | blue


def faded(look: Look, colour: int, strength: float) -> int:
    """The colour as if laid thinly over the theme's background."""
    if colour == NO_COLOUR:
        return NO_COLOUR
    return blend(int(look.colours.background[1:], 16), colour, strength)


def contrasting(colour: int) -> int:
    """Black or white, whichever shows on the colour."""
    if colour == NO_COLOUR:
        return NO_COLOUR
    red, green, blue = channels(colour)
    return BLACK if 0.3 * red + 0.59 * green + 0.11 * blue > 125 else WHITE


def unshaded(look: Look) -> int:
    """For a site without a value: a grey of the 256-colour set, unlike any shade of a scale."""
    return 0x585858 if look.dark else 0xB2B2B2


@lru_cache(maxsize=256)
def line_on(fill: int) -> int:
    """For a border, which should show on the fill without shouting."""
    return blend(fill, BLACK, 0.65) if max(channels(fill)) > 120 else blend(fill, WHITE, 0.35)


@lru_cache(maxsize=8192)
def style_of(ink: int, paper: int = NO_COLOUR, bold: bool = False, reverse: bool = False) -> Style:
    return Style(color=_rich(ink), bgcolor=_rich(paper), bold=bold or None, reverse=reverse or None)


def _rich(colour: int) -> Color | None:
    return None if colour == NO_COLOUR else Color.from_rgb(*channels(colour))
