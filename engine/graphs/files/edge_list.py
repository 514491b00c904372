"""Edge lists: two ids a row, or one alone for an island."""

import re
from collections.abc import Iterator

from engine.errors import InputError
from engine.formats.cells import Row, Sheet, usual_width
from engine.formats.ids import loose
from engine.formats.numbers import is_number
from engine.formats.remarks import counted, quoted, remark, shown
from engine.graphs.files.links import Links, in_natural_order, note_ignored_weights
from engine.graphs.graph import Graph

_END = re.compile(
    r"(from|to|source|target|origin|destination|focal|neighbou?r|origem|destino|de|para|vizinho"
    r"|id|node|site|vertex|region|area|state|county)[ .]?(id|[12abij])?"
)
_WEIGHT_NAMES = ("weight", "weights", "w")


def header_position(sheet: Sheet) -> int | None:
    """Which row names the two ends, as `from,to` does, below any title."""
    for position, row in enumerate(sheet.rows[:5]):
        if len(_end_columns(row)) == 2:
            return position
    return None


def _end_columns(row: Row) -> list[int]:
    named = [column for column, cell in enumerate(row.cells) if _END.fullmatch(loose(cell))]
    if len(named) > 2:
        named = [column for column in named if loose(row.cells[column]) != "id"]
    return named


def parse(sheet: Sheet) -> Links:
    header, rows = _header_and_rows(sheet)
    width = len(header.cells) if header else max(2, usual_width(rows))
    first, second = _end_columns(header) if header and len(_end_columns(header)) == 2 else (0, 1)
    names = [loose(cell) for cell in header.cells] if header else []
    weight = next((column for column, name in enumerate(names) if name in _WEIGHT_NAMES), None)
    if header and not header.cells[0] and first == 0 and width > 2:
        first, second = 1, 2
    elif header and all(len(row.cells) == width + 1 for row in rows):
        rows = [Row(line, cells[1:]) for line, cells in rows]  # R's row names
    mentioned: list[str] = []
    arcs: list[tuple[str, str]] = []
    for line, written in rows:
        cells = written + [""] * (width - len(written))
        third_is_id = not header and width > 2 and cells[2] and not _is_attribute(cells[2])
        if len(cells) > width or not cells[first] or third_is_id:
            raise InputError(
                f"{sheet.place(line)}: {shown(' '.join(written))} is not an edge. Write two ids a "
                "row, or one for an island, with quotation marks around an id that has a blank."
            )
        ends = [cells[first], cells[second]] if cells[second] else [cells[first]]
        mentioned += ends
        if len(ends) == 2 and (weight is None or loose(cells[weight]) != "0"):
            arcs.append((cells[first], cells[second]))
    measured = [site for site in mentioned if re.fullmatch(r"-?\d*[.,]\d*[1-9]0*", site)]
    if measured and header_position(sheet) is None:
        raise InputError(
            f"{sheet.source} looks like data, not a graph: {shown(measured[0])} is an unlikely id. "
            "If it is an edge list, begin it with the header from,to."
        )
    if not header and not arcs:
        raise InputError(f"{sheet.source} lists no edges. Write two ids a row, like 1,2.")
    if width - first > 2:
        note_ignored_weights(sheet.source)
    if header and len(_end_columns(header)) != 2:
        columns = quoted([header.cells[first], header.cells[second]])
        remark(f"{sheet.source} was read as an edge list, with its ends in the columns {columns}.")
    ids = in_natural_order(mentioned)
    _note_lookalikes(ids, sheet.source)
    return Links(ids, arcs, either_way=True)


def _note_lookalikes(ids: list[str], source: str) -> None:
    """With no list of sites to check against, a slip in typing one quietly makes another."""
    spelling: dict[str, str] = {}
    for site in ids:
        if (other := spelling.setdefault(loose(site).rstrip("."), site)) != site:
            remark(
                f"{source}: {shown(other)} and {shown(site)} were kept as two sites. "
                "If they are one, spell it the same way throughout."
            )
            return


def _is_attribute(cell: str) -> bool:
    return is_number(cell) or cell.startswith("{")  # NetworkX ends each line with {}


def _header_and_rows(sheet: Sheet) -> tuple[Row | None, list[Row]]:
    rows = sheet.rows
    if (position := header_position(sheet)) is not None:
        header, below = rows[position], rows[position + 1 :]
        # "site1,site2" may be a real edge, in which case those sites tend to come up again.
        ends = [header.cells[column] for column in _end_columns(header)]
        if ends == ["from", "to"] or not any(end in row.cells for row in below for end in ends):
            return header, [row for row in below if row.cells != header.cells]
    top, below = rows[0], rows[1:]
    if top.filled > 1 and below and not any(map(is_number, top.cells)):
        if all(is_number(cell) for row in below for cell in row.cells if cell):
            return top, below
        if top.filled == 2 and not any(c in row.cells for row in below for c in top.cells):
            remark(
                f"{sheet.place(top.line)}: {shown(' '.join(top.cells))} was read as an edge, "
                f"apart from the other {counted(len(below), 'row')}. If it is a header, write "
                "from,to."
            )
    return None, rows


def rows(graph: Graph) -> Iterator[tuple[str, str]]:
    yield "from", "to"
    yield from ((graph.ids[i], graph.ids[j]) for i, j in graph.edges.tolist())
    yield from ((island, "") for island in graph.islands)
