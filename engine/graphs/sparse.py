"""Build adjacency matrices, within the size limits."""

from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from engine.errors import InputError

Sparse: TypeAlias = "csr_array[np.float64, tuple[int, int]]"
_Scalar = TypeVar("_Scalar", bound=np.generic)

MAX_SITES = 5_000_000
MAX_EDGES = 20_000_000


def check_size(what: str, *, sites: int, edges: int = 0) -> None:
    if sites < 1:
        raise InputError(f"{what} has no sites. A graph needs at least one.")
    for count, limit, noun in ((sites, MAX_SITES, "sites"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise InputError(
                f"{what} would have {count:,} {noun}, and the limit is {limit:,}. "
                "Choose a smaller graph."
            )


def read_only(array: NDArray[_Scalar]) -> NDArray[_Scalar]:
    array.flags.writeable = False
    return array


def from_arcs(n_sites: int, sources: ArrayLike, targets: ArrayLike) -> Sparse:
    """A matrix with 1 at each (source, target), however often it is listed, and a zero diagonal."""
    rows, columns = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    distinct = rows != columns
    entries = np.ones(np.count_nonzero(distinct)), (rows[distinct], columns[distinct])
    matrix = csr_array(entries, shape=(n_sites, n_sites))
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


def from_pairs(n_sites: int, first: ArrayLike, second: ArrayLike) -> Sparse:
    """As `from_arcs`, with every pair joined both ways."""
    return from_arcs(n_sites, np.concatenate([first, second]), np.concatenate([second, first]))


def from_neighbour_table(table: NDArray[np.int32]) -> Sparse:
    """Row i lists the neighbours of site i, in any order, padded with −1. It is overwritten."""
    n_sites = len(table)
    table.sort(axis=1)
    kept = (table >= 0) & (table != np.arange(n_sites, dtype=np.int32)[:, None])
    kept[:, 1:] &= table[:, 1:] != table[:, :-1]
    starts = np.zeros(n_sites + 1, dtype=np.int32)
    np.cumsum(kept.sum(axis=1), out=starts[1:])
    indices = table[kept]
    del table, kept
    return csr_array((np.ones(len(indices)), indices, starts), shape=(n_sites, n_sites))


def one_way_arcs(matrix: Sparse) -> list[tuple[int, int]]:
    """The (i, j) that a matrix of zeros and ones holds without (j, i)."""
    rows, columns = ((matrix - matrix.T) > 0).nonzero()
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def neighbour_lists(adjacency: Sparse) -> list[list[int]]:
    indices, starts = adjacency.indices.tolist(), adjacency.indptr.tolist()
    return [indices[starts[site] : starts[site + 1]] for site in range(len(starts) - 1)]
