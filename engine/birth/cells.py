"""The part of the Poisson process that has been drawn so far, as columns over boxes.

A simulation is exact as long as the surface τ stays below every column's ceiling. Each column
carries an upper bound on the surface over its box. When that reaches the ceiling, more points are
drawn above it; or, if the rate varies too much over the box for the bound to be of use, the box
is halved.
"""

import numpy as np

from engine.arrays import Floats
from engine.birth.model import LARGEST_EXPONENT, BirthModel
from engine.birth.window import Window

_POINTS_IN_A_SLAB = 16


class Columns:
    """Boxes that tile the window. `most` and `least` bound strength × crowding on each."""

    def __init__(self, window: Window, model: BirthModel) -> None:
        self._model = model
        self.low, self.high = np.array([window.low], float), np.array([window.high], float)
        self.ceiling, self.surface, self.most, self.least = np.zeros((4, 1))
        self.fresh = np.ones(1, dtype=bool)

    def first_to_fill(self) -> tuple[int, float]:
        """The column whose ceiling the surface could reach first, and how soon."""
        waits = np.maximum(self.ceiling - self.surface, 0) / rate_of(self._model, self.most)
        column = int(waits.argmin())
        return column, float(waits[column])

    def advance(self, wait: float) -> None:
        self.surface += wait * rate_of(self._model, self.most)

    def add_point(self, position: Floats) -> None:
        most, least = self._bounds(position, self.low, self.high)
        self.most += most
        self.least += least

    def is_uneven(self, column: int) -> bool:
        return not self.fresh[column] and bool(self.most[column] - self.least[column] > 1)

    def draw_slab(
        self, column: int, rng: np.random.Generator, depth: float | None = None
    ) -> tuple[Floats, Floats]:
        """Raise a ceiling, and return the places and heights of the Poisson points gained."""
        low, sides = self.low[column], self.high[column] - self.low[column]
        depth = depth or _POINTS_IN_A_SLAB / sides.prod()
        count = rng.poisson(depth * sides.prod())
        heights = self.ceiling[column] + depth * rng.random(count)
        self.ceiling[column] += depth
        self.fresh[column] = False
        return low + sides * rng.random((count, len(sides))), heights

    def halve(self, column: int, points: Floats, gaps: Floats) -> None:
        """Cut a box across its longer side. `gaps[k]` is how long there were k points."""
        axis = (self.high[column] - self.low[column]).argmax()
        middle = (self.low[column, axis] + self.high[column, axis]) / 2
        rows = np.append(np.arange(len(self.ceiling)), column)
        self.low, self.high, self.fresh = self.low[rows], self.high[rows], self.fresh[rows]
        self.ceiling, self.surface = self.ceiling[rows], self.surface[rows]
        self.most, self.least = self.most[rows], self.least[rows]
        self.high[column, axis] = self.low[-1, axis] = middle
        for half in (column, -1):
            most, least = self._bounds(points, self.low[half], self.high[half])
            history = np.concatenate([[0.0], most.cumsum()])
            self.surface[half] = gaps @ rate_of(self._model, history[:-1])
            self.most[half], self.least[half], self.fresh[half] = history[-1], least.sum(), True

    def _bounds(self, points: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """The most and the least that a point adds to the logarithm of the rate on a box."""
        before, beyond = low - points, points - high
        nearest = np.maximum(np.maximum(before, beyond), 0)
        distances = np.sqrt(np.square([nearest, np.minimum(before, beyond)]).sum(axis=-1))
        near, far = self._model.strength * self._model.kernel(distances)
        return (near, far) if self._model.strength > 0 else (far, near)


def rate_of(model: BirthModel, exponent: Floats) -> Floats:
    """The birth rate where strength × crowding has this value, kept from overflow and from 0."""
    limit = LARGEST_EXPONENT / 2
    return np.asarray(model.rate * np.exp(np.minimum(np.maximum(exponent, -limit), limit)))
