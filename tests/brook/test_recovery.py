"""From a joint to its conditionals and back, and the witnesses when there is no way back."""

import math
from itertools import permutations

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from engine import InputError
from engine.brook import (
    Conditionals,
    Joint,
    StateSpace,
    SupportClash,
    TwoWalks,
    autologistic,
    brook_walk,
    recover_gaussian,
    recover_joint,
)
from engine.brook.gaussian import gaussian_log_ratios
from engine.graphs import lattice


def random_space(rng, most=4):
    sizes = rng.integers(2, 4, size=rng.integers(2, most + 1))
    return StateSpace({f"x{site}": range(size) for site, size in enumerate(sizes, 1)})


def anywhere(space, rng):
    return tuple(int(rng.integers(size)) for size in space.shape)


def has_joint(system):
    """A linear programme for p ≥ 0 that sums to 1, with p(x) = f(xᵢ | x₋ᵢ) p(x₋ᵢ) for every i."""
    size = system.space.size
    cells = np.eye(size).reshape(size, *system.space.shape)
    misfits = [
        (cells - np.exp(table) * cells.sum(axis + 1, keepdims=True)).reshape(size, size).T
        for axis, table in enumerate(system.log_tables)
    ]
    equations = np.vstack([*misfits, np.ones(size)])
    return optimize.linprog(np.zeros(size), A_eq=equations, b_eq=np.eye(len(equations))[-1]).success


def product_by_hand(system, walk):
    here, total = walk.start, 1.0
    for step in walk.steps:
        table = np.exp(system.log_table(system.space.axis(step.site)))
        assert sum(a != b for a, b in zip(here, step.configuration, strict=True)) == 1
        here, total = step.configuration, total * table[step.configuration] / table[here]
    return total


def check_witness(system, witness):
    if isinstance(witness, SupportClash):
        allowed, forbidden = (
            system.log_table(system.space.axis(name))[witness.configuration]
            for name in (witness.allowed_by, witness.forbidden_by)
        )
        assert allowed > forbidden == -np.inf
        return
    first, second = witness.first, witness.second
    assert (first.start, first.end) == (second.start, second.end)
    by_hand = [product_by_hand(system, walk) for walk in (first, second)]
    assert_allclose([first.ratio, second.ratio], by_hand)
    assert not math.isclose(*by_hand)


@pytest.mark.parametrize("seed", range(25))
def test_a_positive_joint_survives_the_trip_in_any_order(seed):
    rng = np.random.default_rng(seed)
    space = random_space(rng)
    joint = Joint(space, rng.lognormal(0, 2, space.shape))
    system, start, target = joint.conditionals(), anywhere(space, rng), anywhere(space, rng)
    for order in permutations(space.names):
        found = recover_joint(system, reference=start, order=order)
        assert found.compatible and found.unique and found.mismatch == 0
        assert_allclose(found.joint.p, joint.p, rtol=1e-9)
        assert found.log_z == pytest.approx(-np.log(joint.p[start]))
        walk = brook_walk(system, target, reference=start, order=order)
        assert walk.ratio == pytest.approx(joint.p[target] / joint.p[start])


@pytest.mark.parametrize("seed", range(25))
def test_one_changed_entry_gives_a_true_witness(seed):
    rng = np.random.default_rng(seed)
    space = random_space(rng)
    tables = [weights.copy() for weights in [rng.lognormal(size=space.shape)] * len(space.shape)]
    tables[rng.integers(len(tables))][anywhere(space, rng)] *= 1.001
    system = Conditionals(space, tables)
    found = recover_joint(system, reference=anywhere(space, rng))
    assert not found.compatible and found.joint is None
    check_witness(system, found.witness)


