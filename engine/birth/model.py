"""The birth rate of Goto (4.1)."""

import math
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.birth.window import as_rows
from engine.errors import InputError
from engine.wording import number

# exp overflows at 709. The margin leaves room for sums and products.
LARGEST_EXPONENT = 600.0


@dataclass(frozen=True)
class BirthModel:
    """λ(x) = rate · exp(strength · h(x)), where the crowding h(x) is Σ (|x − xᵢ| + offset)^−power.

    The sum is over the points born so far. Positive strength attracts and negative strength
    repels. Goto's β is strength^(1/power), and her rate is always 1.

    >>> BirthModel(4.0, offset=1).birth_rate([0.0, 1.0], points=[1.0]).round(3).tolist()
    [2.718, 54.598]
    """

    strength: float
    _: KW_ONLY
    power: float = 2.0
    offset: float = 5.0
    rate: float = 1.0

    def __post_init__(self) -> None:
        for name in ("power", "offset", "rate"):
            check_positive(name, getattr(self, name))
        if not abs(self.strength) < 1e150:
            raise InputError(
                f"The strength {self.strength:g} is too large or not a number. Try one such as 1."
            )
        if self.power * abs(math.log10(self.offset)) > 100:
            raise InputError(
                f"An offset of {self.offset:g} to the power {self.power:g} overflows. "
                "Lower the power, or change the unit of length so that the offset is nearer 1."
            )

    @property
    def beta(self) -> float:
        """Goto's β, with the sign of the strength."""
        with np.errstate(over="ignore"):
            return math.copysign(np.abs(self.strength) ** (1 / self.power), self.strength)

    def kernel(self, distance: ArrayLike) -> Floats:
        shifted = np.asarray(distance, dtype=float) + self.offset
        # NumPy squares quickly, but takes any negative power the slow way.
        return np.asarray(1 / shifted**2 if self.power == 2 else shifted**-self.power)

    def influence(self, points: Floats, places: Floats) -> Floats:
        """What each point (a row) adds to the crowding at each place (a column)."""
        squares = np.zeros((len(points), len(places)))
        for axis in range(places.shape[1] if len(points) else 0):
            squares += np.subtract.outer(points[:, axis], places[:, axis]) ** 2
        return self.kernel(np.sqrt(squares, out=squares))

    def crowding(self, places: ArrayLike, points: ArrayLike) -> Floats:
        return np.asarray(self.influence(as_rows(points), as_rows(places)).sum(axis=0))

    def birth_rate(self, places: ArrayLike, points: ArrayLike) -> Floats:
        """λ at each of the places, once these points have been born."""
        with np.errstate(over="ignore"):
            return self.rate * np.exp(self.strength * self.crowding(places, points))


def check_positive(name: str, value: float) -> None:
    if not value > 0:
        shown = number(value) if math.isfinite(value) else value
        raise InputError(f"The {name} is {shown}. Give a number above 0.")
    if not 1e-30 < value < 1e30:
        raise InputError(f"The {name} {value:g} is too extreme to compute with. Change the units.")
