import re
from itertools import product

import numpy as np
import pytest
from matplotlib.path import Path

from chapters.figures import RegionMap
from engine.graphs import Graph, Region, load_graph
from tests.display.screen import PLAIN, Screen


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def test_holes_stay_empty_and_every_part_is_drawn():
    ring = Region([[box(0, 0, 12, 12), box(2, 2, 10, 10)], [box(16, 0, 18, 2)]])
    graph = Graph.from_regions([ring, Region([[box(4, 4, 8, 8)]])])
    screen = Screen(RegionMap("", graph, [0, 1]), width=18, height=9, look=PLAIN)
    assert [row.rstrip() for row in screen.rows[:6]] == [
        "░░░░░░░░░░░░",
        "░░        ░░",
        "░░  ████  ░░",
        "░░  ████  ░░",
        "░░        ░░",
        "░░░░░░░░░░░░    ░░",
    ]


def test_a_speck_and_an_enclave_without_a_hole_are_not_lost():
    shapes = [box(40, 40, 60, 60), box(0, 0, 100, 100), box(20, 80, 20.01, 80.01)]
    graph = Graph.from_regions([Region([[shape]]) for shape in shapes])
    screen = Screen(RegionMap("t", graph, [0, 1, 2], categories=dict(enumerate("abc"))))
    drawn = {cell.colour(lower) for cell in screen.cells.values() for lower in (False, True)}
    assert drawn >= {screen.swatch(name) for name in "abc"}


def test_degrees_of_longitude_shrink_with_latitude_and_cross_the_date_line():
    parts = [Region([[box(178.5, 59.5, 180, 60.5)]]), Region([[box(-180, 59.5, -177.5, 60.5)]])]
    cells = Screen(RegionMap("t", Graph.from_regions(parts), picks="site")).sites()
    tall, wide = np.ptp(cells["1"] + cells["2"], axis=0) + 1
    assert wide / (2 * tall) == pytest.approx(4 * np.cos(np.pi / 3), rel=0.05)
    assert max(column for _, column in cells["1"]) < min(column for _, column in cells["2"])


def test_cells_pick_the_state_that_a_point_in_polygon_test_finds():
    graph = load_graph("us48")
    sites = Screen(RegionMap("t", graph, picks="state"), width=78, height=31).sites()
    corners = np.concatenate([ring for region in graph.regions for ring in region.rings])
    (west, south), (east, north) = corners.min(axis=0), corners.max(axis=0)
    column_width = (east - west) / 78
    row_height = 2 * column_width * np.cos(np.radians((south + north) / 2))
    picked, places = zip(*((site, place) for site in sites for place in sites[site]), strict=True)
    rows, columns = np.array(places).T
    quarters = [
        (west + (columns + across) * column_width, north - (rows - 1 + down) * row_height)
        for across in (0.25, 0.75)
        for down in (0.25, 0.75)
    ]
    inside = np.zeros(len(picked), dtype=bool)
    for site, region in zip(graph.ids, graph.regions, strict=True):
        for ring, quarter in product(region.rings, quarters):
            inside |= Path(ring).contains_points(np.column_stack(quarter)) & (
                np.array(picked) == site
            )
    # A small state may borrow a cell, and a ragged coast may miss all four points.
    assert inside.mean() > 0.99


@pytest.mark.parametrize("name", ["us48", "north-carolina"])
@pytest.mark.parametrize("look", [None, PLAIN])
def test_every_region_can_be_clicked_in_a_small_pane(name, look):
    graph = load_graph(name)
    screen = Screen(RegionMap("t", graph, graph.degrees, picks="site"), look=look)
    assert set(screen.sites()) == set(graph.ids)
    assert "too small" not in screen.text


def test_regions_that_do_not_fit_are_counted():
    graph = load_graph("boston")
    screen = Screen(RegionMap("t", graph, graph.degrees, picks="site"), look=PLAIN)
    hidden = int(re.search(r"(\d+) of 506 too small", screen.words)[1])
    assert hidden == 506 - len(screen.sites())


def test_the_selection_is_marked_and_named_and_never_resizes_the_map():
    graph, sizes = load_graph("us48"), set()
    for index, site in enumerate(graph.ids):
        screen = Screen(RegionMap("t", graph, np.arange(48), selected=site, picks="s"), width=50)
        assert screen.cells[screen.find("◆")].pick == ("s", site)
        assert f"{graph.names[index]} ({site}): {index}" in screen.text
        sizes.add(sum(map(len, screen.sites().values())))
    assert len(sizes) == 1


def test_no_data_has_a_shade_of_its_own_and_equal_neighbours_have_a_border():
    graph = load_graph("us48")
    values = np.where(np.array(graph.ids) == "TX", np.nan, 1.0)
    screen = Screen(RegionMap("t", graph, values, picks="site"))
    grey = screen.swatch("no data")
    solid = [cell for cell in screen.cells.values() if cell.glyph == "█" and cell.ink == grey]
    assert {cell.pick[1] for cell in solid} == {"TX"}
    assert any(ord(screen.cells[place].glyph) > 0x2800 for place in screen.sites()["WY"])
