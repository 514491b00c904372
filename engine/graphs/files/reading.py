"""Recognise a graph file and read it."""

import re
from pathlib import Path

from engine.errors import InputError
from engine.formats.cells import Sheet, sheet_from_bytes, split_text
from engine.formats.remarks import counted, quoted, remark
from engine.formats.text import FilePath, decode, read_bytes
from engine.formats.workbook import is_workbook
from engine.graphs.contiguity import Contiguity, check_contiguity
from engine.graphs.files import bugs, edge_list, esri, features, gal, geojson, gwt, inla, matrix
from engine.graphs.files.links import Links
from engine.graphs.graph import Graph

_WORD_FORMATS = {"gal": gal.parse, "gwt": gwt.parse, "inla": inla.parse, "bugs": bugs.parse}
_FORMATS = (*_WORD_FORMATS, "edges", "matrix", "geojson", "shapefile")
_BY_SUFFIX = {".gal": "gal", ".gwt": "gwt", ".bugs": "bugs", ".geojson": "geojson"} | dict.fromkeys(
    (".shp", ".shx", ".dbf", ".prj", ".zip"), "shapefile"
)
_COUNT_OF_SITES = re.compile(r"[0-9]+|0\s+[0-9]+\s+[^\W\d].*")


def read_graph(
    path: FilePath,
    *,
    contiguity: Contiguity | None = None,
    symmetrize: bool = False,
    id_field: str | None = None,
    format: str | None = None,
) -> Graph:
    """Read a graph from a neighbour file or a map.

    `format` is gal, gwt, inla, bugs, edges, matrix, geojson or shapefile; by default the file's
    name and content tell. A map takes `contiguity` (queen by default) and the `id_field` that
    names its regions. Neighbours listed one way only are refused unless `symmetrize` is set.

    Example::

        counties = read_graph("counties.shp", contiguity="rook", id_field="FIPS")
    """
    check_contiguity(contiguity or "queen")
    if format is not None and format not in _FORMATS:
        raise InputError(f"Unknown graph format {format!r}. Choose from {', '.join(_FORMATS)}.")
    content = _content(path, format or _BY_SUFFIX.get(Path(path).suffix.lower()))
    if isinstance(content, Links):
        if contiguity or id_field:
            remark(f"{path} lists its own ids and neighbours, so the map options were not applied.")
        graph = content.graph(str(path), symmetrize=symmetrize)
    else:
        rule = contiguity or "queen"
        graph = features.map_graph(content, str(path), contiguity=rule, id_field=id_field)
    if islands := graph.islands:
        remark(f"{path} has {counted(len(islands), 'site')} with no neighbours: {quoted(islands)}.")
    return graph


def _content(path: FilePath, format: str | None) -> Links | list[features.Feature]:
    source = str(path)
    if format == "shapefile":
        return esri.read(path)
    data = read_bytes(path)
    if is_workbook(data):
        return _table_links(sheet_from_bytes(data, source), format)
    text = decode(data, source)
    format = format or _recognised(text, Path(path).suffix.lower())
    if format == "geojson":
        return geojson.parse(text, source)
    if format in _WORD_FORMATS:
        return _WORD_FORMATS[format](text, source)
    return _table_links(split_text(text, source), format)


def _recognised(text: str, suffix: str) -> str | None:
    """The format, or None for the two that are tables."""
    if re.match(r"\s*(\{|\[\s*\{)", text):
        return "geojson"
    if bugs.looks_like(text):
        return "bugs"
    start = [line.strip() for line in text[:100_000].split("\n")]
    lines = [line for line in start if line and not line.startswith("#")][:200]
    if len(lines) < 2 or not _COUNT_OF_SITES.fullmatch(lines[0]) or "," in lines[1]:
        return "inla" if suffix == ".graph" and lines and lines[0].isdecimal() else None
    records = [line.split() for line in lines[1:-1] or lines[1:]]
    if lines[0].isdecimal() and all(words[1:2] == [str(len(words) - 2)] for words in records):
        return "inla"
    if suffix in (".graph", ".inla", ".adj"):
        return "inla"
    return "gal" if len(records[0]) == 2 else "gwt"


def _table_links(sheet: Sheet, format: str | None) -> Links:
    if format is None:
        headed = edge_list.header_position(sheet) is not None and len(sheet.rows[0].cells) < 20
        format = "matrix" if not headed and matrix.looks_like(sheet) else "edges"
    return matrix.parse(sheet) if format == "matrix" else edge_list.parse(sheet)
