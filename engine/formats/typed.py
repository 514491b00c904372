"""A matrix typed on one line."""

import re

from engine.errors import InputError
from engine.formats.cells import Row
from engine.formats.matrix import Matrix, check_rectangular, convert
from engine.formats.numbers import Notation

_INNERMOST = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_COMMA_DECIMAL_BELOW_ONE = re.compile(r"[-−]?0,\d{2,}")


def parse_matrix(text: str) -> Matrix:
    """Read rows separated by semicolons, new lines or brackets, of cells by blanks or commas.

    A comma between digits is a decimal mark when blanks separate the cells: `0,2 0,8`.

    >>> parse_matrix("1/4, 3/4; 0.5, 50%").values.tolist()
    [[0.25, 0.75], [0.5, 0.5]]
    """
    lines = _row_texts(re.sub(r"(?<=\d) */ *(?=\d)", "/", re.sub(r"(?<=\d) +%", "%", text)))
    if not lines:
        raise InputError("The matrix is empty. Type its rows, like 0.2 0.5; 0.8 0.5")
    decimal_commas = _has_decimal_commas(lines)
    separator = r",?\s+" if decimal_commas else r"\s*,\s*|\s+"
    rows = [Row(number, re.split(separator, line)) for number, line in enumerate(lines, 1)]
    check_rectangular(rows, _place)
    # No one types thousands marks here, and the stand-in cell says that points are decimal.
    values, rounding = convert(rows, Notation("The matrix", [["0.5"]], ";"), _place)
    return Matrix(values, rounding=rounding)


def _place(row: int) -> str:
    return f"Row {row}"


def _row_texts(text: str) -> list[str]:
    if sum(map(text.count, "[({")) != sum(map(text.count, "])}")):
        raise InputError("The brackets do not pair up. Type rows like [[1, 2], [3, 4]] or 1 2; 3 4")
    if not _INNERMOST.sub("", text).strip("[](){},; \t\r\n"):
        text = ";".join(_INNERMOST.findall(text))
    lines = (line.strip().removesuffix(",").strip() for line in re.split(r"[;\r\n]", text))
    return [line for line in lines if line]


def _has_decimal_commas(lines: list[str]) -> bool:
    words = [word.removesuffix(",") for line in lines for word in line.split()]
    if any(word.count(",") > 1 or ("," in word and "." in word) for word in words):
        return False
    if any(word.startswith(",") or not word or ("," in word and "/" in word) for word in words):
        return False
    if len(words) == len(lines):
        return all(map(_COMMA_DECIMAL_BELOW_ONE.fullmatch, words))
    # `1,2; 3, 4` is untidy spacing, since its rows would be unequal with decimal commas.
    blank_separated = any(re.search(r"[^,\s]\s+[^,\s]", line) for line in lines)
    return blank_separated or len({len(line.split()) for line in lines}) == 1
