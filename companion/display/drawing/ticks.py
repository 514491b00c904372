"""Choosing a scale and round ticks for an axis that has only a few cells."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from chapters.figures import Range
from companion.display.numbers import distinct, scientific, true_minus
from engine.arrays import Floats

_Value = TypeVar("_Value", float, Floats)
LARGEST = 1e300
_SLACK = 1e-6


@dataclass(frozen=True)
class Axis:
    """Cell k is centred on `origin + k * unit`, counting rightward or upward.

    The ticks of a `ruled` axis mark the lower edges of their cells, not the centres.
    """

    origin: float
    unit: float
    cells: int
    ticks: tuple[tuple[int, str], ...] = ()
    ruled: bool = False

    def place(self, value: _Value) -> _Value:
        """The position in cells: cell k runs from k to k + 1."""
        with np.errstate(over="ignore"):
            return (value - self.origin) / self.unit + 0.5

    def cell(self, value: float) -> int | None:
        place = self.place(value)
        if not -_SLACK <= place <= self.cells + _SLACK:
            return None
        return min(int(place + _SLACK), self.cells - 1)

    def edges(self, parts: int = 1) -> Floats:
        """The values at which cells meet, with each cell cut into `parts`."""
        return self.origin + (np.arange(self.cells * parts + 1) / parts - 0.5) * self.unit

    @property
    def label_width(self) -> int:
        return max((len(label) for _, label in self.ticks), default=0)


def extent(values: Floats, given: Range | None = None) -> Range:
    """The given range or else that of the finite values, widened if it is a single point."""
    if given is not None and all(map(math.isfinite, given)):
        values = np.array(given, dtype=float)
    finite = values[np.isfinite(values)]
    if not finite.size:
        return 0.0, 1.0
    low, high = (float(np.clip(end, -LARGEST, LARGEST)) for end in (finite.min(), finite.max()))
    size = max(abs(low), abs(high))
    if high - low > max(1e-10 * size, 1 / LARGEST):
        return low, high
    margin = size / 2 if size > 1 / LARGEST else 1.0
    return low - margin, high + margin


def fitted_axis(
    span: Range,
    cells: int,
    *,
    upright: bool,
    integer: bool = False,
    least_unit: float = 0.0,
    headroom: float = 0.25,
) -> Axis:
    """An axis of at most `cells` whose ticks fall exactly on the centres of cells.

    A row is a large share of a small plot, so rounding ticks to rows would misstate values.
    The scale gives way instead. The span may end `headroom` cells past the last centre.
    """
    low, high = span
    finest = max((high - low) / max(cells - 1 + headroom, 1), least_unit)
    options = []
    for step in _steps(high - low, integer):
        most = int(step / finest + _SLACK)
        for apart in range(most, max(most - 3, 0), -1):
            unit = step / apart
            origin = math.floor(low / unit + _SLACK) * unit
            needed = math.ceil((high - origin) / unit - headroom - _SLACK) + 1
            if needed <= cells:
                axis, penalty = _ticked(Axis(origin, unit, needed), step, upright, integer)
                options.append((penalty + 3 * (1 - finest / unit), axis))
                break
    if not options:
        return scaled_axis(Axis(low, finest, cells), upright=upright)
    return min(options, key=lambda option: option[0])[1]


def ruled_axis(span: Range, cells: int, *, integer: bool) -> Axis:
    """An upright axis for bars, which can only stand on the edge of a cell."""
    axis = fitted_axis(span, cells, upright=True, integer=integer, headroom=1.0)
    if abs(axis.place(span[1]) - axis.cells - 0.5) < 0.01:
        # A round top, such as a probability of 1, deserves the row that its label needs.
        axis = fitted_axis(span, cells, upright=True, integer=integer)
    ticks = tuple((cell, f"{label}_") for cell, label in axis.ticks)
    return Axis(axis.origin + axis.unit / 2, axis.unit, axis.cells, ticks, ruled=True)


def scaled_axis(*candidates: Axis, upright: bool, integer: bool = False) -> Axis:
    """Ticks for a scale that is already fixed, on whichever candidate takes them best."""
    options = []
    for rank, candidate in enumerate(candidates):
        for step in _steps(candidate.unit * candidate.cells, integer):
            axis, penalty = _ticked(candidate, step, upright, integer)
            options.append((penalty + 0.2 * rank, axis))
    return min(options, key=lambda option: option[0])[1]


def cell_axis(centres: Floats, spacing: float, size: int, *, upright: bool) -> Axis:
    """An axis on which each of the centres owns `size` cells, and ticks name the centres."""
    labels = distinct(centres.tolist())
    room = 1 if upright else max(map(len, labels)) + 1
    every = next(k for k in (1, 2, 5, 10, 20, 50, 100) if k * size >= room)
    # Thinned ticks pass through zero, or the roundest value near it, when they can.
    first = round(-centres[0] / spacing) % every if every < len(labels) else 0
    ticks = tuple((k * size + size // 2, labels[k]) for k in range(first, len(labels), every))
    unit = spacing / size
    return Axis(float(centres[0]) - (spacing - unit) / 2, unit, size * len(labels), ticks)


def _steps(span: float, integer: bool) -> Iterator[float]:
    power = math.floor(math.log10(span))
    for exponent in (power - 1, power):
        for digit in (1, 2, 5):
            step = digit * 10.0**exponent
            yield max(step, 1.0) if integer else step


def _ticked(axis: Axis, step: float, upright: bool, integer: bool) -> tuple[Axis, float]:
    """The axis with a tick at each multiple of the step, and how bad that looks."""
    first = math.ceil((axis.origin - axis.unit / 2) / step - _SLACK)
    last = math.floor((axis.origin + axis.unit * (axis.cells - 0.5)) / step + _SLACK)
    if not 0 < last - first + 1 <= axis.cells:
        return axis, 100.0
    values = [k * step for k in range(first, last + 1)]
    labels = tick_labels(values, step)
    places = [(value - axis.origin) / axis.unit + 0.5 for value in values]
    cells = [min(max(int(place + _SLACK), 0), axis.cells - 1) for place in places]
    apart = step / axis.unit
    needed, ideal = (1, 3.0) if upright else (max(map(len, labels)) + 1, 9.0)
    if apart < needed - _SLACK:
        return axis, 50.0
    every_value = integer and step == 1 and len(values) <= 12
    penalty = 0.0 if every_value else 0.5 * abs(math.log(apart / max(ideal, axis.cells / 7)))
    penalty += {1: 5.0, 2: 0.7}.get(len(values), 0.0) + (0.6 if apart < needed + 0.9 else 0.0)
    inner = [place for place in places if 0.01 < place < axis.cells - 0.01]
    off_centre = sum(abs(place % 1 - 0.5) for place in inner) / max(len(inner), 1)
    penalty += off_centre * (3.0 if upright else 1.0)
    ticks = tuple(zip(cells, labels, strict=True))
    return Axis(axis.origin, axis.unit, axis.cells, ticks), penalty


def tick_labels(values: list[float], step: float) -> list[str]:
    size = max(abs(values[0]), abs(values[-1]), step)
    last_digit = math.floor(math.log10(step) + _SLACK)
    digits = math.floor(math.log10(size) + _SLACK) - last_digit
    if size >= 1e6 * (10 ** (digits - 1) if digits > 2 else 1) or size < 1e-3:
        return [scientific(value, digits) if value else "0" for value in values]
    decimals = max(0, -last_digit)
    return [true_minus(f"{value:.{decimals}f}") if value else "0" for value in values]
