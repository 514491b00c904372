"""The factorisation against dense linear algebra, in both of its forms."""

import numpy as np
import pytest
from scipy.sparse import csr_array, diags_array, eye_array

from engine import InputError
from engine.gmrf import factor, triangles
from engine.gmrf.factor import Cholesky
from engine.graphs import load_graph


@pytest.fixture(params=["band", "general"], autouse=True)
def form(request, monkeypatch):
    if request.param == "general":
        plan = triangles.Plan.__init__

        def never_banded(self, matrix):
            plan(self, matrix)
            self.banded, self.order, self.place = False, *[np.arange(self.size)] * 2

        monkeypatch.setattr(triangles.Plan, "__init__", never_banded)


def precision(name, rho=0.9):
    graph = load_graph(name)
    return (diags_array(graph.degrees + 0.1) - rho * graph.adjacency).tocsr()


@pytest.mark.parametrize("name", ["us48", "path:1", "ring:30", "torus:7x9:2", "complete:12"])
def test_it_agrees_with_a_dense_inverse(name):
    matrix = precision(name)
    found, inverse = Cholesky(matrix), np.linalg.inv(matrix.toarray())
    right = np.random.default_rng(0).normal(size=(found.size, 3))
    assert found.log_determinant == pytest.approx(-np.linalg.slogdet(inverse)[1])
    assert found.solve(right) == pytest.approx(inverse @ right)
    assert found.solve(right[:, 0]) == pytest.approx(inverse @ right[:, 0])
    assert found.variances == pytest.approx(np.diag(inverse))


def test_draws_are_an_exact_linear_map_of_the_noise():
    matrix = precision("us48")
    draws = Cholesky(matrix).draw(200, rng=5)
    noise = np.random.default_rng(5).standard_normal((200, 48))
    root = np.linalg.lstsq(noise, draws)[0]
    assert root.T @ root == pytest.approx(np.linalg.inv(matrix.toarray()), abs=1e-10)
    assert Cholesky(matrix).draw(rng=5) == pytest.approx(draws[0])
    assert Cholesky(matrix).draw(0).shape == (0, 48)


@pytest.mark.parametrize("rho", [0.9, 0, 1e-120])
def test_the_recursion_gives_any_entries_even_where_the_factor_underflows(rho, monkeypatch):
    monkeypatch.setattr(factor, "_SMALL", 0)
    matrix = precision("north-carolina", rho)
    rows, columns = np.random.default_rng(1).integers(100, size=(2, 300))
    found, inverse = Cholesky(matrix), np.linalg.inv(matrix.toarray())
    assert found.inverse_entries(rows, columns) == pytest.approx(inverse[rows, columns])
    assert found.variances == pytest.approx(np.diag(inverse))


@pytest.mark.parametrize("other", [precision("us48", -0.4), precision("us48", 0), np.eye(3) * 2])
def test_refactoring_matches_a_fresh_start(other):
    first = Cholesky(precision("us48"))
    before, dense = first.solve(np.ones(48)), csr_array(other).toarray()
    ones = np.ones(len(dense))
    assert first.refactor(other).solve(ones) == pytest.approx(np.linalg.solve(dense, ones))
    assert (first.solve(np.ones(48)) == before).all()


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ([[1, 2], [2, 1]], "not positive definite"),
        ([[0, 1], [1, 0]], "not positive definite"),
        (np.zeros((3, 3)), "not positive definite"),
        (-eye_array(2), "not positive definite"),
        (load_graph("us48").laplacian, "not positive definite"),
        ([[2, 1], [0, 2]], r"\(1, 2\) and \(2, 1\) differ"),
        ([[1, np.nan], [np.nan, 1]], "finite"),
        ([1, 2], "square"),
    ],
)
def test_what_is_no_precision_matrix_is_refused(matrix, words):
    with pytest.raises(InputError, match=words):
        Cholesky(matrix)
