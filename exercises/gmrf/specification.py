from fractions import Fraction

import numpy as np

from engine.arrays import Floats
from engine.gmrf import from_conditionals
from engine.wording import number
from exercises.answers import Construct, Matrix, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, linear, matrix, table


def assemble_precision(dice: Dice) -> Problem:
    diagonal, left, right = (
        dice.shuffled([5, 8, 10]),
        dice.pick([1, 2, -1]),
        dice.pick([1, 2, -2]),
    )
    links = np.array([[0, left, 0], [left, 0, right], [0, right, 0]])
    weights, variances = links / np.array(diagonal)[:, None], [1 / entry for entry in diagonal]
    precision = from_conditionals(weights, variances).precision
    q = [[exact(entry) for entry in row] for row in precision]
    rules: list[list[str | float]] = [
        [linear(*zip(row, ("x_1", "x_2", "x_3"), strict=True)), variance]
        for row, variance in zip(weights.tolist(), variances, strict=True)
    ]
    return Problem(
        question="Given the other two, each of three sites is normal:\n\n"
        + table("site", rules, ["1", "2", "3"], ["mean", "variance"])
        + "\n\nFind the precision matrix of their joint.",
        answer=Matrix(q),
        hints=[
            "The diagonal holds the reciprocals of the variances.",
            "Off the diagonal, $Q_{ij} = -b_{ij}/v_i$. Your matrix should come out symmetric.",
        ],
        steps=[
            "The diagonal is {}, {} and {}.".format(*diagonal),
            f"Multiply each weight by minus the diagonal entry of its row:\n\n$$Q = {matrix(q)}.$$",
            "This is symmetric, and each diagonal entry outweighs the rest of its row, so the "
            "joint exists.",
        ],
        mistakes=[
            Mistake(
                (np.diag(diagonal) + links).tolist(), "A positive weight is a negative entry of Q."
            ),
            Mistake(
                (np.eye(3) - weights).tolist(), "That is I − B. Divide each row by its variance."
            ),
            Mistake(
                (np.diag(diagonal) - weights).tolist(),
                "The weights must be divided by the variances too.",
            ),
        ],
        moral="Unequal weights and unequal variances can balance into one symmetric matrix.",
    )


def close_the_triangle(dice: Dice) -> Problem:
    diagonal = dice.sample([4, 5, 8, 10], 3)
    links = dict(zip(((1, 2), (2, 3), (1, 3)), dice.shuffled([1, 1, 2]), strict=True))
    b = {
        f"b{i}{j}": link / diagonal[i - 1]
        for pair, link in links.items()
        for i, j in (pair, pair[::-1])
    }
    first, second = (Fraction(diagonal[at], diagonal[at + 1]) for at in (0, 1))
    ratios = {"p": first, "q": second, "r": first * second}
    return Problem(
        question=fill(
            "Three sites have normal full conditionals, with these means:\n\n"
            r"$$\begin{aligned} E(X_1 \mid \text{rest}) &= @b12 x_2 + @b13 x_3, \\ E(X_2 \mid "
            r"\text{rest}) &= @b21 x_1 + @b23 x_3, \\ E(X_3 \mid \text{rest}) &= t\,x_1 + @b32 "
            r"x_2. \end{aligned}$$"
            "\n\nThe variances are constants that you are not told. If there is a joint, "
            "what is $t$?",
            **b,
        ),
        answer=Number(b["b31"]),
        hints=[
            "Symmetry says that $b_{ij}/v_i = b_{ji}/v_j$.",
            "The edges 1–2 and 2–3 each fix a ratio of variances. Together they fix $v_3/v_1$.",
        ],
        steps=[
            fill("$v_2/v_1 = @b21/@b12 = @p$, and $v_3/v_2 = @b32/@b23 = @q$.", **b, **ratios),
            fill(r"So $v_3/v_1 = @r$, and $t = @b13 \times @r = @b31$.", **b, **ratios),
        ],
        mistakes=[
            Mistake(
                b["b13"],
                "It is the weights over the variances that are symmetric, not the weights.",
            ),
            Mistake(
                b["b13"] ** 2 / b["b31"],
                "The ratio is upside down: the larger variance takes the larger weight.",
            ),
        ],
        moral="Round any cycle, the weights must have the same product in both directions.",
    )


def runaway_direction(dice: Dice) -> Problem:
    leaves = dice.pick([3, 4])
    beta = dice.pick([0.58, 0.6, 0.65] if leaves == 3 else [0.52, 0.55, 0.6]) * dice.pick([1, -1])
    weights = np.zeros((leaves + 1,) * 2)
    weights[0, 1:] = weights[1:, 0] = beta
    precision = from_conditionals(weights, 1).precision

    def fault(x: Floats) -> str:
        size = float(abs(x).max())
        value = float((x / size) @ precision @ (x / size)) if size else 0.0
        return (
            ""
            if value < -1e-12
            else f"That gives xᵀQx = {number(value * size * size)}, which is not negative."
        )

    names = [f"x{site}" for site in range(1, leaves + 2)]
    numbers = {"m": leaves, "n": leaves + 1, "b": beta, "v": 1 - leaves * beta**2}
    return Problem(
        question=fill(
            r"Site 1 is joined to sites 2 to @n, and there are no other edges. An autonormal model "
            r"has $Q = I - \beta A$ with $\beta = @b$."
            "\n\n"
            r"Show that it has no joint: give a field $x$ with $x^\top Q x < 0$.",
            **numbers,
        ),
        answer=Construct(
            Vector([1, *[beta] * leaves], names),
            fault,
            f"{', '.join(names)}: numbers with commas between.",
        ),
        hints=[
            fill(r"$x^\top Q x = \sum x_i^2 - 2\beta x_1 (x_2 + \cdots + x_@n)$.", **numbers),
            "Fix $x_1 = 1$, and give each other site the value that makes this smallest.",
        ],
        steps=[
            r"With $x_1 = 1$, each other site adds $x_i^2 - 2\beta x_i$. That is least at its "
            r"conditional mean, $x_i = \beta$.",
            fill(r"Then $x^\top Q x = 1 - @m \beta^2 = @v$.", **numbers),
        ],
        mistakes=[Mistake([1, *[-beta] * leaves]), Mistake([1, *[0] * leaves])],
        moral="Each edge alone is harmless. It is their number at one site that breaks the model.",
    )
