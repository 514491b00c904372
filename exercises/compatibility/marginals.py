from fractions import Fraction

import numpy as np

from engine.arrays import Floats
from exercises.answers import Construct, Matrix, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix


def marginal_bounds(dice: Dice) -> Problem:
    p, q = (n / 20 for n in dice.sample(range(11, 19), 2))
    low, high = p + q - 1, min(p, q)
    numbers = {"p": p, "q": q, "low": low, "high": high}
    return Problem(
        question=fill(
            "Two neighbouring farms are each either infected (1) or not (0), with $P(X = 1) = @p$ "
            "and $P(Y = 1) = @q$. Nothing else is known.\n\n"
            "What are the least and the greatest possible values of $P(X = 1, Y = 1)$?",
            **numbers,
        ),
        answer=Vector([low, high], ["least", "greatest"], decimals=2),
        hints=[
            "Call the unknown probability $t$, and fill in the other three cells of the 2×2 table.",
            fill(
                "The other cells are $@p - t$, $@q - t$ and $1 - @p - @q + t$. None may be "
                "negative.",
                **numbers,
            ),
        ],
        steps=[
            fill(
                r"With $t = P(X = 1, Y = 1)$, the margins make the other cells $@p - t$, $@q - t$ "
                r"and $t - @low$.",
                **numbers,
            ),
            fill(r"All four are probabilities exactly when $@low \le t \le @high$.", **numbers),
        ],
        mistakes=[
            Mistake(
                [0, high], "The two probabilities add to more than 1, so the events must overlap."
            ),
            Mistake(
                [p * q, high],
                "The product is the value under independence. Negative dependence goes lower.",
            ),
            Mistake(
                [low, max(p, q)], "Both together cannot be likelier than the rarer of the two."
            ),
        ],
        moral="The marginals leave a whole interval of joints open.",
    )


def dependent_table(dice: Dice) -> Problem:
    rows = np.array([top := dice.integer(3, 7), 10 - top]) / 10
    columns = np.array(dice.shuffled(dice.pick([(2, 3, 5), (2, 4, 4), (3, 3, 4)]))) / 10
    product = np.outer(rows, columns)
    example = product + 0.05 * np.array([[1, -1, 0], [-1, 1, 0]])

    def fault(joint: Floats) -> str:
        if (joint < 0).any():
            return "A probability cannot be negative."
        for axis, margin, line in ((1, rows, "Row"), (0, columns, "Column")):
            if (off := np.flatnonzero(np.abs(joint.sum(axis=axis) - margin) > 0.002)).size:
                return f"{line} {off[0] + 1} should sum to {margin[off[0]]:g}."
        # What the sums are off by is rounding, and must not pass for dependence.
        slack = np.abs(joint.sum(axis=1) - rows).sum() + np.abs(joint.sum(axis=0) - columns).sum()
        if np.abs(joint - product).max() <= slack + 1e-9:
            return "Rounding aside, each cell is the product of its margins. That is independence."
        return ""

    answer = Matrix(example.tolist())
    x_margin, y_margin = (", ".join(f"{p:g}" for p in margin) for margin in (rows, columns))
    return Problem(
        question=(
            f"$X$ takes two values, with probabilities $({x_margin})$. $Y$ takes three, with "
            f"probabilities $({y_margin})$.\n\nGive a joint table with these marginals in which "
            "$X$ and $Y$ are **not** independent. Put $X$ down the rows."
        ),
        answer=Construct(answer, fault, f"{answer.layout}. Sums may be off by 0.002."),
        hints=[
            "Start from the independent table, whose cells are products of the margins.",
            "Add a little to one cell. Which three other cells must change to mend the sums?",
        ],
        steps=[
            f"The independent table is\n\n$${matrix(product.tolist())}.$$",
            "Add 0.05 at two opposite corners of a rectangle and take it from the other two. No "
            f"row or column sum moves:\n\n$${matrix(example.tolist())}.$$",
        ],
        mistakes=[Mistake(product.tolist())],
        moral="Moving mass around a rectangle is invisible to both marginals.",
    )


def coin_correlation(dice: Dice) -> Problem:
    slope, noise = dice.pick([(0.6, 0.8), (0.8, 0.6), (0.28, 0.96), (0.96, 0.28)])
    heads = Fraction(dice.pick([1, 2, 3, 4, 6, 7, 8, 9]), 10)
    mean_sign = float(2 * heads - 1)
    numbers = {"r": slope, "n": noise, "p": float(heads), "m": mean_sign, "c": slope * mean_sign}
    return Problem(
        question=fill(
            r"$X$ and $\varepsilon$ are $N(0, 1)$. A sign $S$ is $+1$ with probability $@p$ and "
            r"$-1$ otherwise. The three are independent, and"
            "\n\n$$Y = @r\\,S X + @n\\,\\varepsilon.$$\n\nWhat is the correlation of $X$ and $Y$?",
            **numbers,
        ),
        answer=Number(slope * mean_sign),
        hints=[
            "Both means are 0. Check that $Y$ has variance 1; the correlation is then $E(XY)$.",
            "By independence, $E(S X^2) = E(S)\\,E(X^2)$.",
        ],
        steps=[
            fill(
                "Whichever the sign, $Y$ is normal with variance $@r^2 + @n^2 = 1$. So $Y$ is "
                "$N(0, 1)$.",
                **numbers,
            ),
            fill(r"The mean of the sign is $E(S) = 2 \times @p - 1 = @m$.", **numbers),
            fill(r"The correlation is $E(XY) = @r\,E(S)\,E(X^2) = @c$.", **numbers),
        ],
        mistakes=[
            Mistake(slope, "That is the correlation given S = +1. Average over both signs."),
            Mistake(slope * float(heads), "When S = −1 the slope is negative, not zero."),
            Mistake(0, "The slopes cancel only for a fair coin."),
        ],
        moral="Normal marginals and a correlation, and still the pair is not bivariate normal.",
    )
