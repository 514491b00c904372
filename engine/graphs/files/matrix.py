"""Adjacency matrices, bare or labelled. Any positive entry makes a pair neighbours."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.errors import InputError
from engine.formats.cells import Row, Sheet, usual_width
from engine.formats.ids import match_ids
from engine.formats.matrix import Matrix, check_rectangular, convert, matrix_from_sheet
from engine.formats.numbers import is_number
from engine.formats.remarks import quoted, shown
from engine.graphs.files.links import Links, note_ignored_weights
from engine.graphs.graph import Graph

MAX_WRITTEN_SITES = 3_000

_REMEDY = "An adjacency matrix is square, and an edge list has two ids a row under from,to."


def looks_like(sheet: Sheet) -> bool:
    """Tell a small matrix from an edge list, which has at most a weight beside its two ids."""
    width = usual_width(sheet.rows)
    if width > 3:
        return True
    if len(sheet.rows) > 8:
        return False
    try:
        values = _square(sheet).values
    except InputError:
        return False
    return not values.diagonal().any() or bool(np.isin(values, (0, 1)).all() and len(values) > 1)


def parse(sheet: Sheet) -> Links:
    matrix = _square(sheet)
    values = matrix.values
    across = _without_r_defaults(matrix.column_labels)
    down = _without_r_defaults(matrix.row_labels)
    if across and down and across != down:
        order = _column_order(down, across, sheet.source)
        if order is not None:
            values = values[:, order]
        elif down == tuple(str(number + int(down[0] == "1")) for number in range(len(down))):
            down = None
        else:
            raise InputError(
                f"{sheet.source}: the rows are labelled {quoted(down, limit=3)} but the columns "
                f"{quoted(across, limit=3)}. Give both the same ids, or label only one."
            )
    ids = down or across or tuple(str(site) for site in range(1, len(values) + 1))
    if (values < 0).any():
        i, j = np.argwhere(values < 0)[0]
        raise InputError(
            f"{sheet.source}: the entry for {shown(ids[i])} and {shown(ids[j])} is "
            f"{values[i, j]:g}. An adjacency matrix has 1 for neighbours and 0 elsewhere."
        )
    if not np.isin(values, (0, 1)).all():
        note_ignored_weights(sheet.source)
    return Links(ids, [(ids[i], ids[j]) for i, j in np.argwhere(values).tolist()])


def _square(sheet: Sheet) -> Matrix:
    """Being square settles which row is a header, even when the ids are numbers."""
    top, *below = sheet.rows
    size = len(below)
    labelled = len(top.cells) == size + 1 and not is_number(top.cells[0])
    if size and labelled and sorted(top.cells[1:]) == sorted(row.cells[0] for row in below):
        check_rectangular(sheet.rows, sheet.place)
        numbers = [Row(line, cells[1:]) for line, cells in below]
        values, _ = convert(numbers, sheet.notation(), sheet.place)
        return Matrix(values, tuple(row.cells[0] for row in below), tuple(top.cells[1:]))
    headed = all(len(row.cells) == size and is_number(row.cells[0]) for row in below)
    if headed and len(set(top.cells)) == len(top.cells) == size > 2:
        values, _ = convert(below, sheet.notation(), sheet.place)
        return Matrix(values, None, tuple(top.cells))
    if usual_width(sheet.rows) + 10 < size:
        raise InputError(
            f"{sheet.source} has {size + 1:,} rows of {usual_width(sheet.rows)} cells, which is "
            f"not a graph. {_REMEDY}"
        )
    matrix = matrix_from_sheet(sheet)
    height, width = matrix.values.shape
    if height != width:
        raise InputError(
            f"{sheet.source} holds a {height}×{width} table of numbers, which is not a graph. "
            f"{_REMEDY}"
        )
    return matrix


def _without_r_defaults(labels: tuple[str, ...] | None) -> tuple[str, ...] | None:
    for default in ("V{}", "X{}", "[,{}]", "[{},]"):
        if labels and all(label == default.format(n) for n, label in enumerate(labels, 1)):
            return None
    return labels


def _column_order(down: Sequence[str], across: Sequence[str], source: str) -> list[int] | None:
    # R puts an X before a column name that begins with a digit, and points for blanks.
    as_in_r = {"X" * site[:1].isdecimal() + site.replace(" ", "."): site for site in down}
    names = [name if name in down else as_in_r.get(name, name) for name in across]
    order = [match for match in match_ids(down, names, source) if match is not None]
    return order if len(order) == len(down) else None


def rows(graph: Graph) -> Iterator[Sequence[str | int]]:
    if graph.n_sites > MAX_WRITTEN_SITES:
        raise InputError(
            f"A full matrix is limited to {MAX_WRITTEN_SITES:,} sites, and this graph has "
            f"{graph.n_sites:,}. Write a .gal file or an edge list instead."
        )
    yield ["id", *graph.ids]
    for site, row in zip(graph.ids, graph.adjacency.astype(np.int8).toarray(), strict=True):
        yield [site, *row.tolist()]
