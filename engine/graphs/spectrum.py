"""Eigenvalues of the adjacency matrix A and of the row-standardised W = D⁻¹A."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal
from scipy.sparse import diags_array

from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.remarks import remark
from engine.graphs.lattices import adjacency_spectrum
from engine.graphs.sparse import Sparse

if TYPE_CHECKING:
    from engine.graphs.graph import Graph

MAX_DENSE_SITES = 4_000
_DENSE_IS_QUICKER = 300
_TOLERANCE = 1e-12
_MOST_STEPS = 10_000
_MOST_PRODUCTS = 10**10


def adjacency_eigenvalues(graph: Graph) -> Floats:
    known = _known_for_adjacency(graph)
    return _dense(graph.adjacency) if known is None else np.sort(known)


def weight_eigenvalues(graph: Graph) -> Floats:
    known = _known_for_weights(graph)
    return np.clip(_dense(_symmetric_weights(graph)) if known is None else np.sort(known), -1, 1)


def adjacency_ends(graph: Graph) -> tuple[float, float]:
    """The smallest and largest eigenvalues of A."""
    values = _known_for_adjacency(graph)
    if values is None:
        small = graph.n_sites <= _DENSE_IS_QUICKER
        values = graph.adjacency_eigenvalues if small else _lanczos_ends(graph.adjacency)
    return float(values.min()), float(values.max())


def weight_ends(graph: Graph) -> tuple[float, float]:
    """The smallest and largest eigenvalues of W, once one eigenvalue 1 is set aside."""
    values = _known_for_weights(graph)
    if values is None and graph.n_sites > _DENSE_IS_QUICKER:
        leading = np.sqrt(graph.degrees / graph.degrees.sum())
        low, high = _lanczos_ends(_symmetric_weights(graph), without=leading)
    else:
        low, high = (graph.weight_eigenvalues if values is None else np.sort(values))[[0, -2]]
    return max(float(low), -1.0), min(float(high), 1.0)


def _known_for_adjacency(graph: Graph) -> Floats | None:
    n = graph.n_sites
    if graph.n_edges == 0:
        return np.zeros(n)
    if graph.n_edges == n * (n - 1) // 2:
        return np.append(np.full(n - 1, -1.0), n - 1)
    return adjacency_spectrum(graph.lattice) if graph.lattice else None


def _known_for_weights(graph: Graph) -> Floats | None:
    degree = int(graph.degrees.max())
    if graph.degrees.min() == degree:
        known = _known_for_adjacency(graph)
        return None if known is None else known / max(degree, 1)
    if degree == 2 and graph.n_components == 1:  # a path
        return np.cos(np.linspace(0, np.pi, graph.n_sites))
    return None


def _symmetric_weights(graph: Graph) -> Sparse:
    """D^(−1/2) A D^(−1/2), which has the eigenvalues of W."""
    scale = diags_array(1 / np.sqrt(np.maximum(graph.degrees, 1)))
    return (scale @ graph.adjacency @ scale).tocsr()


def _dense(matrix: Sparse) -> Floats:
    if matrix.shape[0] > MAX_DENSE_SITES:
        raise InputError(
            f"Finding every eigenvalue is limited to {MAX_DENSE_SITES:,} sites, and this graph "
            f"has {matrix.shape[0]:,}. Use a smaller graph, or a torus, which has a formula."
        )
    return np.asarray(np.linalg.eigvalsh(matrix.toarray()), dtype=np.float64)


def _lanczos_ends(matrix: Sparse, *, without: Floats | None = None) -> Floats:
    """The two extreme eigenvalues, leaving out the unit eigenvector `without`.

    The ends of a map's spectrum are crowded, where ARPACK's restarts stall. The plain recurrence
    holds three vectors, and its loss of orthogonality only repeats eigenvalues already found.
    """

    def deflated(vector: Floats) -> Floats:
        return vector if without is None else vector - _dot(without, vector) * without

    current = deflated(np.random.default_rng(0).standard_normal(matrix.shape[0]))
    current /= np.sqrt(_dot(current, current))
    previous, norm = np.zeros_like(current), 0.0
    diagonal: list[float] = []
    beside: list[float] = []
    ends, change, next_check = np.full(2, np.inf), np.inf, 20
    last_step = min(_MOST_STEPS, _MOST_PRODUCTS // (matrix.nnz + 4 * matrix.shape[0]))
    for step in range(1, last_step + 1):
        following = matrix @ current - norm * previous
        diagonal.append(_dot(current, following))
        following = deflated(following - diagonal[-1] * current)
        norm = np.sqrt(_dot(following, following))
        exhausted = norm < 1e-10
        if exhausted or step in (next_check, last_step):
            latest = _tridiagonal_ends(diagonal, beside)
            change = np.abs(latest - ends).max() / np.abs(latest).max()
            ends, next_check = latest, step + max(20, step // 5)
            if exhausted or change < _TOLERANCE:
                return ends
        beside.append(norm)
        previous, current = current, following / norm
    if change > 1e-9:
        remark(
            f"On a graph this large, the extreme eigenvalues are good to about {10 * change:.0e}."
        )
    return ends


def _dot(first: Floats, second: Floats) -> float:
    # BLAS would wake its threads for each product, which costs more than the product.
    return float(np.einsum("i,i", first, second))


def _tridiagonal_ends(diagonal: list[float], beside: list[float]) -> Floats:
    ends = ((0, 0), (len(diagonal) - 1,) * 2)
    return np.concatenate(
        [eigvalsh_tridiagonal(diagonal, beside, select="i", select_range=end) for end in ends]
    )
