"""Exact simulation by the projection method, Goto (3.1)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, RandomSource
from engine.birth.cells import Columns, rate_of
from engine.birth.model import BirthModel, check_positive
from engine.birth.pattern import Pattern
from engine.birth.window import Window, WindowLike, as_rows
from engine.errors import InputError

DEFAULT_CAP = 5000
MOST_BIRTHS = 100_000
# Beyond a factor of e³⁰, about 10¹³, the gaps between births are lost in the rounding of the clock.
RATE_LIMIT = 30.0
_LONGEST_WAIT = 1e30

Ending = Literal["horizon", "cap", "overflow"]


@dataclass(frozen=True, eq=False)
class Simulation:
    """One run. Unless `ending` is "horizon", it stopped early, at its last birth.

    `heights` belong to the Poisson points that were born; `unborn` and `unborn_heights` are the
    others that had to be drawn.
    """

    model: BirthModel
    pattern: Pattern
    times: Floats
    ending: Ending
    heights: Floats
    unborn: Floats
    unborn_heights: Floats

    def surface(self, places: ArrayLike, time: float) -> Floats:
        """τ(t, x), the birth rate at x integrated up to time t."""
        born = int(np.searchsorted(self.times, time))
        gaps = np.diff(self.times[:born], prepend=0, append=time)
        return _clocks(self.model, self.pattern.positions[:born], gaps, as_rows(places))[0]


def simulate(
    model: BirthModel,
    *,
    window: WindowLike,
    horizon: float | None,
    cap: int = DEFAULT_CAP,
    ceiling: float | None = None,
    rng: RandomSource = None,
) -> Simulation:
    """Run from an empty window to the horizon, or to `cap` births if that comes first.

    A point (x, u) of a unit Poisson process in space and height is born when τ(t, x) reaches u.
    Points are drawn as the surface needs them, except that those below `ceiling` are drawn at
    once: runs with the same seed and ceiling share these, whatever the model. A run also stops
    when attraction has multiplied the rate by e³⁰.

    >>> run = simulate(BirthModel(1.0), window=(0, 5), horizon=5, rng=1)
    >>> run.ending, bool(np.allclose(run.surface(run.pattern.positions, run.times[3])[3],
    ...                              run.heights[3]))
    ('horizon', True)
    """
    *_, run = simulation_stages(model, Window.of(window), horizon, cap, ceiling, rng, every=cap)
    return run


def simulation_stages(
    model: BirthModel,
    window: Window,
    horizon: float | None,
    cap: int,
    ceiling: float | None,
    rng: RandomSource,
    *,
    every: int,
) -> Iterator[Simulation]:
    """The run so far after every so many births, and then the whole of it."""
    if horizon is not None:
        check_positive("horizon", horizon)
    if not 1 <= cap <= MOST_BIRTHS:
        raise InputError(f"Give a number of births from 1 to {MOST_BIRTHS:,}, not {cap:,}.")
    state = _Projection(model, window, cap, np.random.default_rng(rng))
    if ceiling is not None:
        check_positive("ceiling", ceiling)
        state.draw(0, ceiling)
    while state.next_birth(horizon or _LONGEST_WAIT):
        if state.overflows:
            yield state.result("overflow", None)
            return
        if state.count == cap:
            yield state.result("cap", None)
            return
        if state.count % every == 0:
            yield state.result("cap", None)
    if horizon is None:
        raise InputError(
            f"Repulsion has all but stopped the births after {state.count:,} of {cap:,}. "
            "Ask for fewer, or bring the strength nearer 0."
        )
    yield state.result("horizon", horizon)


class _Projection:
    """Each waiting Poisson point has its own clock τ(t, x) and its own rate."""

    def __init__(
        self, model: BirthModel, window: Window, cap: int, rng: np.random.Generator
    ) -> None:
        self._model, self._window, self._rng = model, window, rng
        self._columns = Columns(window, model)
        self._places = np.empty((0, window.dimension))
        self._heights, self._clocks, self._exponents = np.empty((3, 0))
        self._born = np.empty((cap, window.dimension))
        self._born_heights, self._gaps, self._times = np.empty((3, cap))
        self._now, self.count, self.overflows = 0.0, 0, False

    def next_birth(self, horizon: float) -> bool:
        """Raise the surface until it meets a point. False if the horizon comes first."""
        while True:
            rates = rate_of(self._model, self._exponents)
            waits = np.maximum(self._heights - self._clocks, 0) / rates
            wait, left = waits.min(initial=math.inf), horizon - self._now
            column, safe_for = self._columns.first_to_fill()
            if safe_for >= min(wait, left):
                break
            if self._columns.is_uneven(column):
                self._columns.halve(column, self._born[: self.count], self._gaps[: self.count])
            else:
                self.draw(column)
        if wait > left:
            return False
        self._clocks += wait * rates
        self._columns.advance(wait)
        self._give_birth(int(waits.argmin()), wait)
        return True

    def draw(self, column: int, depth: float | None = None) -> None:
        places, heights = self._columns.draw_slab(column, self._rng, depth)
        gaps = np.append(self._gaps[: self.count], 0)
        clocks, exponents = _clocks(self._model, self._born[: self.count], gaps, places)
        self._places = np.concatenate([self._places, places])
        self._heights = np.concatenate([self._heights, heights])
        self._clocks = np.concatenate([self._clocks, clocks])
        self._exponents = np.concatenate([self._exponents, exponents])

    def _give_birth(self, index: int, wait: float) -> None:
        position, number = self._places[index].copy(), self.count
        self._now += wait
        self._born[number], self._born_heights[number] = position, self._heights[index]
        self._gaps[number], self._times[number] = wait, self._now
        self.count += 1
        felt = self._model.influence(position[None], self._places)[0]
        self._exponents += self._model.strength * felt
        self.overflows = bool(self._exponents[index] > RATE_LIMIT)
        self._columns.add_point(position)
        for column in (self._places, self._heights, self._clocks, self._exponents):
            column[index] = column[-1]
        self._places, self._heights = self._places[:-1], self._heights[:-1]
        self._clocks, self._exponents = self._clocks[:-1], self._exponents[:-1]

    def result(self, ending: Ending, horizon: float | None) -> Simulation:
        born, times = self._born[: self.count], self._times[: self.count]
        return Simulation(
            self._model,
            Pattern(born, times, self._window, horizon),
            times,
            ending,
            self._born_heights[: self.count],
            self._places.copy(),
            self._heights.copy(),
        )


def _clocks(
    model: BirthModel, points: Floats, gaps: Floats, places: Floats
) -> tuple[Floats, Floats]:
    """τ at the places after these gaps, and strength × crowding there at the end."""
    history = np.zeros((len(points) + 1, len(places)))
    np.cumsum(model.strength * model.influence(points, places), axis=0, out=history[1:])
    return gaps @ rate_of(model, history), history[-1]


def one_clock_times(model: BirthModel, places: Floats, heights: Floats) -> Floats:
    """The birth times of Goto's (4.7) and (4.8) as printed, with one clock for all places.

    This is a mistake, kept to show what it does: the times need not even increase.
    """
    clock = now = 0.0
    crowding, times = np.zeros(len(heights)), []
    while len(heights):
        waits = (heights - clock) / rate_of(model, model.strength * crowding)
        index = waits.argmin()
        now, clock = now + waits[index], heights[index]
        times.append(now)
        crowding = np.delete(crowding + model.crowding(places, places[[index]]), index)
        places, heights = np.delete(places, index, axis=0), np.delete(heights, index)
    return np.array(times)
