"""Read a joint from a table with a column for each variable and a last one, `p`."""

import csv
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats, Integers
from engine.brook import Joint, StateSpace
from engine.brook.space import State, label
from engine.errors import InputError
from engine.formats import Table, read_table
from engine.formats.header import ROW_NAMES
from engine.formats.numbers import is_number
from engine.formats.remarks import quoted, remark, shown
from engine.formats.text import FilePath, read_text
from engine.hammersley_clifford.examples import EXAMPLES
from engine.wording import listed, number

_WEIGHT_NAMES = ("p", "prob", "probability", "weight", "count", "freq")
_DECIMAL = re.compile(r"\+?(\d*)[.,]?(\d*)(?:[eE]([-+]?\d{1,3}))? ?(%?)")
_LARGE_BYTES = 500_000
_SAMPLE = 2000

# A variable's states, and each row's position among them.
_Column = tuple[list[State], Integers]


@dataclass(frozen=True)
class _Rows:
    """`written` holds enough of the probabilities, as text, to show how they were rounded."""

    variables: dict[str, _Column]
    p: Floats
    written: Sequence[str]


def load_joint(source: FilePath, *, tolerance: float | None = None) -> Joint:
    """Read a table, or a bundled joint by its name. A configuration left out has probability 0.

    `tolerance` is how far rounding may have moved each p. By default it is half a unit of the
    last digit, if there are three decimals or more, or two that do not add up to 1.

    >>> load_joint("moussouris").probability("1100")
    0.125
    """
    if tolerance is not None and not 0 <= tolerance < 0.5:
        raise InputError("Give a tolerance that is at least 0 and less than 0.5.")
    if isinstance(source, str) and not os.path.isfile(source):  # noqa: PTH113  (never raises)
        if source.lower() in EXAMPLES:
            joint = EXAMPLES[source.lower()]()
            return Joint(joint.space, joint.p, rounding=tolerance or 0)
        if not re.search(r"[.\\/]", source) and not os.path.lexists(source):
            raise InputError(
                f"{shown(source)} is neither a file nor a bundled joint. Give a CSV file, or one "
                f"of {listed(list(EXAMPLES), conjunction='or')}."
            )
    rows = _plain_numbers(source) or _any_table(read_table(source))
    space = StateSpace({name: states for name, (states, _) in rows.variables.items()})
    cells = np.ravel_multi_index([codes for _, codes in rows.variables.values()], space.shape)

    def refuse(cell: np.integer, fault: str) -> InputError:
        settings = zip(space.names, space.at(space.unravel(cell)), strict=True)
        where = ", ".join(f"{name} = {label(state)}" for name, state in settings)
        return InputError(f"{source}: {where} {fault}")

    if (repeats := np.bincount(cells)).max() > 1:
        raise refuse(repeats.argmax(), "has more than one row. Give each configuration once.")
    if rows.p.min() < 0:
        raise refuse(cells[rows.p.argmin()], "has a negative probability. Correct it.")
    if not rows.p.any():
        raise InputError(f"{source}: every probability is 0. Make at least one positive.")
    errors = _rounding(rows) if tolerance is None else np.full(cells.size, tolerance)
    with np.errstate(over="ignore"):
        total = float(rows.p.sum())
    if abs(total - 1) > errors.sum() + 1e-9:
        remark(
            f"{source}: p adds up to {number(total, 6)}, so it was scaled to 1. If these are "
            "probabilities, look for a missing row, since one that is left out counts as 0."
        )
    weights, rounding = (
        np.bincount(cells, values, space.size).reshape(space.shape) for values in (rows.p, errors)
    )
    return Joint(space, weights, rounding=rounding)


