"""Uniform laws on regions of the unit square, and which of Brook's two walks stay inside them."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats

Support = Callable[[Floats, Floats], Booleans]

SUPPORTS: dict[str, Support] = {
    "triangle": lambda x, y: x < y,
    "square": lambda x, y: np.minimum(x, y) >= 0,
    "band": lambda x, y: np.abs(x - y) < 0.3,
    "two-squares": lambda x, y: (x < 0.5) == (y < 0.5),
}


def open_walks(
    support: Support, reference: tuple[float, float], x: ArrayLike, y: ArrayLike
) -> tuple[Booleans, Booleans]:
    """Whether (x, y) is reached by changing x first, and by changing y first.

    >>> [bool(way) for way in open_walks(SUPPORTS["triangle"], (0.1, 0.2), 0.8, 0.9)]
    [False, True]
    """
    across, up, start_x, start_y = (np.asarray(v, dtype=np.float64) for v in (x, y, *reference))
    ends = support(across, up) & support(start_x, start_y)
    return ends & support(across, start_y), ends & support(start_x, up)
