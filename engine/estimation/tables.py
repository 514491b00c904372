"""Many pseudo-likelihoods at once, each reduced to a small table.

Without covariates, all sites with the same neighbour sum s have the same conditional. A field
then enters only through how many sites have each s, and the total of their values.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.auto_models.families import Binomial, Family, Spin
from engine.graphs import Graph

_MOST_STEPS = 30


def tabulate(
    graph: Graph, fields: ArrayLike, *, spins: bool, sites: Booleans | None = None
) -> tuple[Floats, Floats, Floats]:
    """For binary fields as rows: every possible s, and each field's counts and totals by s.

    >>> from engine.graphs import lattice
    >>> [part.tolist() for part in tabulate(lattice(1, 4), [[1, 1, 0, 1]], spins=False)]
    [[0.0, 1.0, 2.0], [[1.0, 2.0, 1.0]], [[1.0, 2.0, 0.0]]]
    """
    most = int(graph.degrees.max())
    levels = np.arange(-most if spins else 0, most + 1)
    small = np.int8 if most < 30 else np.int32
    columns = np.ascontiguousarray(np.asarray(fields).astype(small).T)
    cells = 2 * (graph.adjacency.astype(small) @ columns - small(levels[0])) + (columns > 0)
    cells = np.ascontiguousarray((cells if sites is None else cells[sites]).T)
    both = np.array([np.bincount(row, minlength=2 * len(levels)) for row in cells], dtype=float)
    lows, highs = both[:, 0::2], both[:, 1::2]
    return levels.astype(np.float64), lows + highs, highs - lows if spins else highs


def fit_tables(
    levels: Floats, counts: Floats, totals: Floats, *, spins: bool, intercept: bool = True
) -> tuple[Floats, Floats]:
    """A row of (α, β), or of β alone, for each table, with its naive covariance.

    A table with no finite maximum gets NaN.
    """
    family: Family = Spin() if spins else Binomial(np.ones(1, dtype=np.int64))
    design = np.column_stack([np.ones(len(levels)), levels])[:, 0 if intercept else 1 :]
    products = design[:, :, None] * design[:, None, :]
    theta, ridge = np.zeros((len(counts), design.shape[1])), 1e-10 * np.eye(design.shape[1])
    for _ in range(_MOST_STEPS):
        eta = theta @ design.T
        information = np.tensordot(counts * family.variance(eta), products, 1)
        inverse = np.linalg.inv(information + ridge)
        step = np.einsum("bjk,bk->bj", inverse, (totals - counts * family.mean(eta)) @ design)
        lengths = np.abs(step).max(axis=1)
        theta += step / np.maximum(lengths / 2, 1)[:, None]
        if lengths.max() < 1e-8:
            break
    theta[(lengths > 1e-6) | (np.linalg.eigvalsh(information)[:, 0] < 1e-7)] = np.nan
    return theta, np.asarray(inverse, dtype=np.float64)
