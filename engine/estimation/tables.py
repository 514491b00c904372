"""Many pseudo-likelihoods at once, each reduced to a small table.

Without covariates, all sites with the same neighbour sum s have the same conditional. A field
then enters only through how many sites have each s, and the total of their values.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.auto_models.families import Binomial, Family, Spin
from engine.graphs import Graph

# Small batches of fields stay in the processor's cache, and reuse the same memory.
VALUES_AT_ONCE = 80_000
_MOST_STEPS = 30


def tabulate(
    graph: Graph, fields: ArrayLike, *, spins: bool, sites: Booleans | None = None
) -> tuple[Floats, Floats, Floats]:
    """For binary fields as rows: every possible s, and each field's counts and totals by s.

    >>> from engine.graphs import lattice
    >>> [part.tolist() for part in tabulate(lattice(1, 4), [[1, 1, 0, 1]], spins=False)]
    [[0.0, 1.0, 2.0], [[1.0, 2.0, 1.0]], [[1.0, 2.0, 0.0]]]
    """
    from engine.estimation.table_kernel import count_cells

    most, links = int(graph.degrees.max()), graph.adjacency
    levels, rows = np.arange(-most if spins else 0, most + 1), np.array(fields, np.int64, copy=None)
    chosen = np.arange(graph.n_sites) if sites is None else np.flatnonzero(sites)
    places, starts, ends = (x.astype(np.uint32) for x in (chosen, links.indptr, links.indices))
    cells = np.zeros((len(rows), 2 * len(levels)), dtype=np.int64)
    count_cells(rows, places, starts, ends, int(levels[0]), cells)
    lows, highs = cells[:, 0::2].astype(np.float64), cells[:, 1::2].astype(np.float64)
    return levels.astype(np.float64), lows + highs, highs - lows if spins else highs


def fit_tables(
    levels: Floats, counts: Floats, totals: Floats, *, spins: bool, intercept: bool = True
) -> tuple[Floats, Floats]:
    """A row of (α, β), or of β alone, for each table, with its naive covariance.

    A table with no finite maximum gets NaN.
    """
    family: Family = Spin() if spins else Binomial(np.ones(1, dtype=np.int64))
    design = np.column_stack([np.ones(len(levels)), levels])[:, 0 if intercept else 1 :]
    products = (design[:, :, None] * design[:, None, :]).reshape(len(levels), -1)
    theta, ridge = np.zeros((len(counts), design.shape[1])), 1e-10 * np.eye(design.shape[1])
    if intercept and not spins:
        ones = totals.sum(axis=1)
        theta[:, 0] = np.log((ones + 0.5) / (counts.sum(axis=1) - ones + 0.5))
    for _ in range(_MOST_STEPS):
        eta = theta @ design.T
        information = (counts * family.variance(eta) @ products).reshape(-1, *ridge.shape)
        inverse = np.linalg.inv(information + ridge)
        step = np.einsum("bjk,bk->bj", inverse, (totals - counts * family.mean(eta)) @ design)
        lengths = np.abs(step).max(axis=1)
        theta += step / np.maximum(lengths / 2, 1)[:, None]
        if lengths.max() < 1e-6:
            break
    theta[(lengths > 1e-6) | (np.linalg.eigvalsh(information)[:, 0] < 1e-7)] = np.nan
    return theta, np.asarray(inverse, dtype=np.float64)
