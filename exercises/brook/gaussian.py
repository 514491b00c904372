import math
from fractions import Fraction

import numpy as np

from engine.brook import recover_gaussian
from exercises.answers import Matrix, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, linear, matrix

_INTRODUCTION = (
    "Three sites have these full conditionals, written as $N(\\text{mean}, \\text{variance})$."
)


def _system(dice: Dice, pairs: list[tuple[int, int]]) -> tuple[list[int], list[list[Fraction]]]:
    """Precisions and slopes that have a joint, because Q is diagonally dominant."""
    k = dice.sample([4, 5, 8, 10], 3)
    slopes = [[Fraction(0)] * 3 for _ in range(3)]
    for (i, j), size in zip(pairs, dice.shuffled([1, 1, 2]), strict=False):
        strength = size * dice.pick([1, 1, -1])
        slopes[i][j], slopes[j][i] = Fraction(strength, k[i]), Fraction(strength, k[j])
    return k, slopes


def _shown(means: list[str], variances: list[str]) -> str:
    rows = (
        rf"x_{site} \mid x_{{-{site}}} &\sim N({mean}, \; {variance})"
        for site, (mean, variance) in enumerate(zip(means, variances, strict=True), 1)
    )
    return _INTRODUCTION + "\n\n$$\\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}$$"


def _mean(row: list[Fraction]) -> str:
    return linear(*((float(slope), f"x_{site}") for site, slope in enumerate(row, 1)))


def read_precision(dice: Dice) -> Problem:
    k, slopes = _system(dice, dice.sample([(0, 1), (1, 2), (0, 2)], 2))
    found = recover_gaussian(np.array(slopes, dtype=float), k).precision
    q = [[exact(entry) for entry in row] for row in found]
    return Problem(
        question=(
            f"{_shown([_mean(row) for row in slopes], [f'1/{value}' for value in k])}\n\n"
            "Find the precision matrix $Q$ of their joint."
        ),
        answer=Matrix(q),
        hints=[
            "The diagonal holds the conditional precisions $k_i$.",
            r"Off the diagonal, $Q_{ij} = -k_i \beta_{ij}$, where $\beta_{ij}$ is the "
            r"coefficient of "
            "$x_j$ in the mean of site $i$.",
        ],
        steps=[
            f"The reciprocals of the variances are {k[0]}, {k[1]} and {k[2]}.",
            f"Multiply each site's coefficients by $-k_i$:\n\n$$Q = {matrix(q)}.$$",
            "It is symmetric, as it has to be.",
        ],
        mistakes=[
            Mistake(
                [[x if i == j else -x for j, x in enumerate(row)] for i, row in enumerate(q)],
                "A positive coefficient in the mean gives a negative entry of Q.",
            ),
            Mistake(
                [
                    [k[i] if i == j else -x for j, x in enumerate(row)]
                    for i, row in enumerate(slopes)
                ],
                "Multiply each row's coefficients by that site's precision.",
            ),
        ],
        moral=(
            "Each row of Q is one full conditional, and a zero marks two sites that are not "
            "neighbours."
        ),
    )


def close_the_triangle(dice: Dice) -> Problem:
    k, slopes = _system(dice, [(0, 1), (1, 2), (0, 2)])
    means = [
        _mean(slopes[0]),
        _mean(slopes[1]),
        linear((1, r"b\,x_1"), (float(slopes[2][1]), "x_2")),
    ]
    second, third, b = Fraction(1, k[1]), Fraction(1, k[2]), slopes[2][0]
    numbers = {f"b{i + 1}{j + 1}": float(slopes[i][j]) for i in range(3) for j in range(3)}
    numbers |= {"k1": k[0], "k2": k[1], "k3": k[2]}
    return Problem(
        question=(
            f"{_shown(means, [f'1/{k[0]}', 'v_2', 'v_3'])}\n\n"
            "Find the variances $v_2$ and $v_3$, and the coefficient $b$, for which there is "
            "a joint."
        ),
        answer=Vector([second, third, b], ["v2", "v3", "b"]),
        hints=[
            r"Each pair needs $k_i \beta_{ij} = k_j \beta_{ji}$, where $k_i$ is 1 over the "
            r"variance.",
            "The pair 1, 2 gives $k_2$. Then the pair 2, 3 gives $k_3$, and the pair 1, 3 "
            "gives $b$.",
        ],
        steps=[
            fill(
                r"From $@k1 \cdot (@b12) = k_2 \cdot (@b21)$, $k_2 = @k2$ and $v_2 = 1/@k2$.",
                **numbers,
            ),
            fill(
                r"From $@k2 \cdot (@b23) = k_3 \cdot (@b32)$, $k_3 = @k3$ and $v_3 = 1/@k3$.",
                **numbers,
            ),
            fill(r"From $@k1 \cdot (@b13) = @k3\,b$, $b = @b31$.", **numbers),
        ],
        mistakes=[
            Mistake(
                [k[1], k[2], b], "Those are the precisions. The variances are their reciprocals."
            ),
            Mistake(
                [second, third, slopes[0][2]],
                "It is kᵢβᵢⱼ that must be symmetric, not the coefficients themselves.",
            ),
        ],
        moral=(
            "Variances can absorb unequal weights along a row, but a loop leaves one weight "
            "no choice."
        ),
    )


def largest_slope(dice: Dice) -> Problem:
    outer, middle = dice.sample([1, 2, 3, 4, 5, 6], 2)
    # With Q₁₂ = Q₂₃ = −c, the determinant is k₁(k₁k₂ − 2c²), and c = k₁b.
    limit = math.sqrt(middle / (2 * outer))
    slope = Fraction(outer, middle)
    back = str(slope) if slope.denominator == 1 else f"({slope})"
    means = [r"b\,x_2", rf"{back}\,b\,(x_1 + x_3)", r"b\,x_2"]
    variances = [str(Fraction(1, value)) for value in (outer, middle, outer)]
    edge = linear((-outer, "b"))
    q = matrix([[outer, edge, 0], [edge, middle, edge], [0, edge, outer]])
    return Problem(
        question=(
            f"{_shown(means, variances)}\n\nThe orders agree for every $b$, but a joint "
            f"exists only "
            "while $|b|$ is below a certain limit. Find it."
        ),
        answer=Number(limit),
        hints=[
            "Write down $Q$. It must be positive definite.",
            "The determinants of its top-left blocks must all be positive. The 3×3 one "
            "fails first.",
        ],
        steps=[
            f"$$Q = {q}$$",
            f"Its determinant is ${outer**2 * middle} - {2 * outer**3}b^2$.",
            fill(
                r"That is positive when $b^2 < @s$, that is, $|b| < @b$. The smaller "
                r"determinants are "
                "then positive too.",
                s=Fraction(middle, 2 * outer),
                b=limit,
            ),
        ],
        mistakes=[
            Mistake(
                limit * math.sqrt(2), "That keeps the 2×2 block positive. Test the whole matrix."
            ),
            Mistake(limit**2, "That is the limit for b². Take its square root."),
        ],
        moral="Symmetry makes the orders agree; positive definiteness makes the mass finite.",
    )
