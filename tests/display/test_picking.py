import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from chapters.fields import field_picture
from chapters.figures import Curves, Lattice, Network, Note, RegionMap
from companion.display.picking import pickable, site_name, site_towards
from engine.graphs import Graph, load_graph

DIRECTIONS = ("left", "right", "up", "down")


def picture(graph):
    return [Note("first"), field_picture("t", graph, graph.degrees, picks="site")]


def reaches_everything(figures):
    index = {site: k for k, site in enumerate(pickable(figures, "site"))}
    moves = [
        (k, index[site_towards(figures, "site", s, d)])
        for s, k in index.items()
        for d in DIRECTIONS
    ]
    arrows = coo_array((np.ones(len(moves)), tuple(zip(*moves, strict=True))))
    return connected_components(arrows, connection="strong")[0] == 1


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("us48", RegionMap),
        ("boston", RegionMap),
        ("torus:5x7", Lattice),
        ("path:80", Lattice),
        ("grid:3x3", Network),
        ("ring:6", Network),
        ("path:1", Network),
        ("book-six", Network),
    ],
)
def test_each_kind_of_graph_gets_a_picture_on_which_every_site_can_be_reached(name, kind):
    graph = load_graph(name)
    figures = picture(graph)
    assert isinstance(figures[1], kind)
    assert tuple(pickable(figures, "site")) == graph.ids
    assert reaches_everything(figures)


@pytest.mark.parametrize("seed", range(30))
def test_clusters_lines_and_coincident_sites_can_all_be_reached(seed):
    rng = np.random.default_rng(seed)
    points = rng.standard_cauchy(size=(60, 2)) * (1, seed % 5 > 0)
    graph = Graph(np.zeros((60, 60)), positions=points.round() if seed % 2 else points)
    assert reaches_everything(picture(graph))


def test_moves_follow_the_map():
    figures = picture(load_graph("us48"))
    assert [site_towards(figures, "site", "CO", way) for way in DIRECTIONS] == [
        "UT",
        "KS",
        "WY",
        "NM",
    ]
    assert site_towards(figures, "site", "ME", "right") == "ME"
    assert site_name(figures, "site", "CO") == "Colorado (CO)"


@pytest.mark.parametrize(
    ("name", "site", "expected"), [("grid:3x3", "4", "4 5 1 7"), ("grid:5x6", "6", "5 6 6 12")]
)
def test_moves_on_a_grid_stop_at_its_edge(name, site, expected):
    figures = picture(load_graph(name))
    assert [site_towards(figures, "site", site, way) for way in DIRECTIONS] == expected.split()


def test_nothing_is_on_offer_for_another_parameter():
    figures = picture(load_graph("us48"))
    assert not pickable(figures, "other")
    assert site_towards(figures, "other", "CO", "up") == "CO"


def test_a_field_keeps_its_sites_in_place():
    lattice = field_picture("t", load_graph("grid:4x6"), range(24), marked=["8"])
    assert lattice.values[lattice.marked[0]] == 7
    for name in ("path:700", "band:700:4"):
        curves = field_picture("t", load_graph(name), np.arange(700.0) ** 2)
        assert isinstance(curves, Curves)
        assert (curves.series[0].x[9], curves.series[0].y[9]) == (10, 81)
