"""The inverse gamma law, and the inverse Wishart as the blocking study writes it.

A variance is a float, or a d×d matrix for d > 1. The scalar case has its own branch in each
function, because it runs in a loop that takes a few microseconds a turn.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.wording import number

Variance = Any


@dataclass(frozen=True, eq=False, init=False)
class VariancePrior:
    """IG(a, b), of density ∝ v^(−a−1) exp(−b/v); or WI(a, S), if the scale is a d×d matrix.

    WI(a, S) has density ∝ |W|^(−a−(d+1)/2) exp(−tr SW⁻¹), which is SciPy's
    `invwishart(df=2a, scale=2S)`.

    >>> VariancePrior(5, 60).mode
    10.0
    """

    shape: float
    scale: Variance

    def __init__(self, shape: float, scale: ArrayLike) -> None:
        checked = checked_variance("A prior's scale", scale)
        least = (dimension(checked) - 1) / 2
        if not least < shape < math.inf:
            reason = f" for {dimension(checked)} coefficients" if least else ""
            raise InputError(
                f"A prior's shape must exceed {number(least)}{reason}, and {shape:g} does not."
            )
        vars(self).update(shape=float(shape), scale=checked)

    @property
    def mode(self) -> Variance:
        return self.scale / (self.shape + (dimension(self.scale) + 1) / 2)

    def __str__(self) -> str:
        if isinstance(self.scale, float):
            return f"IG({number(self.shape)}, {number(self.scale)})"
        diagonal = np.diag(self.scale)
        plain = np.array_equal(self.scale, np.diag(diagonal))
        scale = f"diag({', '.join(number(entry, 3) for entry in diagonal)})" if plain else "S"
        return f"WI({number(self.shape)}, {scale})"


def checked_variance(name: str, value: ArrayLike) -> Variance:
    matrix = np.array(value, dtype=np.float64, ndmin=2)
    if matrix.size == 1:
        if not 1e-150 < matrix.item() < 1e150:
            raise InputError(
                f"{name} must be a positive number, and {matrix.item():g} will not do."
            )
        return matrix.item()
    symmetric = (
        matrix.ndim == 2 and matrix.shape == matrix.T.shape and np.allclose(matrix, matrix.T)
    )
    if not (symmetric and np.isfinite(matrix).all() and _is_positive_definite(matrix)):
        raise InputError(f"{name} must be a symmetric, positive definite matrix.")
    return matrix


def _is_positive_definite(matrix: Variance) -> bool:
    try:
        np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return False
    return True


def dimension(variance: Variance) -> int:
    return 1 if isinstance(variance, float) else len(variance)


def inverse_gamma_moments(shape: float, scale: float) -> tuple[float, float]:
    """The mean b/(a − 1), and the variance, which is its square over a − 2."""
    mean = scale / (shape - 1) if shape > 1 else math.inf
    return mean, mean**2 / (shape - 2) if shape > 2 else math.inf


def draw_variance(shape: float, scale: Variance, rng: np.random.Generator) -> Variance:
    """From IG(shape, scale), or from WI(shape, scale) by Bartlett's decomposition."""
    if isinstance(scale, float):
        return scale / max(rng.standard_gamma(shape), 1e-100)
    size = len(scale)
    bartlett = rng.standard_normal((size, size)) * np.tri(size, k=-1)
    bartlett.flat[:: size + 1] = np.sqrt(rng.chisquare(2 * shape - np.arange(size)))
    root = np.linalg.solve(bartlett, np.linalg.cholesky(2 * scale).T)
    return root.T @ root


def log_determinant(variance: Variance) -> float:
    if isinstance(variance, float):
        return math.log(variance)
    return 2 * float(np.log(np.linalg.cholesky(variance).diagonal()).sum())


def log_kernel(variance: Variance, shape: float, scale: Variance) -> float:
    """The log density, without the terms that are free of `variance`."""
    if isinstance(variance, float):
        return float(-(shape + 1) * math.log(variance) - scale / variance)
    power = shape + (len(variance) + 1) / 2
    return -power * log_determinant(variance) - float(np.linalg.solve(variance, scale).trace())


def log_hastings_ratio(current: Variance, proposed: Variance, tuning: float) -> float:
    """log q(current | proposed) − log q(proposed | current), where q(· | v) is IG or WI(K, Kv)."""
    back = log_kernel(current, tuning, tuning * proposed) + tuning * log_determinant(proposed)
    forth = log_kernel(proposed, tuning, tuning * current) + tuning * log_determinant(current)
    return back - forth
