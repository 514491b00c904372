import numpy as np


def gibbs_sweep(
    x: np.ndarray,
    neighbours: list[list[int]],
    beta: float,
    rng: np.random.Generator,
) -> np.ndarray:
    """Return the Ising field after one Gibbs sweep from x.

    Update the sites 0, 1, 2, ... in that order. Values are -1 or
    +1, and neighbours[i] lists the sites next to site i.
    """
    new = x.copy()
    for i in range(len(x)):
        s = sum(new[j] for j in neighbours[i])
        p = 1 / (1 + np.exp(-2 * beta * s))
        new[i] = 1 if rng.random() < p else -1
    return new