def _any_table(table: Table) -> _Rows:
    names = [name for name in table.columns if name != ROW_NAMES]
    weights = [name for name in names if name.lower() == "p"][-1:] or names[-1:]
    if len(names) < 2 or weights[0].lower() not in _WEIGHT_NAMES:
        raise InputError(
            f"{table.source} has the columns {quoted(table.columns)}. Give a column for each "
            "variable and a last one named p, with a row for each configuration."
        )
    p, at = table.numbers(weights[0]), names.index(weights[0])
    before, after = names[:at], names[at + 1 :]
    labels = {table.text(name)[-1].lower() for name in before}
    if labels & {"total", "sum"} and np.isclose(p[-1], p[:-1].sum(), rtol=0.05):
        raise InputError(f"{table.source} ends in a row of totals. Remove it.")
    if after and len(set(zip(*map(table.text, before), strict=True))) == len(table):
        remark(f"{table.source}: only the columns before p are variables, so not {quoted(after)}.")
        after = []
    variables = {name: _states(table, name) for name in before + after}
    return _Rows(variables, p, list(set(table.text(weights[0]))))


def _states(table: Table, name: str) -> _Column:
    cells = table.text(name)
    distinct = sorted(set(cells))
    if all(is_number(cell) or cell in ("", "NA") for cell in distinct):
        return _numbered(table.numbers(name))
    if "" in distinct:
        raise InputError(f"{table.source}: column {shown(name)} has an empty cell. Fill it in.")
    spellings = {cell.casefold(): cell for cell in distinct}
    keys = sorted(spellings)
    positions = {key: position for position, key in enumerate(keys)}
    codes = np.array([positions[cell.casefold()] for cell in cells])
    return [spellings[key] for key in keys], codes


def _numbered(values: Floats) -> _Column:
    distinct = np.unique(values)
    states: list[State] = [
        int(x) if x.is_integer() and abs(x) < 1e15 else x for x in map(float, distinct)
    ]
    return states, np.searchsorted(distinct, values).astype(np.int64)


def _plain_numbers(source: FilePath) -> _Rows | None:
    """A large file that is only a header, whole states and p, read without making cells."""
    if not os.path.isfile(source) or os.path.getsize(source) < _LARGE_BYTES:  # noqa: PTH113, PTH202
        return None
    try:
        header, *lines = read_text(source).rstrip().split("\n")
        separator = "\t" if "\t" in header else ","
        *names, last = (name.strip() for name in next(csv.reader([header], delimiter=separator)))
        if last.lower() != "p" or not names or len({*names, last}) <= len(names):
            return None
        layout = np.dtype([("states", np.int32, (len(names),)), ("p", np.float64)])
        table = np.loadtxt(lines, layout, None, separator, quotechar='"', ndmin=1)
    except (ValueError, csv.Error):
        return None
    p = table["p"].copy()
    if p.size != len(lines) or not np.isfinite(p).all():
        return None
    sample = [*lines[:: len(lines) // _SAMPLE + 1], lines[np.where(p > 0, p, np.inf).argmin()]]
    columns = zip(names, np.ascontiguousarray(table["states"].T), strict=True)
    variables = {name: _numbered(column) for name, column in columns if name}
    return _Rows(variables, p, [line.rpartition(separator)[2].strip('" ') for line in sample])


def _rounding(rows: _Rows) -> Floats:
    """Allows for a fixed number of decimals, and for a fixed number of significant digits."""
    places = digits = 0
    for cell in rows.written:
        if match := _DECIMAL.fullmatch(cell):
            whole, fraction, exponent, percent = match.groups()
            places = max(places, len(fraction) - int(exponent or 0) + 2 * len(percent))
            digits = max(digits, len((whole + fraction).lstrip("0")))
    shortfall = abs(float(np.minimum(rows.p, 2).sum()) - 1)
    if places < 2 or (places == 2 and not 1e-9 < shortfall <= 0.005 * rows.p.size):
        return np.zeros(rows.p.size)
    magnitude = np.floor(np.log10(np.maximum(rows.p, 1e-300))) + 1
    # Short numbers such as 0.5 beside 0.001 have lost idle zeros, not digits.
    return np.asarray(0.5 * 10.0 ** np.maximum(-places, magnitude - max(digits, min(places, 3))))
