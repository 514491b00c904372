"""The series of a plot as arrays, each with the colour and mark that identify it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from chapters.figures import Curves, Range
from companion.display.drawing.palette import faded, role_colour, series_colour
from companion.display.drawing.ticks import LARGEST, extent
from companion.display.look import Look
from engine.arrays import Floats

MARKERS = "●▲■◆×+○△□◇"


@dataclass(frozen=True)
class Trace:
    """`rank` numbers the series that are not muted; series with one label share a rank."""

    label: str
    x: Floats
    y: Floats
    mark: Literal["line", "dashed", "points", "bars"]
    rank: int | None

    @property
    def marker(self) -> str:
        return "·" if self.rank is None else MARKERS[self.rank % len(MARKERS)]

    @property
    def spacing(self) -> float:
        """The distance between the centres of bars."""
        gaps = np.diff(np.unique(self.x[np.isfinite(self.x)]))
        return float(gaps.min()) if gaps.size else 1.0

    def colour(self, look: Look) -> int:
        if self.rank is None:
            return faded(look, role_colour(look, "muted"), 0.6)
        return series_colour(look, self.rank)


def traces_of(figure: Curves) -> list[Trace]:
    ranks: dict[str | int, int] = {}
    traces = []
    for index, series in enumerate(figure.series):
        x, y = (np.asarray(values, dtype=float).ravel() for values in (series.x, series.y))
        if len(x) != len(y):
            raise ValueError(f"series {series.label!r} has {len(x)} x values and {len(y)} y values")
        known = (np.abs(x) <= LARGEST) & (np.abs(y) <= LARGEST)
        if series.mark in ("bars", "points"):
            x, y = x[np.abs(x) <= LARGEST], np.where(known, y, np.nan)[np.abs(x) <= LARGEST]
        else:
            x, y = np.where(np.abs(x) <= LARGEST, x, np.nan), np.where(known, y, np.nan)
        rank = None if series.muted else ranks.setdefault(series.label or index, len(ranks))
        traces.append(Trace(series.label, x, y, series.mark, rank))
    return traces


def ranges_of(figure: Curves, traces: list[Trace]) -> tuple[Range, Range]:
    """The ranges asked for, or else ones that hold the data, the guides and the feet of bars."""
    xs = [np.array([guide.value for guide in figure.guides if guide.axis == "x"], dtype=float)]
    ys = [np.array([guide.value for guide in figure.guides if guide.axis == "y"], dtype=float)]
    for trace in traces:
        half = trace.spacing / 2 if trace.mark == "bars" else 0.0
        xs += [trace.x - half, trace.x + half] if half else [trace.x]
    low, high = x_range = extent(np.concatenate(xs), figure.x_range)
    for trace in traces:
        in_view = (trace.x >= low) & (trace.x <= high)
        ys.append(trace.y[in_view] if in_view.sum() > 1 else trace.y)
        if trace.mark == "bars":
            ys.append(np.array([0.0] if np.nan_to_num(trace.y).any() else [0.0, 1.0]))
    heights = np.concatenate(ys)
    bottom, top = extent(heights, figure.y_range)
    # A density that only nears zero should stand on zero.
    if figure.y_range is None and not figure.square and 0 < bottom < 0.15 * top:
        bottom = 0.0
    return x_range, (bottom, top)
