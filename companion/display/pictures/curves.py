"""Lines, scatter and histograms on one pair of axes."""

import math
from dataclasses import replace

import numpy as np

from chapters.figures import Curves, Guide, Range
from companion.display.drawing import legend
from companion.display.drawing.axes import draw_axes, finish_plot, label_room
from companion.display.drawing.canvas import Canvas
from companion.display.drawing.palette import faded, role_colour
from companion.display.drawing.ticks import Axis, fitted_axis, ruled_axis, scaled_axis
from companion.display.look import Line, Look
from companion.display.pictures import bars
from companion.display.pictures.plot_area import PlotArea, has_markers
from companion.display.pictures.traces import Trace, ranges_of, traces_of

_BAR_TEXTURES = "█░▒▓"
_COLOURS = 7


def draw_curves(figure: Curves, width: int, height: int, look: Look) -> list[Line]:
    lines, crowded_out = _draw(figure, width, height, look, [])
    if crowded_out:
        labelled = [guide for guide in figure.guides if guide.label]
        lines, _ = _draw(figure, width, height, look, labelled)
    return lines


def _draw(
    figure: Curves, width: int, height: int, look: Look, listed: list[Guide]
) -> tuple[list[Line], bool]:
    """The picture with the `listed` guides in its legend, and whether a label found no room."""
    traces = traces_of(figure)
    ranges = ranges_of(figure, traces)
    title = legend.title_lines(figure.title, width, look)
    label_rows, label_columns = label_room(figure.x_label)

    # Whether bars stand in groups depends on the axes, but the legend's size does not.
    key = _legend(figure, _Marks(traces, False, look), listed, width, height)
    rows = max(height - len(title) - len(key) - 1 - label_rows, 3)
    x, y = _axes(figure, traces, ranges, rows, width - max(label_columns, 1))
    grouped = bars.fit_in_groups([trace for trace in traces if trace.mark == "bars"], x)
    marks = _Marks(traces, grouped, look)

    canvas = Canvas(
        y.cells + 1 + y.ruled, min(width, y.label_width + x.cells + max(label_columns, 3))
    )
    if y.label_width + x.cells > canvas.columns:
        return [*title, legend.remark("too narrow", look)], False
    draw_axes(canvas, x, y, look, inset=0)
    area = PlotArea(canvas, x, y, ranges, look)
    for guide in figure.guides:
        area.add_guide(guide)
    marks.draw(area)
    placed = [area.label_guide(guide) for guide in figure.guides if guide not in listed]
    key = _legend(figure, marks, listed, width, height)
    plot = finish_plot(canvas, x, y, figure.x_label, look, inset=0)
    return [*title, *key, *plot], not all(placed)


class _Marks:
    """How each series shows, decided once for both the plot and its legend."""

    def __init__(self, traces: list[Trace], grouped: bool, look: Look) -> None:
        self.look = look
        every_bar = [trace for trace in traces if trace.mark == "bars"]
        self.bars = every_bar if grouped else every_bar[:1]
        self.traces = [
            bars.outline(trace) if trace.mark == "bars" and self._seat(trace) is None else trace
            for trace in traces
        ]
        self.overlaid = len(self.traces) > len(self.bars)
        ranks = {
            mark: {t.rank for t in self.traces if t.mark == mark and t.rank is not None}
            for mark in ("line", "dashed", "points")
        }
        plain = look.depth == "none"
        self.marked = {
            mark for mark, found in ranks.items() if len(found) > (1 if plain else _COLOURS)
        }

    def draw(self, area: PlotArea) -> None:
        for seat, trace in enumerate(self.bars):
            area.add_bars(trace, *self._bar_style(trace, seat), seat, len(self.bars))
        for trace in sorted(self._merge_muted(), key=self._layer):
            if trace.mark == "points":
                area.add_points(trace, marked="points" in self.marked)
            elif trace.mark != "bars":
                area.add_line(trace, marked=trace.mark in self.marked)

    def entry(self, trace: Trace) -> Line:
        colour, marked = trace.colour(self.look), trace.mark in self.marked
        if (seat := self._seat(trace)) is not None:
            colour, texture = self._bar_style(trace, seat)
            swatch = texture * 2 if self.look.depth == "none" else "■"
        elif trace.mark == "points":
            swatch = trace.marker if has_markers(trace, marked) else "⠢⠊"
        else:
            swatch = "╍╍" if trace.mark == "dashed" else "━━"
            if trace.rank is None and self.look.depth == "none":
                swatch = "⠂⠂"
            elif marked and trace.rank is not None:
                swatch = swatch[0] + trace.marker
        return legend.entry(swatch, colour, trace.label)

    def _seat(self, trace: Trace) -> int | None:
        return next((seat for seat, other in enumerate(self.bars) if other is trace), None)

    def _bar_style(self, trace: Trace, seat: int) -> tuple[int, str]:
        if self.look.depth == "none":
            return trace.colour(self.look), _BAR_TEXTURES[(seat + self.overlaid) % 4]
        strength = 1.0 if not self.overlaid else 0.55 if self.look.dark else 0.4
        return faded(self.look, trace.colour(self.look), strength), "█"

    def _layer(self, trace: Trace) -> int:
        """Muted series lie under clouds of points, those under lines, and markers are on top."""
        if trace.rank is None:
            return 0
        if trace.mark == "points":
            return 4 if has_markers(trace, False) else 1
        return 2 if trace.mark == "line" else 3

    def _merge_muted(self) -> list[Trace]:
        """Muted series look alike, so a hundred of them are drawn as one."""
        merged = [trace for trace in self.traces if trace.rank is not None]
        for mark in ("line", "dashed", "points"):
            alike = [t for t in self.traces if t.rank is None and t.mark == mark]
            if alike:
                x = np.concatenate([part for t in alike for part in (t.x, [np.nan])])
                y = np.concatenate([part for t in alike for part in (t.y, [np.nan])])
                merged.append(replace(alike[0], x=x, y=y))
        return merged


