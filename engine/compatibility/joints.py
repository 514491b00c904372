"""Joints that show what marginals and slices do and do not determine."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Floats

_CELLS = 1500


def normal_pairs(rho: float, count: int, *, flip: bool, rng: np.random.Generator) -> Floats:
    """Rows x and y, each N(0, 1): Y = ρX + √(1 − ρ²)·noise. With `flip`, a coin signs each ρ."""
    x, noise = rng.standard_normal((2, count))
    sign = rng.choice([-1, 1], size=count) if flip else 1
    return np.array([x, sign * rho * x + np.sqrt(1 - rho**2) * noise])


@dataclass(frozen=True)
class Kernel:
    """A density up to its constant, with next to no mass outside `reach` on either axis."""

    formula: Callable[[Floats, Floats], Floats]
    reach: tuple[float, float]

    def _centres(self, cells: int) -> tuple[Floats, float]:
        edges, step = np.linspace(*self.reach, cells + 1, retstep=True)
        return edges[:-1] + step / 2, float(step)

    @cached_property
    def _total(self) -> float:
        points, step = self._centres(_CELLS)
        return float(self.formula(points[:, None], points).sum() * step**2)

    def density(self, x: Floats, y: Floats | float) -> Floats:
        return self.formula(x, np.asarray(y)) / self._total

    def area_of_slice(self, y: float) -> float:
        """The marginal density of Y, by the midpoint rule."""
        points, step = self._centres(40 * _CELLS)
        return float(self.density(points, y).sum() * step)
