"""Checks that two arrays are conditional tables, and says how to mend them if not."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Booleans, Floats, TableLike
from engine.errors import InputError
from engine.wording import number

FLOAT_SLACK = 1e-9
LAYOUT = "Both tables need X down the rows and Y across the columns."


@dataclass(frozen=True)
class TablePair:
    a: Floats
    b: Floats
    x_labels: Sequence[str]
    y_labels: Sequence[str]

    def place(self, cell: tuple[int, int]) -> str:
        return f"({self.x_labels[cell[0]]}, {self.y_labels[cell[1]]})"


def as_table(values: TableLike, name: str) -> Floats:
    try:
        table = np.array(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be numbers, with as many in every row.") from None
    if table.ndim != 2 or table.size == 0:
        raise InputError(f"{name} must be a table with at least one row and one column.")
    if (bad := np.argwhere(~np.isfinite(table) | (table < 0))).size:
        row, column = bad[0]
        raise InputError(
            f"{name} has {number(table[row, column])} in row {row + 1}, column {column + 1}. "
            "A probability lies between 0 and 1."
        )
    return table


def table_pair(
    x_given_y: TableLike,
    y_given_x: TableLike,
    tolerance: float = 0.0,
    x_labels: Sequence[str] | None = None,
    y_labels: Sequence[str] | None = None,
) -> TablePair:
    if not 0 <= tolerance < 0.5:
        raise InputError(f"The tolerance is {number(tolerance)}. Give one from 0 to below 0.5.")
    a = as_table(x_given_y, "The table of X given Y")
    b = as_table(y_given_x, "The table of Y given X")
    _check_layout(a, b, tolerance)
    return TablePair(a, b, _labels(x_labels, a.shape[0]), _labels(y_labels, a.shape[1]))


def _labels(labels: Sequence[str] | None, count: int) -> Sequence[str]:
    if labels is not None and len(labels) != count:
        raise InputError(f"There are {len(labels)} labels for {count} values. Give one for each.")
    return [str(index + 1) for index in range(count)] if labels is None else labels


def _columns_off(table: Floats, tolerance: float) -> Booleans:
    totals = table.sum(axis=0)
    return np.asarray((np.abs(totals - 1) > len(table) * tolerance + FLOAT_SLACK) | (totals == 0))


def _check_layout(a: Floats, b: Floats, tolerance: float) -> None:
    a_right, a_flipped, b_right, b_flipped = (
        not _columns_off(table, tolerance).any() for table in (a, a.T, b.T, b)
    )
    if a.shape != b.shape and a.shape != b.T.shape:
        raise InputError(
            f"The tables are {a.shape[0]}×{a.shape[1]} and {b.shape[0]}×{b.shape[1]}. {LAYOUT}"
        )
    if a_flipped and b_flipped and not a_right and not b_right:
        raise InputError(
            "The first table's rows and the second's columns sum to 1, so the two are swapped "
            f"or both transposed. Give X given Y first. {LAYOUT}"
        )
    for table, right, flipped, name, line, other in (
        (a, a_right, a_flipped, "X given Y", "column", "row"),
        (b.T, b_right, b_flipped, "Y given X", "row", "column"),
    ):
        if flipped and not right:
            raise InputError(
                f"The table of {name} looks transposed: its {other}s sum to 1, "
                f"but its {line}s should. {LAYOUT}"
            )
        if not right:
            index = int(np.argmax(_columns_off(table, tolerance)))
            allowed = f" to within {number(len(table) * tolerance)}" if tolerance else ""
            raise InputError(
                f"In the table of {name}, {line} {index + 1} sums to "
                f"{number(table[:, index].sum(), 10)}. Each {line} must sum to 1{allowed}."
            )
    if a.shape != b.shape:
        raise InputError(f"One table is the other's shape transposed. {LAYOUT}")
