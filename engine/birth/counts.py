"""The simpler relatives: a Poisson process on a line, and births without places."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from engine.arrays import Floats
from engine.birth.search import summit


def tilted_poisson(mean: float, tilt: float, rng: np.random.Generator) -> Floats:
    """Points on [0, 1] with intensity ∝ exp(tilt · x), `mean` of them on average."""
    shares = rng.random(rng.poisson(mean))
    return np.log1p(shares * math.expm1(tilt)) / tilt if tilt else shares


def tilted_intensity(places: ArrayLike, mean: float, tilt: float) -> Floats:
    return np.asarray(mean * np.exp(tilt * np.asarray(places)) / exprel(tilt))


def tilted_log_likelihood(points: Floats, mean: float, tilt: float) -> float:
    """Σ log λ(xᵢ) − ∫ (λ − 1), against the unit Poisson process."""
    return float(np.log(tilted_intensity(points, mean, tilt)).sum() - mean + 1)


def best_tilt(points: Floats) -> float:
    """The best mean is the number of points, whatever the tilt."""
    return summit(lambda tilt: tilted_log_likelihood(points, len(points), tilt), 1, (-300, 300))


def birth_times(rates: Floats, runs: int, rng: np.random.Generator) -> Floats:
    """A row for each run of a process that waits at `rates[k]` for birth k + 1."""
    return np.cumsum(rng.standard_exponential((runs, len(rates))) / rates, axis=1)


def yule_probability(size: ArrayLike, rate: float, time: float) -> Floats:
    """From one founder the size is geometric, with p = exp(−rate · time)."""
    chance = math.exp(-rate * time)
    return np.asarray(chance * (1 - chance) ** (np.asarray(size) - 1))
