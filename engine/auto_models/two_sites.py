"""Two neighbouring counts, in tables with x₁ down the rows and x₂ across."""

import numpy as np
from scipy.special import gammaln, softmax

from engine.arrays import Floats

_FURTHEST_COUNT = 20_000


def interactions(eta_1: Floats, eta_2: Floats) -> tuple[Floats, Floats]:
    """The pair's term in H according to each conditional: x₁(η₁(x₂) − η₁(0)), and its mirror.

    Each η is given at 0, 1, 2, … of the other site. A joint needs the two tables to be equal.
    """
    return (
        np.outer(np.arange(len(eta_2)), eta_1 - eta_1[0]),
        np.outer(eta_2 - eta_2[0], np.arange(len(eta_1))),
    )


def poisson_potential(alphas: tuple[float, float], beta: float, cap: int) -> Floats:
    """H = α₁x₁ + α₂x₂ + βx₁x₂ − log x₁! − log x₂! up to `cap`, whether or not it has a joint."""
    counts = np.arange(cap + 1.0)
    first, second = (alpha * counts - gammaln(counts + 1) for alpha in alphas)
    return np.asarray(first[:, None] + second + beta * np.outer(counts, counts))


def partial_log_sums(potential: Floats) -> Floats:
    """For each M, the log of the sum of exp(H) over x₁ ≤ M and x₂ ≤ M."""
    down = np.logaddexp.accumulate(potential, axis=0)
    return np.diag(np.logaddexp.accumulate(down, axis=1)).copy()


def first_marginal(potential: Floats) -> Floats:
    return np.asarray(softmax(potential).sum(axis=1))


def diagonal_return(alphas: tuple[float, float], beta: float) -> int | None:
    """The k from which every term exp(H(k, k)) exceeds 1, or None if that is beyond 20,000."""
    counts = np.arange(_FURTHEST_COUNT + 1.0)
    diagonal = sum(alphas) * counts + beta * counts**2 - 2 * gammaln(counts + 1)
    last_small = int(np.flatnonzero(diagonal <= 0)[-1])
    return last_small + 1 if beta > 0 and last_small < _FURTHEST_COUNT else None
