"""Chapter 3's labs, and the numbers in its lessons, against routes of their own."""

from itertools import combinations, product
from math import comb, log

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from chapters.catalogue import locate
from chapters.labs import load_lab
from engine.graphs import lattice, load_graph
from engine.hammersley_clifford.examples import MOUSSOURIS
from engine.hammersley_clifford.series import between


def show(name, example=None, **settings):
    lab = load_lab(f"hammersley-clifford.{name}")
    texts = {key: str(setting) for key, setting in settings.items()}
    return next(lab.frames(lab.values(texts, example=example), seed=2))


def quoted(section, style, *numbers):
    text = locate(f"hammersley-clifford.{section}").section.lesson()
    return all(format(number, style) in text for number in numbers)


@pytest.mark.parametrize(
    ("graph", "edits", "counts"),
    [
        ("book-six", "", [6, 7, 1]),
        ("book-six", "2-4", [6, 8, 3]),
        ("book-six", "2-4 3-5 1-2", [6, 8, 4, 1]),
        ("grid:4x4", "", [16, 24]),
        ("grid:4x4:2", "", [16, 42, 36, 9]),
    ],
)
def test_cliques_are_counted(graph, edits, counts):
    assert show("explore-graph", graph=graph, edits=edits).results["cliques_by_size"] == counts
    assert edits or quoted("cliques", "d", sum(counts))


def test_the_orders_and_the_four_corners():
    assert [lattice(5, 5, order=k).degrees.max() for k in range(1, 6)] == [4, 8, 12, 20, 24]
    found = show("explore-graph", graph="us48").results
    assert found["cliques_by_size"][3:] == [1]
    assert set(found["maximal_cliques_of_site"][0]) == {"AZ", "CO", "NM", "UT"}


def test_a_graph_of_ones_own(tmp_path):
    (path := tmp_path / "friends.csv").write_text("from,to\nAna,Bia\nBia,Caio\n")
    found = show("explore-graph", graph=path, site="ana", edits="Ana-Caio").results
    assert found["maximal_cliques_of_site"] == [("Ana", "Bia", "Caio")]


def test_both_sides_is_a_row_of_the_inverse_covariance():
    q = np.linalg.inv(toeplitz(0.8 ** np.arange(5)) / (1 - 0.8**2))
    weight, variance = -q[2, 1] / q[2, 2], 1 / q[2, 2]
    assert between(1, 3, phi=0.8) == pytest.approx((4 * weight, variance))
    assert (q[0, 0], q[0, 1]) == pytest.approx((1, -0.8))
    assert quoted("markov", ".3f", weight, 4 * weight, variance)
    # A weight's standard error is below 1/√n.
    assert_allclose(show("both-sides").results["weights"], [0, weight, weight, 0], atol=4 / 141)


def test_a_row_of_spins_has_binomial_levels():
    z, unlike = 2 * (2 * np.cosh(0.5)) ** 5, 1 / (1 + np.e)
    levels = [comb(5, k) * unlike**k * (1 - unlike) ** (5 - k) for k in range(6)]
    found = [show("energy-levels", up=up).results for up in ("1 2 3 4 5 6", "1 2 3", "1 3 5")]
    assert [r["energy"] for r in found] == [-2.5, -1.5, 2.5]
    assert found[0]["log_z"] == pytest.approx(log(z))
    assert_allclose(found[0]["levels"], levels)
    assert quoted("energy", ".4f", *(r["probability"] for r in found))
    assert quoted("energy", ".3f", *levels[:2]) and quoted("energy", ".2f", z)


def test_a_potential_changes_the_graph_and_a_cut_changes_the_potentials():
    row = [("1", "2"), ("2", "3"), ("3", "4")]
    plain, triple = (show("add-potential", name).results for name in (None, "a triple"))
    assert (plain["edges"], plain["log_odds"]["3"]) == (row, "x₂ − x₄")
    assert triple["edges"] == [*row, ("3", "5"), ("4", "5")]
    assert triple["log_odds"]["3"] == "x₂ − x₄ + x₄x₅"
    assert show("add-potential", "a triple", edits="5-4").results == plain
    assert show("add-potential", edits="1-5").results["log_odds"]["1"] == "−1 + 2x₂ + x₅"
    assert show("add-potential", "cancelling").results["edges"] == [("3", "4")]


def test_the_lessons_table_is_peeled():
    found = {"".join(term.sites): term.g for term in show("peel-table").results["terms"]}
    assert found == pytest.approx({"1": log(2), "3": log(3), "12": log(3), "23": -log(2)})
    for x in product("01", repeat=3):
        assert show("peel-table", reference="".join(x)).results["edges"].tolist() == [
            [1, 2],
            [2, 3],
        ]


def test_the_typed_densities():
    assert show("type-density").results["functions"]["G(x, y)"] == "0.9375"
    series = show("type-density", "AR(1)", rho=0.5).results
    assert series["edges"] == [("x", "y"), ("y", "z")] and series["functions"]["G(y)"] == "−0.625y"
    assert show("type-density", rho=0).results["edges"] == []


def test_only_the_sums_of_cliques_survive():
    graph = load_graph("book-six")
    for sites in (s for size in (2, 3, 4) for s in combinations("12345", size)):
        found = show("pair-off", sites=" ".join(sites)).results
        assert (found["g"] != 0) == found["clique"] == (sites in graph.cliques())


def test_one_diagonal_allows_three_terms():
    assert show("allowed-terms").results["parameters"] == 40
    edited = show("allowed-terms", edits="6-11", site=7).results
    assert edited["parameters"] == 43 and ["6", "11"] in edited["log_odds_terms"]


def test_the_corners_of_a_grid():
    assert show("block-paths").results["open_path"] == ["1", "2", "3", "6", "9"]
    for graph, given, separated in [("grid:3x3", "3 5 7", True), ("grid:3x3:2", "3 5 7", False)]:
        found = show("block-paths", graph=graph, given=given).results
        assert found["separated"] == (found["bits"] == 0) == separated
    chance = 1 / (1 + np.exp(-2 * 0.6 * 2))
    assert_allclose(show("block-paths", given="2 4").results["chances"][1], chance)
    assert quoted("separation", ".4f", chance)


def test_no_zero_of_the_ring_can_be_blamed_on_an_edge():
    for suspect in {f"{code:04b}" for code in range(16)} - {*MOUSSOURIS}:
        found = show("four-cycle", suspect=suspect).results
        assert found["markov"] and not found["factorizes"]
        assert "nowhere" not in found["parts_seen_in"]
    assert show("four-cycle").results["parts_seen_in"] == ["0000", "0011", "1110", "0000"]
    assert not show("four-cycle", support=" ".join([*MOUSSOURIS, "0010"])).results["markov"]


@pytest.mark.parametrize("coding", ["spins", "binary"])
def test_translating_keeps_the_model_and_copying_does_not(coding):
    data = show("recode", graph="book-wheel", coding=coding, alpha=0.3).data
    assert_allclose(data["translated"], data["model"])
    assert not np.allclose(data["copied"], data["model"], atol=0.01)


def test_the_worked_translation():
    frame = show("recode")
    assert [frame.results["sites"][s] for s in "125"] == pytest.approx([-1.6, -2.4, -3.2])
    assert quoted("codings", ".0%", frame.data["copied"] @ frame.data["on"] / 9)
    law = show("recode", graph="torus:3x3", coding="binary", alpha=-2, beta=1).data["model"]
    assert_allclose(law, law[::-1])
