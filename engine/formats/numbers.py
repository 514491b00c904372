"""Numbers as people write them: decimal commas, fractions, percentages, thousands marks."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain

from engine.formats.remarks import remark, shown

_MISSING = frozenset(
    {"", ".", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "<na>", "nan", "null", "none"}
)
_GLYPHS = str.maketrans(
    {"−": "-", "–": "-", "⁄": "/", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"}
    | {"½": " 1/2", "⅓": " 1/3", "⅔": " 2/3", "¼": " 1/4", "¾": " 3/4"}
)
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,4})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


class NumberError(ValueError):
    """A cell that is no number. The message continues a sentence that begins with the cell."""


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_number(cell: str) -> bool:
    return all(_DECIMAL.fullmatch(part) or _GROUPED.fullmatch(part) for part in _parts(cell))


def _parts(cell: str) -> list[str]:
    """One decimal, or a fraction's two."""
    plain = cell if cell.isascii() else cell.translate(_GLYPHS)
    return [part.strip() for part in plain.removesuffix("%").split("/", 1)]


@dataclass
class Notation:
    """How one file writes numbers. `1,234` is settled by the file's other `rows`."""

    source: str
    rows: Sequence[Sequence[str]]
    separator: str

    def value(self, cell: str) -> float:
        try:
            value = float(cell)
        except ValueError:
            value = self._unusual_value(cell)
        else:
            if "_" in cell or (cell[-4:-3] == "." and _EITHER_WAY.fullmatch(cell)):
                value = self._unusual_value(cell)
        if not math.isfinite(value):
            raise NumberError("is not a finite number. Correct it")
        return value

    def rounding(self, cells: Iterable[str]) -> float:
        """Half a unit in the last place to which these numbers seem to have been rounded."""
        precisions = set()
        for cell in cells:
            parts = _parts(cell)
            if len(parts) == 1 and is_number(cell):
                _, digits, exponent = Decimal(self._standard(parts[0])).as_tuple()
                precisions.add((len(digits), 2 * cell.endswith("%") - int(exponent)))
        places = max((places for _, places in precisions), default=0)
        if places <= 1:
            return 0.0
        # Equally long numbers that end in different places were cut to significant digits.
        # R cuts to 7, then pads the larger numbers of a printed column with a few more.
        longest = max(digits for digits, _ in precisions)
        full_length = 7 if 7 <= longest <= 10 else max(longest, 3)
        endings = {places for digits, places in precisions if digits >= full_length and places > 1}
        return float(f"5e-{(min(endings) if len(endings) > 1 else places) + 1}")

    def _unusual_value(self, cell: str) -> float:
        if not is_number(cell):
            raise NumberError("is not a number. Write a decimal or a fraction, like 0.25 or 1/4")
        parts = [self._standard(part) for part in _parts(cell)]
        if len(parts) == 1:
            return float(Decimal(parts[0]).scaleb(-2) if cell.endswith("%") else parts[0])
        if float(parts[1]) == 0:
            raise NumberError("divides by zero. Correct the fraction")
        return float(parts[0]) / float(parts[1]) / (100 if cell.endswith("%") else 1)

    def _standard(self, number: str) -> str:
        """Rewrite with a decimal point and no thousands marks."""
        grouped = _GROUPED.fullmatch(number)
        if grouped and (not _EITHER_WAY.fullmatch(number) or self._marks_thousands(grouped[1])):
            number = number.replace(grouped[1], "")
        return number.replace(",", ".")

    def _marks_thousands(self, mark: str) -> bool:
        if mark == ".":
            return self._points_mark_thousands
        if "," in self._decimal_marks or self.separator == ";":
            return False
        if "." in self._decimal_marks and self.separator == ",":
            return True
        raise NumberError(
            "could have a decimal comma or a thousands mark. "
            "Write decimals with a point, and thousands with no mark"
        )

    @cached_property
    def _points_mark_thousands(self) -> bool:
        if "." in self._decimal_marks:
            return False
        thousands = "," in self._decimal_marks
        if thousands or self.separator == ";":
            remark(
                f"{self.source}: numbers written like {shown('1.234')} were read as "
                + (
                    "thousands, because the others have decimal commas. Use one decimal mark "
                    "throughout if they are decimals."
                    if thousands
                    else "decimals. Remove the points if they mark thousands."
                )
            )
        return thousands

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks that some cell uses, beyond doubt, for decimals."""
        marks = set()
        for cell in chain.from_iterable(self.rows):
            if not any(mark in cell and mark not in marks for mark in ".,"):
                continue
            number = _parts(cell)[0]
            if _EITHER_WAY.fullmatch(number):
                continue
            if grouped := _GROUPED.fullmatch(number):
                marks.add(grouped[2] or {".": ",", ",": "."}.get(grouped[1], ""))
            elif _DECIMAL.fullmatch(number):
                marks.add("," if "," in number else ".")
        return marks
