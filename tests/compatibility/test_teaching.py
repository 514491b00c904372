"""Chapter 1's labs, and the numbers in its lessons, against routes of their own."""

from itertools import islice, product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from chapters.catalogue import locate
from chapters.compatibility.labs.slice_joint import JOINTS
from chapters.labs import load_lab
from engine.compatibility import check_tables, conditionals, round_trip_kernel, views
from engine.compatibility.ising import agreement, ising_sweep, random_spins
from engine.compatibility.law import parse_law
from engine.compatibility.laws import survey


def run(name, *, example=None, frames=1, **settings):
    lab = load_lab(f"compatibility.{name}")
    values = lab.values({key: str(value) for key, value in settings.items()}, example=example)
    return list(islice(lab.frames(values, seed=3), frames))[-1]


def says(section, *texts):
    lesson = " ".join(locate(f"compatibility.{section}").section.lesson().split())
    return all(text in lesson for text in texts)


@pytest.mark.parametrize(("sign", "correlation"), [("fixed", 0.8), ("coin", 0)])
def test_the_marginal_is_normal_whatever_the_joint(sign, correlation):
    frame = run("same-marginals", rho=0.8, sign=sign, points=3000)
    assert stats.kstest(frame.data["y"], "norm").pvalue > 0.001
    error = np.sqrt((1 + 2 * 0.8**2) / 3000)
    assert frame.results["correlation"] == pytest.approx(correlation, abs=4 * error)


@pytest.mark.parametrize("joint", JOINTS)
@pytest.mark.parametrize("y", [0.1, 2.0, 5.9])
def test_a_scaled_slice_is_the_law_that_the_lab_names(joint, y):
    data = run("slice-joint", joint=joint, y=y).data
    named = np.exp(parse_law(JOINTS[joint][1], "x").log_density(data["x"], np.array([y])))
    assert_allclose(data["conditional"], named, rtol=1e-3, atol=1e-9)


@pytest.mark.parametrize(
    ("joint", "marginal"),
    [("normal", stats.norm(3).pdf(2)), ("independent", np.exp(-1) / 2), ("triangle", 2 / 18)],
)
def test_the_area_of_a_slice_is_the_marginal(joint, marginal):
    found = run("slice-joint", joint=joint, y=2).results["marginal_density"]
    assert found == pytest.approx(marginal, rel=2e-4)


def test_the_ising_sweep_has_the_enumerated_mean_agreement():
    beta, rng = 0.4, np.random.default_rng(1)
    states = np.reshape(list(product([-1, 1], repeat=6)), (-1, 2, 3))
    alike = (states[:, 0] == states[:, 1]).sum(1) + (np.diff(states) == 0).sum((1, 2))
    exact = np.average(alike / 7, weights=np.exp(beta * (2 * alike - 7)))
    spins, seen = random_spins((2, 3), rng), []
    for _ in range(6000):
        ising_sweep(spins, beta, rng)
        seen.append(agreement(spins))
    batches = np.reshape(seen, (60, -1)).mean(axis=1)
    assert batches.mean() == pytest.approx(exact, abs=4 * stats.sem(batches))


@pytest.mark.parametrize(
    ("pair", "marginal"),
    [
        ("normal", stats.norm.pdf),
        ("triangle", lambda x: 1 - x),
        ("exponential", lambda x: np.exp(-x) / (1 + x)),
    ],
)
def test_the_rebuilt_marginal(pair, marginal):
    for stage in ("conditionals", "joint"):
        data = run("rebuild-joint", pair=pair, stage=stage).data
        assert_allclose(data["u"], marginal(data["x"]) / marginal(data["x"]).max(), rtol=1e-6)


@pytest.mark.parametrize(
    ("example", "failing"),
    [
        *(
            (name, None)
            for name in (
                "normal",
                "triangle",
                "logistic",
                "repelling-poisson",
                "exponential",
                "beta-binomial",
            )
        ),
        *((name, "support") for name in ("two-uniforms", "poisson")),
        *((name, "separability") for name in ("unequal-slopes", "parabola")),
        *((name, "integrability") for name in ("random-walk", "hyperbola")),
    ],
)
def test_the_examples_of_laws(example, failing):
    results = run("two-laws", example=example).results
    unmet = [name for name, found in results["conditions"].items() if found.status != "holds"]
    assert next(iter(unmet), None) == failing and results["compatible"] == (failing is None)


def test_the_picture_of_separability_shows_the_cross_term():
    grid = views.on_grid(survey(parse_law("Normal(y/2, 1)", "x"), parse_law("Normal(x/4, 1)", "y")))
    expected = np.outer(grid.x - grid.x.mean(), grid.y - grid.y.mean()) / 4
    assert_allclose(views.interaction(grid), expected, atol=1e-5)


def test_the_round_trip_finds_the_mass_only_over_a_bridge():
    apart, joined = (run("round-trip", mass=0.3, bridge=bridge).results for bridge in (0, 0.4))
    assert (apart["unique"], apart["from_1"], apart["from_4"]) == (False, pytest.approx(1), 0)
    assert joined["unique"] and joined["from_4"] == pytest.approx(0.3, abs=1e-4)


def test_the_two_scan_orders_settle_where_the_lesson_says():
    results = run("scan-order", frames=30).results
    for last, printed in (("y", "-0.976"), ("x", "1.190")):
        limit = results[f"{last}_last"]["limit"]
        error = np.sqrt((limit[0, 0] * limit[1, 1] + limit[0, 1] ** 2) / 400)
        assert results[f"{last}_last"]["covariance"] == pytest.approx(float(printed), abs=4 * error)
        assert f"{limit[0, 1]:.3f}" == printed
        assert says("gibbs", printed, f"{limit[0, 0]:.3f} and {limit[1, 1]:.3f}")


def test_the_numbers_in_the_lessons():
    assert says("slices", f"the variance {1 - 0.7**2:.2f}")
    assert says("circularity", f"{np.exp(0.5) / (2 * np.cosh(0.5)):.3f}", f"{128**2:,}")
    assert says("circularity", rf"{2**64 / 1e19:.1f} \times 10^{{19}}")

    joint = run("two-tables").results["joint"]
    assert says("cycles", *(f"$({row[0]:.1f}, {row[1]:.1f})$" for row in joint))
    witness = run("two-tables", example="long-cycle").results["witness"]
    route = r" \to ".join(f"({row + 1},{column + 1})" for row, column in witness.cells)
    assert says("cycles", route, f"2^3 = {witness.ratio:.0f}")

    a, b = conditionals([[0.05, 0.1, 0], [0.15, 0.2, 0], [0, 0, 0.5]])
    stay, leave, _ = np.round(36 * round_trip_kernel(a, b)[0], 9)
    assert says("uniqueness", rf"\frac{{{stay:g}}}{{36}}", f"{leave:g}/36")
    assert not check_tables(a, b).unique
