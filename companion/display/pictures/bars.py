"""Bars, to an eighth of a row."""

import numpy as np

from chapters.figures import Range
from companion.display.drawing.ticks import Axis
from companion.display.pictures.traces import Trace
from engine.arrays import Floats


def is_counted(trace: Trace) -> bool:
    """Whether the bars stand on whole numbers, as those of a discrete law do."""
    return trace.mark == "bars" and bool((trace.x == np.round(trace.x)).all())


def fit_in_groups(bars: list[Trace], x: Axis) -> bool:
    """Whether several series of bars have room to stand next to each other."""
    return len(bars) > 1 and all(trace.spacing / x.unit > len(bars) + 0.99 for trace in bars)


def column_heights(trace: Trace, x: Axis, span: Range, seat: int = 0, seats: int = 1) -> Floats:
    """The height of the bar in each column, or NaN. Bars that share a column are averaged."""
    heights = np.full(x.cells, np.nan)
    half = trace.spacing / 2
    shown = np.isfinite(trace.y) & (trace.x + half > span[0]) & (trace.x - half < span[1])
    places, values = x.place(trace.x[shown]), trace.y[shown]
    width = min(trace.spacing / x.unit, 4.0 * x.cells)
    if width < 1 - 1e-6:
        columns = np.clip(places, 0, x.cells - 1).astype(np.int64)
        counts = np.bincount(columns, minlength=x.cells)
        totals = np.bincount(columns, values, minlength=x.cells)
        return np.where(counts > 0, totals / np.maximum(counts, 1), np.nan)
    apart = seats > 1 or (is_counted(trace) and width > 1.99)
    each = max(1, int(min(width - 1, 0.8 * width) + 1e-6) // seats)
    for place, value in zip(np.clip(places, -width, x.cells + width), values, strict=True):
        if apart:
            start = int(np.floor(place - each * seats / 2 + 0.501)) + seat * each
            stop = start + each
        else:
            start, stop = (int(np.floor(place + side * width / 2 + 0.501)) for side in (-1, 1))
        heights[max(start, 0) : max(stop, 0)] = value
    return heights


def coverage(heights: Floats, y: Axis, span: Range) -> tuple[Floats, Floats]:
    """Where each bar begins and ends within each cell, from 0 to 1, with row 0 at the bottom."""
    foot = y.place(float(np.clip(0.0, *span)))
    head = np.where(np.isnan(heights), foot, y.place(np.clip(heights, *span)))
    rows = np.arange(y.cells)[:, None]
    return (
        np.clip(np.minimum(foot, head) - rows, 0, 1),
        np.clip(np.maximum(foot, head) - rows, 0, 1),
    )


def bar_glyph(begins: float, ends: float) -> str:
    """The nearest glyph for a cell filled between two heights. Few glyphs hang from the top."""
    glyphs = " ▁▂▃▄▅▆▇█" if begins <= 1 - ends else " ▔▔▀▀▀▀██"
    return glyphs[round(8 * (ends - begins))]


def outline(trace: Trace) -> Trace:
    """The tops of the bars as a stepped line, for bars that would hide others."""
    order = np.argsort(trace.x)
    x = (trace.x[order, None] + np.array([-0.5, 0.5]) * trace.spacing).ravel()
    return Trace(trace.label, x, np.repeat(trace.y[order], 2), "line", trace.rank)
