"""The distributions that a reader may type as a conditional law."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from engine.arrays import Floats


@dataclass(frozen=True, kw_only=True)
class Family:
    """`valid` and `regular` use comparisons alone, so they work on arrays and on fractions.

    Regular parameters are off the boundary, where the support shrinks to a point. `terms` add
    up to the log density; they stay apart because their sizes bound its rounding error.
    """

    name: str
    parameters: tuple[str, ...]
    requirement: str
    discrete: bool = False
    widest: tuple[float, float]
    valid: Callable[..., Any]
    regular: Callable[..., Any] | None = None
    bounds: Callable[..., tuple[Any, Any]] | None = None
    terms: Callable[..., list[Any]]
    mean: Callable[..., Any]
    draw: Callable[..., Any]

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"


def _log_gamma(value: Floats) -> Any:
    from scipy.special import gammaln

    return gammaln(value)


def _times_log(count: Floats, value: Floats) -> Any:
    return np.where(count == 0, 0.0, count * np.log(value))


def _binomial_terms(x: Floats, n: Floats, p: Floats) -> list[Any]:
    ways = [_log_gamma(n + 1), -_log_gamma(x + 1), -_log_gamma(n - x + 1)]
    return [*ways, _times_log(x, p), _times_log(n - x, 1 - p)]


def _draw_poisson(rng: Generator, mean: Floats) -> Any:
    # NumPy refuses means near the largest integer, where the spread is negligible anyway.
    return np.where(mean < 1e15, rng.poisson(np.minimum(mean, 1e15)), np.round(mean))


def _draw_binomial(rng: Generator, n: Floats, p: Floats) -> Any:
    return np.where(n < 1e15, rng.binomial(np.minimum(n, 1e15).astype(np.int64), p), n * p // 1)


_ALL = (
    Family(
        name="Normal",
        parameters=("mean", "variance"),
        requirement="a positive variance",
        widest=(-math.inf, math.inf),
        valid=lambda mean, variance: variance > 0,
        terms=lambda x, mean, variance: [
            -((x - mean) ** 2) / (2 * variance),
            -np.log(2 * np.pi * variance) / 2,
        ],
        mean=lambda mean, variance: mean,
        draw=lambda rng, mean, variance: rng.normal(mean, np.sqrt(variance)),
    ),
    Family(
        name="Uniform",
        parameters=("a", "b"),
        requirement="a < b",
        widest=(-math.inf, math.inf),
        valid=lambda a, b: a < b,
        bounds=lambda a, b: (a, b),
        terms=lambda x, a, b: [0 * x - np.log(b - a)],
        mean=lambda a, b: (a + b) / 2,
        draw=lambda rng, a, b: a + (b - a) * rng.random(len(a)),
    ),
    Family(
        name="Exponential",
        parameters=("rate",),
        requirement="a positive rate",
        widest=(0, math.inf),
        valid=lambda rate: rate > 0,
        terms=lambda x, rate: [np.log(rate), -rate * x],
        mean=lambda rate: 1 / rate,
        draw=lambda rng, rate: rng.standard_exponential(len(rate)) / rate,
    ),
    Family(
        name="Gamma",
        parameters=("shape", "rate"),
        requirement="a positive shape and rate",
        widest=(0, math.inf),
        valid=lambda shape, rate: (shape > 0) & (rate > 0),
        terms=lambda x, shape, rate: [
            shape * np.log(rate),
            -_log_gamma(shape),
            (shape - 1) * np.log(x),
            -rate * x,
        ],
        mean=lambda shape, rate: shape / rate,
        draw=lambda rng, shape, rate: rng.standard_gamma(shape) / rate,
    ),
    Family(
        name="Beta",
        parameters=("a", "b"),
        requirement="positive a and b",
        widest=(0, 1),
        valid=lambda a, b: (a > 0) & (b > 0),
        terms=lambda x, a, b: [
            _log_gamma(a + b),
            -_log_gamma(a),
            -_log_gamma(b),
            (a - 1) * np.log(x),
            (b - 1) * np.log1p(-x),
        ],
        mean=lambda a, b: a / (a + b),
        draw=lambda rng, a, b: rng.beta(a, b),
    ),
    Family(
        name="Poisson",
        parameters=("mean",),
        requirement="a mean of 0 or more",
        discrete=True,
        widest=(0, math.inf),
        valid=lambda mean: mean >= 0,
        regular=lambda mean: mean > 0,
        bounds=lambda mean: (0, np.where(mean > 0, np.inf, 0)),
        terms=lambda x, mean: [_times_log(x, mean), -mean, -_log_gamma(x + 1)],
        mean=lambda mean: mean,
        draw=_draw_poisson,
    ),
    Family(
        name="Bernoulli",
        parameters=("p",),
        requirement="p between 0 and 1",
        discrete=True,
        widest=(0, 1),
        valid=lambda p: (p >= 0) & (p <= 1),
        regular=lambda p: (p > 0) & (p < 1),
        bounds=lambda p: (p == 1, p > 0),
        terms=lambda x, p: [_times_log(x, p), _times_log(1 - x, 1 - p)],
        mean=lambda p: p,
        draw=lambda rng, p: rng.random(len(p)) < p,
    ),
    Family(
        name="Binomial",
        parameters=("n", "p"),
        requirement="a whole n of 0 or more, and p between 0 and 1",
        discrete=True,
        widest=(0, math.inf),
        valid=lambda n, p: (n >= 0) & (n % 1 == 0) & (p >= 0) & (p <= 1),
        regular=lambda n, p: (p > 0) & (p < 1),
        bounds=lambda n, p: (n * (p == 1), n * (p > 0)),
        terms=_binomial_terms,
        mean=lambda n, p: n * p,
        draw=_draw_binomial,
    ),
)

FAMILIES = {family.name.lower(): family for family in _ALL}
SHORT_NAMES = {
    "n": "normal",
    "gaussian": "normal",
    "u": "uniform",
    "unif": "uniform",
    "exp": "exponential",
    "pois": "poisson",
    "bern": "bernoulli",
    "bin": "binomial",
    "binom": "binomial",
}
