"""Random inputs for the reader's function, in the plain forms that it is given."""

from itertools import combinations

import numpy as np

from engine.graphs import Graph
from exercises.dice import Dice


def seed_from(dice: Dice) -> int:
    return dice.integer(0, 2**31)


def graph_of(size: int, edges: list[tuple[int, int]]) -> Graph:
    adjacency = np.zeros((size, size))
    for i, j in edges:
        adjacency[i, j] = adjacency[j, i] = 1
    return Graph(adjacency)


def connected_edges(dice: Dice, size: int, extra: int) -> list[tuple[int, int]]:
    """A random tree, and `extra` edges more."""
    tree = [(dice.integer(0, site - 1), site) for site in range(1, size)]
    others = [pair for pair in combinations(range(size), 2) if pair not in tree]
    return sorted(tree + dice.sample(others, extra))


def neighbour_lists(graph: Graph) -> list[list[int]]:
    return [np.flatnonzero(row).tolist() for row in graph.adjacency.toarray()]
