"""The Markov chains that two conditionals define, whether or not they are compatible."""

from typing import Literal

import numpy as np

from engine.arrays import Floats, TableLike
from engine.compatibility.law import Law
from engine.compatibility.table_input import table_pair
from engine.errors import InputError

Last = Literal["x", "y"]


def round_trip_kernel(x_given_y: TableLike, y_given_x: TableLike) -> Floats:
    """The chain X → Y → X: entry [z, x] is q(x | z) = Σ_y a(x, y)·b(z, y), so rows sum to 1.

    The marginal of X in any joint with these conditionals is stationary for q.

    >>> round_trip_kernel([[1, 0.5], [0, 0.5]], [[0.5, 0.5], [0, 1]]).tolist()
    [[0.75, 0.25], [0.5, 0.5]]
    """
    pair = table_pair(x_given_y, y_given_x)
    return pair.b @ pair.a.T


def evolve(kernel: Floats, start: int, steps: int) -> Floats:
    """The law of the chain after 0, 1, …, `steps` steps from state `start`, a row each."""
    laws = np.zeros((steps + 1, len(kernel)))
    laws[0, start] = 1
    for step in range(steps):
        laws[step + 1] = laws[step] @ kernel
    return laws


def scan_limit(x_given_y: TableLike, y_given_x: TableLike, *, last: Last) -> Floats:
    """The long-run table of a Gibbs sampler that records (X, Y) just after updating `last`."""
    pair = table_pair(x_given_y, y_given_x)
    size = len(pair.a)
    balance = np.vstack([(pair.b @ pair.a.T - np.eye(size)).T, np.ones(size)])
    x_margin, _, rank, _ = np.linalg.lstsq(balance, np.eye(size + 1)[-1], rcond=1e-12)
    if rank < size:
        raise InputError("The chain falls into pieces, so its limit depends on where it starts.")
    after_y = x_margin[:, None] * pair.b
    return np.asarray(after_y if last == "y" else after_y.sum(axis=0) * pair.a, dtype=np.float64)


def gibbs_sweep(a: Law, b: Law, state: Floats, *, last: Last, rng: np.random.Generator) -> Floats:
    """Update both rows, x and y, of a batch of independent chains, `last` second."""
    x, y = state
    if last == "y":
        x = a.draw(y, rng)
        return np.array([x, b.draw(x, rng)])
    y = b.draw(x, rng)
    return np.array([a.draw(y, rng), y])


def normal_scan_covariance(beta: float, gamma: float, *, last: Last) -> Floats:
    """The long-run covariance of (X, Y) when X | y ~ N(βy, 1) and Y | x ~ N(γx, 1).

    The variances solve Var X = β² Var Y + 1 and Var Y = γ² Var X + 1 in either order. The
    covariance is the slope of the last update times the variance of what it was drawn from.
    """
    if abs(beta * gamma) >= 1:
        raise InputError("With |βγ| ≥ 1 the chain drifts away for ever. Make β or γ smaller.")
    x_variance, y_variance = (1 + np.array([beta, gamma]) ** 2) / (1 - (beta * gamma) ** 2)
    covariance = gamma * x_variance if last == "y" else beta * y_variance
    return np.array([[x_variance, covariance], [covariance, y_variance]])
