"""Colour the sites so that no two neighbours match."""

import heapq
from itertools import count

import numpy as np
from scipy.sparse import block_array
from scipy.sparse.csgraph import connected_components

from engine.arrays import Integers
from engine.graphs.sparse import Sparse, neighbour_lists

_MOST_ARCS_FOR_SATURATION = 200_000


def two_colouring(adjacency: Sparse) -> Integers:
    """0 or 1 for each site of a bipartite component, and −1 in a component with an odd cycle."""
    # Double every site and cross the edges: an odd cycle is a path from a site to its double.
    doubled = block_array([[None, adjacency], [adjacency, None]], format="csr")
    own, twin = connected_components(doubled, connection="strong")[1].reshape(2, -1)
    _, first, component = np.unique(np.minimum(own, twin), return_index=True, return_inverse=True)
    return np.where(own == twin, -1, own != own[first][component]).astype(np.int64)


def greedy_colouring(adjacency: Sparse) -> Integers:
    """Few colours, though not always the fewest."""
    if adjacency.nnz <= _MOST_ARCS_FOR_SATURATION:
        return np.array(_by_saturation(neighbour_lists(adjacency)), dtype=np.int64)
    starts = adjacency.indptr.tolist()
    colours = [-1] * adjacency.shape[0]
    for site in range(len(colours)):
        neighbours = adjacency.indices[starts[site] : starts[site + 1]].tolist()
        colours[site] = _first_free({colours[other] for other in neighbours})
    return np.array(colours, dtype=np.int64)


def _by_saturation(neighbours: list[list[int]]) -> list[int]:
    """Brélaz's rule: colour next the site that already sees most colours."""
    colours = [-1] * len(neighbours)
    seen: list[set[int]] = [set() for _ in neighbours]
    queue = sorted((0, -len(others), site) for site, others in enumerate(neighbours))
    while queue:
        site = heapq.heappop(queue)[2]
        if colours[site] >= 0:
            continue
        colour = colours[site] = _first_free(seen[site])
        for other in neighbours[site]:
            if colours[other] < 0 and colour not in seen[other]:
                seen[other].add(colour)
                heapq.heappush(queue, (-len(seen[other]), -len(neighbours[other]), other))
    return colours


def _first_free(taken: set[int]) -> int:
    return next(colour for colour in count() if colour not in taken)
