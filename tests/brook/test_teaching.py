"""Chapter 2's labs, and the numbers in its lessons, against routes of their own."""

from itertools import combinations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from chapters.catalogue import locate
from chapters.labs import load_lab
from engine.brook.autologistic import neighbours_already_on
from engine.graphs import lattice


def run(name, **settings):
    lab = load_lab(f"brook.{name}")
    *_, frame = lab.frames(lab.values({key: str(x) for key, x in settings.items()}), seed=0)
    return frame.results


def lesson(section):
    return " ".join(locate(f"brook.{section}").section.lesson().split())


def test_two_steps_reach_the_bivariate_normal():
    law, found = stats.multivariate_normal(cov=[[1, 0.5], [0.5, 1]]), run("two-steps")
    heights = law.pdf([(0, 0), (1, 0), (1, 2)])
    assert_allclose(found["x_first"], heights[1:] / heights[:-1])
    assert all(f"{x:.3f}" in lesson("two-sites") for x in [*found["x_first"], found["ratio"]])


def test_the_blocked_shares_of_the_triangle_are_areas():
    found = run("blocked-walks", x=0.3, y=0.6)
    shares = [found[way] for way in ("x_first", "y_first", "neither")]
    assert shares == pytest.approx([0.3**2, 0.4**2, 0], abs=0.002)
    assert run("blocked-walks", support="two-squares", x=0.2, y=0.3)["neither"] == 0.5


def test_the_stepper_follows_the_worked_example():
    assert [step.product for step in run("stepper")["steps"]] == pytest.approx([0.5, 0.75, 1.125])
    assert run("stepper", target="101", order="3 2 1")["ratio"] == pytest.approx(0.25)
    swap = {"model": "hard-core", "reference": "100", "target": "010"}
    assert [run("stepper", **swap, order=o)["ratio"] for o in ("123", "213")] == [1, None]


def test_two_faults_can_cancel_in_two_orders():
    assert run("six-orders", c12=3)["compatible"]
    found = run("six-orders", c12=1, c21=3, c23=3, c32=1)
    assert found["products"]["1 2 3"] == pytest.approx(found["products"]["3 2 1"])
    assert not found["compatible"]


def test_the_mean_of_the_neighbours_fails_unless_it_is_ignored():
    first, second = (witness := run("check-system")["witness"]).first, witness.second
    assert abs(np.log(first.ratio / second.ratio)) == pytest.approx(2 - 2 / 2)
    assert run("check-system", parameters="beta=0")["compatible"]


def test_the_precision_of_the_worked_example():
    q = run("build-precision", k2=2)["precision"]
    assert [np.linalg.det(q[:k, :k]) for k in (1, 2, 3)] == pytest.approx([1, 1.36, 0.72])
    assert "1, 1.36 and 0.72" in lesson("gaussian")
    assert not run("build-precision")["compatible"]
    assert not run("build-precision", k2=2, end=1, middle=0.5)["compatible"]


@pytest.mark.parametrize(("ones", "total"), [("1 3 6 8", -4), ("1 2 3 4", -2.5), ("2 7 6 3", -2)])
def test_the_three_shapes(ones, total):
    assert run("switch-on", ones=ones)["log_ratio"] == total
    assert f"${total}$" in lesson("autologistic")


def test_each_pair_is_collected_once_in_any_order():
    grid, rng = lattice(3, 4), np.random.default_rng(0)
    for _ in range(10):
        sites = list(rng.permutation(grid.ids)[:7])
        pairs = sum(grid.has_edge(*pair) for pair in combinations(sites, 2))
        assert neighbours_already_on(grid, sites).sum() == pairs


def test_the_constant_of_three_sites():
    w = {(a, b, c): 3 ** (b * (a + c)) / 2 ** (a + b + c) for a, b, c in product((0, 1), repeat=3)}
    z = sum(w.values())
    found = run("add-up", graph="path:3", alpha="log(1/2)", beta="log(3)")
    assert found["log_z"] == pytest.approx(np.log(z))
    middle = sum(weight for x, weight in w.items() if x[1])
    assert all(f"{x:.3f}" in lesson("constant") for x in (z, 1 / z, w[1, 1, 1] / z, middle / z))
    assert f"{2**49 / 1e9 / 86400:.1f} days" in lesson("constant")


def test_independent_sites_give_a_binomial():
    found = run("add-up", beta=0)
    assert found["log_z"] == pytest.approx(16 * np.log1p(np.exp(-1)))
    assert_allclose(found["shares"], stats.binom(16, 1 / (1 + np.e)).pmf(range(17)))
