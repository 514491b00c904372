import numpy as np
import pytest
from scipy.sparse import block_diag

from engine import InputError
from engine.graphs import Graph, complete, lattice, load_graph


def test_us48_gives_krainskis_values():
    states = load_graph("us48")
    assert states.rho_interval == pytest.approx((-1.3923866, 1), abs=5e-8)
    assert states.second_eigenvalue_modulus == pytest.approx(0.9713522, abs=5e-8)


def side_by_side(*arguments):
    return Graph(block_diag([load_graph(argument).adjacency for argument in arguments]))


@pytest.mark.parametrize(
    "arguments",
    [
        ["boston"],
        ["boston", "path:1"],
        ["boston", "us48"],
        ["boston", "path:2"],
        ["band:600:4"],
        ["grid:25x25:2"],
        ["ring:501"],
        ["complete:400"],
        ["complete:400", "path:1"],
        ["complete:3"] * 120,
        ["book-six", "path:1"],
    ],
    ids=lambda arguments: "+".join(arguments[:2]),
)
def test_the_ends_agree_with_a_dense_solver(arguments):
    graph = side_by_side(*arguments)
    dense = graph.adjacency.toarray()
    scale = np.sqrt(np.maximum(dense.sum(axis=1), 1))
    weights, plain = np.linalg.eigvalsh([dense / np.outer(scale, scale), dense])
    assert graph.rho_interval == pytest.approx((1 / weights[0], 1), abs=1e-9)
    assert graph.second_eigenvalue_modulus == pytest.approx(np.sort(abs(weights))[-2], abs=1e-9)
    assert graph.beta_interval == pytest.approx(1 / plain[[0, -1]], abs=1e-9)


def test_the_interval_is_where_the_precision_is_positive_definite():
    graph = load_graph("book-six")
    low, _ = graph.rho_interval
    for rho, definite in ((low + 1e-6, True), (low - 1e-6, False)):
        precision = np.diag(graph.degrees) - rho * graph.adjacency.toarray()
        assert (np.linalg.eigvalsh(precision)[0] > 0) == definite


def test_closed_forms_need_no_solver():
    assert lattice(300, 300).rho_interval == (-1, 1)
    assert lattice(300, 300, boundary="torus").beta_interval == pytest.approx((-0.25, 0.25))
    assert complete(1).rho_interval == (-np.inf, np.inf)
    with pytest.raises(InputError, match="4,000 sites"):
        _ = lattice(100, 100).weight_eigenvalues
