import numpy as np


def car_precision(
    n: int, edges: list[tuple[int, int]], rho: float, sigma2: float
) -> np.ndarray:
    """Return the n by n precision matrix of a CAR model.

    The sites are 0 to n - 1. Each pair of neighbours is in edges
    once. Given the rest, a site has rho times the average of its
    neighbours as its mean, and sigma2 over their number as its
    variance.
    """
    a = np.zeros((n, n))
    for i, j in edges:
        a[i, j] = a[j, i] = 1
    d = np.diag(a.sum(axis=1))
    q: np.ndarray = (d - rho * a) / sigma2
    return q
