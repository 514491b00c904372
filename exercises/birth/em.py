import math
from fractions import Fraction

from exercises.answers import Number, Vector
from exercises.birth.flat import FLAT, GAPS, best_strength, maximising
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def em_step(dice: Dice) -> Problem:
    (one, two), spread = dice.pick(GAPS), dice.pick([0.4, 0.6, 0.8])
    horizon = math.ceil(1.8 * (one + two)) + dice.integer(0, 1)
    gaps = [(one * share, two * share) for share in (1 - spread, 1 + spread)]
    times = [[horizon - a - b, horizon - b] for a, b in gaps]
    return Problem(
        question=FLAT
        + fill(
            " Two points were born by time @end. An E-step draws their times twice:\n\n@draws\n\n"
            r"Which $\theta$ does the M-step move to?",
            end=horizon,
            draws=table("draw", times, ["one", "two"], ["first birth", "second birth"]),
        ),
        answer=Number(best_strength(one, two)),
        hints=[
            "Average the two complete log-likelihoods, and maximise the average.",
            r"Each is $\theta - g_1 \exp(\theta) - g_2 \exp(2\theta)$ plus a constant, where $g_k$ "
            r"is "
            "how long there were $k$ points. So average the $g_k$.",
        ],
        steps=[
            fill("The mean gaps are $g_1 = @a$ and $g_2 = @b$.", a=one, b=two),
            *maximising(one, two),
        ],
        mistakes=[
            Mistake(
                sum(best_strength(*pair) for pair in gaps) / 2,
                "Maximise the average log-likelihood; do not average the separate maxima.",
            ),
            Mistake(math.exp(best_strength(one, two)), "That is exp(θ). Take its logarithm."),
        ],
        moral="EM averages log-likelihoods, and Geyer's method averages likelihood ratios.",
    )


def lost_information(dice: Dice) -> Problem:
    left, missing = dice.pick([4, 16, 25]), dice.pick([6, 9, 15, 20, 75])
    whole = left + missing
    se, share = 1 / math.sqrt(left), Fraction(missing, whole)
    numbers = {"c": whole, "v": missing, "o": left, "s": se}
    return Problem(
        question=fill(
            "At the estimate, over draws of the hidden times, the complete log-likelihood has a "
            "mean second derivative of $-@c$, and its slope has variance @v. Find the standard "
            "error, and the factor by which an EM step near the top shrinks the distance to it.",
            **numbers,
        ),
        answer=Vector([se, share], ["standard error", "factor"]),
        hints=[
            "The observed information is the complete information less the variance of the slope.",
            "The factor is the share of the complete information that is missing.",
        ],
        steps=[
            fill(r"The information is $@c - @v = @o$, and $1/\sqrt{@o} = @s$.", **numbers),
            fill("Each step multiplies the distance by $@v/@c$.", **numbers),
        ],
        mistakes=[
            Mistake([whole**-0.5, share], "That standard error pretends that the times were seen."),
            Mistake(
                [se, 1 - share], "That is the share of the way that a step covers, not leaves."
            ),
            Mistake([1 / left, share], "That is the variance. Take its square root."),
        ],
        moral="The information lost with the times both widens the interval and slows EM.",
    )
