import math
from fractions import Fraction

import numpy as np

from exercises.answers import Formula, Number, Vector
from exercises.dice import Dice
from exercises.estimation.small_fields import path, ring, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear, table


def _product(values: list[int], sums: list[int]) -> str:
    top = sum(x * s for x, s in zip(values, sums, strict=True))
    below = [
        f"(1+exp({s}*β))^{sums.count(s)}" if s else str(2 ** sums.count(0))
        for s in sorted(set(sums))
    ]
    return f"exp({top}*β)/({'*'.join(below)})".replace("(1*β", "(β").replace(")^1", ")")


def _times(count: int) -> str:
    return linear((count, r"\beta"))


def _factor(x: int, s: int) -> str:
    power = f"e^{{{_times(s)}}}"
    return rf"\frac{{{power if x else 1}}}{{1 + {power}}}" if s else r"\frac{1}{2}"


def write_the_product(dice: Dice) -> Problem:
    values = list(
        dice.pick(
            [
                (1, 1, 0, 0),
                (0, 1, 1, 0),
                (1, 1, 1, 0),
                (1, 1, 0, 1),
                (1, 1, 0, 0, 1),
                (0, 1, 1, 1, 0),
            ]
        )
    )
    values = values[:: dice.pick([-1, 1])]
    sums = (path(len(values)).adjacency @ np.array(values)).astype(int).tolist()
    factors = map(_factor, values, sums)
    ones = [s for x, s in zip(values, sums, strict=True) if x]
    return Problem(
        question=fill(
            r"An autologistic model on a path has $\alpha = 0$, and you see $x = @x$. Write its "
            r"pseudo-likelihood (the product, not its logarithm) as a function of $\beta$.",
            x=written(values),
        ),
        answer=Formula(_product(values, sums), {"beta": (-1.5, 1.5)}),
        hints=[
            "Find the neighbours' sum $s_i$ at every site. Each site gives one factor.",
            r"A 1 has probability $\exp(\beta s)/(1 + \exp(\beta s))$, and a 0 has $1/(1 + "
            r"\exp(\beta s))$.",
        ],
        steps=[
            fill("The sums are $s = @s$.", s=written(sums)),
            "Site by site, the factors are\n\n$$" + r" \times ".join(factors) + ".$$",
        ],
        mistakes=[
            Mistake(_product([1] * len(ones), ones), "The sites that are 0 have factors too."),
            Mistake(
                _product([1] * len(values), sums),
                "Each factor is the probability of the value seen, which for a 0 is 1 − p.",
            ),
        ],
        moral="A factor for each site, and no sum over fields anywhere.",
    )


def two_sums(dice: Dice) -> Problem:
    high, (first, second) = dice.pick([2, 3]), (dice.pick([20, 40, 60]) for _ in range(2))
    low_share = dice.pick([Fraction(1, 10), Fraction(1, 5), Fraction(1, 4)])
    high_share = dice.pick([Fraction(2, 5), Fraction(3, 5), Fraction(3, 4)])
    odds = [share / (1 - share) for share in (low_share, high_share)]
    alpha, gap = math.log(odds[0]), math.log(odds[1] / odds[0])
    ones = [int(first * low_share), int(second * high_share)]
    return Problem(
        question=(
            "In a binary field, the neighbours' sum $s$ happens to take only two values.\n\n"
            + table("$s$", [[first, second], ones], ["sites", "ones"], ["0", str(high)])
            + "\n\nFind the pseudo-likelihood estimates of the autologistic "
            r"$\alpha$ and $\beta$."
        ),
        answer=Vector([alpha, gap / high], ["alpha", "beta"]),
        hints=[
            "Two parameters can fit two shares exactly.",
            r"Set $\alpha + \beta s$ equal to the log-odds of a 1 in each column.",
        ],
        steps=[
            fill(r"At $s = 0$ the odds are $@o$, so $\hat\alpha = @a$.", o=odds[0], a=alpha),
            fill(
                r"At $s = @s$ they are $@o$. The log-odds rise by $@g$, so $\hat\beta = @b$.",
                s=high,
                o=odds[1],
                g=gap,
                b=gap / high,
            ),
        ],
        mistakes=[
            Mistake(
                [alpha, gap], f"That is the rise over {high} neighbours. β is the rise for one."
            ),
            Mistake(
                [math.log(low_share), math.log(high_share / low_share) / high],
                "Use the odds, ones over zeros, not the share of ones.",
            ),
        ],
        moral="exp(β) is the factor by which one more neighbour at 1 multiplies the odds.",
    )


def least_squares_beta(dice: Dice) -> Problem:
    values = np.array(dice.shuffled([-2, -1, dice.pick([-1, 0]), 1, dice.pick([1, 2, 3])]))
    sums = (ring(5).adjacency @ values).astype(int)
    cross, squares = int(values @ sums), int(sums @ sums)
    return Problem(
        question=fill(
            r"An autonormal on a ring of five sites has the known mean 0, and you see $x = @x$. "
            r"Find the pseudo-likelihood estimate of $\beta$.",
            x=written(values.tolist()),
        ),
        answer=Number(Fraction(cross, squares)),
        hints=[
            r"Each conditional is $N(\beta s_i, \sigma^2)$, so minimise $\sum (x_i - \beta "
            r"s_i)^2$.",
            r"A line through the origin has the slope $\sum x_i s_i/\sum s_i^2$.",
        ],
        steps=[
            fill("The ends are neighbours, so the sums are $s = @s$.", s=written(sums.tolist())),
            fill(r"Then $\hat\beta = @a/@b = @c$.", a=cross, b=squares, c=cross / squares),
        ],
        mistakes=[
            Mistake(
                Fraction(cross, int(values @ values)),
                "That regresses s on x. The site's own value is the response.",
            ),
            Mistake(Fraction(2 * cross, squares), "β weighs the neighbours' sum, not their mean."),
        ],
        moral=(
            "This ring needs β between −0.618 and 0.5, and nothing in this calculation enforces "
            "that."
        ),
    )
