"""Find the row that names a table's columns."""

from engine.errors import InputError
from engine.formats.cells import BLANKS, Row, Sheet, usual_width
from engine.formats.numbers import is_missing, is_number
from engine.formats.remarks import counted, shown

ROW_NAMES = "row_names"

_LONGEST_PREAMBLE = 30


def header_and_body(sheet: Sheet) -> tuple[list[str], list[Row]]:
    """The column names and the rows below them, all equally long."""
    rows = sheet.rows
    width = usual_width(rows[:0:-1] or rows)
    if 2 * sum(row.filled == len(row.cells) == 1 for row in rows) > len(rows):
        width = 1
    top = _header_position(sheet, width)
    header, body = rows[top], rows[top + 1 :]
    if all(is_number(cell) or is_missing(cell) for cell in header.cells):
        header, body = _commented_header(sheet, header), rows[top:]
    body = [row for row in body if row.cells != header.cells]
    if not body:
        raise InputError(f"{sheet.source} has a header but no rows. Add a row for each site.")
    names = list(header.cells)
    if all(len(row.cells) == len(names) + 1 for row in body):
        _check_row_names(sheet, header, body)
        names.insert(0, "")
    for line, cells in body:
        if len(cells) != len(names):
            raise InputError(
                f"{sheet.place(line)}: {shown(' '.join(cells))} has {counted(len(cells), 'cell')} "
                f"but the header has {len(names)}. Put quotation marks around a value that holds "
                "the separator, and write NA for a missing one."
            )
    if names[0] in ("", "Unnamed: 0"):
        names[0] = ROW_NAMES
    return [name or f"column_{number}" for number, name in enumerate(names, 1)], body


def _header_position(sheet: Sheet, width: int) -> int:
    rows = sheet.rows[:_LONGEST_PREAMBLE]
    top = next((top for top, row in enumerate(rows) if _could_head(row, width, sheet)), 0)
    # A title can have the right number of cells by chance. Then names still follow it.
    while top + 2 < len(rows) and any(_is_all_names(rows[top + 1], w) for w in (width, width - 1)):
        certain = rows[top].filled == width > 1 and sheet.separator != BLANKS
        if certain or not any(is_number(cell) for row in rows[top + 2 :][:2] for cell in row.cells):
            break
        top += 1
    return top


def _could_head(row: Row, width: int, sheet: Sheet) -> bool:
    if len(row.cells) > width:
        return sheet.separator != BLANKS and row.filled > width
    if len(row.cells) == 1 and width == 2:
        return all(below.cells[0].isdecimal() for below in sheet.rows if below.line > row.line)
    return len(row.cells) >= width - 1 and (2 * row.filled > width or bool(row.cells[-1]))


def _is_all_names(row: Row, width: int) -> bool:
    names = row.cells if row.cells[0] else row.cells[1:]
    return len(row.cells) == width and not any(is_number(c) or is_missing(c) for c in names)


def _commented_header(sheet: Sheet, first: Row) -> Row:
    """NumPy writes its header as a comment."""
    above = [row for row in sheet.comments if row.line < first.line]
    if above and _is_all_names(above[-1], len(first.cells)):
        return above[-1]
    raise InputError(
        f"{sheet.place(first.line)}: {shown(' '.join(first.cells))} is data, but the columns "
        "have no names yet. Add a first row that names each one, such as id,y."
    )


def _check_row_names(sheet: Sheet, header: Row, body: list[Row]) -> None:
    """R leaves its column of row names unnamed. A forgotten name looks much the same."""
    names = [row.cells[0] for row in body]
    decimals = any(is_number(name) and not name.isdecimal() for name in names)
    if decimals or len(set(names)) < len(names):
        raise InputError(
            f"{sheet.place(header.line)}: the header has {counted(len(header.cells), 'name')} but "
            f"every row has {len(header.cells) + 1} cells. Name each column, and write decimals "
            "with a point if commas separate the cells."
        )
