"""Write named columns as CSV, TSV or JSON."""

import json
import math
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.formats.atomic import replacing
from engine.formats.cells import FORMULA
from engine.formats.text import FilePath

Value = str | int | float | bool | None

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}
_SIGNED_NUMBER = re.compile(r"[+-][0-9]+(\.[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[\s,;|"#{<%]|^0\d|^$')


def check_table_name(path: FilePath) -> None:
    if Path(path).suffix.lower() not in (".json", *_SEPARATORS):
        raise InputError(
            f"Cannot tell which format to write from the name {path}. "
            "End it in .csv, .tsv or .json."
        )


def write_table(path: FilePath, columns: Mapping[str, ArrayLike]) -> None:
    """Write equally long columns atomically, as .csv, .tsv (or .txt) or .json.

    Numbers keep every digit. NaN and None become NA, or null in JSON, which holds a list a
    column. Text that a spreadsheet would run as a formula is written behind an apostrophe.

    Example::

        write_table("field.csv", {"id": ["AL", "AZ"], "value": [0.3, -1.2]})
    """
    check_table_name(path)
    suffix = Path(path).suffix.lower()
    values = {name: _plain_column(name, column) for name, column in columns.items()}
    if len({len(column) for column in values.values()}) != 1:
        lengths = ", ".join(f"{name} has {len(column)}" for name, column in values.items())
        raise InputError(f"A table needs equally long columns: {lengths or 'none were given'}.")
    if suffix == ".json":
        finite = {name: [_finite(value) for value in column] for name, column in values.items()}
        with replacing(path) as draft:
            draft.write_text(json.dumps(finite, ensure_ascii=False) + "\n", encoding="utf-8")
    else:
        write_rows(path, [values, *zip(*values.values(), strict=True)], _SEPARATORS[suffix])


def write_rows(path: FilePath, rows: Iterable[Iterable[Value]], separator: str) -> None:
    text = "".join(separator.join(map(_cell, row)) + "\n" for row in rows)
    with replacing(path) as draft:
        # Excel takes UTF-8 for a legacy code page unless a byte-order mark says otherwise.
        draft.write_bytes(text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def _plain_column(name: str, column: ArrayLike) -> list[Value]:
    array = column if isinstance(column, np.ndarray) else np.asarray(column, dtype=object)
    if array.ndim != 1:
        raise InputError(f"Column {name!r} has shape {array.shape}. Give a flat list of values.")
    values: list[Value] = array.tolist()
    return values if array.dtype.kind in "biufU" else [_plain(value) for value in values]


def _plain(value: object) -> Value:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Fraction):
        return float(value)
    return value if isinstance(value, Value) else str(value)


def _finite(value: Value) -> Value:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _cell(value: Value) -> str:
    if isinstance(value, str):
        if FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value):
            value = "'" + value
        return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    return "NA" if value is None or value != value else repr(value)
