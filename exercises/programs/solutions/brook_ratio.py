import numpy as np


def brook_ratio(p: np.ndarray, x: list[int], y: list[int]) -> float:
    """Return f(x)/f(y), from the full conditionals of f > 0.

    For any configuration z, p[i][tuple(z)] is the probability of
    z[i] given the rest of z.
    """
    ratio = 1.0
    before = list(y)
    for i in range(len(x)):
        after = list(before)
        after[i] = x[i]
        ratio *= p[i][tuple(after)] / p[i][tuple(before)]
        before = after
    return ratio
