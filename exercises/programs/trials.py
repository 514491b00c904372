"""The inputs on which a function is tried, and what its results must be."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from engine.arrays import Floats, Integers
from exercises.programs.running import Call

# A right program fails a statistical trial about this often.
FALSE_ALARM = 1e-6
_LEAST_EXPECTED = 20


class Malformed(ValueError):
    """A result is not even of the kind that was asked for. The message says what was."""


def as_array(result: Any, shape: tuple[int, ...]) -> Floats:
    wanted = f"an array of shape {shape}" if shape else "one number"
    try:
        array = np.array(result, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        array = None
    if result is None or array is None or array.shape != shape:
        raise Malformed(f"It should return {wanted}, but returned {brief(result)}.")
    return array


def brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        value = (value.round(6) + 0).tolist()  # adding 0 clears the sign of −0.0
    text = repr(value)
    return text if len(text) <= 110 else f"{text[:109]}…"


@dataclass(frozen=True)
class Numbers:
    """One call, whose result must match the engine's to six figures."""

    arguments: tuple[object, ...]
    expected: ArrayLike

    @property
    def call(self) -> Call:
        return self.arguments, 0

    @property
    def wanted(self) -> str:
        return brief(np.asarray(self.expected, dtype=np.float64))

    def _read(self, results: Sequence[Any]) -> Floats:
        return as_array(results[0], np.shape(self.expected))

    def fault(self, results: Sequence[Any]) -> str:
        if np.allclose(self._read(results), self.expected, rtol=1e-6, atol=1e-9):
            return ""
        return f"it returned {brief(self._read(results))}, and should return {self.wanted}."

    def alike(self, results: Sequence[Any], others: Sequence[Any]) -> bool:
        return np.allclose(self._read(results), self._read(others), 1e-6, 1e-9, equal_nan=True)


@dataclass(frozen=True)
class Groups:
    """One call, whose result is some groups of sites, in any order."""

    arguments: tuple[object, ...]
    expected: Collection[Collection[int]]

    @property
    def call(self) -> Call:
        return self.arguments, 0

    @property
    def wanted(self) -> str:
        return brief(self._read([self.expected]))

    def _read(self, results: Sequence[Any]) -> list[list[int]]:
        try:
            return sorted(sorted(map(int, group)) for group in results[0])
        except (TypeError, ValueError, OverflowError):
            raise Malformed(
                f"It should return lists of sites, but returned {brief(results[0])}."
            ) from None

    def fault(self, results: Sequence[Any]) -> str:
        if self.alike(results, [self.expected]):
            return ""
        return f"it returned {brief(self._read(results))}, and should return {self.wanted}."

    def alike(self, results: Sequence[Any], others: Sequence[Any]) -> bool:
        return self._read(results) == self._read(others)


@dataclass(frozen=True)
class Draws:
    """Many calls. `classify` puts each result in a cell, and the counts get a chi-squared test."""

    arguments: tuple[object, ...]
    draws: int
    classify: Callable[[Any], int]
    probabilities: Floats

    @property
    def call(self) -> Call:
        return self.arguments, self.draws

    def _counts(self, results: Sequence[Any]) -> Integers:
        return np.bincount(list(map(self.classify, results)), minlength=len(self.probabilities))

    def p_value(self, counts: Integers) -> float:
        expected = self.probabilities * counts.sum()
        # Rare cells are pooled with each other and one more, or the far tail would not be χ².
        order = np.argsort(expected)
        pooled = max(np.count_nonzero(expected < _LEAST_EXPECTED), 1)
        pooled += expected[order[:pooled]].sum() < _LEAST_EXPECTED
        starts = [0, *range(pooled, len(order))]
        seen, due = (np.add.reduceat(values[order], starts) for values in (counts, expected))
        return float(chdtrc(len(starts) - 1, ((seen - due) ** 2 / due).sum()))

    def fault(self, results: Sequence[Any]) -> str:
        if self.p_value(self._counts(results)) > FALSE_ALARM:
            return ""
        return (
            f"its {self.draws:,} results do not follow the right law "
            f"(χ² test, p < {FALSE_ALARM:g})."
        )

    def alike(self, results: Sequence[Any], others: Sequence[Any]) -> bool:
        first, second = self._counts(results), self._counts(others)
        used = first + second > 0
        statistic = ((first - second)[used] ** 2 / (first + second)[used]).sum()
        return bool(statistic == 0 or chdtrc(used.sum() - 1, statistic) > 1e-4)


Trial = Numbers | Groups | Draws
