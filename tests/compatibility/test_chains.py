import numpy as np
import pytest

from engine import InputError
from engine.compatibility import conditionals, round_trip_kernel
from engine.compatibility.chains import evolve, gibbs_sweep, normal_scan_covariance, scan_limit
from engine.compatibility.law import parse_law

JOINT = np.array([[1, 2, 0], [3, 1, 2], [0, 4, 3]]) / 16


def test_the_marginal_is_the_limit_of_the_round_trip():
    laws = evolve(round_trip_kernel(*conditionals(JOINT)), start=0, steps=200)
    assert laws[-1] == pytest.approx(JOINT.sum(axis=1))


@pytest.mark.parametrize("last", ["x", "y"])
def test_compatible_tables_reach_their_joint_in_either_order(last):
    assert scan_limit(*conditionals(JOINT), last=last) == pytest.approx(JOINT)


def test_scan_limits_match_the_chain_on_pairs():
    a, b = conditionals(JOINT + 0.1)[0], conditionals(JOINT.T**2 + 0.01)[1]
    same = np.eye(3)
    update_x = np.einsum("ky,yl,x->xykl", a, same, np.ones(3)).reshape(9, 9)
    update_y = np.einsum("xl,xk,y->xykl", b, same, np.ones(3)).reshape(9, 9)
    for last, sweep in (("y", update_x @ update_y), ("x", update_y @ update_x)):
        limit = np.linalg.matrix_power(sweep, 500)[0].reshape(3, 3)
        assert scan_limit(a, b, last=last) == pytest.approx(limit)
    assert scan_limit(a, b, last="x") != pytest.approx(scan_limit(a, b, last="y"), abs=1e-3)


def test_a_chain_in_pieces_has_no_single_limit():
    with pytest.raises(InputError, match="pieces"):
        scan_limit(np.eye(2), np.eye(2), last="x")


@pytest.mark.parametrize("last", ["x", "y"])
def test_normal_chains_settle_on_the_stated_covariance(last):
    a, b = parse_law("Normal(0.8y, 1)", "x"), parse_law("Normal(-0.5x, 1)", "y")
    rng, chains = np.random.default_rng(3), 40_000
    state = np.zeros((2, chains))
    for _ in range(20):
        state = gibbs_sweep(a, b, state, last=last, rng=rng)
    expected = normal_scan_covariance(0.8, -0.5, last=last)
    standard_error = expected.max() * np.sqrt(2 / chains)
    assert np.cov(state) == pytest.approx(expected, abs=4 * standard_error)
