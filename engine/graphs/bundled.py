"""The graphs that come with the package."""

from functools import cache

from engine.datasets.catalogue import DATASETS, FOLDER, dataset
from engine.formats.text import read_text
from engine.graphs.files import geojson, read_graph
from engine.graphs.generated import lattice
from engine.graphs.graph import Graph


def bundled_names() -> list[str]:
    return [entry.name for entry in DATASETS if entry.kind != "points"]


@cache
def bundled_graph(name: str) -> Graph:
    entry = dataset(name)
    if entry.kind == "lattice":
        rows, columns = entry.matrix().values.shape
        return lattice(rows, columns)
    if entry.kind == "graph":
        return read_graph(FOLDER / f"{name}.csv", format="matrix")
    # The outlines are simplified for drawing, so the neighbours come from a file of their own.
    graph = read_graph(FOLDER / f"{name}.gal")
    features = geojson.parse(read_text(FOLDER / f"{name}.geojson"), name)
    by_id = {feature.fields["id"]: feature for feature in features}
    ordered = [by_id[site] for site in graph.ids]
    return Graph(
        graph.adjacency,
        ids=graph.ids,
        names=[f.fields["name"] for f in ordered] if "name" in ordered[0].fields else None,
        regions=[feature.region for feature in ordered],
    )
