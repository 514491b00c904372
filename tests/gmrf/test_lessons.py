"""The numbers that the lessons quote. Each is computed, rounded as quoted, and looked for."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from chapters.catalogue import locate
from chapters.labs import load_lab
from engine.gmrf import GMRF, car, from_conditionals, icar, leroux, posterior, sar, walk_series
from engine.gmrf.puzzles import NEARLY, first_positive_share, lowest_mode
from engine.gmrf.updating import damped_eigenvalues
from engine.gmrf.walks import tails, walk_distributions
from engine.graphs import load_graph

US = load_graph("us48")
PATH = GMRF([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])
ALABAMA = [("AL", "FL"), ("AL", "GA")]


def quotes(section, form, *values):
    lesson = locate(f"gmrf.{section}").section.lesson()
    assert [text for value in values if (text := format(value, form)) not in lesson] == []


def by_degree(rho):
    return sar(US, rho=rho, variance="degree")


def test_the_path_of_three():
    assert 4 * PATH.covariance_matrix() == pytest.approx(
        np.array([[3, 2, 1], [2, 4, 2], [1, 2, 3]])
    )
    quotes("conditionals", ".3f", PATH.correlation(1, 2), PATH.correlation(1, 3))
    assert PATH.partial_correlation(1, 2) == pytest.approx(0.5)
    triangle = from_conditionals(0.6 * (1 - np.eye(3)), 1)
    quotes("specification", ".1f", triangle.direction @ triangle.precision @ triangle.direction)
    assert 0.25 < load_graph("grid:100x100").beta_interval[1] < 0.2502


def test_car():
    field = car(load_graph("book-curitiba"), rho=0.9)
    quotes("car", ".1f", field.conditional_means([0, 1, 2, 0, 3, 0])[3])
    quotes(
        "car", ".3f", *(field.partial_correlation("Curitiba", s) for s in ("Araucária", "Colombo"))
    )
    quotes("car", ".2f", *(car(US, rho=r).neighbour_correlations.mean() for r in (0.5, 0.9, 0.99)))


def test_interval():
    for graph in (US, load_graph("ring:5")):
        quotes("interval", ".3f", graph.weight_eigenvalues[0], graph.rho_interval[0])


def test_intrinsic():
    assert 9 * icar(load_graph("path:3")).variances == pytest.approx([5, 2, 5])
    star = leroux(load_graph("edges:1-2,1-3,1-4"), lambda_=0.5)
    assert (star.conditional_means([0, 1, 2, 3])[0], star.precision[0, 0]) == (1.5, 2)


def test_sar():
    field = sar(load_graph("ring:5"), rho=0.8)
    assert field.precision.toarray()[0, :3] == pytest.approx([1 + 0.32, -0.8, 0.16])
    quotes("sar", ".3f", *field.conditional_weights.toarray()[0, 1:3])
    quotes(
        "sar", ".2f", *(f.neighbour_correlations.mean() for f in (by_degree(0.5), car(US, rho=0.5)))
    )


def test_puzzles():
    six, fitted = car(load_graph("book-six"), rho=0.7), car(US, rho=0.83)
    quotes("puzzles", ".2f", six.correlation_matrix().min(), six.neighbour_correlations.max())
    for rho in (0.1, 0.6):
        quotes("puzzles", ".3f", *np.sort(by_degree(rho).neighbour_correlations)[[0, -1]])
    for state in ("MO", "TN"):
        assert len(US.neighbours(state)) == 8
        quotes("puzzles", ".3f", fitted.variances[US.index(state)], fitted.correlation(state, "AR"))
    for pair in ALABAMA:
        quotes("puzzles", ".4f", *(car(US, rho=rho).correlation(*pair) for rho in (0.49, 0.97)))
        quotes("puzzles", ".3f", car(US, rho=0.975).correlation(*pair))
    for pair in (("MD", "PA"), ("VT", "MA")):
        quotes("puzzles", "+.3f", *(by_degree(rho).correlation(*pair) for rho in (-0.7, -1.37)))


def test_walks():
    for pair in ALABAMA:
        quotes("walks", ".3f", *walk_distributions(US, "AL", 10)[[1, 2, 3, 10], US.index(pair[1])])
        series = walk_series(car(US, rho=0.97), *pair, steps=100)
        quotes("walks", ".4f", series.sums[100], series.limit)
    ten = walk_series(car(US, rho=0.97), "AL", "FL", steps=10).sums[10]
    quotes("walks", ".3f", ten, ten + tails(2 / 214, 0.97, 10)[10])


@pytest.mark.parametrize("rho", [0.49, 0.97])
def test_why_the_ranks_cross(rho):
    covariance = np.linalg.inv(car(US, rho=rho).precision.toarray())
    al, fl, ga = map(US.index, ["AL", "FL", "GA"])
    spreads = math.sqrt(covariance[fl, fl] / covariance[ga, ga])
    quotes("walks", ".2f", covariance[al, fl] / covariance[al, ga], spreads)


def test_negative():
    field, mode = car(US, rho=-0.99999), lowest_mode(US)
    quotes("negative", ".3f", *abs(walk_series(field, "VT", "MA", steps=4).terms[1:]))
    quotes("negative", "+.3f", *(f.correlation("VT", "MA") for f in (field, by_degree(-0.99999))))
    turn = brentq(lambda rho: car(US, rho=rho).neighbour_correlations.max(), -1.39, -0.1)
    quotes("negative", ".3f", turn)
    counts = [(car(US, rho=rho).neighbour_correlations > 0).sum() for rho in (-1.37, -1.392386)]
    assert counts == [3, 17] and 0 < -1.392386 - US.rho_interval[0] < 1e-6
    rim = mode[[US.index(state) for state in US.neighbours("ID")]]
    assert len(rim) == 6 and (rim * mode[US.index("ID")] < 0).all()
    assert all(1e-5 < abs(mode[US.index(state)]) < 1e-4 for state in ("CA", "OR", "WA"))


def test_mixing():
    closed = {
        "ring:25": math.cos(math.pi / 25),
        "torus:5x5": math.cos(math.pi / 5),
        "complete:25": 1 / 24,
    }
    for name, expected in {**closed, "us48": 0.9713522}.items():
        modulus = np.sort(abs(np.linalg.eigvals(load_graph(name).weights.toarray())))[-2]
        assert modulus == pytest.approx(expected)
        quotes("mixing", ".3f", modulus)
        quotes("mixing", "d", math.ceil(math.log(0.01) / math.log(modulus)))
    assert US.separates("ME", "TX", given="NY")


def test_posterior():
    field = posterior(US, rho=1, prior_precision=0.5, data_precision=0.5)
    series, (first, second) = walk_series(field, "AL", "GA", steps=2), damped_eigenvalues(US, 0.5)
    quotes("posterior", ".3f", *series.scale * np.append(series.sums[1:], series.limit))
    quotes("posterior", ".3f", first, second / first, US.second_eigenvalue_modulus)


@pytest.mark.parametrize("share", [1, 0.9, 0.5, 0.1])
def test_fading(share):
    lab = load_lab("gmrf.posterior-puzzles")
    found = next(lab.frames(lab.values({"tau_b": str(share)}), seed=0)).results
    row = "| {} | {positive_pairs} | {kendall_tau:.2f} | {range:.3f} |".format(share, **found)
    quotes("fading", "s", row)


def test_the_threshold_of_the_third_puzzle():
    quotes("fading", ".4f", first_positive_share(US, NEARLY * US.rho_interval[0]))


def test_prediction():
    path, seen = load_graph("path:4"), {"1": 3, "4": 9}
    filled = icar(path).given(seen)
    assert [*filled.mean[1:3], *filled.sd[1:3] ** 2] == pytest.approx([5, 7, 2 / 3, 2 / 3])
    quotes("prediction", ".1f", *car(path, rho=0.5).given(seen).mean[1:3])
