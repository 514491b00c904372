"""Rank-normalised effective sample size and R-hat.

The definitions are those of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each function
takes one chain, or several as rows, and gives NaN if no draw differs from the others.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from engine.arrays import Floats
from engine.errors import InputError
from engine.simulation.traces import autocovariances, checked_draws

LARGEST_R_HAT, SMALLEST_ESS = 1.01, 400
FEWEST_DRAWS = 8


@dataclass(frozen=True)
class Summary:
    """`interval` holds the central 95%, and `monte_carlo_error` is that of the mean."""

    mean: float
    sd: float
    interval: tuple[float, float]
    ess: float
    tail_ess: float
    r_hat: float
    monte_carlo_error: float

    @property
    def converged(self) -> bool:
        """Whether R-hat is at most 1.01 and both sample sizes are at least 400."""
        sizes = (self.ess, self.tail_ess)
        return self.r_hat <= LARGEST_R_HAT and all(size >= SMALLEST_ESS for size in sizes)


def summarise(chains: ArrayLike) -> Summary:
    """Estimates from all the draws, with the diagnostics that say how far to trust them.

    The tail's sample size is the smaller of those for the 5% and 95% quantiles.

    >>> summarise(np.random.default_rng(1).normal(size=(4, 1000))).converged
    True
    """
    draws = _as_rows(chains)
    sd = float(draws.std(ddof=1))
    low, high, *cuts = np.quantile(draws, [0.025, 0.975, 0.05, 0.95]).tolist()
    # The top value of a discrete variable is its own quantile, and says nothing of mixing.
    tails = np.fmin.reduce([_sample_size(_halves(1.0 * (draws <= cut))) for cut in cuts])
    error = sd / math.sqrt(_sample_size(_halves(draws)))
    size = ess(draws)
    tail = size if np.isnan(tails) else float(tails)
    return Summary(float(draws.mean()), sd, (low, high), size, tail, r_hat(draws), error)


def ess(chains: ArrayLike) -> float:
    """The bulk effective sample size: N / (1 + 2 Σ ρₖ), on normal scores of the split chains.

    The sum runs for as long as successive pairs of autocorrelations are positive, and chains that
    disagree count as correlated.

    >>> ess(np.arange(1000)) < 2
    True
    """
    return _sample_size(_normal_scores(_halves(_as_rows(chains))))


def r_hat(chains: ArrayLike) -> float:
    """√(variance of all draws / variance within half a chain), which is near 1 after mixing.

    It is the larger of the values for normal scores of the draws, and of their distances from
    the median, so chains may be told apart by either level or spread.

    >>> r_hat([np.arange(100) % 7, 10 + np.arange(100) % 7]) > 1.5
    True
    """
    halves = _halves(_as_rows(chains))
    folded = np.abs(halves - np.median(halves))
    by_level, by_spread = (_scale_reduction(_normal_scores(x)) for x in (halves, folded))
    return float(np.fmax(by_level, by_spread))


def _as_rows(chains: ArrayLike) -> Floats:
    draws = np.atleast_2d(checked_draws(chains))
    if draws.ndim != 2 or draws.shape[1] < FEWEST_DRAWS:
        raise InputError(
            f"Give a row for each chain, with at least {FEWEST_DRAWS} draws in it, "
            f"not the shape {draws.shape}."
        )
    return draws


def _halves(draws: Floats) -> Floats:
    half = draws.shape[1] // 2
    return np.vstack([draws[:, :half], draws[:, -half:]])


def _normal_scores(draws: Floats) -> Floats:
    _, which, ties = np.unique(draws, return_inverse=True, return_counts=True)
    ranks = np.cumsum(ties) - (ties - 1) / 2
    return np.asarray(ndtri((ranks - 3 / 8) / (draws.size + 1 / 4))[which].reshape(draws.shape))


def _variances(draws: Floats) -> tuple[float, float]:
    """Within a chain, and of all the draws."""
    length, within = draws.shape[1], float(draws.var(axis=1, ddof=1).mean())
    return within, within * (length - 1) / length + float(draws.mean(axis=1).var(ddof=1))


def _scale_reduction(draws: Floats) -> float:
    if not np.ptp(draws, axis=1).any():
        return math.inf if np.ptp(draws) else math.nan
    within, total = _variances(draws)
    return math.sqrt(total / within)


def _sample_size(draws: Floats) -> float:
    """Geyer's initial monotone sequence estimator."""
    if np.ptp(draws) == 0:
        return math.nan
    within, total = _variances(draws)
    rho = 1 - (within - autocovariances(draws).mean(axis=0)) / total
    rho[0] = 1
    pairs = rho[: 2 * ((len(rho) - 1) // 2)].reshape(-1, 2).sum(axis=1)
    stop = int(np.argmax(pairs <= 0)) if (pairs <= 0).any() else len(pairs) - 1
    last = rho[2 * stop] if pairs[stop] >= 0 else max(rho[2 * stop], 0)
    inefficiency = 2 * np.minimum.accumulate(pairs[:stop]).sum() - 1 + last
    return draws.size / max(float(inefficiency), 1 / math.log10(draws.size))
