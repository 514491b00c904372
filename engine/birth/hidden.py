"""Drawing the unseen birth times, and the Monte Carlo likelihood (3.9) that they give."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import get_args

import numpy as np

from engine.arrays import Floats, Integers, RandomSource
from engine.birth.model import LARGEST_EXPONENT, BirthModel
from engine.birth.pattern import Pattern
from engine.birth.quadrature import make_rule
from engine.birth.results import Sampler
from engine.birth.search import summit
from engine.errors import InputError
from engine.simulation.convergence import FEWEST_DRAWS, summarise
from engine.wording import listed, number

# The shapes of the proposals in Goto §4.2.3 and §4.2.4, whose chains are thinned by 20.
PROPOSALS = {"uniform": (1.0, 1.0), "beta": (0.77, 0.64)}
THINNING = 20
MOST_POINTS = 1000
_MOST_CELLS = 20_000_000


class HiddenTimes:
    """The law of the birth times given the positions, Goto (3.10), at any strength.

    The model supplies the power, the offset and the base rate.

    >>> seen = Pattern.of([1.0, 1.2, 4.0], window=(0, 5), horizon=0.5)
    >>> draws = HiddenTimes(seen, BirthModel(0)).draw(0.0, 4000, rng=1)
    >>> round(draws.log_likelihood_ratio(1.0), 2)
    -0.03
    """

    def __init__(self, pattern: Pattern, model: BirthModel, *, nodes: int | None = None) -> None:
        self.pattern = pattern.without_times()
        self.rule = make_rule(pattern, model, nodes, rough=True)
        if not 1 <= len(pattern) <= MOST_POINTS or len(pattern) * len(self.rule) > _MOST_CELLS:
            raise InputError(
                f"Birth times can be drawn for 1 to {MOST_POINTS:,} points, and up to "
                f"{_MOST_CELLS:,} points × nodes. Here there are {len(pattern):,} points and "
                f"{len(self.rule):,} nodes. Take a smaller window, or fewer nodes."
            )
        self.influence = model.influence(pattern.positions, self.rule.nodes)
        self.weights = model.rate * self.rule.weights
        self.pair_sum = self.pattern.pair_sum(model)
        self.unit = 1 / max(float(self.influence.sum(axis=0).max()), 1e-150)
        self.limits = (-LARGEST_EXPONENT / 2 * self.unit, LARGEST_EXPONENT / 2 * self.unit)

    def factors(self, strength: float) -> Floats:
        if not self.limits[0] <= strength <= self.limits[1]:
            raise InputError(
                f"The birth rate overflows at strength {strength:g}. With these points, keep it "
                f"within ±{number(self.limits[1], 3)}."
            )
        return np.exp(strength * self.influence)

    def draw(
        self,
        strength: float,
        samples: int,
        *,
        sampler: Sampler = "one-at-a-time",
        burn_in: int = 0,
        thin: int = THINNING,
        after: "Draws | None" = None,
        rng: RandomSource = None,
    ) -> "Draws":
        """`samples` histories, after `burn_in` more, going on from the last of `after`.

        At strength 0 they are independent. Otherwise a draw is one sweep of `one-at-a-time`, or
        `thin` Metropolis–Hastings steps that each propose all n times from `uniform` or `beta`.
        """
        from engine.birth import kernels

        self._check(sampler, samples, burn_in, thin)
        rng, factors = np.random.default_rng(rng), self.factors(strength)
        if strength == 0:
            return Draws(self, 0.0, *self._poisson_histories(samples, rng), 1.0)
        steps, count = burn_in + samples, len(self.pattern)
        orders, gaps = np.empty((steps + 1, count), np.int64), np.empty((steps + 1, count + 1))
        start = self._poisson_histories(1, rng) if after is None else (after.orders, after.gaps)
        orders[0], gaps[0] = start[0][-1], start[1][-1]
        if sampler == "one-at-a-time":
            stopped, acceptance = self.pattern.horizon is None, 1.0
            kernels.sweep_times(factors, self.weights, stopped, orders, gaps, rng)
        else:
            shapes = PROPOSALS[sampler]
            moves = kernels.propose_whole(factors, self.weights, shapes, orders, gaps, thin, rng)
            acceptance = moves / (steps * thin)
        return Draws(self, strength, orders[-samples:], gaps[-samples:], acceptance)

    def _check(self, sampler: Sampler, samples: int, burn_in: int, thin: int) -> None:
        if sampler not in get_args(Sampler):
            choices = listed(get_args(Sampler), conjunction="or")
            raise InputError(f"There is no sampler '{sampler}'. Choose {choices}.")
        if sampler in PROPOSALS and self.pattern.horizon is None:
            raise InputError(f"The {sampler} proposal needs a horizon. Use one-at-a-time.")
        most = _MOST_CELLS // len(self.pattern)
        if min(samples, thin, burn_in + 1) < 1 or samples + burn_in > most:
            raise InputError(f"Ask for 1 to {most:,} draws, with a thinning of at least 1.")

    def _poisson_histories(self, samples: int, rng: np.random.Generator) -> tuple[Integers, Floats]:
        count, horizon = len(self.pattern), self.pattern.horizon
        orders = rng.permuted(np.tile(np.arange(count, dtype=np.int64), (samples, 1)), axis=1)
        gaps = rng.standard_exponential((samples, count + 1))
        if horizon is None:
            gaps[:, -1] = 0
            return orders, gaps / self.weights.sum()
        return orders, horizon * gaps / gaps.sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class Slope:
    """The projected log-likelihood's derivative, and what is known about it.

    `error` is the derivative's Monte Carlo standard error. By Louis's identity the information is
    `complete_information` less `missing_information`, the variance of the complete-data score.
    """

    value: float
    error: float
    complete_information: float
    missing_information: float
    chain_ess: float

    @property
    def information(self) -> float:
        """NaN if the estimate of it is not positive."""
        difference = self.complete_information - self.missing_information
        return difference if difference > 0 else math.nan

    @property
    def missing_share(self) -> float:
        return min(self.missing_information / self.complete_information, 1)

    @property
    def peak_error(self) -> float:
        """At a maximum, its Monte Carlo standard error: Goto's Theorem 3.2."""
        return self.error / self.information


