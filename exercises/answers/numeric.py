"""Numbers, vectors and matrices."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.expressions.lists import cut, outermost, split_items, unwrap
from engine.wording import listed, number
from exercises.answers.base import DIGIT_KEYS, Answer, right_side

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[,. ][0-9]{3})+")

_LAW_NAME = re.compile(r"^\s*(?:N|normal|gamma|beta|IG)\s*(?=\()", re.IGNORECASE)
_FACTOR_FIRST = re.compile(r"([^\[\],;]*[\d)])\s*[*×·]?\s*(\[.*\])", re.DOTALL)


def _value(text: str) -> float:
    formula = parse_expression(text)
    if not math.isfinite(value := float(formula())):
        raise InputError(f"{formula} is not a finite number. Check for 0 below a line, or a power.")
    return value


def _written(value: float | Fraction, decimals: int) -> str:
    if isinstance(value, Fraction):
        return str(value)
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _precision(decimals: int) -> str:
    places = "1 decimal" if decimals == 1 else f"{decimals} decimals"
    return f"exact or to {places} (off by less than {10.0**-decimals:.{decimals}f})"


def _within(given: ArrayLike, expected: ArrayLike, decimals: int) -> np.ndarray:
    """One unit of the last decimal, so that truncating passes as well as rounding."""
    allowed = 10.0**-decimals * (1 - 1e-9) if decimals else 1e-9
    return np.asarray(np.abs(np.subtract(given, np.asarray(expected, dtype=float))) <= allowed)


def _too_coarse(given: ArrayLike, expected: ArrayLike, decimals: int) -> str:
    if decimals > 1 and _within(given, expected, decimals - 1).all():
        return f"Close, but not to {decimals} decimals. If the method is right, keep more digits."
    return ""


@dataclass(frozen=True)
class Number(Answer[tuple[str, float]]):
    """With `decimals=0` the answer is a whole number and must be exact."""

    correct: float | Fraction
    decimals: int = 3
    kind = "number"

    @property
    def format(self) -> str:
        if not self.decimals:
            return "A whole number. Arithmetic such as 2^5 is fine."
        return f"A number, {_precision(self.decimals)}. Forms such as 4/17 or sqrt(7) are fine."

    @property
    def keys(self) -> tuple[str, ...]:
        return DIGIT_KEYS

    def read(self, text: str) -> tuple[str, float]:
        text = right_side(text)
        if not self.decimals and _THOUSANDS.fullmatch(text) and not re.fullmatch(r"\d+\.000", text):
            text = re.sub("[,. ]", "", text)
        return str(parse_expression(text)), _value(text)

    def show(self, reading: tuple[str, float]) -> str:
        typed, value = reading
        return typed if re.fullmatch(r"−?[0-9.]+", typed) else f"{typed} = {number(value, 6)}"

    def write(self, value: float | Fraction) -> str:
        return _written(value, self.decimals)

    def matches(self, reading: tuple[str, float], value: float | Fraction) -> bool:
        return bool(_within(reading[1], float(value), self.decimals))

    def diagnose(self, reading: tuple[str, float]) -> str:
        if self.matches(reading, -self.correct):
            return "The size is right, but check the sign."
        return _too_coarse(reading[1], float(self.correct), self.decimals)


@dataclass(frozen=True)
class Vector(Answer[Floats]):
    """`names` say what the entries are, in order."""

    correct: Sequence[float | Fraction]
    names: Sequence[str]
    decimals: int = 3
    kind = "vector"

    @property
    def format(self) -> str:
        each = _precision(self.decimals) if self.decimals else "whole"
        return f"{', '.join(self.names)}: {len(self.names)} numbers with commas between, {each}."

    @property
    def keys(self) -> tuple[str, ...]:
        return (*DIGIT_KEYS, ", ")

    def read(self, text: str) -> Floats:
        if text.count("=") == 1:
            text = right_side(text)
        text = _LAW_NAME.sub("", re.sub(r",? and ", "; " if ";" in text else ", ", text))
        items = split_items(unwrap(text), len(self.names), noun="numbers")
        return np.array([_value(right_side(item)) for item in items])

    def show(self, reading: Floats) -> str:
        pairs = zip(self.names, reading, strict=True)
        return ", ".join(f"{name} = {number(value, 5)}" for name, value in pairs)

    def write(self, value: Sequence[float | Fraction]) -> str:
        return ", ".join(_written(entry, self.decimals) for entry in value)

    def matches(self, reading: Floats, value: Sequence[float | Fraction]) -> bool:
        return bool(_within(reading, list(map(float, value)), self.decimals).all())

    def diagnose(self, reading: Floats) -> str:
        expected = np.array(self.correct, dtype=float)
        if _within(np.sort(reading), np.sort(expected), self.decimals).all():
            return f"The numbers are right, but give them in the order {', '.join(self.names)}."
        if coarse := _too_coarse(reading, expected, self.decimals):
            return coarse
        right = _within(reading, expected, self.decimals)
        wrong = [name for name, fine in zip(self.names, right, strict=True) if not fine]
        if right.any() and self.decimals == 0 and set(expected) <= {-1, 0, 1}:
            # With two values to choose from, naming every wrong entry would be the answer.
            return f"The first that is wrong is {wrong[0]}."
        return f"Look again at {listed(wrong)}; the rest is right." if right.any() else ""


Rows = Sequence[Sequence[float | Fraction]]


@dataclass(frozen=True)
class Matrix(Answer[Floats]):
    correct: Rows
    decimals: int = 3
    kind = "matrix"

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.correct), len(self.correct[0])

    @property
    def layout(self) -> str:
        rows, columns = self.shape
        sample = [", ".join(str(row * columns + k + 1) for k in range(columns)) for row in (0, 1)]
        more = "; …" if rows > 2 else ""
        return f"A {rows}×{columns} table, row by row as in {'; '.join(sample)}{more}"

    @property
    def format(self) -> str:
        return f"{self.layout}. Entries {_precision(self.decimals) if self.decimals else 'whole'}."

    @property
    def keys(self) -> tuple[str, ...]:
        return (*DIGIT_KEYS, ", ", "; ")

    def read(self, text: str) -> Floats:
        rows, columns = self.shape
        if scaled := _FACTOR_FIRST.fullmatch(right_side(text)):
            return _value(scaled[1]) * self.read(scaled[2])
        text = unwrap(right_side(text)).replace("\n", ";")
        text = re.sub(r"\]\s*,?\s*\[", "];[", text)
        lines = cut(text, [at for at in outermost(text) if text[at] == ";"])
        if len(lines) == 1 and len(bracketed := re.findall(r"\([^()]*\)", text)) == rows:
            lines = bracketed if re.fullmatch(r"(?:\([^()]*\)[\s,]*)+", text) else lines
        if len(lines) == rows:
            items = [
                item
                for line in lines
                for item in split_items(unwrap(line), columns, noun="numbers in each row")
            ]
        elif len(lines) in (1, rows * columns):
            items = split_items(text, rows * columns, noun="numbers")
        else:
            raise InputError(f"Expected {rows} rows but found {len(lines)}. End each with ';'.")
        return np.reshape([_value(item) for item in items], self.shape)

    def show(self, reading: Floats) -> str:
        return " ".join("[" + ", ".join(map(number, row)) + "]" for row in reading)

    def write(self, value: Rows) -> str:
        return "; ".join(", ".join(_written(x, self.decimals) for x in row) for row in value)

    def matches(self, reading: Floats, value: Rows) -> bool:
        return bool(_within(reading, np.array(value, dtype=float), self.decimals).all())

    def diagnose(self, reading: Floats) -> str:
        if self.shape[0] == self.shape[1] and self.accepts(reading.T):
            return "That is the transpose. Check which variable runs down the rows."
        expected = np.array(self.correct, dtype=float)
        if coarse := _too_coarse(reading, expected, self.decimals):
            return coarse
        largest = np.abs(expected).argmax()
        scale = float(reading.flat[largest]) / (float(expected.flat[largest]) or 1)
        if 1e-9 < abs(scale) < 1e9 and self.accepts(reading / scale):
            return "The proportions are right, but a constant factor is off."
        right = _within(reading, expected, self.decimals)
        if not right.any():
            return ""
        row, column = np.argwhere(~right)[0] + 1
        return (
            f"{right.sum()} of {right.size} entries are right. Start at row {row}, column {column}."
        )
