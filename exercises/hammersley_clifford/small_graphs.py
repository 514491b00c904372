"""Graphs and polynomials that are small enough for pen and paper."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from chapters.graph_settings import edge_ids
from chapters.hammersley_clifford.notation import braced
from engine.graphs import Graph
from engine.wording import listed
from exercises.dice import Dice
from exercises.typeset import linear

Polynomial = Mapping[tuple[str, ...], int]


def sites(count: int) -> list[str]:
    return [str(site) for site in range(1, count + 1)]


def random_graph(dice: Dice, n_sites: int, n_edges: int, *, triangles: range) -> Graph:
    """A connected graph with one of these numbers of triangles."""
    while True:
        edges = dice.sample(combinations(sites(n_sites), 2), n_edges)
        graph = Graph.from_edges(edges, ids=sites(n_sites))
        if graph.n_components == 1 and len(of_size(graph, 3)) in triangles:
            return graph


def of_size(graph: Graph, size: int) -> list[tuple[str, ...]]:
    return [clique for clique in graph.cliques() if len(clique) == size]


def described(graph: Graph) -> str:
    return f"A graph on the sites 1 to {graph.n_sites} has the edges {dashed(edge_ids(graph))}."


def dashed(pairs: Iterable[Sequence[str]]) -> str:
    return listed(["–".join(pair) for pair in pairs], most=20)


def in_braces(sets: Iterable[Iterable[str]]) -> str:
    return listed([braced(members) for members in sets], most=20)


def product(members: Iterable[str]) -> str:
    return " ".join(f"x_{site}" for site in members)


def written(terms: Polynomial) -> str:
    return linear(*((size, product(members)) for members, size in terms.items()))


def log_odds(energy: Polynomial, site: str) -> Polynomial:
    return {
        tuple(other for other in members if other != site): -size
        for members, size in energy.items()
        if site in members
    }
