"""Observed births: where, perhaps when, and for how long anyone watched."""

import os
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.birth.model import BirthModel, check_positive
from engine.birth.window import Window, WindowLike, as_rows
from engine.errors import InputError
from engine.formats.remarks import counted, remark
from engine.formats.text import FilePath
from engine.wording import number

_BLOCK = 256


@dataclass(frozen=True, eq=False)
class Pattern:
    """Births in a window, a row of `positions` each, in the order of their `times` if known.

    `horizon` is the time at which watching stopped. None means that it stopped at the last
    birth, as in Goto (5.1). Build one with `Pattern.of`, which checks and sorts.

    >>> Pattern.of([4, 1], times=[2.5, 0.5], window=(0, 5), horizon=3).gaps.tolist()
    [0.5, 2.0, 0.5]
    """

    positions: Floats
    times: Floats | None
    window: Window
    horizon: float | None

    @classmethod
    def of(
        cls,
        positions: ArrayLike,
        *,
        window: WindowLike,
        horizon: float | None,
        times: ArrayLike | None = None,
    ) -> "Pattern":
        window = Window.of(window)
        places = _checked_positions(as_rows(positions), window)
        if horizon is not None:
            check_positive("horizon", horizon)
        if times is None:
            return cls(places, None, window, horizon)
        moments = _checked_times(np.asarray(times, dtype=float), len(places), horizon)
        order = np.argsort(moments, kind="stable")
        return cls(places[order], moments[order], window, horizon)

    def __len__(self) -> int:
        return len(self.positions)

    def without_times(self) -> "Pattern":
        return replace(self, times=None)

    @property
    def gaps(self) -> Floats:
        """How long there were 0, 1, …, n points."""
        if self.times is None:
            raise InputError("This needs the birth times. Give the data a column 't'.")
        end = self.times.max(initial=0) if self.horizon is None else self.horizon
        return np.diff(self.times, prepend=0, append=end)

    def crowding_at_birth(self, model: BirthModel) -> Floats:
        """What each point feels from those born strictly before it, or else listed before it."""
        clock = np.arange(len(self)) if self.times is None else self.times
        felt = np.zeros(len(self))
        for start in range(0, len(self), _BLOCK):
            block, earlier = slice(start, start + _BLOCK), slice(start + _BLOCK)
            table = model.influence(self.positions[earlier], self.positions[block])
            felt[block] = table.sum(axis=0, where=np.less.outer(clock[earlier], clock[block]))
        return felt

    def close_pairs(self, distance: float) -> int:
        """How many pairs are strictly nearer than this, as rounded data may sit right on it."""
        from scipy.spatial import KDTree

        return len(KDTree(self.positions).query_pairs(distance * (1 - 1e-9)))

    def pair_sum(self, model: BirthModel) -> float:
        """S, the sum of the kernel over pairs. Two births at one moment are not a pair."""
        return float(self.crowding_at_birth(model).sum())


def read_pattern(
    source: FilePath, *, window: WindowLike, horizon: float | None, use_times: bool = True
) -> Pattern:
    """From a file or a bundled name, with columns `x`, optional `y` and optional `t`.

    >>> len(read_pattern("redwood", window="0,1,-1,0", horizon=None))
    62
    """
    from engine.datasets import DATASETS, dataset
    from engine.formats import read_table

    name = os.fspath(source).strip().lower()
    bundled = not os.path.lexists(source) and any(item.name == name for item in DATASETS)
    if bundled and dataset(name).kind != "points":
        raise InputError(f"{name} is not a point pattern. Try redwood, or a file of your own.")
    table = dataset(name).table() if bundled else read_table(source)
    axes = [table.numbers(axis) for axis in "xy" if axis == "x" or axis in table]
    times = table.numbers("t") if use_times and "t" in table else None
    others = [column for column in table.columns if column.lower() not in ("x", "y")]
    if use_times and times is None and others:
        remark(
            f"{table.source} has no column 't', so the birth times count as unknown. "
            f"If '{others[-1]}' or another column holds them, rename it t."
        )
    return Pattern.of(np.column_stack(axes), times=times, window=window, horizon=horizon)


def _checked_positions(places: Floats, window: Window) -> Floats:
    if not places.size:
        return np.empty((0, window.dimension))
    if places.ndim != 2 or places.shape[1] > 2:
        raise InputError("Give each point a row of its own, with x or with x and y.")
    if places.shape[1] > window.dimension:
        raise InputError(
            "The points have x and y, but the window is an interval. Give a rectangle as "
            "x0,x1,y0,y1; or, if y holds the birth times, rename it t."
        )
    if places.shape[1] < window.dimension:
        raise InputError("The window is a rectangle, but the points have no y. Give it as x0,x1.")
    if (lost := ~np.isfinite(places).all(axis=1)).any():
        raise InputError(f"Point {lost.argmax() + 1} has no finite position. Remove it.")
    if (outside := ~window.holds(places)).any():
        first = ", ".join(number(value, 9) for value in places[outside][0])
        raise InputError(
            f"The window {window} leaves out {_culprits(outside)} at ({first}). "
            "Widen the window, or remove what lies outside it."
        )
    return places


def _checked_times(times: Floats, count: int, horizon: float | None) -> Floats:
    if times.shape != (count,):
        raise InputError(f"There are {counted(count, 'point')}. Give one time for each.")
    if not np.isfinite(times).all():
        raise InputError("A birth time is not a finite number. Give every time, or none.")
    if (early := times < 0).any():
        raise InputError(
            f"Time 0 comes after {_culprits(early)} at t = {number(times[early][0], 9)}. "
            "Count time from the moment when the window was empty."
        )
    if horizon is not None and (late := times > horizon).any():
        raise InputError(
            f"The horizon {number(horizon, 9)} comes before {_culprits(late)} at t = "
            f"{number(times[late][0], 9)}. Raise it to at least {number(times.max(), 12)}, or "
            "remove the later births."
        )
    if tied := count - len(np.unique(times)):
        remark(
            f"The times have {counted(tied, 'tie')}. Births at the same moment are taken not to "
            "influence each other, so the order of the rows does not matter."
        )
    return times


def _culprits(faulty: Booleans) -> str:
    first = f"point {faulty.argmax() + 1}"
    return first if faulty.sum() == 1 else f"{faulty.sum():,} points, the first being {first}"
