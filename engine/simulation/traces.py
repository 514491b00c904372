"""What one chain says about itself: running summaries, autocorrelation and the lag-50 n_eff."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.fft import irfft, next_fast_len, rfft

from engine.arrays import Floats
from engine.errors import InputError

STUDY_LAGS = 50


def running_mean(chain: ArrayLike) -> Floats:
    """The mean of the first t values, for each t.

    >>> running_mean([1, 3, 8])
    array([1., 2., 4.])
    """
    values = _one_chain(chain)
    return np.cumsum(values) / np.arange(1, len(values) + 1)


def running_quantiles(chain: ArrayLike, levels: ArrayLike, *, at: ArrayLike) -> Floats:
    """Quantiles of the first t values: a row for each level, and a column for each t in `at`.

    >>> running_quantiles([1, 3, 8], [0.5], at=[1, 2, 3])
    array([[1., 2., 3.]])
    """
    values, lengths = _one_chain(chain), np.atleast_1d(np.asarray(at, dtype=np.int64))
    shares = np.atleast_1d(np.asarray(levels, dtype=np.float64))
    if not lengths.size or lengths.min() < 1 or lengths.max() > len(values):
        raise InputError(f"Give lengths from 1 to {len(values):,}, the length of the chain.")
    if not ((shares >= 0) & (shares <= 1)).all():
        raise InputError("A quantile's level lies between 0 and 1.")
    return np.column_stack([np.quantile(values[:length], shares) for length in lengths])


def autocorrelation(chain: ArrayLike, *, lags: int = STUDY_LAGS) -> Floats:
    """ρₖ = Σ(xₜ − x̄)(xₜ₊ₖ − x̄) / Σ(xₜ − x̄)², for k from 0 to `lags`. NaN if x never moves.

    >>> autocorrelation([1, 2, 3, 4], lags=2).round(2)
    array([ 1.  ,  0.25, -0.3 ])
    """
    values = _one_chain(chain)
    if not 0 <= lags < len(values):
        raise InputError(f"{len(values):,} values have no lag {lags}. Run the chain for longer.")
    if np.ptp(values) == 0:
        return np.full(lags + 1, np.nan)
    covariances = autocovariances(values)
    return np.asarray(covariances[: lags + 1] / covariances[0])


def n_eff(chain: ArrayLike, *, lags: int = STUDY_LAGS) -> float:
    """The blocking study's effective sample size, N / (1 + 2 Σ ρₖ) over lags 1 to 50.

    It cannot lie between 0 and N/101, however slow the chain, and noise can make it huge or
    negative for a fast one. `ess` has neither fault.

    >>> round(n_eff([1, 2, 3, 4], lags=1), 3)
    2.667
    """
    inefficiency = 1 + 2 * float(autocorrelation(chain, lags=lags)[1:].sum())
    return np.size(chain) / inefficiency if inefficiency else np.inf


def autocovariances(chains: Floats) -> Floats:
    """At every lag, along the last axis, with divisor N."""
    length = chains.shape[-1]
    padded = next_fast_len(2 * length, real=True)
    spectrum = rfft(chains - chains.mean(axis=-1, keepdims=True), padded)
    return np.asarray(irfft(np.abs(spectrum) ** 2, padded)[..., :length] / length)


def checked_draws(draws: ArrayLike) -> Floats:
    try:
        values = np.asarray(draws, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError("Give numbers, and chains that are equally long.") from None
    if not values.size or not np.isfinite(values).all():
        raise InputError("The chain is empty, or has a value that is not a finite number.")
    return values


def _one_chain(chain: ArrayLike) -> Floats:
    values = checked_draws(chain)
    if values.ndim != 1:
        raise InputError(f"Give one chain as a flat list, not the shape {values.shape}.")
    return values
