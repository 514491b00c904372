"""Formulas, compared by their values on a declared domain."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Floats
from engine.expressions import Expression, parse_expression
from engine.expressions.printing import symbol
from engine.wording import listed
from exercises.answers.base import DIGIT_KEYS, Answer, right_side

# An interval, or the whole numbers that a discrete variable takes.
Domain = tuple[float, float] | range

TOLERANCE = 0.005
_GROUPS, _POINTS = 6, 24


@dataclass(frozen=True)
class Formula(Answer[Expression]):
    """With `proportional_in`, any positive factor that is free of those variables is allowed."""

    correct: str
    domain: Mapping[str, Domain]
    proportional_in: tuple[str, ...] = ()
    kind = "formula"

    @property
    def format(self) -> str:
        names = listed([symbol(name) for name in self.domain])
        spelled = [f"{name} for {symbol(name)}" for name in self.domain if symbol(name) != name]
        text = f"A formula in {names}" + (f" (type {listed(spelled)})" if spelled else "")
        if self.proportional_in:
            text += f", up to a factor free of {listed(list(map(symbol, self.proportional_in)))}"
        return f"{text}. Use ^ for powers and exp(…). Values must agree to {TOLERANCE:.1%}."

    @property
    def keys(self) -> tuple[str, ...]:
        return (*DIGIT_KEYS, *"+*^()", "exp(", *map(symbol, self.domain))

    @cached_property
    def _variables(self) -> Mapping[str, Domain]:
        """People write the free factor as a letter, or keep the variable that it may depend on."""
        taken = {name.lower()[0] for name in self.domain}
        spare = [name for name in "cCkKxy" if self.proportional_in and name.lower() not in taken]
        return {**self.domain, **dict.fromkeys(spare, (0.2, 0.8))}

    @cached_property
    def _points(self) -> dict[str, Floats]:
        """A row is a group of points that share the variables on which a factor may depend."""
        rng = np.random.default_rng(0)
        points = {}
        for name, domain in self._variables.items():
            varies = name in self.proportional_in or not self.proportional_in
            shape = (_GROUPS, _POINTS if varies else 1)
            if isinstance(domain, range):
                values = rng.permutation(np.resize(domain, shape[0] * shape[1]))
                points[name] = values.reshape(shape).astype(float)
            else:
                points[name] = rng.uniform(*domain, size=shape)
        return points

    def read(self, text: str) -> Expression:
        return parse_expression(right_side(text), variables=list(self._variables))

    def show(self, reading: Expression) -> str:
        return str(reading)

    def write(self, value: str) -> str:
        return value

    @np.errstate(all="ignore")
    def matches(self, reading: Expression, value: str) -> bool:
        given, expected = reading(**self._points), self.read(value)(**self._points)
        if self.proportional_in:
            given = given / _typical_ratio(given, expected)
        return _close(given, expected)

    @np.errstate(all="ignore")
    def diagnose(self, reading: Expression) -> str:
        given, expected = reading(**self._points), self.read(self.correct)(**self._points)
        if not np.isfinite(given).all():
            return "That formula is undefined for some values that the variables can take."
        needed = self.read(self.correct).variables & set(self.proportional_in or self.domain)
        if missing := sorted(needed - reading.variables):
            return f"The answer depends on {listed(list(map(symbol, missing)))}."
        if _close(-given, expected):
            return "Check the sign."
        if _close(given / _typical_ratio(given.reshape(1, -1), expected.reshape(1, -1)), expected):
            return "The shape is right, but a constant factor is off."
        return ""


def _typical_ratio(given: Floats, expected: Floats) -> Floats:
    """In each row; NaN unless it is positive."""
    finite = (row[np.isfinite(row)] for row in given / expected)
    ratio = np.array([[np.median(row) if row.size else 0.0] for row in finite])
    return np.where(ratio > 0, ratio, np.nan)


def _close(given: Floats, expected: Floats) -> bool:
    # Near a zero of the formula a rounded coefficient has no relative accuracy to speak of.
    floor = np.median(np.abs(expected)) / 4 if (expected <= 0).any() else 0.0
    allowed = TOLERANCE * np.maximum(np.abs(expected), floor) + 1e-300 + 1e-12 * (expected == 0)
    return bool((np.abs(given - expected) <= allowed).all())
