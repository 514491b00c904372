import json
import zipfile

import numpy as np
import pytest
import shapefile

from engine import InputError
from engine.formats import InputWarning
from engine.graphs import Graph, Region, lattice, read_graph
from tests.formats.mangling import outcomes

pytestmark = pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")


def box(x, y, width=1, height=1):
    """Clockwise, as a shapefile's outer rings are."""
    return [[x, y], [x, y + height], [x + width, y + height], [x + width, y], [x, y]]


# A frame around an enclave; two parts, one at the frame's corner; a wall with no vertex in common
# with the frame; and an island.
SHAPES = {
    "01": [[box(0, 0, 3, 3), box(1, 1)[::-1]]],
    "02": [[box(1, 1)]],
    "03": [[box(3, 3)], [box(8, 8, 2, 2)]],
    "04": [[box(-1, 1)]],
    "05": [[box(20, 20)]],
}
ROOK = [("01", "02"), ("01", "04")]
EDGES = {"rook": ROOK, "queen": [*ROOK, ("01", "03")]}


def feature(polygons, **properties):
    geometry = {"type": "MultiPolygon", "coordinates": polygons}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def save_features(folder, features):
    (folder / "m.json").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return folder / "m.json"


def save_geojson(folder):
    return save_features(folder, [feature(p, FIPS=i, NAME=f"São {i}") for i, p in SHAPES.items()])


def save_shapefile(folder):
    with shapefile.Writer(folder / "m", encoding="cp1252") as writer:
        writer.field("FIPS", "C", 5)
        writer.field("NAME", "C", 10)
        for site, polygons in SHAPES.items():
            writer.poly([ring for rings in polygons for ring in rings])
            writer.record(site, f"São {site}")
    return folder / "m.shp"


def save_zip(folder):
    save_shapefile(folder)
    with zipfile.ZipFile(folder / "m.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ("m.shp", "m.dbf"):
            archive.writestr(zipfile.ZipInfo(f"map/{name.upper()}"), (folder / name).read_bytes())
    return folder / "m.zip"


@pytest.mark.parametrize("save", [save_geojson, save_shapefile, save_zip])
@pytest.mark.parametrize("rule", ["queen", "rook"])
def test_holes_parts_and_t_junctions(tmp_path, save, rule):
    with pytest.warns(InputWarning, match="ids are the field 'FIPS'"):
        graph = read_graph(save(tmp_path), contiguity=rule)
    assert graph == Graph.from_edges(EDGES[rule], ids=SHAPES)
    assert graph.names[0] == "São 01"
    assert [[len(rings) for rings in r.polygons] for r in graph.regions[:3]] == [[2], [1], [1, 1]]
    assert graph.positions[2].tolist() == [9, 9]


@pytest.mark.parametrize(("rule", "order"), [("rook", 1), ("queen", 2)])
@pytest.mark.parametrize("noise", [0, 1e-11])
def test_squares_make_a_lattice_despite_rounding(rule, order, noise):
    rng = np.random.default_rng(0)
    rings = [np.array(box(c, -r)[:4]) for r in range(4) for c in range(5)]
    regions = [Region([[ring + rng.normal(0, noise, ring.shape)]]) for ring in rings]
    assert Graph.from_regions(regions, contiguity=rule) == lattice(4, 5, order=order)


def test_two_shared_corners_are_not_a_border():
    arch = Region([[[(0, 1), (1, 2), (2, 1), (1, 3)]]])
    regions = [Region([[box(0, 0, 2, 1)]]), arch]
    assert [Graph.from_regions(regions, contiguity=c).n_edges for c in ("queen", "rook")] == [1, 0]


def test_choosing_the_id_field(tmp_path):
    parts = [feature([[box(x, 0)]], state=s, code=7.0 + x) for x, s in enumerate("aba")]
    path = save_features(tmp_path, [*parts, {"type": "Feature", "geometry": None}])
    with pytest.warns(InputWarning, match="left out 1 feature"):
        assert read_graph(path).ids == ("7", "8", "9")
    with pytest.warns(InputWarning, match="one region: 'a'"):
        assert read_graph(path, id_field="STATE") == Graph.from_edges(["ab"])
    with pytest.raises(InputError, match="Choose from 'state', 'code'"):
        read_graph(path, id_field="fips")


def test_maps_that_cannot_be_used(tmp_path):
    with pytest.raises(InputError, match="no polygons"):
        read_graph(
            save_features(tmp_path, [{"geometry": {"type": "Point", "coordinates": [0, 0]}}])
        )
    with pytest.raises(InputError, match="feature 1"):
        read_graph(save_features(tmp_path, [feature([[[[0, 0], [1, None], [1, 1]]]])]))
    with pytest.raises(InputError, match=r"queen.*rook"):
        read_graph(save_geojson(tmp_path), contiguity="bishop")


@pytest.mark.parametrize("save", [save_geojson, save_shapefile, save_zip])
def test_damaged_maps_give_a_sound_graph_or_a_message(tmp_path, save):
    for graph in outcomes(read_graph, save(tmp_path), count=150):
        assert np.isfinite(graph.positions).all()
