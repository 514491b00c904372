"""The zero-field Ising model on the infinite square lattice."""

import math

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats

CRITICAL_BETA = math.asinh(1) / 2


def spontaneous_magnetisation(beta: ArrayLike) -> Floats:
    """(1 − sinh⁻⁴ 2β)^(1/8) above the critical β, and 0 up to it (Onsager; Yang, 1952).

    >>> spontaneous_magnetisation([0.3, 0.5]).round(3)
    array([0.   , 0.911])
    """
    sinh = np.maximum(np.sinh(2 * np.asarray(beta, dtype=np.float64)), 1)
    return np.asarray((1 - sinh**-4) ** (1 / 8))
