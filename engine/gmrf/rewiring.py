"""How |λ₂| responds when a map loses edges or gains them: Krainski (2008), §2.5.4."""

import numpy as np
from scipy.sparse import coo_array, triu
from scipy.sparse.csgraph import minimum_spanning_tree

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.graphs.graph import Graph


class Rewiring:
    """Random deletions that keep a graph connected, and random edges between sites two steps apart.

    `changes` are the numbers of edges added (negative: deleted) at which |λ₂| is found. They run
    from a spanning tree to as many additions, with at most `stops` on each side of zero.
    """

    def __init__(self, graph: Graph, *, stops: int) -> None:
        if graph.n_components > 1:
            raise InputError(
                f"This graph has {graph.n_components} components, so a walk never forgets where "
                "it began. Choose a connected graph."
            )
        spare = graph.n_edges - graph.n_sites + 1
        if not spare:
            raise InputError("A tree has no edge to spare. Choose a graph with a cycle.")
        self._graph, self._dense = graph, graph.adjacency.toarray()
        two_steps = np.column_stack(triu(graph.adjacency @ graph.adjacency, 1).nonzero())
        self._candidates = two_steps[self._dense[*two_steps.T] == 0]
        reaches = (-spare, min(spare, len(self._candidates)))
        marks = [np.linspace(0, reach, stops + 1).round() for reach in reaches]
        self.changes: Integers = np.unique(marks).astype(np.int64)

    def run(self, rng: np.random.Generator) -> Floats:
        """|λ₂| at each of `changes`, along one random order of deletions and one of additions."""
        deletions, additions = self.deletions(rng), rng.permutation(self._candidates)
        moduli = []
        for change in self.changes:
            adjacency = self._dense.copy()
            first, second = (deletions[:-change] if change < 0 else additions[:change]).T
            adjacency[first, second] = adjacency[second, first] = change > 0
            scale = 1 / np.sqrt(adjacency.sum(axis=1))
            values = np.linalg.eigvalsh(adjacency * np.outer(scale, scale))
            moduli.append(min(max(-values[0], values[-2]), 1.0))
        return np.array(moduli)

    def deletions(self, rng: np.random.Generator) -> Integers:
        """Deleting edges in a random order, bridges excepted, leaves the spanning tree that is
        lightest when the edges to go first weigh most."""
        edges = rng.permutation(self._graph.edges)
        weights = np.arange(len(edges), 0, -1.0)
        tree = minimum_spanning_tree(coo_array((weights, tuple(edges.T)), shape=self._dense.shape))
        return np.asarray(edges[~np.isin(weights, tree.data)])


def envelope(runs: Floats) -> tuple[Floats, Floats, Floats]:
    """The 2.5% point, the mean and the 97.5% point of each column."""
    low, high = np.quantile(runs, [0.025, 0.975], axis=0)
    return low, runs.mean(axis=0), high
