import numpy as np


def ising_conditional(
    x: np.ndarray, row: int, column: int, alpha: float, beta: float
) -> float:
    """Return P(x[row, column] = +1 | the rest of the grid x).

    Values are -1 or +1. Neighbours share a side, and the grid does
    not wrap round.
    """
    rows, columns = x.shape
    s = 0
    for down, right in (-1, 0), (1, 0), (0, -1), (0, 1):
        i, j = row + down, column + right
        if 0 <= i < rows and 0 <= j < columns:
            s += x[i, j]
    return float(1 / (1 + np.exp(-2 * (alpha + beta * s))))
