"""The stationary AR(1) series xₜ = φxₜ₋₁ + N(0, σ²), seen as a field on a line."""

import numpy as np

from engine.arrays import Floats, RandomSource


def ar1_series(length: int, *, phi: float, rng: RandomSource = None) -> Floats:
    """With σ² = 1."""
    series = np.random.default_rng(rng).normal(size=length)
    series[0] /= np.sqrt(1 - phi**2)
    for time in range(1, length):
        series[time] += phi * series[time - 1]
    return series


def between(before: float, after: float, *, phi: float, sigma2: float = 1) -> tuple[float, float]:
    """The mean and variance of a value given all the others, from the two beside it.

    >>> between(1, 4, phi=0.5)
    (2.0, 0.8)
    """
    return phi * (before + after) / (1 + phi**2), sigma2 / (1 + phi**2)


def regress_on_lags(series: Floats, lags: list[int]) -> tuple[Floats, float]:
    """Least squares of xₜ on the values so many steps away: the weights, and the variance left."""
    reach = max(map(abs, lags))
    times = np.arange(reach, len(series) - reach)
    weights, squares, *_ = np.linalg.lstsq(series[times[:, None] + lags], series[times])
    return weights.astype(np.float64), float(squares[0]) / (len(times) - len(lags))
