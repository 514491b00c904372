from fractions import Fraction

import numpy as np

from engine.arrays import Floats
from engine.compatibility import check_tables
from exercises.answers import Construct, Matrix, Number
from exercises.compatibility.tables import both_shown, exact_conditionals
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix

_ROUNDING = 0.005


def incompatible_partner(dice: Dice) -> Problem:
    cells = dice.sample(range(1, 6), 4)
    a, matching = exact_conditionals([cells[:2], cells[2:]])
    odds = a[0][0] * a[1][1] / (a[0][1] * a[1][0])
    half, third = Fraction(1, 2), Fraction(1, 3)
    other = [third, 2 * third] if odds < 1 else [2 * third, third]
    example = [[half, half], other]

    def fault(b: Floats) -> str:
        if (b < 0).any():
            return "A probability cannot be negative."
        if np.abs(b.sum(axis=1) - 1).max() > 2 * _ROUNDING:
            return "Each row of b is a law for Y, so it must sum to 1."
        if (b == 0).any():
            return "With a zero, the supports differ. Keep them equal, and break separability."
        alike = abs(np.log(b[0, 0] * b[1, 1] / (b[0, 1] * b[1, 0]) / float(odds))) < 0.05
        if alike and check_tables(a, b, tolerance=_ROUNDING).compatible:
            return "Rounding aside, that has the same odds ratio as a, so the pair is compatible."
        return ""

    answer = Matrix(example)
    return Problem(
        question=(
            f"With $X$ down the rows and $Y$ across, $X$ given $Y$ is\n\n$$a = {matrix(a)}.$$\n\n"
            "Give a table $b$ for $Y$ given $X$ that has the same support but is **incompatible**."
        ),
        answer=Construct(
            answer, fault, f"{answer.layout}. A difference must be more than rounding."
        ),
        hints=[
            "The rows of $b$ must sum to 1, and no entry may be 0.",
            "Two positive 2×2 tables are compatible exactly when their odds ratios agree.",
        ],
        steps=[
            fill("The odds ratio of $a$ is $a_{11} a_{22}/(a_{12} a_{21}) = @o$.", o=odds),
            fill(
                f"Any positive $b$ with another odds ratio will do. This one has "
                f"$@o$:\n\n$${matrix(example)}.$$",
                o=other[1] / other[0],
            ),
        ],
        mistakes=[
            Mistake(matching),
            Mistake([[1, 0], [half, half]]),
            Mistake([[half, third], [half, 2 * third]]),
        ],
        moral="Almost any b would have done. Compatibility is the exception.",
    )


def close_the_cycle(dice: Dice) -> Problem:
    shares = [Fraction(1, 2), Fraction(1, 3), Fraction(2, 3), Fraction(1, 4), Fraction(3, 4)]
    p, q, r, s, w = (dice.pick(shares) for _ in range(5))
    zero = Fraction(0)
    a = [[p, zero, 1 - r], [1 - p, q, zero], [zero, 1 - q, r]]
    known = [[s, zero, 1 - s], [1 - w, w, zero]]
    in_a = p * q * r / ((1 - r) * (1 - q) * (1 - p))
    in_b = s * w / ((1 - s) * (1 - w))
    odds = in_a / in_b
    t = odds / (1 + odds)
    numbers = {"a": in_a, "b": in_b, "o": odds, "t": t}
    return Problem(
        question=(
            f"Which $t$ makes these tables "
            f"compatible?\n\n{both_shown(a, [*known, [zero, '1 - t', 't']])}"
        ),
        answer=Number(t),
        hints=[
            "No rectangle is free of zeros, but the six positive cells form one cycle.",
            "In each table, divide the product of the diagonal by that of the other three positive "
            "cells. The results must agree.",
        ],
        steps=[
            "The cycle $(1,1), (1,3), (3,3), (3,2), (2,2), (2,1)$ is on and off the diagonal "
            "in turn.",
            fill(
                r"Its alternating product is $@a$ in $a$, and $@b \cdot t/(1 - t)$ in $b$.",
                **numbers,
            ),
            fill("These agree when $t/(1 - t) = @o$, that is, at $t = @t$.", **numbers),
        ],
        mistakes=[
            Mistake(1 - t, "That is the other entry of the row, 1 − t."),
            Mistake(odds, "That is t/(1 − t). One more step gives t."),
        ],
        moral="One cycle, one constraint, and no 2×2 odds ratio could have found it.",
    )
