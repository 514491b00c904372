"""Checks on what a caller hands to `Graph`."""

from collections.abc import Iterable, Sized

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array, issparse

from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.ids import repeated
from engine.formats.remarks import quoted
from engine.graphs.sparse import Sparse, check_size, from_arcs, one_way_arcs, read_only


def checked_adjacency(adjacency: "ArrayLike | Sparse") -> Sparse:
    try:
        given = adjacency if issparse(adjacency) else np.asarray(adjacency, dtype=np.float64)
        entries = coo_array(given, dtype=np.float64, copy=True)
    except (TypeError, ValueError) as error:
        raise InputError("An adjacency matrix must be a square array of 0s and 1s.") from error
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise InputError(f"An adjacency matrix must be square, not of shape {entries.shape}.")
    check_size("The graph", sites=entries.shape[0], edges=entries.nnz // 2)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if (entries.data != 1).any() or (entries.row == entries.col).any():
        raise InputError("An adjacency matrix must hold only 0 and 1, with 0 on its diagonal.")
    matrix = from_arcs(entries.shape[0], entries.row, entries.col)
    if arcs := one_way_arcs(matrix):
        i, j = arcs[0]
        raise InputError(
            f"An adjacency matrix must be symmetric, but [{i}, {j}] is 1 and [{j}, {i}] is 0."
        )
    return matrix


def checked_ids(ids: Iterable[object]) -> tuple[str, ...]:
    names = tuple(map(str, ids))
    if "" in names:
        raise InputError("A site's id is empty. Give every site a name.")
    if len(set(names)) < len(names):
        raise InputError(f"More than one site has the id {quoted(repeated(names))}. Rename them.")
    return names


def checked_positions(positions: ArrayLike) -> Floats:
    points = np.array(positions, dtype=np.float64)
    if points.ndim != 2 or points.shape[1] != 2 or not np.isfinite(points).all():
        raise InputError("Positions must be finite, with one (x, y) row for each site.")
    return read_only(points)


def check_lengths(n_sites: int, **per_site: Sized | None) -> None:
    for name, values in per_site.items():
        if values is not None and len(values) != n_sites:
            raise InputError(f"There are {len(values)} {name} for {n_sites} sites. Give one each.")
