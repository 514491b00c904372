"""Normal conditionals with linear means, and the precision matrix that they imply."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError


@dataclass(frozen=True, kw_only=True)
class GaussianRecovery:
    """`precision` is the candidate Q, valid or not. `clash` is the pair of positions at which it
    is least symmetric, if it is not symmetric; otherwise `least_eigenvalue` decides.

    `log_z` is −log f(μ).
    """

    compatible: bool
    precision: Floats
    clash: tuple[int, int] | None = None
    least_eigenvalue: float | None = None
    covariance: Floats | None = None
    log_z: float | None = None


def recover_gaussian(coefficients: ArrayLike, precisions: ArrayLike) -> GaussianRecovery:
    """The joint of xᵢ | x₋ᵢ ~ N(μᵢ + Σⱼ βᵢⱼ(xⱼ − μⱼ), 1/kᵢ), given the matrix β and the kᵢ.

    It has the precision Qᵢᵢ = kᵢ, Qᵢⱼ = −kᵢβᵢⱼ, and exists if Q is symmetric and positive definite.

    >>> recover_gaussian([[0, 0.5], [0.25, 0]], [1, 2]).precision.tolist()
    [[1.0, -0.5], [-0.5, 2.0]]
    """
    q = _candidate(coefficients, precisions)
    scale = np.sqrt(q.diagonal())
    unit = q / np.outer(scale, scale)
    gaps = np.triu(np.abs(unit - unit.T))
    if gaps.max() > 1e-9:
        i, j = divmod(int(gaps.argmax()), len(q))
        return GaussianRecovery(compatible=False, precision=q, clash=(i, j))
    least = float(np.linalg.eigvalsh(q)[0])
    if np.linalg.eigvalsh(unit)[0] < 1e-12:
        return GaussianRecovery(compatible=False, precision=q, least_eigenvalue=min(least, 0.0))
    return GaussianRecovery(
        compatible=True,
        precision=q,
        least_eigenvalue=least,
        covariance=np.linalg.inv(q).astype(np.float64),
        log_z=float(len(q) * np.log(2 * np.pi) - np.linalg.slogdet(q)[1]) / 2,
    )


def gaussian_log_ratios(
    coefficients: ArrayLike, precisions: ArrayLike, target: ArrayLike, order: Sequence[int]
) -> Floats:
    """The log-ratio of each step of Brook's walk from μ to μ + target, in the order given."""
    q, x = _candidate(coefficients, precisions), np.asarray(target, dtype=np.float64)
    here, ratios = np.zeros(len(q)), []
    for site in order:
        ratios.append(-q[site, site] * x[site] ** 2 / 2 - x[site] * (q[site] @ here))
        here[site] = x[site]
    return np.array(ratios)


def _candidate(coefficients: ArrayLike, precisions: ArrayLike) -> Floats:
    beta, k = np.asarray(coefficients, dtype=np.float64), np.asarray(precisions, dtype=np.float64)
    if k.ndim != 1 or not k.size or beta.shape != (k.size, k.size):
        raise InputError("Give n precisions and an n×n matrix of coefficients.")
    if not (np.isfinite(beta).all() and np.isfinite(k).all() and k.min() > 0):
        raise InputError("Give finite coefficients, and precisions that are positive and finite.")
    if beta.diagonal().any():
        raise InputError("A site's mean cannot depend on its own value. Put 0 on the diagonal.")
    return k[:, None] * (np.eye(k.size) - beta) + 0.0
