import csv
import json
import math
from pathlib import Path

import pytest

from engine.datasets import DATASETS, dataset

ONE_WAY = "3\na 1\nb\nb 2\na c\nc 0\n"


def save_squares():
    """Four squares round a point, and one apart."""
    features = [
        {
            "properties": {"id": f"0{k}", "tag": "pqrst"[k]},
            "geometry": {
                "type": "Polygon",
                "coordinates": [[[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]],
            },
        }
        for k, (x, y) in enumerate([(0, 0), (1, 0), (0, 1), (1, 1), (5, 0)])
    ]
    Path("map.geojson").write_text(json.dumps({"features": features}))


def rows_of(name):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


def test_a_ring_has_its_known_spectrum(mrf):
    found = mrf("graph", "info", "ring:5", "--json").json
    assert (found["sites"], found["edges"], found["components"], found["islands"]) == (5, 5, 1, [])
    assert found["rho_interval"] == pytest.approx([1 / math.cos(4 * math.pi / 5), 1])
    assert found["second_eigenvalue_modulus"] == pytest.approx(math.cos(math.pi / 5))
    assert "−1.236 < ρ < 1" in mrf("graph", "info", "ring:5").text


def test_a_modulus_near_one_is_not_shown_as_one(mrf):
    assert f"{math.cos(math.pi / 1001):.6f}" in mrf("graph", "info", "ring:1001").text


def test_a_graph_without_edges_gives_strict_json(mrf):
    found = mrf("graph", "info", "edges:1,2", "--json").json
    assert (found["rho_interval"], found["islands"]) == ([None, None], ["1", "2"])


def test_the_options_of_a_map(mrf):
    save_squares()
    queen = mrf("graph", "info", "map.geojson", "--json")
    rook = mrf(
        "graph", "info", "map.geojson", "--contiguity", "rook", "--id-field", "TAG", "--json"
    )
    assert (queen.json["edges"], queen.json["islands"]) == (6, ["04"])
    assert (rook.json["edges"], rook.json["islands"]) == (4, ["t"])
    assert "no neighbours: '04'" in queen.err
    assert "An island: 04." in mrf("graph", "info", "map.geojson").text


def test_info_writes_a_row_a_site_and_a_picture(mrf):
    assert mrf("graph", "info", "edges:a-b-c,d-e", "--out", "s.csv", "--plot", "s.svg").code == 0
    found = [(row["id"], row["neighbours"], row["component"]) for row in rows_of("s.csv")]
    assert found == list(zip("abcde", "12111", "11122", strict=True))
    assert "<svg" in Path("s.svg").read_text()


def test_one_way_neighbours_need_symmetrize(mrf):
    Path("a.gal").write_text(ONE_WAY)
    assert mrf("graph", "convert", "a.gal", "b.csv").refused("--symmetrize")
    assert not Path("b.csv").exists()
    assert mrf("graph", "convert", "a.gal", "b.csv", "--symmetrize", "--json").json["edges"] == 2
    assert Path("b.csv").read_text() == "from,to\na,b\nb,c\n"


@pytest.mark.parametrize("name", ["a.gal", "a.gwt", "a.graph", "a.bugs", "a.csv", "a.matrix.csv"])
def test_a_converted_map_has_the_same_facts(mrf, name):
    assert mrf("graph", "convert", "us48", name).code == 0
    found, expected = (mrf("graph", "info", graph, "--json").json for graph in (name, "us48"))
    for key in ("sites", "edges", "rho_interval", "second_eigenvalue_modulus"):
        assert found[key] == pytest.approx(expected[key])


def test_formats_can_be_named(mrf):
    mrf("graph", "convert", "path:3", "a.gal", "--to", "inla")
    assert Path("a.gal").read_text() == "3\n1 1 2\n2 2 1 3\n3 1 2\n"
    assert mrf("graph", "info", "a.gal", "--graph-format", "inla", "--json").json["edges"] == 2


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("info grid:99999x99999", "the limit is"),
        ("info complete:1000000", "the limit is"),
        ("info us84", "Did you mean us48"),
        ("info absent.gal", "There is no file"),
        ("info us48 --contiguity bishop", "queen"),
        ("convert us48 map.shp", "End it in .gal"),
        ("convert own.csv ./own.csv", "the file being read"),
        ("info own.csv --out own.csv", "the file being read"),
    ],
)
def test_refusals(mrf, arguments, words):
    Path("own.csv").write_text("1,2\n2,3\n")
    assert mrf("graph", *arguments.split()).refused(words)
    assert Path("own.csv").read_text() == "1,2\n2,3\n"


@pytest.mark.parametrize("entry", DATASETS, ids=lambda entry: entry.name)
def test_bundled_data_is_listed_and_shown_with_its_credit(mrf, entry):
    assert entry.credit in mrf("data").text
    assert entry.credit in mrf("data", entry.name).text
    assert entry.name in [item["name"] for item in mrf("data", "--json").json["data"]]


def test_bundled_data_can_be_written(mrf):
    mrf("data", "wheat", "--out", "w.csv")
    plot = next(row for row in rows_of("w.csv") if (row["row"], row["col"]) == ("2", "7"))
    assert float(plot["value"]) == dataset("wheat").matrix().values[1, 6]
    mrf("data", "boston", "--out", "b.csv")
    assert rows_of("b.csv")[0]["id"] == "0001"
    assert mrf("data", "--out", "all.csv").refused("Name the data")
