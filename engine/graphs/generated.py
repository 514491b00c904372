"""Graphs given by a rule. Their sites are named 1 to n."""

import numpy as np

from engine.errors import InputError
from engine.graphs.graph import Graph
from engine.graphs.lattices import Boundary, LatticeShape, neighbour_table
from engine.graphs.sparse import check_size, from_neighbour_table


def lattice(rows: int, columns: int, *, boundary: Boundary = "grid", order: int = 1) -> Graph:
    """A grid, cylinder or torus, numbered row by row. One row makes a path or a ring.

    Sites that a narrow lattice joins both ways round share one edge.

    >>> lattice(4, 4, boundary="torus", order=2).n_edges
    64
    """
    shape = LatticeShape(rows, columns, boundary, order)
    check_size(str(shape), sites=rows * columns, edges=rows * columns * len(shape.offsets) // 2)
    return Graph._trusted(from_neighbour_table(neighbour_table(shape)), lattice=shape)


def band(n_sites: int, neighbours: int) -> Graph:
    """Sites on a line, with i and j joined when 0 < |i − j| ≤ neighbours / 2.

    >>> band(10, 4).neighbours("5")
    ('3', '4', '6', '7')
    """
    if neighbours < 2:
        raise InputError(f"A band cannot have {neighbours} neighbours a site. Give it 2 or more.")
    return _band(f"band:{n_sites}:{neighbours}", n_sites, min(neighbours // 2, n_sites - 1))


def complete(n_sites: int) -> Graph:
    """Every site a neighbour of every other.

    >>> complete(5).n_edges
    10
    """
    return _band(f"complete:{n_sites}", n_sites, n_sites - 1)


def _band(name: str, n_sites: int, reach: int) -> Graph:
    check_size(name, sites=n_sites, edges=n_sites * reach - reach * (reach + 1) // 2)
    sites = np.arange(n_sites, dtype=np.int32)[:, None]
    width = min(2 * reach + 1, n_sites)
    first = np.clip(sites - reach, 0, n_sites - width)
    table = np.add(first, np.arange(width), dtype=np.int32)
    table[(table < sites - reach) | (table > sites + reach)] = -1
    return Graph._trusted(from_neighbour_table(table))
