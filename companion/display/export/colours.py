"""The terminal's colours and legends, in matplotlib's terms."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, TwoSlopeNorm
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from companion.display.drawing.colouring import Categories, Gradient
from companion.display.drawing.palette import channels
from companion.display.lines import clean, shorten
from companion.display.look import Look
from engine.arrays import Floats

PAPER = Look(dark=False)
Key = list[tuple[Artist, str]]
_MOST_ENTRIES = 24


def html(colour: int) -> str:
    return f"#{colour:06x}"


def rgba(values: Floats, colouring: Categories | Gradient) -> NDArray[Any]:
    """A colour for each value, along a new last axis. A missing value is transparent."""
    table = [(*channels(colour), 255) for colour in colouring.colours.tolist()]
    return np.array([*table, (255, 255, 255, 0)], dtype=np.uint8)[colouring.levels(values)]


def explain(axes: Axes, colouring: Categories | Gradient | None, extra: Key) -> None:
    """A colour bar or the names of the categories, and the `extra` legend entries."""
    if isinstance(colouring, Gradient):
        low, middle, high = colouring.stops
        colours = ListedColormap([html(colour) for colour in colouring.colours.tolist()])
        below, above = colouring.ends
        bar = axes.figure.colorbar(
            ScalarMappable(TwoSlopeNorm(middle, low, high), colours),
            # Tied to the plot, so that it is no taller than a wide map.
            cax=axes.inset_axes((1.04, 0.05, 0.035, 0.9)),
            extend="both" if below and above else "min" if below else "max" if above else "neither",
        )
        bar.locator = MaxNLocator(6, steps=[1, 2, 5, 10])
    elif colouring is not None:
        named = zip(colouring.colours.tolist(), colouring.names, strict=True)
        extra = [*((Patch(color=html(colour)), name) for colour, name in named), *extra]
    add_legend(axes, extra)


def add_legend(axes: Axes, entries: Sequence[tuple[Artist, str]]) -> None:
    """Below the plot, where it hides nothing."""
    named = {shorten(clean(label), 48): artist for artist, label in entries if label}
    if len(named) > _MOST_ENTRIES:
        rest = f"+{len(named) - _MOST_ENTRIES} more"
        named = dict(list(named.items())[:_MOST_ENTRIES]) | {rest: Patch(color="none")}
    if named:
        axes.legend(
            list(named.values()),
            list(named),
            loc="upper center",
            bbox_to_anchor=(0.5, 0.0),
            borderaxespad=3.6 if axes.get_xlabel() else 2.0 if axes.axison else 0.5,
            ncols=max(1, 52 // (max(map(len, named)) + 7)),
        )
