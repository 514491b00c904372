import numpy as np


def log_pseudo_likelihood(
    x: np.ndarray,
    neighbours: list[list[int]],
    alpha: float,
    beta: float,
) -> float:
    """Return the autologistic log pseudo-likelihood of x.

    Values are 0 or 1, and neighbours[i] lists the sites next to
    site i.
    """
    total = 0.0
    for i in range(len(x)):
        eta = alpha + beta * sum(x[j] for j in neighbours[i])
        total += x[i] * eta - np.logaddexp(0, eta)
    return total
