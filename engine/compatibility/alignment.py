"""Matches the rows and columns of two labelled tables."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats
from engine.compatibility.table_input import LAYOUT
from engine.errors import InputError
from engine.formats import Matrix
from engine.formats.remarks import remark

Labels = Sequence[str] | None


def aligned(a: Matrix, b: Matrix) -> tuple[Floats, Floats, list[str], list[str]]:
    """Both tables in the first one's order, with the labels of X and of Y."""
    crossed = _same(a.row_labels, b.column_labels) and _same(a.column_labels, b.row_labels)
    if crossed and not _same(a.row_labels, a.column_labels):
        raise InputError(f"By its labels, one table is the other way round. {LAYOUT}")
    values = b.values
    if a.values.shape == values.shape:
        rows = _order(a.row_labels, b.row_labels, len(values), "rows")
        columns = _order(a.column_labels, b.column_labels, values.shape[1], "columns")
        values = values[np.ix_(rows, columns)]
    x_labels, y_labels = (
        list(own or (other if other and len(other) == count else map(str, range(1, count + 1))))
        for own, other, count in (
            (a.row_labels, b.row_labels, a.values.shape[0]),
            (a.column_labels, b.column_labels, a.values.shape[1]),
        )
    )
    return a.values, values, x_labels, y_labels


def _keys(labels: Sequence[str]) -> list[str]:
    return ["".join(label.split()).casefold() for label in labels]


def _same(first: Labels, second: Labels) -> bool:
    return bool(first and second and sorted(_keys(first)) == sorted(_keys(second)))


def _order(wanted: Labels, given: Labels, count: int, lines: str) -> list[int]:
    if not wanted or not given or _keys(wanted) == _keys(given):
        return list(range(count))
    if _same(wanted, given) and len(set(_keys(given))) == count:
        remark(f"The tables list their {lines} in different orders, so they were matched by label.")
        return list(map(_keys(given).index, _keys(wanted)))
    remark(f"The tables label their {lines} differently, so they were matched by position.")
    return list(range(count))
