import numpy as np
import pytest
from matplotlib.image import imread

from chapters.figures import (
    Curves,
    Edges,
    HeatMap,
    Lattice,
    MatrixPattern,
    Network,
    RegionMap,
    Series,
    Table,
    Verdict,
)
from companion.display.drawing.palette import HIGH_STATE, LOW_STATE, channels
from companion.display.export import save_figures
from engine import InputError
from engine.graphs import Graph, Region, load_graph


def areas(path):
    """The (row, column) of the pixels in the colours of the two states."""
    image = (imread(path)[..., :3] * 255).round()
    return [np.argwhere((image == channels(c)).all(axis=2)) for c in (LOW_STATE, HIGH_STATE)]


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("PDF", b"%PDF")]
)
def test_every_kind_of_figure_is_saved(tmp_path, suffix, start):
    states = load_graph("us48")
    figures = [
        Verdict("yes", "Costs $5^$", "in all"),
        Table("table", ["p"], [[0.5]]),
        Curves("curves", [Series("a", [0, 1], [1, 2]), Series("b", [0, 1], [1, 2], "bars")]),
        HeatMap("heat", [0, 1], [0, 1], np.eye(2)),
        Lattice("lattice", np.eye(3), selected="2"),
        Network("network", load_graph("torus:3x3"), edges=[Edges("e", [("1", "5")], "absent")]),
        RegionMap("map", states, [np.nan, *range(47)], selected="TX", marked=["FL"]),
        MatrixPattern("matrix", states.laplacian, signed=True),
    ]
    save_figures(figures, tmp_path / f"page.{suffix}")
    assert (tmp_path / f"page.{suffix}").read_bytes().startswith(start)


def test_row_zero_of_a_lattice_is_on_top(tmp_path):
    save_figures([Lattice("", [[0, 1], [0, 0]], {0: "", 1: ""})], tmp_path / "a.png")
    low, high = areas(tmp_path / "a.png")
    assert len(low) / len(high) == pytest.approx(3, rel=0.02)
    assert np.sign(high.mean(axis=0) - low.mean(axis=0)).tolist() == [-1, 1]


def test_a_hole_shows_the_region_inside_it_whichever_way_its_ring_runs(tmp_path):
    outer, inner = ([(-r, -r), (r, -r), (r, r), (-r, r)] for r in (2, 1))
    graph = Graph.from_regions([Region([[inner]]), Region([[outer, inner]])])
    save_figures([RegionMap("", graph, [1, 0], categories={0: "", 1: ""})], tmp_path / "a.png")
    low, high = areas(tmp_path / "a.png")
    assert len(low) / len(high) == pytest.approx(3, rel=0.03)


def test_an_unknown_extension_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.svg or \.pdf"):
        save_figures([], tmp_path / "page.jpg")
