"""A rectangular block of numbers, with or without labels."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.cells import BLANKS, Row, Sheet, read_sheet, usual_width
from engine.formats.numbers import Notation, NumberError, is_missing, is_number
from engine.formats.remarks import counted, remark, shown
from engine.formats.text import FilePath

_TWO_WAY_CORNER = re.compile(r"[^\W\d].*[\\/|].*|[\\/]")
_INDEX_NAMES = frozenset({"x", "id", "row", "index", "site", "name", "unnamed: 0"})
_CELLS_THAT_SHOW_ROUNDING = 10_000


@dataclass(frozen=True, eq=False)
class Matrix:
    """Numbers, and the labels that were written around them.

    `rounding` is half a unit in the last decimal place to which the numbers seem to have been
    rounded: 0.005 for two decimals. Integers, fractions and single decimals count as exact.
    """

    values: Floats
    row_labels: tuple[str, ...] | None = None
    column_labels: tuple[str, ...] | None = None
    rounding: float = 0.0


def read_matrix(path: FilePath, *, allow_missing: bool = False) -> Matrix:
    """Read a block of numbers from CSV, TSV, blank-separated text or a workbook.

    A title, a header row and a label column are each optional. With `allow_missing`, empty
    cells and NA become NaN.

    Example::

        table = read_matrix("x-given-y.csv")
        table.values.sum(axis=0)
    """
    return matrix_from_sheet(read_sheet(path), allow_missing=allow_missing)


def matrix_from_sheet(sheet: Sheet, *, allow_missing: bool = False) -> Matrix:
    header, body = _header_and_body(sheet)
    check_rectangular(body, sheet.place)
    width = len(body[0].cells)
    labelled = width > 1 and _has_label_column(header, body)
    numbers = [Row(line, cells[1:]) for line, cells in body] if labelled else body
    values, rounding = convert(numbers, sheet.notation(), sheet.place, allow_missing=allow_missing)
    return Matrix(
        values,
        row_labels=tuple(row.cells[0] for row in body) if labelled else None,
        column_labels=tuple(header[-values.shape[1] :]) if header else None,
        rounding=rounding,
    )


def check_rectangular(rows: Sequence[Row], place: Callable[[int], str]) -> None:
    width = usual_width(rows)
    for line, cells in rows:
        if len(cells) != width:
            raise InputError(
                f"{place(line)}: {shown(' '.join(cells))} has {counted(len(cells), 'cell')} where "
                f"other rows have {width}. Give every row the same number of values."
            )


def convert(
    rows: Sequence[Row],
    notation: Notation,
    place: Callable[[int], str],
    *,
    allow_missing: bool = False,
) -> tuple[Floats, float]:
    """The values of equally long rows, and their rounding."""
    known = dict.fromkeys(chain.from_iterable(row.cells for row in rows), np.nan)
    for cell in known:
        try:
            if not is_missing(cell):
                known[cell] = notation.value(cell)
            elif not allow_missing:
                raise NumberError("is a missing value. Fill it in, with 0 if that is meant")
        except NumberError as error:
            line = next(row.line for row in rows if cell in row.cells)
            subject = shown(cell) if cell else "an empty cell"
            raise InputError(f"{place(line)}: {subject} {error}.") from None
    values = np.array([[known[cell] for cell in row.cells] for row in rows], dtype=np.float64)
    return values, notation.rounding(islice(known, _CELLS_THAT_SHOW_ROUNDING))


def _header_and_body(sheet: Sheet) -> tuple[list[str] | None, list[Row]]:
    rows = sheet.rows
    numeric = [row for row in rows[:200] if any(map(_is_numeric, row.cells))]
    if not numeric:
        raise InputError(
            f"{sheet.place(rows[-1].line)}: {shown(' '.join(rows[-1].cells))} holds no numbers. "
            "Write rows of numbers separated by commas, semicolons, tabs or blanks."
        )
    width = usual_width(numeric[:0:-1] or numeric)
    first = next((row for row in numeric if not _is_title(row, width)), numeric[0])
    top = rows.index(first)
    while top and all(map(is_missing, rows[top - 1].cells)):
        top -= 1
    body = rows[top:]
    if len(body) > 1 and _is_header_with_numbers(body[0].cells, body[1:], sheet):
        return body[0].cells, body[1:]
    if top and not _is_caption(rows[top - 1]):
        above = rows[top - 1]
        if len(above.cells) == width and above.filled >= width - 1 and above.cells[-1]:
            return above.cells, body
        # A blank-separated title could have one word fewer by chance, so look for row names too.
        if len(above.cells) == above.filled == width - 1 and _are_row_names(body):
            return above.cells, body
        if above.filled > 1 and sheet.separator != BLANKS and not _is_prose(above.cells):
            raise InputError(
                f"{sheet.place(above.line)}: the header has {counted(above.filled, 'name')} but "
                f"the rows have {width} cells. Give each column one name, or remove the header."
            )
    return None, body


def _is_numeric(cell: str) -> bool:
    """A number, or several with the wrong separator: never to be skipped as a title."""
    parts = re.sub("[;,]", " ", cell).split()
    return is_number(cell) or (bool(parts) and all(map(is_number, parts)))


def _is_title(row: Row, width: int) -> bool:
    """Whether a line that holds a number, such as `Table 2`, is a title all the same."""
    if _is_caption(row):
        return True
    if len(row.cells) == width or _is_numeric(row.cells[0]):
        return False
    return sum(not _is_numeric(cell) and not is_missing(cell) for cell in row.cells) > 1


def _is_caption(row: Row) -> bool:
    return row.cells[0].lower() in ("table", "tabela", "tabla", "matrix")


def _count_up(cells: list[str]) -> bool:
    return cells in ([str(start + n) for n in range(len(cells))] for start in (0, 1))


def _is_prose(cells: list[str]) -> bool:
    return any(" " in cell for cell in cells)


def _is_header_with_numbers(cells: list[str], body: list[Row], sheet: Sheet) -> bool:
    """Tell `,0,1` and its kin from a first row of data, perhaps with a slip in it."""
    corner, labels, width = cells[0], cells[1:], usual_width(body)
    if len(cells) == width - 1:
        names = [row.cells[0] for row in body]
        in_sequence = _count_up(names) or names == cells or not any(map(is_number, names))
        return _are_distinct_labels(cells) and in_sequence and len(body) > 1
    if len(cells) != width or width < 2:
        return False
    if _TWO_WAY_CORNER.fullmatch(corner) and not is_missing(corner):
        return True
    margin = [row.cells[0] for row in body]
    if not corner:
        labelled = len(labels) > 1 and _are_distinct(labels) and _are_distinct(margin)
        if labelled and _could_be_data(labels, margin, body):
            remark(
                f"{sheet.source}: the first cell is empty, so the first row and column were read "
                "as labels. If they are data, fill that cell in."
            )
        return labelled
    if is_number(corner):
        if not _numbers_the_columns(cells, body):
            return False
        remark(f"{sheet.source}: the first row counts the columns, so it was read as a header.")
        return True
    if is_missing(corner) or len(labels) < 2 or not _are_distinct_labels(labels):
        return False
    if any(map(is_number, margin)):
        return corner[0].isalpha() and _are_distinct_labels(margin)
    whole = all(_is_whole(cell) for row in body for cell in row.cells[1:])
    return corner.lower() in _INDEX_NAMES and not whole


def _could_be_data(labels: list[str], margin: list[str], body: list[Row]) -> bool:
    """Whether the labels are numbers of the same kind as those that they surround."""
    edge = [*labels, *margin]
    if not all(map(is_number, edge)) or (_count_up(labels) and _count_up(margin)):
        return False
    return not all(map(_is_whole, edge)) or all(_is_whole(c) for row in body for c in row.cells)


def _numbers_the_columns(cells: list[str], body: list[Row]) -> bool:
    """Whether this is pandas' `0,1,2`. In a narrow table that could as well be data."""
    if not _count_up(cells):
        return False
    below = {cell for row in body[:50] for cell in row.cells}
    if len(cells) >= 5 and not all(map(_is_whole, below)):
        return True
    return len(cells) >= 3 and all(re.fullmatch(r"-?(0|0?[.,]\d+|1([.,]0+)?)", c) for c in below)


def _has_label_column(header: list[str] | None, body: list[Row]) -> bool:
    margin = [row.cells[0] for row in body]
    if all(map(is_missing, margin)):
        return False
    if not any(map(is_number, margin)):
        return True
    if header is None:
        return False
    corner = header[0].lower()
    if len(header) < len(body[0].cells) or not corner or _TWO_WAY_CORNER.fullmatch(corner):
        return True
    if not is_number(corner) and any(map(is_number, header)):
        return True
    coordinates = corner == "x" and "y" in map(str.lower, header)
    return corner in _INDEX_NAMES and not coordinates and _are_distinct_labels(margin)


def _are_row_names(body: list[Row]) -> bool:
    return _are_distinct_labels([row.cells[0] for row in body])


def _are_distinct_labels(cells: list[str]) -> bool:
    return _are_distinct(cells) and all(_is_whole(cell) or not is_number(cell) for cell in cells)


def _are_distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _is_whole(cell: str) -> bool:
    return cell.lstrip("+-−").isdecimal()
