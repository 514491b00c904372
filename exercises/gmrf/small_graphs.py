"""Graphs small enough to sketch, and how a prompt describes them."""

from collections.abc import Iterable
from itertools import combinations

from chapters.graph_settings import edge_ids
from engine.graphs import Graph
from engine.wording import listed
from exercises.dice import Dice


def connected(dice: Dice, sites: int, edges: int) -> Graph:
    """A random tree, with further edges up to this number."""
    order = dice.shuffled(range(1, sites + 1))
    tree = {tuple(sorted((site, dice.pick(order[:at])))) for at, site in enumerate(order) if at}
    spare = [pair for pair in combinations(range(1, sites + 1), 2) if pair not in tree]
    chosen = [*sorted(tree), *dice.sample(spare, edges - len(tree))]
    return Graph.from_edges(chosen, ids=range(1, sites + 1))


def written(edges: Iterable[tuple[str, str]]) -> str:
    return listed([f"{first}–{second}" for first, second in edges], most=30)


def described(graph: Graph) -> str:
    return f"the graph with edges {written(edge_ids(graph))}"


def degree(graph: Graph, site: str) -> int:
    return len(graph.neighbours(site))


def common(graph: Graph, first: str, second: str) -> list[str]:
    return [site for site in graph.neighbours(first) if graph.has_edge(site, second)]
