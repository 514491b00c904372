"""What `mrf data NAME` shows of a bundled item."""

from dataclasses import asdict

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import Curves, Frame, Lattice, Network, Note, Picture, RegionMap, Series
from engine.arrays import Floats, Integers
from engine.datasets import Dataset
from engine.graphs import load_graph

_TEXT_COLUMNS = ("id", "name")


def data_report(entry: Dataset) -> Frame:
    picture, columns = _contents(entry)
    notes = [f"{entry.description}.", f"Columns: {', '.join(columns)}.", f"From {entry.credit}."]
    results = {**asdict(entry), "columns": list(columns)}
    return Frame([picture, Note("\n".join(notes))], results, columns)


def _contents(entry: Dataset) -> tuple[Picture, dict[str, ArrayLike]]:
    if entry.kind == "graph":
        graph = load_graph(entry.name)
        first, second = np.array(graph.ids)[graph.edges.T]
        return Network(entry.name, graph), {"from": first, "to": second}
    if entry.kind == "lattice":
        values = _whole_if_possible(entry.matrix().values)
        rows, across = np.indices(values.shape).reshape(2, -1) + 1
        return Lattice(entry.name, values), {"row": rows, "col": across, "value": values.ravel()}
    table = entry.table()
    columns: dict[str, ArrayLike] = {
        name: table.text(name) if name in _TEXT_COLUMNS else _whole_if_possible(table.numbers(name))
        for name in table.columns
    }
    if entry.kind == "points":
        points = Series("", columns["x"], columns["y"], "points")
        return Curves(entry.name, [points], "x", "y", square=True), columns
    shaded = next((name for name in columns if name not in _TEXT_COLUMNS), None)
    title = entry.name if shaded is None else f"{entry.name}: {shaded}"
    return RegionMap(title, load_graph(entry.name), columns.get(shaded or "")), columns


def _whole_if_possible(values: Floats) -> Floats | Integers:
    return values if (values % 1).any() else values.astype(np.int64)
