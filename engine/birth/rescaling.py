"""Checks of when and where the births fell, against what a model expects."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import kolmogorov

from engine.arrays import Floats
from engine.birth.model import BirthModel
from engine.birth.pattern import Pattern
from engine.birth.quadrature import crowding_blocks, make_rule, suggested_nodes

_FEWEST_NODES = 512


@dataclass(frozen=True, eq=False)
class Residuals:
    """Under the right model, `waits` are unit exponentials and `places` are uniform on (0, 1).

    A wait is a gap between births times the total rate during it. A place is the share of that
    rate which lay in less crowded spots than the one taken; the first birth has none. The
    p-values are Kolmogorov–Smirnov's, and run high if the model was fitted to the same data.
    """

    waits: Floats
    places: Floats

    @property
    def uniform_waits(self) -> Floats:
        return -np.expm1(-self.waits)

    @property
    def waits_p_value(self) -> float:
        return _uniform_p_value(self.uniform_waits)

    @property
    def places_p_value(self) -> float:
        return _uniform_p_value(self.places)


def residuals(pattern: Pattern, model: BirthModel, *, nodes: int | None = None) -> Residuals:
    """The time-rescaled waits Λₖ₋₁ · (tₖ − tₖ₋₁), and their counterparts in space.

    >>> births = Pattern.of([1, 4], times=[0.1, 0.5], window=(0, 5), horizon=1)
    >>> residuals(births, BirthModel(0.0)).waits.round(6).tolist()
    [0.5, 2.0]
    """
    gaps, felt = pattern.gaps[:-1], pattern.crowding_at_birth(model)
    assert pattern.times is not None
    earlier = np.searchsorted(pattern.times, pattern.times)
    rule = make_rule(pattern, model, max(nodes or suggested_nodes(pattern, model), _FEWEST_NODES))
    totals, below = np.zeros((2, len(pattern)))
    with np.errstate(over="ignore", invalid="ignore"):
        for table, weights in crowding_blocks(pattern.positions, model, rule):
            crowding = table[earlier]
            rates = np.exp(model.strength * crowding)
            totals += rates @ weights
            below += np.where(crowding < felt[:, None], rates, 0) @ weights
        return Residuals(model.rate * totals * gaps, (below / totals)[earlier > 0])


def _uniform_p_value(values: Floats) -> float:
    """With Stephens's (1970) correction for small samples."""
    if not (count := len(values)):
        return math.nan
    distance = np.abs(np.sort(values) - (np.arange(count) + 0.5) / count).max() + 0.5 / count
    return float(kolmogorov(distance * (math.sqrt(count) + 0.12 + 0.11 / math.sqrt(count))))
