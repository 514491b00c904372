"""Curves, heat maps and lattices on matplotlib axes."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from chapters.figures import Curves, Guide, HeatMap, Lattice
from companion.display.drawing.colouring import choose_colouring
from companion.display.export.colours import PAPER, Key, add_legend, explain, html, rgba
from companion.display.lines import clean, shorten
from companion.display.pictures.bars import is_counted
from companion.display.pictures.heatmap import grids_of
from companion.display.pictures.lattice import field_of
from companion.display.pictures.lattice_marks import selected_place
from companion.display.pictures.traces import Trace, ranges_of, traces_of

HALO = [withStroke(linewidth=2.5, foreground="white")]
# Beyond this many marks, a vector file is better off holding them as an image.
MANY = 5000


def plot_curves(axes: Axes, figure: Curves) -> None:
    traces = traces_of(figure)
    bars = [trace for trace in traces if trace.mark == "bars"]
    key: Key = []
    seat = 0
    for trace in traces:
        if trace.mark == "bars":
            artist = _plot_bars(axes, trace, seat, len(bars), alone=len(traces) == 1)
            seat += 1
        else:
            artist = _plot_trace(axes, trace)
        key.append((artist, trace.label))
    (left, right), (bottom, top) = ranges_of(figure, traces)
    across = 0.0 if figure.x_range else 0.02 * (right - left)
    up = 0.0 if figure.y_range else 0.04 * (top - bottom)
    axes.set_xlim(left - across, right + across)
    axes.set_ylim(bottom if bars and bottom == 0 else bottom - up, top + up)
    if bars and is_counted(bars[0]):
        axes.xaxis.set_major_locator(whole_numbers())
    if figure.square:
        axes.set_aspect("equal")
    _finish(axes, figure.x_label, figure.y_label, figure.guides)
    add_legend(axes, key)


def whole_numbers() -> MaxNLocator:
    return MaxNLocator(8, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)


def _plot_trace(axes: Axes, trace: Trace) -> Artist:
    points = trace.mark == "points"
    return axes.plot(
        trace.x,
        trace.y,
        color=html(trace.colour(PAPER)),
        linestyle="none" if points else "--" if trace.mark == "dashed" else "-",
        linewidth=0.7 if trace.rank is None else 1.6,
        marker="o" if points or len(trace.x) == 1 else "none",
        markersize=float(np.clip(60 / np.sqrt(len(trace.x) + 1), 2, 7)),
        markeredgewidth=0,
        zorder=1.5 if trace.rank is None else 2,
        rasterized=points and len(trace.x) > MANY,
    )[0]


def _plot_bars(axes: Axes, trace: Trace, seat: int, seats: int, *, alone: bool) -> Artist:
    """Counted bars stand in groups; histograms are translucent and overlap."""
    colour, counted = html(trace.colour(PAPER)), is_counted(trace) and len(trace.x) <= 60
    width = trace.spacing * (0.8 / seats if counted else 1.0)
    centres = trace.x + (seat - (seats - 1) / 2) * width * counted
    order = np.argsort(centres)
    x = (centres[order, None] + width * np.array([-0.5, -0.5, 0.5, 0.5])).ravel()
    y = (np.nan_to_num(trace.y)[order, None] * np.array([0, 1, 1, 0])).ravel()
    alpha = 0.9 if alone or (counted and seats > 1) else 0.45
    axes.fill_between(x, y, color=colour, alpha=alpha, linewidth=0)
    return Patch(color=colour, alpha=alpha, linewidth=0)


def plot_heatmap(axes: Axes, figure: HeatMap) -> None:
    across, up, values = grids_of(figure)
    colouring = choose_colouring(values, figure.categories, figure.scale, figure.limits, PAPER)
    axes.imshow(
        rgba(values.T, colouring),
        origin="lower",
        extent=(across.edges[0], across.edges[-1], up.edges[0], up.edges[-1]),
        aspect="equal" if abs(across.span / up.span - 1) < 0.05 else "auto",
        interpolation="nearest" if max(values.shape) < 400 else "auto",
    )
    axes.autoscale(False)
    for axis, grid in ((axes.xaxis, across), (axes.yaxis, up)):
        if grid.is_discrete:
            axis.set_ticks(grid.centres[:: -(-len(grid.centres) // 12)])
    mark_points(axes, figure.points)
    _finish(axes, figure.x_label, figure.y_label, figure.guides)
    explain(axes, colouring, [])


def plot_lattice(axes: Axes, figure: Lattice) -> None:
    values, names = field_of(figure)
    colouring = choose_colouring(values, names, figure.scale, figure.limits, PAPER)
    smoothing = "nearest" if max(values.shape) < 200 else "auto"
    axes.imshow(rgba(values, colouring), interpolation=smoothing)
    axes.autoscale(False)
    axes.set_axis_off()
    if max(values.shape) <= 32:
        rows, columns = values.shape
        axes.hlines(np.arange(1, rows) - 0.5, -0.5, columns - 0.5, color="white", linewidth=0.8)
        axes.vlines(np.arange(1, columns) - 0.5, -0.5, rows - 0.5, color="white", linewidth=0.8)
    marks = mark_points(axes, [(column, row) for row, column in figure.marked])
    key: Key = [(marks, figure.marked_label)]
    if (selected := selected_place(figure)) is not None:
        key.append((mark_points(axes, [selected[::-1]], "D"), f"site {figure.selected}"))
    explain(axes, colouring, key)


def mark_points(axes: Axes, points: Sequence[tuple[float, float]], marker: str = "o") -> Artist:
    """Marks that show on any colour."""
    x, y = np.array(points, dtype=float).reshape(-1, 2).T
    return axes.plot(x, y, marker, color="black", markeredgecolor="white", zorder=4)[0]


def _finish(axes: Axes, x_label: str, y_label: str, guides: Sequence[Guide]) -> None:
    axes.set_xlabel(shorten(clean(x_label), 60))
    axes.set_ylabel(shorten(clean(y_label), 45))
    for guide in guides:
        upright = guide.axis == "x"
        low, high = axes.get_xlim() if upright else axes.get_ylim()
        if not low <= guide.value <= high:
            continue
        rule = axes.axvline if upright else axes.axhline
        rule(guide.value, color="0.25", linewidth=0.9, linestyle=(0, (3, 3)), gapcolor="white")
        axes.annotate(
            shorten(clean(guide.label), 40),
            (guide.value, 1.0) if upright else (1.0, guide.value),
            xycoords=("data", "axes fraction") if upright else ("axes fraction", "data"),
            xytext=(-3, -3),
            textcoords="offset points",
            rotation=90 if upright else 0,
            horizontalalignment="right",
            verticalalignment="top",
            path_effects=HALO,
        )
