"""Names for the array types that the engine passes around."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Booleans = NDArray[np.bool_]
TableLike = ArrayLike | Sequence[Sequence[Fraction]]

# What `numpy.random.default_rng` accepts.
RandomSource = np.random.Generator | int | None
