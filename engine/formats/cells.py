"""Cut a text file or a workbook into rows of text cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.numbers import Notation, is_number
from engine.formats.text import FilePath, decode, read_bytes
from engine.formats.workbook import is_workbook, workbook_rows

BLANKS = " "

# Text that a spreadsheet would run. We write it behind an apostrophe, and read that off again.
FORMULA = re.compile(r"'*[=+\-@\s]")

_QUOTED = r'"(?:[^"]|"")*"'
_WORD = re.compile(rf"{_QUOTED}(?!\S)|\S+")
# Neither quoted text nor R's printed margins, [1,] and [,1], tell what the separator is.
_OPAQUE = re.compile(rf"(?<![^\s,;|]){_QUOTED}|\[\d*,\d*\]")
# A spreadsheet's error value, such as #DIV/0!, starts a row of data and not a comment.
_COMMENT = re.compile(r"\s*#(?![\d,;\t]|N/[AD]|[A-ZÚ/0]+[!?]|¡)")
_DECLARED_SEPARATOR = re.compile(r'"?sep=([,;|\t])"?[,;\t]*', re.IGNORECASE)
_RULE = re.compile(r":?[-=]{3,}:?")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_FOOTNOTE = re.compile(r"[^\W\d][\w ]*: .*|\(\d+ rows?.*\)")


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


@dataclass(frozen=True)
class Sheet:
    """The rows that hold something. `comments` are the `#` lines, cut in the same way."""

    source: str
    rows: list[Row]
    separator: str
    comments: Sequence[Row] = ()

    def place(self, line: int) -> str:
        return f"{self.source}, line {line}"

    def notation(self) -> Notation:
        return Notation(self.source, [row.cells for row in self.rows], self.separator)


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest number of cells in a row; in a tie, that of the earliest full row."""
    full = [row for row in rows if row.filled > 1] or rows
    return Counter(len(row.cells) for row in full).most_common(1)[0][0]


def read_sheet(path: FilePath) -> Sheet:
    return sheet_from_bytes(read_bytes(path), str(path))


def sheet_from_bytes(data: bytes, source: str) -> Sheet:
    if is_workbook(data):
        rows = [Row(line, cells) for line, cells in workbook_rows(data, source)]
        return Sheet(source, _trimmed(rows, source), "")
    return split_text(decode(data, source), source)


def split_text(text: str, source: str) -> Sheet:
    if text.lstrip().startswith(("{", "<?xml", "<html", "<!DOCTYPE", "%PDF")):
        raise InputError(f"{source} does not hold rows and columns. Save it as CSV or xlsx.")
    lines = (_FENCE.sub("", text) if text.lstrip().startswith("```") else text).split("\n")
    if declared := _DECLARED_SEPARATOR.fullmatch(lines[0]):
        separator, lines[0] = declared[1], ""
    else:
        separator = _find_separator(lines)
    rows: list[Row] = []
    comments: list[Row] = []
    for row in _split(lines, separator, source):
        if _COMMENT.match(lines[row.line - 1]):
            cells = [row.cells[0].lstrip("# "), *row.cells[1:]]
            comments.append(Row(row.line, cells if cells[0] else cells[1:]))
        else:
            rows.append(row)
    if "'" in text:
        rows = [Row(line, [_unguarded(cell) for cell in cells]) for line, cells in rows]
    return Sheet(source, _trimmed(rows, source), separator, comments)


def _find_separator(lines: list[str]) -> str:
    start = "\n".join(line for line in lines[:300] if not _COMMENT.match(line))
    sample = [line for line in _OPAQUE.sub("q", start).split("\n") if line.strip()]
    for separator in "\t;|,":
        cut = [line.split(separator) for line in sample if separator in line]
        # A tie goes against a separator that only a title has.
        in_data = bool(cut) and (separator in sample[-1] or all(map(is_number, cut[0])))
        most = 2 * len(cut) + in_data > len(sample)
        if not most or not any(cell.strip() for cells in cut for cell in cells[1:]):
            continue
        if separator == "\t" and cut[-1][0].strip().endswith((",", ";")):
            continue
        if separator in "\t," and _is_blank_separated(sample, separator):
            return BLANKS
        if separator == "," and _is_one_column_of_decimals(sample):
            return ";"
        return separator
    words = [line.split() for line in sample]
    if 2 * sum(len(line) > 1 for line in words) >= len(words):
        return BLANKS
    return ";" if any(line.rstrip().endswith(";") for line in sample) else "\t"


def _is_blank_separated(sample: list[str], separator: str) -> bool:
    """`0,2 0,8` has commas, and a typed line may have a stray tab, yet blanks separate both."""
    lines = sample[len(sample) > 2 :]
    if len({len(line.split()) for line in lines[-5:]}) > 1 or len(lines[-1].split()) == 1:
        return False
    if separator == ",":
        words = [word for line in lines[-5:] for word in line.split() if "," in word]
        return all(is_number(word) and word.count(",") == word[1:-1].count(",") for word in words)
    return any(
        len(cell.split()) > 1 and not is_number(cell) and all(map(is_number, cell.split()))
        for line in lines
        for cell in line.split(separator)
    )


def _is_one_column_of_decimals(sample: list[str]) -> bool:
    """A lone name above `0,41` and `1,15` heads one column, unless the rows count 1, 2, 3."""
    name, *values = (line.strip() for line in sample)
    if not re.fullmatch(r"[^\W\d]\w*", name):
        return False
    if not all(re.fullmatch(r"-?\d+(,\d+)?|NA", value) for value in values):
        return False
    return [value.split(",")[0] for value in values] != [str(n + 1) for n in range(len(values))]


def _split(lines: list[str], separator: str, source: str) -> Iterator[Row]:
    if separator == BLANKS:
        for number, line in enumerate(lines, 1):
            words = [_unquoted(word) for word in _WORD.findall(line)] if '"' in line else None
            yield Row(number, words or line.split())
        return
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if reader.line_num == len(lines) > start and cells[-1].endswith("\n"):
                raise csv.Error
            yield Row(start, [cell.strip() for cell in cells])
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{source}, line {start}: a cell never ends. Close or remove its quotation mark."
        ) from None


def _unquoted(word: str) -> str:
    return word[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, word) else word


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell, 1) else cell


def _trimmed(rows: list[Row], source: str) -> list[Row]:
    """Drop empty rows, rules, footnotes and the empty columns on either side."""
    rows = [row for row in rows if any(row.cells)]
    rows[:5] = [row for row in rows[:5] if not all(map(_RULE.fullmatch, filter(None, row.cells)))]
    while len(rows) > 2 and rows[1].filled + rows[2].filled > 2 and _is_footnote(rows[-1]):
        rows.pop()
    if not rows:
        raise InputError(f"{source} holds no values. Check that it is the right file.")
    left, right = 0, max(len(row.cells) for row in rows)
    width = right
    while not any(len(cells) >= right and cells[right - 1] for _, cells in rows):
        right -= 1
    while not any(len(cells) > left and cells[left] for _, cells in rows):
        left += 1
    if (left, right) == (0, width):
        return rows
    return [Row(line, cells[left:right]) for line, cells in rows]


def _is_footnote(row: Row) -> bool:
    text = " ".join(row.cells).strip()
    return bool(_FOOTNOTE.fullmatch(text)) and (row.filled == 1 or row.cells[0].endswith(":"))
