from itertools import combinations

import numpy as np
import pytest

from chapters.figures import Edges, Network
from engine.graphs import Graph, load_graph
from tests.display.screen import PLAIN, Screen


def middles(screen):
    return {site: np.mean(cells, axis=0) + 0.5 for site, cells in screen.sites().items()}


@pytest.mark.parametrize("name", ["book-six", "book-house", "book-wheel", "ring:5"])
def test_a_line_joins_two_sites_exactly_when_they_are_neighbours(name):
    graph = load_graph(name)
    screen = Screen(Network("t", graph, picks="site"))
    at, dots = middles(screen), screen.dots()
    for one, other in combinations(graph.ids, 2):
        along = at[one] + np.linspace(0.3, 0.7, 7)[:, None] * (at[other] - at[one])
        gaps = np.abs((along[:, None] - dots) * (4, 2)).max(axis=2).min(axis=1)
        assert (gaps.max() <= 1.5) == graph.has_edge(one, other), (one, other)


@pytest.mark.parametrize(
    "name", ["ring:20", "grid:4x5", "band:20:4", "complete:12", "book-curitiba"]
)
@pytest.mark.parametrize("look", [None, PLAIN])
def test_twenty_sites_are_labelled_in_a_small_pane(name, look):
    graph = load_graph(name)
    screen = Screen(Network("t", graph, picks="site"), look=look)
    labels = {
        site: "".join(screen.cells[place].glyph for place in cells).strip(" ()")
        for site, cells in screen.sites().items()
    }
    assert labels == {site: site for site in graph.ids}


def test_an_edge_bends_round_a_site_in_its_way():
    graph = Graph.from_edges([(1, 3)], ids=[1, 2, 3], positions=[(0, 0), (1, 0), (2, 0)])
    screen = Screen(Network("t", graph, picks="site"))
    row, column = middles(screen)["2"]
    dots = screen.dots()
    passing = dots[np.abs(dots[:, 1] - column) < 2.5]
    assert len(passing) >= 8
    assert np.abs(passing[:, 0] - row).min() > 0.6


def test_a_torus_has_stubs_where_a_grid_has_none():
    torus, grid = (
        Screen(Network("t", load_graph(f"{k}:3x3")), look=PLAIN) for k in ("torus", "grid")
    )
    assert "─(1)─" in torus.text
    assert "edges wrap round" in torus.text
    assert "─(1)" not in grid.text


def test_values_notes_and_marks_belong_to_their_sites():
    graph = load_graph("path:4")
    names = {0: "off", 1: "on"}
    figure = Network(
        "t", graph, [0, 1, 1, 0], categories=names, notes={"2": "=7"}, marked=["3"], selected="4"
    )
    screen = Screen(figure)
    for text, name in ((" 1 ", "off"), (" 2 =7", "on"), ("*3*", "on"), ("[4]", "off")):
        assert screen.cells[screen.find(text)].paper == screen.swatch(name)


def test_kinds_of_edge_differ_without_colour():
    edges = [Edges("up", [("2", "1")], "positive"), Edges("down", [("2", "3")], "negative")]
    screen = Screen(Network("t", load_graph("path:4"), edges=edges), look=PLAIN)
    assert all(part in screen.text for part in ("━(2)╍", "╍(3)─", "━━ up", "╍╍ down"))


def test_many_sites_become_dots_at_their_places():
    graph = load_graph("north-carolina")
    screen = Screen(Network("t", graph, picks="site"), width=120, height=30)
    at = np.array([middles(screen)[site] for site in graph.ids])
    assert np.corrcoef(at[:, 1], graph.positions[:, 0])[0, 1] > 0.999
    assert np.corrcoef(at[:, 0], graph.positions[:, 1])[0, 1] < -0.99
    assert screen.text.count("●") == 100


def test_what_cannot_be_shown_is_admitted():
    assert "506 sites, some overlapping" in Screen(Network("t", load_graph("boston"))).words
    assert "too many to draw" in Screen(Network("t", load_graph("band:700:2"))).words