@pytest.mark.parametrize("seed", range(90))
def test_with_zeros_the_verdict_is_that_of_a_linear_programme(seed):
    rng = np.random.default_rng(seed)
    space = random_space(rng, most=3)
    weights = rng.integers(1, 5, space.shape) * (rng.random(space.shape) < 0.6)
    weights[anywhere(space, rng)] = 1
    tables = [weights.copy() for _ in space.shape]
    if seed % 3:
        tables[0][anywhere(space, rng)] += 1
    system = Conditionals(space, tables)
    found = recover_joint(system)
    assert found.compatible == has_joint(system)
    if not found.compatible:
        check_witness(system, found.witness)
        return
    p = found.joint.p
    for axis, table in enumerate(system.log_tables):
        assert_allclose(p, np.exp(table) * p.sum(axis, keepdims=True), atol=1e-12)


def test_a_fault_that_only_a_long_way_round_shows():
    ring = np.array([[1.0, 1, 0], [0, 1, 1], [1, 0, 1]])
    system = Conditionals(StateSpace({"x": range(3), "y": range(3)}), [ring, ring + np.eye(3)])
    witness = recover_joint(system).witness
    assert isinstance(witness, TwoWalks) and len(witness.first.steps + witness.second.steps) == 6
    check_witness(system, witness)


def test_a_support_in_pieces_has_many_joints():
    found = recover_joint(Joint(StateSpace.binary(2), [[1, 0], [0, 3]]).conditionals())
    assert (found.compatible, found.unique, found.pieces) == (True, False, 2)


def test_a_walk_stops_on_an_impossible_corner():
    system = Joint(StateSpace.binary(2), [[1, 2], [0, 3]]).conditionals()
    blocked = brook_walk(system, "11")
    assert (blocked.ratio, blocked.end) == (None, (1, 0))
    assert brook_walk(system, "11", order="2 1").ratio == pytest.approx(3)
    assert brook_walk(system, "10").ratio == 0


def test_the_autologistic_constant_is_the_reference_value():
    found = recover_joint(autologistic(lattice(4, 4), alpha=-1, beta=0.5))
    assert found.log_z == pytest.approx(6.5116701599, abs=1e-9)


def test_strong_coefficients_do_not_overflow():
    found = recover_joint(autologistic(lattice(2, 2), alpha=0, beta=400))
    assert found.log_z == pytest.approx(1600) and found.joint.probability("1111") == 1


@pytest.mark.parametrize("seed", range(5))
def test_normal_conditionals_give_back_their_normal(seed):
    rng = np.random.default_rng(seed)
    covariance = stats.wishart(6, np.eye(4)).rvs(random_state=rng)
    slopes, precisions = np.zeros((4, 4)), np.zeros(4)
    for i in range(4):
        rest = np.arange(4) != i
        slopes[i, rest] = np.linalg.solve(covariance[rest][:, rest], covariance[i, rest])
        precisions[i] = 1 / (covariance[i, i] - slopes[i] @ covariance[i])
    found, law = recover_gaussian(slopes, precisions), stats.multivariate_normal(cov=covariance)
    assert_allclose(found.covariance, covariance)
    assert found.log_z == pytest.approx(-law.logpdf(np.zeros(4)))
    x = rng.normal(size=4)
    steps = gaussian_log_ratios(slopes, precisions, x, rng.permutation(4))
    assert steps.sum() == pytest.approx(law.logpdf(x) + found.log_z)


def test_normal_conditionals_fail_in_two_ways():
    assert recover_gaussian([[0, 0.5], [0.5, 0]], [1, 2]).clash == (0, 1)
    flat = recover_gaussian([[0, 1], [1, 0]], [1, 1])
    assert (flat.compatible, flat.clash) == (False, None)
    assert flat.least_eigenvalue == pytest.approx(0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: StateSpace.binary(40), "20 binary variables"),
        (lambda: StateSpace({"x": [1, 1.0]}), "only once"),
        (lambda: StateSpace.binary(2).locate("012"), "one for each"),
        (lambda: StateSpace.binary(2).ordering("1 1"), "twice"),
        (lambda: Joint(StateSpace.binary(1), [0, 0]), "at least one positive"),
        (lambda: Conditionals(StateSpace.binary(1), [[-1, 2]]), "none negative"),
        (lambda: recover_gaussian([[1]], [1]), "own value"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(InputError, match=words):
        call()
