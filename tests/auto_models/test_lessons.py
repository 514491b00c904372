"""The numbers and formulas that the lessons quote, and the claims that the labs make."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq
from scipy.special import expit

from chapters.catalogue import locate
from chapters.labs import load_lab
from engine.auto_models import enumerate_joint, moments, partition
from engine.auto_models.transfer import narrow_ordering
from engine.compatibility import check_tables
from engine.graphs import load_graph
from tests.auto_models.brute_force import build, law


def quotes(section, form, *values):
    lesson = locate(f"auto-models.{section}").section.lesson()
    assert [text for value in values if (text := format(value, form)) not in lesson] == []


def results(name, **settings):
    lab = load_lab(f"auto-models.{name}")
    return next(lab.frames({**lab.defaults, **settings}, seed=1)).results


@pytest.mark.parametrize("trials", [1, 3])
@pytest.mark.parametrize(
    ("first", "second", "etas"),
    [
        ("y^2/4", "x^2/4", lambda s: (s**2 / 4, s**2 / 4)),
        ("y/2 - 1", "x/2 + 2", lambda s: (s / 2 - 1, s / 2 + 2)),
        ("y/2", "x", lambda s: (s / 2, s)),
        ("1", "2", lambda s: (1 + 0 * s, 2 + 0 * s)),
    ],
)
def test_the_verdict_on_a_bent_parameter_is_that_of_arnold_and_press(first, second, etas, trials):
    counts = np.arange(trials + 1)
    a, b = (stats.binom.pmf(counts[:, None], trials, expit(eta)) for eta in etas(counts))
    found = results("straight-or-bent", first=first, second=second, trials=trials)
    assert found["compatible"] == check_tables(a, b.T, tolerance=1e-12).compatible


def test_one_site():
    assert results("one-site")["mean"] == pytest.approx(8 * expit(-1 + 0.3 * 2))
    assert results("one-site", model="ising")["mean"] == pytest.approx(math.tanh(-1 - 0.3 * 2))


def test_least_squares_finds_beta_in_the_autonormal_only():
    waves = 2 * np.cos(2 * np.pi * np.arange(24) / 24)
    roots = np.add.outer(waves, waves)
    spectrum = (1 - 0.05 * roots) ** -2
    found = results("same-equation", beta=0.05)
    assert found["autonormal"]["slope"] == pytest.approx(0.05)
    assert found["sar"]["slope"] == pytest.approx(
        np.average(roots, weights=spectrum) / np.average(roots**2, weights=spectrum)
    )
    assert found["sar"]["slope"] == pytest.approx(0.1, rel=0.03)
    stretched = results("rows-and-columns")
    assert stretched["along_row"][1] > 2 * stretched["down_column"][1] > 0


def test_one_intercept_in_place_of_many():
    fields, chances, _ = law(build("autologistic", "path:3", alpha=-2, beta=2))
    quotes("ising", ".3f", *chances @ fields)
    found = results("two-codings", graph="path:3", beta=0.5, degree=2)
    assert found["alpha"] == pytest.approx([-1, -2, -1])
    assert found["chance_with_one_alpha"] == pytest.approx(chances @ fields, abs=0.025)
    assert [len(load_graph("us48").neighbours(state)) for state in ("ME", "MO")] == [1, 8]


def test_centring():
    mu = expit(-1)
    quotes("centring", ".3f", mu, -1 + 0.4 * (1 - 4 * mu))
    for beta in (0.4, 0.8, 1.6):
        quotes("centring", ".3f", *results("drifting-share", beta=beta).values())
    tipping = 1 / (4 * (0.5 - mu))
    quotes("centring", ".2f", tipping)
    assert results("drifting-share", beta=tipping)["centred"] == pytest.approx(0.5)
    slight = results("drifting-share", beta=0.001)
    assert abs(slight["centred"] - mu) < 1e-6 < 1e-4 < slight["plain"] - mu


def test_two_trays():
    joint = enumerate_joint(build("autobinomial", "path:2", alpha=-2, beta=2, trials=2))
    weights, marginal = joint.probabilities / joint.probabilities[0, 0], joint.marginals[0]
    quotes("binomial", ".3f", *weights[1], weights[0, 2], *marginal, 2 * marginal[0], expit(2))
    few, many = (results("many-trials", trials=m)["frequencies"] for m in (4, 16))
    assert few.argmax() == 2 and many[8] < min(many[0], many[16])


def test_a_sum_that_seems_to_settle():
    def term(x, y, beta=0.1):
        return math.exp(beta * x * y - math.lgamma(x + 1) - math.lgamma(y + 1))

    for cap, form, unit in ((10, ".4f", 1), (60, ".4f", 1), (65, ".1f", 1), (70, ".1f", 1e12)):
        total = sum(term(x, y) for x, y in product(range(cap + 1), repeat=2))
        assert results("partial-sums", cap=cap)["log_sum"] == pytest.approx(math.log(total))
        quotes("poisson", form, total / unit)
    assert min(range(80), key=lambda k: term(k, k)) == 36 and 1e-27 < term(36, 36) < 2e-27
    turns = [results("partial-sums", beta=b)["terms_exceed_one_from"] for b in (0.1, 0.01)]
    quotes("poisson", "d", *turns, round(math.exp(1.5 + 3.5 + 2.2)))
    assert term(1222, 1222, 0.01) < 1 < term(1223, 1223, 0.01)


def test_the_cap():
    for cap in (5, 10, 60, 64, 65, 70):
        mean = moments(build("autopoisson", "path:2", beta=0.1, truncate=cap)).mean[0] / 2
        assert results("capped-counts", cap=cap)["mean"] == pytest.approx(mean)
        quotes("truncation", ".3f", mean)
    rests = [brentq(lambda c: math.exp(0.1 * c) - c, *ends) for ends in ((0, 10), (10, 99))]
    quotes("truncation", ".3g", *rests)
    quotes("truncation", ".3f", 1 / (4 * math.e))


def test_the_triangle():
    found = results("slope-of-log-z", graph="ring:3", beta=0.5)
    assert math.exp(found["log_z"]) == pytest.approx(2 * math.exp(1.5) + 6 * math.exp(-0.5))
    quotes("moments", ".3f", math.exp(found["log_z"]), found["mean"], found["mean"] / 3)


@pytest.mark.parametrize(("rows", "columns", "alpha", "beta"), [(1, 4, 0, 0.5), (3, 3, 0.4, -1)])
def test_the_trace_is_the_sum(rows, columns, alpha, beta):
    log_z = law(build("ising", f"cylinder:{rows}x{columns}", alpha=alpha, beta=beta))[2]
    found = results("transfer-matrix", rows=rows, columns=columns, alpha=alpha, beta=beta)
    assert found["log_z"] == pytest.approx(log_z)


def test_the_recursion():
    powers = (2 * math.cosh(0.5)) ** 4, (2 * math.sinh(0.5)) ** 4
    path = build("autologistic", "path:3", alpha=math.log(0.5), beta=math.log(3))
    quotes("transfer", ".3f", *powers, sum(powers), math.exp(law(path)[2]))
    assert narrow_ordering(load_graph("us48")).width == 10 and 3**12 < 2**20 < 3**13


@pytest.mark.parametrize(("m", "n", "beta"), [(3, 4, 0.3), (4, 3, 0.6), (20, 31, 0.44)])
def test_kaufmans_formula_as_the_lesson_prints_it(m, n, beta):
    sinh, cosh = math.sinh(2 * beta), math.cosh(2 * beta)
    gammas = np.arccosh(cosh**2 / sinh - np.cos(np.pi * np.arange(2 * n) / n))
    gammas[0] = 2 * beta + math.log(math.tanh(beta))
    total = sum(np.prod(2 * f(m * gammas[k::2] / 2)) for f in (np.cosh, np.sinh) for k in (0, 1))
    log_z = math.log(total / 2) + m * n / 2 * math.log(2 * sinh)
    assert log_z == pytest.approx(partition(build("ising", f"torus:{m}x{n}", beta=beta)).log_z)


def test_the_critical_point():
    for beta in (0.3, 0.44, 0.6):
        found = results("critical-point", side=64, beta=beta)
        quotes("torus", ".3f", found["correlation"])
        quotes("torus", ".2f", found["variance_per_site"])
    critical = math.asinh(1) / 2
    quotes("torus", ".4f", critical)
    quotes("torus", ".3f", 4 * critical, -8 * critical, -math.log(math.tanh(0.2)) / 2)
