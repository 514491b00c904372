"""Write a graph in the format that a file's name asks for."""

from pathlib import Path

from engine.errors import InputError
from engine.formats.atomic import replacing
from engine.formats.text import FilePath
from engine.formats.writer import write_rows
from engine.graphs.files import bugs, edge_list, gal, gwt, inla, matrix
from engine.graphs.graph import Graph

MAX_WRITTEN_EDGES = 5_000_000

_TEXT_FORMATS = {"gal": gal.render, "gwt": gwt.render, "inla": inla.render, "bugs": bugs.render}
_TABLE_FORMATS = {"edges": edge_list.rows, "matrix": matrix.rows}
_BY_ENDING = {
    "gal": (".gal",),
    "gwt": (".gwt",),
    "inla": (".graph", ".inla", ".adj"),
    "bugs": (".bugs",),
    "matrix": (".matrix", ".matrix.csv", ".matrix.tsv", ".matrix.txt"),
    "edges": (".edges", ".csv", ".tsv", ".txt"),
}


def write_graph(path: FilePath, graph: Graph, *, format: str | None = None) -> None:
    """Write a graph atomically, without its geometry.

    `format` is gal, gwt, inla, bugs, edges or matrix. By default the name's ending tells: .gal,
    .gwt, .graph (INLA), .bugs, .csv (an edge list) or .matrix.csv.

    Example::

        write_graph("states.gal", load_graph("us48"))
    """
    name = Path(path).name.lower()
    format = format or next((f for f, ends in _BY_ENDING.items() if name.endswith(ends)), None)
    if format is None:
        raise InputError(
            f"Cannot tell which graph format to write from the name {path}. End it in .gal, .gwt, "
            ".graph (INLA), .bugs (WinBUGS), .csv (edge list) or .matrix.csv (adjacency matrix)."
        )
    if format not in _BY_ENDING:
        raise InputError(
            f"Cannot write the format {format!r}. Choose from {', '.join(_BY_ENDING)}."
        )
    if graph.n_edges > MAX_WRITTEN_EDGES:
        raise InputError(
            f"A graph file is limited to {MAX_WRITTEN_EDGES:,} edges, and this graph has "
            f"{graph.n_edges:,}. Choose a smaller graph."
        )
    if format in _TABLE_FORMATS:
        separator = "\t" if name.endswith((".tsv", ".txt")) else ","
        write_rows(path, _TABLE_FORMATS[format](graph), separator)
    else:
        text = _TEXT_FORMATS[format](graph)
        with replacing(path) as draft:
            draft.write_bytes(text.encode())
