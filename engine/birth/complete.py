"""The likelihood of births whose times are known: Goto (3.3) and (5.1)."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.birth.model import LARGEST_EXPONENT, BirthModel
from engine.birth.pattern import Pattern
from engine.birth.quadrature import Rule, crowding_blocks
from engine.birth.search import summit

_KEPT_WHOLE = 50_000
# Pooling crowdings that agree to 1 part in 2,048 changes exp(θh) by a factor of 1 + 10⁻⁸(θh)².
_BINS_PER_FOLD, _FOLDS = 2048, 48


@dataclass(frozen=True, eq=False)
class CompleteLikelihood:
    """ℓ(θ, μ) = θS + n log μ − μ ∫∫ exp(θh) + |K|T, for one power and offset.

    The integral only needs to know how much space-time (`masses`) was spent at each crowding
    (`levels`). That takes one pass over points × nodes, after which ℓ costs next to nothing.
    """

    count: int
    pair_sum: float
    levels: Floats
    masses: Floats

    @classmethod
    def of(cls, pattern: Pattern, model: BirthModel, rule: Rule) -> "CompleteLikelihood":
        gaps = pattern.gaps
        blocks = (
            (crowding.ravel(), np.outer(gaps, weights).ravel())
            for crowding, weights in crowding_blocks(pattern.positions, model, rule)
        )
        if len(gaps) * len(rule) <= _KEPT_WHOLE:
            levels, masses = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
        else:
            floor = len(gaps) * float(model.kernel(0)) * math.exp(-_FOLDS)
            moments, masses = np.zeros((2, _BINS_PER_FOLD * _FOLDS + 1))
            for crowding, mass in blocks:
                bins = (_BINS_PER_FOLD * np.log(np.maximum(crowding / floor, 1))).astype(np.intp)
                np.add.at(masses, bins, mass)
                np.add.at(moments, bins, mass * crowding)
            levels = moments / np.where(masses > 0, masses, 1)
        return cls(len(pattern), pattern.pair_sum(model), levels[masses > 0], masses[masses > 0])

    @property
    def unit(self) -> float:
        """A change of strength that multiplies the rate by at most e."""
        return 1 / max(float(self.levels.max(initial=0)), 1e-150)

    def __call__(self, strength: float, rate: float | None = 1.0) -> float:
        """With `rate` None, at the best rate for this strength."""
        log_exposure = self._log_exposure(strength)
        log_rate = math.log(self.count) - log_exposure if rate is None else math.log(rate)
        if log_rate + log_exposure > LARGEST_EXPONENT:
            return -math.inf
        expected = math.exp(log_rate + log_exposure)
        volume = float(self.masses.sum())
        return strength * self.pair_sum + self.count * log_rate - expected + volume

    def best_strength(self, rate: float | None = 1.0) -> float:
        return summit(lambda strength: self(strength, rate), self.unit)

    def best_rate(self, strength: float) -> float:
        return self.count * math.exp(-self._log_exposure(strength))

    def _log_exposure(self, strength: float) -> float:
        if not len(self.levels):
            return -math.inf
        exponents = strength * self.levels
        largest = float(exponents.max())
        # A dot product this long wakes the BLAS threads, a cost of milliseconds on a busy machine.
        return largest + math.log((np.exp(exponents - largest) * self.masses).sum())
