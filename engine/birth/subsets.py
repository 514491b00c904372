"""The exact likelihood of positions alone: Goto (3.6) and (5.2).

The set B of points born so far is a Markov chain. It leaves B at the total rate Λ(B), and the
integral over all birth times is the entry (∅, everything) of exp(TG), where G has −Λ(B) on its
diagonal and 1 from B to each B ∪ {i}. The same entry of (z − G)⁻¹, its Laplace transform, is a sum
over the orders of birth that one pass over the subsets gives. Inverting that on Talbot's contour
costs the same however far apart the rates are, which a power series would not.
"""

import math
from functools import cache
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats, Integers
from engine.birth.model import LARGEST_EXPONENT, BirthModel
from engine.birth.pattern import Pattern
from engine.birth.quadrature import Rule, make_rule
from engine.errors import InputError

MOST_POINTS = 16

_CONTOUR_POINTS, _CONTOUR_RADIUS = 24, 9.0


class ProjectedLikelihood:
    """The log-likelihood as a function of the strength, against the unit Poisson process."""

    def __init__(self, pattern: Pattern, model: BirthModel, rule: Rule) -> None:
        if len(pattern) > MOST_POINTS:
            raise InputError(
                f"Without birth times the exact likelihood visits all 2ⁿ subsets, so it stops at "
                f"{MOST_POINTS} points, and here there are {len(pattern):,}. Use the method "
                "mc-likelihood or em."
            )
        self._pattern, self._rate, self._weights = pattern, model.rate, rule.weights
        self._influence = model.influence(pattern.positions, rule.nodes)
        self._pair_sum = pattern.without_times().pair_sum(model)
        self.unit = 1 / max(float(self._influence.sum(axis=0).max()), 1e-150)
        self.limits = (-LARGEST_EXPONENT * self.unit, LARGEST_EXPONENT * self.unit)

    def __call__(self, strength: float) -> float:
        count, size, horizon = len(self._pattern), self._pattern.window.size, self._pattern.horizon
        if strength > self.limits[1] or (horizon is None and strength < self.limits[0]):
            raise InputError(
                f"The birth rate overflows at strength {strength:g}. Try one nearer 0."
            )
        totals = self.totals(strength)
        if horizon is None:
            totals[-1] = size
            orders, log_scale = _sum_over_orders(totals / size, np.zeros(1))
            log_mean = math.log(orders[0]) + log_scale - math.lgamma(count + 1)
            return strength * self._pair_sum + log_mean
        log_integral = log_time_integral(self._rate * horizon * totals)
        return (
            strength * self._pair_sum + count * math.log(self._rate) + log_integral + size * horizon
        )

    def totals(self, strength: float) -> Floats:
        """Λ(B) at unit base rate. Bit i of the index says whether point i is in B."""
        half = len(self._influence) // 2
        factors = np.exp(strength * self._influence)
        low, high = _all_products(factors[:half]), _all_products(factors[half:])
        return ((high * self._weights) @ low.T).ravel()


def rank_chances(pattern: Pattern, model: BirthModel) -> Floats:
    """With no horizon, the chance that point i (a row) was birth k (a column)."""
    totals = ProjectedLikelihood(pattern, model, make_rule(pattern, model)).totals(model.strength)
    orders = np.array(list(permutations(range(len(pattern)))))
    logs = -np.log(totals[(1 << orders[:, :-1]).cumsum(axis=1)]).sum(axis=1)
    weights = np.exp(logs - logs.max())
    return np.column_stack([np.bincount(born, weights / weights.sum()) for born in orders.T])


def log_time_integral(totals: Floats) -> float:
    """The logarithm of the entry (∅, everything) of exp(G), given Λ for each subset."""
    angles = (np.arange(_CONTOUR_POINTS) + 0.5) * math.pi / _CONTOUR_POINTS
    cotangents = 1 / np.tan(angles)
    contour = _CONTOUR_RADIUS * angles * (cotangents + 1j)
    slopes = _CONTOUR_RADIUS * (cotangents - angles / np.sin(angles) ** 2 + 1j)
    slowest = float(totals.min())
    transform, log_scale = _sum_over_orders(totals - slowest, contour)
    return math.log((np.exp(contour) * transform * slopes).imag.mean()) + log_scale - slowest


def _sum_over_orders(
    totals: Floats, shifts: NDArray[np.inexact]
) -> tuple[NDArray[np.inexact], float]:
    """Σ over orders of Π 1/(z + Λ(B)) for each shift z, as values and a logarithmic scale."""
    values, log_scale = 1 / (totals[:1, None] + shifts), 0.0
    for subsets, parents in _layers(len(totals).bit_length() - 1):
        arriving = values[parents[0]]
        for others in parents[1:]:
            arriving += values[others]
        values = arriving / (totals[subsets, None] + shifts)
        largest = float(np.abs(values[:, 0]).max())
        values, log_scale = values * (1 / largest), log_scale + math.log(largest)
    return values[0], log_scale


@cache
def _layers(count: int) -> list[tuple[Integers, Integers]]:
    """For each size, the subsets, and where those with one point fewer stand among theirs."""
    everything = np.arange(1 << count)
    sizes, rank = np.bitwise_count(everything), np.zeros_like(everything)
    layers = []
    for size in range(1, count + 1):
        subsets = everything[sizes == size]
        rank[subsets] = np.arange(len(subsets))
        members = np.nonzero(subsets[:, None] >> np.arange(count) & 1)[1].reshape(-1, size)
        layers.append((subsets, np.ascontiguousarray(rank[subsets ^ 1 << members.T])))
    return layers


def _all_products(factors: Floats) -> Floats:
    products = np.ones((1, factors.shape[1]))
    for factor in factors:
        products = np.concatenate([products, products * factor])
    return products
