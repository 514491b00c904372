"""What the labs report, against dense linear algebra and the lessons' "predict, then try"."""

import numpy as np
import pytest

from chapters.labs import load_lab
from engine.graphs import load_graph


def results(name, **settings):
    lab = load_lab(f"gmrf.{name}")
    values = lab.values({key: str(value) for key, value in settings.items()})
    *_, last = lab.frames(values, seed=0)
    return last.results


def dense_precision(name, rho):
    adjacency = load_graph(name).adjacency.toarray()
    return np.diag(adjacency.sum(axis=1)) - rho * adjacency


def test_only_the_bridge_puts_zeros_into_the_covariance():
    zeros = {
        edge: np.count_nonzero(results("precision-and-covariance", edges=edge)["covariance"] == 0)
        for edge in ("2-5", "4-6")
    }
    assert zeros == {"2-5": 0, "4-6": 10}


def test_holding_a_site_fixed_cuts_its_row_out_of_the_precision():
    rest = np.linalg.inv(np.delete(np.delete(dense_precision("book-six", 0.9), 1, 0), 1, 1))
    one, two = results("hold-fixed"), results("hold-fixed", known="2,5")
    assert one["given_known"] == pytest.approx(rest[0, 1] / np.sqrt(rest[0, 0] * rest[1, 1]))
    assert (one["separated"], two["separated"]) == (False, True)
    assert two["given_known"] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("weight", "fault"), [(0.6, "indefinite"), (0.5, "singular"), (0.49, None), (-0.6, None)]
)
def test_the_triangle_needs_a_weight_below_one_half(weight, fault):
    weights = "0 w w; w 0 w; w w 0".replace("w", str(weight))
    assert results("build-precision", weights=weights, variances=1)["fault"] == fault


def test_only_an_odd_cycle_moves_the_lower_limit():
    assert results("rho-interval", edges="1-4")["interval"] == pytest.approx([-1, 1])
    assert results("rho-interval", edges="1-3", rho=-1)["positive_definite"]


def test_a_sar_on_a_grid_has_twelve_weights():
    weights, diagonal = results("sar-as-car", rho=0.8)["sar"].reshape(9, 9), 1 + 0.8**2 / 4
    assert np.count_nonzero(weights) == 12
    expected = np.array([0.8 / 2, -(0.8**2) / 8, -(0.8**2) / 16]) / diagonal
    assert weights[[4, 5, 4], [5, 5, 6]] == pytest.approx(expected)


def test_filling_in_is_kriging():
    found, covariance = results("fill-in"), np.linalg.inv(dense_precision("us48", 0.99))
    seen = found["observed"]
    gains = np.linalg.solve(covariance[seen][:, seen], covariance[seen]).T
    assert found["mean"] == pytest.approx(gains @ found["truth"][seen])
    left = np.diag(covariance - gains @ covariance[seen])
    assert found["sd"] ** 2 == pytest.approx(left, abs=1e-9)
