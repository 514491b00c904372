"""Chooses the points at which two laws are compared, and evaluates them there."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Booleans, Floats
from engine.compatibility.law import Law
from engine.compatibility.ratios import LogRatios
from engine.errors import InputError

Window = tuple[float, float]

# In the order in which a witness prefers them.
ROUND_NUMBERS = np.array([1, 0, 2, 0.5, -1, 3, 0.25, 0.75, -2, 0.1, 0.9, 4, 5, -0.5, 1.5, 10])
_LADDER = np.outer(10.0 ** np.arange(-9, 12), [1, 3]).ravel()
_SEEDS = np.concatenate([ROUND_NUMBERS, np.arange(6, 21), _LADDER, -_LADDER, 1 - _LADDER[:16:2]])
_PRUNING_ROUNDS = 8
_LEAST_MISFIT = 1e-10


def admissible(points: Floats, law: Law) -> Floats:
    """Those of the points that the law's family could ever produce, in order and once each."""
    low, high = law.family.widest
    points = points[np.isfinite(points)]
    if law.family.discrete:
        points = np.round(points[np.abs(points) < 1e15]) + 0.0
        return np.unique(points[(low <= points) & (points <= high)])
    return np.unique(points[(low < points) & (points < high)])


def spread(window: Window, law: Law, count: int) -> Floats:
    """Up to `count` equally spaced points in the window: whole numbers, or centres of cells."""
    low, high = max(window[0], law.family.widest[0]), min(window[1], law.family.widest[1])
    if law.family.discrete:
        first, last = np.ceil(low), np.floor(high)
        return np.arange(first, max(first, last) + 1, max(1, np.ceil((last - first + 1) / count)))
    return low + (high - low) * (np.arange(count) + 0.5) / count


def wide_points(a: Law, b: Law) -> tuple[Floats, Floats]:
    """Values of x and y on every scale, with extra ones just inside each end of a support."""
    x, y = admissible(_SEEDS, a), admissible(_SEEDS, b)
    for _ in range(2):
        x = admissible(np.concatenate([x, _landmarks(a, y)]), a)
        y = admissible(np.concatenate([y, _landmarks(b, x)]), b)
    for law, given in ((a, y), (b, x)):
        if not law.defined(np.concatenate([_SEEDS, given])).any():
            raise InputError(
                f"{law} is not a distribution for any {law.given} that was tried. "
                f"{law.family.signature} needs {law.family.requirement}."
            )
    return x, y


@np.errstate(all="ignore")
def _landmarks(law: Law, given: Floats) -> Floats:
    usable = modest(given[law.defined(given)], 4)
    low, high = law.bounds(usable)
    inside = [low + share * (high - low) for share in (1e-6, 1e-3, 1 - 1e-3, 1 - 1e-6)]
    return np.concatenate([law.centre(usable), *inside])


def modest(points: Floats, count: int) -> Floats:
    """The `count` points nearest to 1 in order of magnitude, with 0 among the first."""
    size = np.abs(np.log(np.where(points == 0, 1.0, np.abs(points))))
    return points[np.argsort(size, kind="stable")[:count]]


@dataclass(frozen=True)
class Comparison:
    """log a and log b at every (x[i], y[j]). NaN marks a cell that proves nothing."""

    a: Law
    b: Law
    x: Floats
    y: Floats
    log_a: Floats
    log_b: Floats

    @property
    def shared(self) -> Booleans:
        return np.isfinite(self.log_a) & np.isfinite(self.log_b)

    @property
    def one_sided(self) -> Booleans:
        only_a = np.isfinite(self.log_a) & np.isneginf(self.log_b)
        return np.asarray(only_a | np.isneginf(self.log_a) & np.isfinite(self.log_b))

    def select(self, rows: Booleans, columns: Booleans) -> "Comparison":
        block = np.ix_(rows, columns)
        x, y = self.x[rows], self.y[columns]
        return Comparison(self.a, self.b, x, y, self.log_a[block], self.log_b[block])

    def reachable(self) -> "Comparison":
        """Keep the values that X and Y can take: each law is asked only about the other's.

        This is how Uniform(0, y) with Uniform(x, 1) comes to live on the unit square.
        """
        rows, columns = np.ones(len(self.x), dtype=bool), np.ones(len(self.y), dtype=bool)
        for _ in range(_PRUNING_ROUNDS):
            if (next_rows := np.isfinite(self.log_a[:, columns]).any(axis=1)).any():
                rows = np.asarray(next_rows)
            if (next_columns := np.isfinite(self.log_b[rows]).any(axis=0)).any():
                columns = np.asarray(next_columns)
        return self.select(rows, columns)

    @np.errstate(all="ignore")
    def ratios(self) -> LogRatios:
        x, y = self.x[:, None], self.y[None, :]
        error = self.a.rounding_error(x, y) + self.b.rounding_error(y, x) + _LEAST_MISFIT
        support = self.shared & np.isfinite(error)
        value, error = np.where(support, [self.log_a - self.log_b, error], 0.0)
        return LogRatios(value, value - error, value + error, support)


def compare(a: Law, b: Law, x: Floats, y: Floats) -> Comparison:
    """Evaluate both laws. A density may do anything on a curve, so cells on an edge get NaN."""
    rows, columns = x[:, None], y[None, :]
    logs = np.array([a.log_density(rows, columns), b.log_density(columns, rows)])
    steady = np.ones(logs.shape, dtype=bool)
    for direction in (1, -1):
        # The unequal steps cross an edge of any ordinary slope.
        near_x, near_y = _nudged(rows, a, direction), _nudged(columns, b, -1.618 * direction)
        nearby = np.array([a.log_density(near_x, near_y), b.log_density(near_y, near_x)])
        steady &= np.isfinite(nearby) == np.isfinite(logs)
    log_a, log_b = np.where(steady, logs, np.nan)
    return Comparison(a, b, x, y, log_a, log_b)


def _nudged(points: Floats, law: Law, direction: float) -> Floats:
    if law.family.discrete:
        return points
    return points + direction * 1e-11 * np.where(points == 0, 1.0, np.abs(points))