@dataclass(frozen=True, eq=False)
class Draws:
    """Histories drawn at one strength: each an order of the points, and the gaps between births.

    Without a horizon the gaps are integrated out, as in Goto (5.2), and only the orders count.
    """

    source: HiddenTimes
    strength: float
    orders: Integers
    gaps: Floats
    acceptance: float
    _known: dict[float, Floats] = field(default_factory=dict, repr=False)

    def __len__(self) -> int:
        return len(self.orders)

    def first(self, count: int) -> "Draws":
        return Draws(
            self.source, self.strength, self.orders[:count], self.gaps[:count], self.acceptance
        )

    @property
    def times(self) -> Floats:
        """A row for each draw, and a column for each point."""
        ordered = self.gaps[:, :-1].cumsum(axis=1)
        return np.take_along_axis(ordered, self.orders.argsort(axis=1), axis=1)

    def log_weights(self, strength: float) -> Floats:
        """log L(θ; x, times) − log L(θ₀; x, times) for each draw."""
        return self._log_complete(strength) - self._log_complete(self.strength)

    def weights(self, strength: float) -> Floats:
        """Scaled to average 1."""
        weights = np.exp(self.log_weights(strength) - self.log_likelihood_ratio(strength))
        return np.asarray(weights / weights.mean())

    def weight_ess(self, strength: float) -> float:
        return len(self) / float(np.mean(self.weights(strength) ** 2))

    def log_likelihood_ratio(self, strength: float) -> float:
        """Geyer's estimate of ℓ(θ) − ℓ(θ₀): the logarithm of the mean weight."""
        logs = self.log_weights(strength)
        return float(logs.max() + np.log(np.mean(np.exp(logs - logs.max()))))

    def ratio_error(self, first: float, second: float) -> float:
        """The Monte Carlo standard error of the estimate of ℓ(second) − ℓ(first)."""
        return _error_of_mean(self.weights(second) - self.weights(first))[0]

    def maximum(self) -> float:
        """Where the Monte Carlo likelihood peaks, however poor the weights are there."""
        source = self.source
        return summit(self.log_likelihood_ratio, source.unit / 2, source.limits, self.strength)

    def slope(self, strength: float) -> Slope:
        from engine.birth import kernels

        source, weights = self.source, self.weights(strength)
        factors = source.factors(strength)
        first, second = kernels.rate_derivatives(
            factors, source.influence, source.weights, self.orders
        )
        if source.pattern.horizon is None:
            totals = kernels.total_rates(factors, source.weights, self.orders)
            first, second = first / totals, second / totals - (first / totals) ** 2
            lost, information = first[:, :-1].sum(axis=1), second[:, :-1].sum(axis=1)
        else:
            lost, information = np.vecdot(first, self.gaps), np.vecdot(second, self.gaps)
        mean = float(np.mean(weights * lost))
        error, ess = _error_of_mean(weights * (mean - lost))
        variance = float(np.mean(weights * (lost - mean) ** 2))
        return Slope(
            source.pair_sum - mean, error, float(np.mean(weights * information)), variance, ess
        )

    @cached_property
    def own_slope(self) -> Slope:
        return self.slope(self.strength)

    def _log_complete(self, strength: float) -> Floats:
        from engine.birth import kernels

        if strength not in self._known:
            source = self.source
            totals = kernels.total_rates(source.factors(strength), source.weights, self.orders)
            stopped = source.pattern.horizon is None
            lost = np.log(totals[:, :-1]).sum(axis=1) if stopped else np.vecdot(totals, self.gaps)
            self._known[strength] = strength * source.pair_sum - lost
        return self._known[strength]


def _error_of_mean(series: Floats) -> tuple[float, float]:
    """The standard error of a chain's mean, and the chain's effective size."""
    if len(series) < FEWEST_DRAWS:
        return math.nan, math.nan
    if np.ptp(series) == 0:
        return 0.0, len(series)
    summary = summarise(series)
    return summary.monte_carlo_error, min(summary.ess, len(series))
