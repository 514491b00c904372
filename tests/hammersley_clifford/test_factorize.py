"""Besag's expansion and the search for factors, against plain sums and known cases."""

from itertools import combinations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from engine import InputError
from engine.brook import Joint, StateSpace
from engine.graphs import Graph, lattice, load_graph
from engine.hammersley_clifford import (
    besag_expansion,
    factorize,
    factors,
    gibbs_joint,
    independent,
    load_joint,
)
from engine.hammersley_clifford.densities import expand_density
from engine.hammersley_clifford.paths import boundary, open_path


def random_model(seed, *, zeros=0.0):
    """A graph, and a joint with a random potential on each of its maximal cliques."""
    rng = np.random.default_rng(seed)
    sizes = rng.choice([2, 2, 3, 5], size=rng.integers(4, 7))
    space = StateSpace({f"v{site}": range(size) for site, size in enumerate(sizes)})
    edges = [pair for pair in combinations(space.names, 2) if rng.random() < 0.5]
    graph, potentials = Graph.from_edges(edges, ids=space.names), {}
    for clique in graph.maximal_cliques:
        sites = tuple(rng.permutation(clique).tolist())
        table = rng.normal(size=[sizes[graph.index(site)] for site in sites])
        table.flat[1:] = np.where(rng.random(table.size - 1) < zeros, np.inf, table.flat[1:])
        potentials[sites] = table
    return graph, gibbs_joint(space, potentials)


def multiplied(result):
    names = result.joint.space.names
    operands = [x for f in result.factors for x in (f.table, list(map(names.index, f.sites)))]
    return np.einsum(*operands, range(len(names)))


