import pickle
from itertools import combinations

import numpy as np
import pytest

from engine import InputError
from engine.graphs import Graph, complete, lattice, load_graph


def random_graph(seed, n=8):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.random((n, n)) < rng.uniform(0.1, 0.8), 1)
    return Graph(upper | upper.T, ids=[f"s{i}" for i in rng.permutation(n)])


def reachable(adjacency):
    return np.linalg.matrix_power(adjacency + np.eye(len(adjacency)), len(adjacency)) > 0


def test_a_small_graph_by_hand():
    graph = Graph.from_edges([("b", "01"), ("01", "c"), ("c", "01")], ids=["z", "01", "b", "c"])
    assert (graph.n_sites, graph.n_edges, graph.n_components) == (4, 2, 2)
    assert graph.degrees.tolist() == [0, 2, 1, 1]
    assert graph.edges.tolist() == [[1, 2], [1, 3]]
    assert graph.components.tolist() == [0, 1, 1, 1]
    assert (graph.islands, graph.neighbours("01")) == (("z",), ("b", "c"))
    assert graph.weights.toarray()[:2].tolist() == [[0, 0, 0, 0], [0, 0, 0.5, 0.5]]
    assert graph.laplacian.toarray()[1].tolist() == [0, 2, -1, -1]


@pytest.mark.parametrize("seed", range(25))
def test_structure_agrees_with_brute_force(seed):
    graph = random_graph(seed)
    dense = graph.adjacency.toarray()
    subsets = [s for size in range(1, 9) for s in combinations(range(8), size)]
    cliques = [s for s in subsets if all(dense[pair] for pair in combinations(s, 2))]
    cliques = [tuple(graph.ids[i] for i in clique) for clique in cliques]
    assert list(graph.cliques()) == cliques
    assert list(graph.cliques(max_size=2)) == [c for c in cliques if len(c) <= 2]
    maximal = [c for c in cliques if not any(set(c) < set(other) for other in cliques)]
    assert sorted(graph.maximal_cliques) == sorted(maximal)

    assert (reachable(dense) == np.equal.outer(graph.components, graph.components)).all()
    connected = reachable(dense[:5, :5])[:2, 2].any()
    assert graph.separates(graph.ids[:2], graph.ids[2], given=graph.ids[5:]) != connected

    assert not dense[np.equal.outer(graph.colouring, graph.colouring)].any()
    odd_cycle = any(np.trace(np.linalg.matrix_power(dense, k)) for k in (3, 5, 7))
    assert (graph.colouring.max() > 1) == odd_cycle


def test_a_large_irregular_graph_is_properly_coloured():
    graph = Graph(lattice(170, 170, order=2).adjacency)
    first, second = graph.colouring[graph.edges.T]
    assert (first != second).all()


def test_clique_counts_and_their_limit():
    assert len(lattice(3, 3, order=2).cliques()) == 9 + 20 + 16 + 4
    assert len(complete(600).maximal_cliques) == 1
    with pytest.raises(InputError, match="200,000 cliques"):
        complete(40).cliques()


def test_toggling_makes_a_new_graph_and_keeps_the_drawing_still():
    graph = load_graph("book-six")
    edited = graph.toggle_edge(3, 6)
    assert (graph.has_edge(3, 6), edited.has_edge(6, 3)) == (False, True)
    assert edited.toggle_edge(6, 3) == graph != edited
    assert (edited.layout == graph.layout).all()
    assert lattice(3, 3).toggle_edge(1, 2).lattice is None
    assert load_graph("us48").toggle_edge("ME", "NH").islands == ("ME",)


def test_subgraph_keeps_order_and_geometry():
    states = load_graph("us48")
    south = states.subgraph(["GA", "WA", "FL"])
    assert (south.names[0], south.edges.tolist()) == ("Georgia", [[0, 2]])
    assert south.regions[2] is states.regions[states.index("FL")]


def test_sites_are_found_by_id_or_name():
    states = load_graph("us48")
    assert states.index("fl") == states.index("florida") == states.ids.index("FL")
    with pytest.raises(InputError, match="Did you mean 'Florida'"):
        states.index("Flordia")


def test_a_graph_cannot_be_changed_but_can_be_pickled():
    graph = random_graph(0)
    with pytest.raises(AttributeError):
        graph.ids = ()
    for array in (graph.adjacency.data, graph.degrees, graph.colouring, graph.layout):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 5
    assert pickle.loads(pickle.dumps(graph)) == graph


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Graph([[0, 1], [0, 0]]), "symmetric"),
        (lambda: Graph([[0, 2], [2, 0]]), "only 0 and 1"),
        (lambda: Graph([[0, 1]]), "square"),
        (lambda: Graph([[0, 1], [1, 0]], ids="aa"), "'a'"),
        (lambda: Graph([[0]], ids="ab"), "2 ids for 1"),
        (lambda: Graph.from_edges([]), "no sites"),
        (lambda: Graph.from_edges([(1, 1)]), "own neighbour"),
        (lambda: Graph.from_edges([(1, 2)], ids=[1]), "'2'"),
        (lambda: complete(3).separates(1, 2, given=[2]), "two of the three"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize(
    "name", ["book-six", "book-curitiba", "book-house", "book-wheel", "ring:7", "edges:1-2,3-4-5,6"]
)
def test_small_planar_graphs_are_drawn_without_crossings(name):
    graph = load_graph(name)
    points = graph.layout @ [1, 1j]
    gaps = np.abs(points[:, None] - points)[np.triu_indices(len(points), 1)]
    assert gaps.min() > 0.15 * gaps.max()
    for (a, b), (c, d) in combinations(points[graph.edges], 2):
        straddle = ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag
        straddled = ((a - c) / (d - c)).imag * ((b - c) / (d - c)).imag
        assert max(straddle, straddled) > -1e-9


def test_layout_is_repeatable():
    assert (random_graph(3, n=15).layout == random_graph(3, n=15).layout).all()
