"""The top of a log-likelihood in one parameter, its curvature, and its 95% profile interval."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from engine.errors import InputError

# Half the 95% point of χ² on one degree of freedom.
DROP = 1.920729410347062

Function = Callable[[float], float]
Limits = tuple[float, float]
ANYWHERE: Limits = (-math.inf, math.inf)

_MOST_DOUBLINGS = 60
_ROUNDING = 1e-10


def no_maximum(direction: float) -> InputError:
    way = "rises" if direction > 0 else "falls"
    return InputError(
        f"The likelihood keeps growing as the strength {way}, until the rate overflows or "
        "vanishes, so there is no estimate. Check the window, the horizon and the offset, or "
        "collect more points."
    )


def summit(function: Function, step: float, limits: Limits = ANYWHERE, start: float = 0) -> float:
    """The maximum reached by walking uphill from `start` in strides that double."""
    height = function(start)
    if function(start + step) < height:
        step = -step
    behind, here = start - step, start
    for _ in range(_MOST_DOUBLINGS):
        ahead = float(np.clip(here + step, *limits))
        if (next_height := function(ahead)) < height - _ROUNDING * (1 + abs(height)):
            return summit_between(function, *sorted((behind, ahead)))
        if ahead == here:
            break
        behind, here, height, step = here, ahead, next_height, 2 * step
    raise no_maximum(step)


def summit_between(function: Function, low: float, high: float) -> float:
    found = minimize_scalar(
        lambda x: min(-function(x), 1e100),
        bounds=(low, high),
        method="bounded",
        options={"xatol": 1e-9 * (high - low)},
    )
    return float(found.x)


def standard_error(function: Function, top: float, step: float) -> float:
    """From a second difference, first over `step` and then over a hundredth of the answer."""
    height = function(top)
    for _ in range(2):
        curvature = (2 * height - function(top - step) - function(top + step)) / step**2
        if not 0 < curvature < math.inf:
            return math.nan
        step = 0.01 / math.sqrt(curvature)
    return 100 * step


def interval(
    function: Function, top: float, step: float, limits: Limits = ANYWHERE, *, drop: float = DROP
) -> tuple[float, float]:
    """Where the function is `drop` below its top. An end not met within the limits is infinite."""
    level = function(top) - drop
    low, high = (_crossing(function, level, top, stride, limits) for stride in (-step, step))
    return low, high


def _crossing(function: Function, level: float, here: float, step: float, limits: Limits) -> float:
    for _ in range(_MOST_DOUBLINGS):
        ahead = float(np.clip(here + step, *limits))
        if ahead == here:
            break
        if function(ahead) < level:
            ends = min(here, ahead), max(here, ahead)
            return brentq(lambda x: max(function(x) - level, -1e3), *ends, xtol=1e-6 * abs(step))
        here, step = ahead, 2 * step
    return math.copysign(math.inf, step)