@pytest.mark.parametrize("seed", range(40))
def test_random_clique_potentials_give_back_their_graph(seed):
    graph, joint = random_model(seed)
    reference = [length - 1 if seed % 2 else 0 for length in joint.space.shape]
    result = factorize(joint, reference=reference)
    assert result.graph == graph and result.positive and result.factorizes
    assert {term.sites for term in result.expansion.terms()} == set(graph.cliques())
    logs = np.log(joint.p / joint.probability(reference))
    assert_allclose(result.expansion.log_ratios(), logs, atol=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_the_transform_is_the_signed_sum_over_subsets(seed):
    space = StateSpace({"a": [-1, 0, 2], "b": [0, 3], "c": [5, 0]})
    joint = Joint(space, np.random.default_rng(seed).random(space.shape))
    terms = besag_expansion(joint).terms()
    assert len(terms) == space.size - 1
    for term in terms:
        pairs = list(zip(term.sites, term.states, strict=True))
        total = sum(
            (-1) ** (len(pairs) - size) * np.log(joint.probability(dict(part)))
            for size in range(len(pairs) + 1)
            for part in combinations(pairs, size)
        )
        assert (term.value, term.g) == pytest.approx((total, total / np.prod(term.states)))


@pytest.mark.parametrize("seed", range(40))
def test_a_product_with_zeros_is_found_to_be_one(seed):
    graph, joint = random_model(seed, zeros=0.2)
    result = factorize(joint, graph=graph)
    assert result.factorizes and result.markov
    if not result.positive:
        assert_allclose(multiplied(result), result.joint.p, rtol=1e-7, atol=0)


@pytest.mark.parametrize("seed", range(12))
def test_separation_is_independence_and_an_open_path_is_not(seed):
    graph, joint = random_model(seed)
    a, b, *others = graph.ids
    for given in (s for size in range(len(others) + 1) for s in combinations(others, size)):
        path = open_path(graph, [a], [b], given=given)
        assert independent(joint, [a], [b], given=given) == (path is None)
        assert graph.separates(a, b, given=given) == (path is None)
    rim = boundary(graph, [a, b])
    assert independent(joint, [a, b], [s for s in others if s not in rim], given=rim)


def test_moussouris_is_markov_in_every_way_but_has_no_factors():
    joint, ring = load_joint("moussouris"), load_graph("edges:x1-x2-x3-x4-x1")
    result = factorize(joint)
    assert result.graph == ring and result.markov and result.factorizes is False
    assert independent(joint, ["x1"], ["x3"], given=["x2", "x4"])
    assert independent(joint, ["x2"], ["x4"], given=["x1", "x3"])
    x = result.witness.configuration
    assert joint.p[x] == 0
    assert all(
        any(y[i] == x[i] and y[j] == x[j] for y in np.argwhere(joint.p)) for i, j in ring.edges
    )
    assert factorize(joint, graph=load_graph("complete:4")).factorizes


def test_zeros_that_fit_do_not_make_the_values_fit():
    # Each site determines the next, but for a twist: no conditional has a choice to make.
    twisted = np.zeros((4,) * 4)
    for a, b, c, d in product((0, 1), repeat=4):
        twisted[2 * a + b, 2 * b + c, 2 * c + d, 2 * d + a] = 1 + a * b * c * d
    space = StateSpace(dict.fromkeys("1234", range(4)))
    result = factorize(Joint(space, twisted), graph=load_graph("ring:4"))
    assert (result.markov, result.factorizes, result.witness.kind) == (True, False, "values")
    assert factorize(Joint(space, twisted > 0), graph=load_graph("ring:4")).factorizes


def test_copies_have_no_one_smallest_graph():
    joint = load_joint("copies")
    own = factorize(joint)
    assert (own.edges, own.markov, own.witness.kind) == ((), False, "neighbours")
    assert all(
        factorize(joint, graph=load_graph(f"edges:{e}")).factorizes for e in ("1-2-3", "2-1-3")
    )
    assert not factorize(joint, graph=load_graph("edges:1-2,3")).markov


def test_independent_pairs_can_hide_a_triangle():
    joint = load_joint("parity")
    assert independent(joint, ["x1"], ["x2"]) and factorize(joint).cliques == (("x1", "x2", "x3"),)


def test_a_state_that_never_occurs_does_not_break_positivity():
    result = factorize(Joint(StateSpace({"a": [0, 1, 2], "b": [0, 1]}), [[0, 0], [1, 2], [2, 4]]))
    assert result.positive and result.edges == () and result.expansion.reference == (1, 0)


def test_too_many_unknowns_leave_the_question_open(monkeypatch):
    monkeypatch.setattr(factors, "MAX_UNKNOWNS", 3)
    potentials = dict.fromkeys(load_graph("ring:4").maximal_cliques, ((0, 0), (0, np.inf)))
    result = factorize(gibbs_joint(StateSpace.binary(4), potentials))
    assert (result.markov, result.factorizes, result.factors) == (True, None, None)


@pytest.mark.slow
@pytest.mark.parametrize("both_on", [1e-6, np.inf])
def test_twenty_sites(both_on):
    grid = lattice(4, 5)
    space = StateSpace(dict.fromkeys(grid.ids, (0, 1)))
    result = factorize(
        gibbs_joint(space, dict.fromkeys(grid.maximal_cliques, ((0, 1), (1, 2 + both_on))))
    )
    assert result.graph == grid and result.factorizes


@pytest.mark.parametrize(
    ("density", "expected"),
    [
        ("7 exp(-x^2 - 3 x y^2 - y^4)", {"x": {(1,): -1}, "y": {(3,): -1}, "xy": {(0, 1): -3}}),
        ("exp(-x - z - x y z)", {"x": {(0,): -1}, "z": {(0,): -1}, "xyz": {(0, 0, 0): -1}}),
        ("exp(-abs(x))", {"x": None}),
        ("(1 + x)(1 + y)", {"x": None, "y": None}),
    ],
)
def test_the_functions_of_a_density(density, expected):
    found = expand_density(density).functions
    assert {"".join(g.variables): g.polynomial for g in found} == expected


def test_a_function_that_is_no_polynomial_is_drawn():
    found = expand_density("1/(1 + x^2 + y^2)")
    t = found.points
    assert_allclose(found.diagonals[-1], np.log((1 + t**2) ** 2 / (1 + 2 * t**2)) / t**2)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: besag_expansion(load_joint("hard-core")), "011 has probability 0"),
        (lambda: expand_density("x exp(-x)"), "at the origin"),
        (lambda: expand_density("x ≤ y"), "zero or undefined"),
        (lambda: gibbs_joint(StateSpace.binary(2), {("x1", "x2"): [1, 2]}), "an axis for each"),
        (lambda: independent(load_joint("parity"), ["x1"], ["x1"]), "named twice"),
        (lambda: factorize(load_joint("parity"), graph=load_graph("path:2")), "one site for each"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(InputError, match=words):
        call()