def _legend(
    figure: Curves, marks: _Marks, listed: list[Guide], width: int, height: int
) -> list[Line]:
    look = marks.look
    named = {trace.label: trace for trace in marks.traces if trace.label}
    entries = [
        legend.y_label_entry(figure.y_label, look),
        *(marks.entry(trace) for trace in named.values()),
        *(legend.guide_entry(guide, role_colour(look, "muted")) for guide in listed),
    ]
    return legend.legend_lines(entries, width, height, look)


def _axes(
    figure: Curves, traces: list[Trace], ranges: tuple[Range, Range], rows: int, width: int
) -> tuple[Axis, Axis]:
    x_range, y_range = ranges
    standing = [trace for trace in traces if trace.mark == "bars" and len(trace.x)]
    counts = _all_whole(traces, "y", y_range)
    if standing:
        y = ruled_axis(y_range, rows - 1, integer=counts)
    else:
        y = fitted_axis(y_range, rows, upright=True, integer=counts)
    if figure.square:
        return _square_axes(ranges, rows, width, y.label_width)
    columns = max(width - y.label_width, 4)
    if standing:
        counted = bars.is_counted(standing[0])
        if (x := _bar_axis(standing[0], x_range, columns, counted)) is not None:
            return x, y
    whole = _all_whole(traces, "x", x_range)
    return fitted_axis(x_range, columns, upright=False, integer=whole), y


def _all_whole(traces: list[Trace], axis: str, span: Range) -> bool:
    values = np.concatenate([np.zeros(0), *(getattr(trace, axis) for trace in traces)])
    return span[1] - span[0] >= 2 and not np.nan_to_num(values % 1).any()


def _bar_axis(trace: Trace, span: Range, columns: int, counted: bool) -> Axis | None:
    """A scale that makes all bars equally wide, unless that would waste too much room."""
    low, high = span
    room = (columns - 2) * trace.spacing / (high - low)
    each = int(min(room, columns))
    if each < 1 or (each < 0.65 * room and not counted):
        return None
    unit = trace.spacing / each
    # Counted bars are centred on a cell; other bars begin at the edge of one.
    anchor = float(trace.x[0]) + (0.0 if counted or each % 2 else unit / 2)
    if not abs(anchor - low) < 1e9 * unit:
        return None
    origin = anchor - math.ceil((anchor - low) / unit + 0.49) * unit
    cells = min(columns, math.ceil((high - origin) / unit + 0.49))
    return scaled_axis(Axis(origin, unit, cells), upright=False, integer=counted)


def _square_axes(
    ranges: tuple[Range, Range], rows: int, width: int, margin: int
) -> tuple[Axis, Axis]:
    """A cell is twice as tall as it is wide, so a row spans the value of two columns."""
    (low, high), (bottom, top) = ranges
    least_unit = 2 * (high - low) / max(width - margin - 3, 2)
    if top - bottom < 3 * least_unit:
        bottom, top = (bottom + top) / 2 - 1.5 * least_unit, (bottom + top) / 2 + 1.5 * least_unit
    y = fitted_axis((bottom, top), rows, upright=True, least_unit=least_unit)
    unit = y.unit / 2
    spare = max(8 * unit - (high - low), 0.0) / 2
    origin = math.floor((low - spare) / unit + 1e-6) * unit
    cells = min(math.ceil((high + spare - origin) / unit - 0.25) + 1, width - y.label_width)
    return scaled_axis(Axis(origin, unit, max(cells, 2)), upright=False), y
