"""Newton's method for a concave function, able to tell that there is no top."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.arrays import Floats
from engine.estimation.results import T, Work

# On the standard scale, this little information means a standard error in the thousands.
_FLAT = 1e-7
_MOST_STEPS = 100


class Point(NamedTuple):
    """A function's value at θ, its gradient, and minus its Hessian or the expectation of that."""

    theta: Floats
    value: float
    score: Floats
    information: Floats

    @property
    def step(self) -> Floats:
        return np.asarray(np.linalg.solve(self.information, self.score), dtype=np.float64)


class NoMaximum(Exception):
    """The function stays level, or rises for ever, along `direction`."""

    def __init__(self, direction: Floats) -> None:
        self.direction = direction


def ascent(
    evaluate: Callable[[Floats], Point | None], start: Floats, precision: float
) -> Work[Point]:
    """`evaluate` gives None outside the domain. A step is halved until it goes uphill."""
    point = evaluate(start)
    if point is None:
        raise NoMaximum(start)
    for count in range(_MOST_STEPS):
        sizes, directions = np.linalg.eigh(point.information)
        if not sizes[0] > _FLAT:
            raise NoMaximum(directions[:, 0] * (np.sign(directions[:, 0] @ point.theta) or 1))
        step = point.step
        length = np.abs(step).max()
        if length < precision and step @ point.score < 1e-8:
            return point._replace(theta=point.theta + step)
        yield 1 - 0.7**count
        step = step * min(1, max(2, np.abs(point.theta).max()) / length)
        for _ in range(40):
            trial = evaluate(point.theta + step)
            if trial is not None and trial.value >= point.value - 1e-11 * (1 + abs(point.value)):
                break
            step = step / 2
        else:
            break
        point = trial
    raise NoMaximum(point.theta - start)


def climb(evaluate: Callable[[Floats], Point | None], start: Floats) -> Point:
    return finish(ascent(evaluate, start, 1e-8))


def finish(work: Work[T], progress: Callable[[float], None] | None = None) -> T:
    while True:
        try:
            share = next(work)
        except StopIteration as stop:
            result: T = stop.value
            return result
        if progress:
            progress(share)
