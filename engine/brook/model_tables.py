"""A conditional written as a table."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import product

import numpy as np

from engine.brook.model_entries import Rule, scalar
from engine.brook.space import StateSpace, label
from engine.errors import InputError
from engine.formats.remarks import counted, shown
from engine.wording import listed, number

_DECIMALS = re.compile(r"\s*\d*[.,](\d+)\s*")


def table_rule(space: StateSpace, axis: int, given: object, table: object) -> Rule:
    """A row holds the law of the variable for one setting of those that are `given`."""
    names = [given] if isinstance(given, str) else given
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError('given must list variables, as in given = ["x1", "x3"].')
    axes = [space.axis(name) for name in names]
    if len({*axes, axis}) <= len(axes):
        raise InputError("given must list other variables, each once.")
    rows = _rows(space, axes, table)
    width = space.shape[axis]
    for place, row in rows.items():
        if not isinstance(row, list) or len(row) != width:
            raise InputError(f"{place} needs {width} probabilities in brackets, one a state.")
    places = max(_decimals(cell) for row in rows.values() for cell in row)
    rounding = 0.5 * 10.0**-places if places > 1 else 0.0
    numbers = np.array([[scalar(cell) for cell in row] for row in rows.values()])
    for place, total, least in zip(rows, numbers.sum(axis=1), numbers.min(axis=1), strict=True):
        if least < 0:
            raise InputError(f"{place} has a negative probability. Correct it.")
        if total and abs(total - 1) > width * rounding + 1e-9:
            raise InputError(
                f"{place} sums to {number(total, 10)}. Each row is a law for "
                f"{space.names[axis]}, so make it sum to 1."
            )
    kept = [*axes, axis]
    shaped = numbers.reshape([space.shape[k] for k in kept]).transpose(np.argsort(kept))
    with np.errstate(divide="ignore"):
        logs = np.log(shaped.reshape([n if k in kept else 1 for k, n in enumerate(space.shape)]))
    return Rule(logs, rounding)


def _rows(space: StateSpace, axes: Sequence[int], table: object) -> Mapping[str, Sequence[object]]:
    """Each row, under the words that name it, with the last given variable changing fastest."""
    names = [space.names[axis] for axis in axes]
    if isinstance(table, dict):
        table = _keyed(space, axes, table)
    if not isinstance(table, list):
        raise InputError("table must hold rows of probabilities, as in [[0.5, 0.5], [0.2, 0.8]].")
    rows = [table] if table and not any(isinstance(row, list) for row in table) else table
    if len(rows) != (count := math.prod(space.shape[axis] for axis in axes)):
        remedy = (
            f"Give {count:,}, one for each setting of {listed(names)}."
            if axes
            else 'Say what it depends on, as in given = ["x1"].'
        )
        raise InputError(f"table has {counted(len(rows), 'row')}. {remedy}")
    settings = product(*(space.states[axis] for axis in axes))
    titles = (
        ", ".join(f"{name} = {label(state)}" for name, state in zip(names, states, strict=True))
        for states in settings
    )
    return {
        f"The row for {title}" if title else "The table": row
        for title, row in zip(titles, rows, strict=True)
    }


def _keyed(space: StateSpace, axes: Sequence[int], table: Mapping[str, object]) -> list[object]:
    if not axes:
        raise InputError('Say what the keys of the table stand for, as in given = ["x1"].')
    given = StateSpace({space.names[axis]: space.states[axis] for axis in axes})
    rows: dict[tuple[int, ...], object] = {}
    for key, row in table.items():
        index = given.locate([key] if len(axes) == 1 and "=" not in key else key)
        if index in rows:
            raise InputError(f"table has a second row for {shown(key)}. Keep one.")
        rows[index] = row
    for index in np.ndindex(given.shape):
        if index not in rows:
            key = " ".join(map(label, given.at(index)))
            raise InputError(f'table has no row "{key}". Add it, with zeros if it cannot occur.')
    return [rows[index] for index in sorted(rows)]


def _decimals(cell: object) -> int:
    if isinstance(cell, Decimal) and cell.is_finite():
        return min(-int(cell.as_tuple().exponent), 300)
    match = _DECIMALS.fullmatch(cell) if isinstance(cell, str) else None
    return len(match[1]) if match else 0
