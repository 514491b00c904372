"""The interval or rectangle in which points are born."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.errors import InputError
from engine.wording import number

_FORMS = "Give an interval such as 0,5 or a rectangle x0,x1,y0,y1 such as 0,1,-1,0."


@dataclass(frozen=True)
class Window:
    """A closed interval or rectangle, by its lower and upper corners.

    >>> Window.of("0,2,-1,0").size
    2.0
    """

    low: tuple[float, ...]
    high: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.low) not in (1, 2) or len(self.high) != len(self.low):
            raise InputError(f"A window has two or four ends. {_FORMS}")
        for axis, low, high in zip("xy", self.low, self.high, strict=False):
            if not low < high:
                raise InputError(
                    f"The window's {axis} runs from {number(low)} to {number(high)}, but the "
                    f"lower end must come first. {_FORMS}"
                )
            if not max(1e-30, 1e-9 * abs(low)) < high - low < 1e30:
                raise InputError(
                    f"The window's {axis} side is too long or too short to compute with. "
                    "Change the units, or move the origin near the points."
                )

    @classmethod
    def of(cls, ends: "WindowLike") -> "Window":
        """From (x0, x1) or (x0, x1, y0, y1), as numbers or as text."""
        if isinstance(ends, Window):
            return ends
        parts: Sequence[str | float] = ends
        if isinstance(ends, str):
            text = ends.replace("−", "-").strip("()[] ")
            parts = text.replace(",", ".").split(";") if ";" in text else re.split(r"[,\s]+", text)
        try:
            values = [float(part) for part in parts]
        except ValueError:
            raise InputError(f"The window '{ends}' is not a list of numbers. {_FORMS}") from None
        return cls(tuple(values[::2]), tuple(values[1::2]))

    @property
    def dimension(self) -> int:
        return len(self.low)

    @property
    def sides(self) -> Floats:
        return np.subtract(self.high, self.low, dtype=float)

    @property
    def size(self) -> float:
        """The length or the area."""
        return float(self.sides.prod())

    @property
    def diameter(self) -> float:
        return math.dist(self.low, self.high)

    @property
    def ranges(self) -> list[tuple[float, float]]:
        return list(zip(self.low, self.high, strict=True))

    def holds(self, positions: Floats) -> Booleans:
        return np.asarray(((positions >= self.low) & (positions <= self.high)).all(axis=1))

    def __str__(self) -> str:
        return " × ".join(f"[{number(low, 9)}, {number(high, 9)}]" for low, high in self.ranges)


WindowLike = Window | str | Sequence[float]


def as_rows(positions: ArrayLike) -> Floats:
    """A row for each place. A flat list holds places on a line."""
    array = np.asarray(positions, dtype=float)
    return array.reshape(-1, 1) if array.ndim < 2 else array
