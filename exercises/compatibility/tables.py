"""Small exact tables, shared by several sections."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from engine.compatibility import conditionals
from exercises.dice import Dice
from exercises.typeset import exact, matrix

Rows = list[list[Fraction]]


def exact_rows(values: ArrayLike) -> Rows:
    return [[exact(value) for value in row] for row in np.asarray(values, dtype=float).tolist()]


def counts(dice: Dice, rows: int, columns: int) -> list[list[int]]:
    return [[dice.integer(1, 5) for _ in range(columns)] for _ in range(rows)]


def exact_conditionals(joint: ArrayLike) -> tuple[Rows, Rows]:
    a, b = conditionals(joint)
    return exact_rows(a), exact_rows(b)


def both_shown(a: Rows, b: Sequence[Sequence[Fraction | str]]) -> str:
    """The two conditionals side by side, to leave room for the question."""
    return (
        f"$$a = {matrix(a)}, \\quad b = {matrix(b)}$$\n\n"
        "$X$ runs down the rows and $Y$ across, both from 1; $a$ is $X$ given $Y$, and $b$ is $Y$ "
        "given $X$."
    )
