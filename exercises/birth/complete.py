import math

from exercises.answers import Number
from exercises.birth.flat import FLAT, GAPS, best_strength, maximising
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def add_it_up(dice: Dice) -> Problem:
    size, rate = dice.integer(2, 3), dice.integer(2, 4)
    first, second, horizon = dice.pick([0.5, 1]), dice.pick([1.25, 1.5]), 2
    one, two = size + dice.integer(1, 2), size + dice.integer(4, 6)
    before = size * first + one * (second - first)
    exposure = before + two * (horizon - second)
    value = math.log(rate) - exposure + size * horizon
    numbers = {"k": size, "r": rate, "s": first, "t": second, "p": one, "q": two, "e": exposure}
    return Problem(
        question=fill(
            "A window of length @k is watched until time 2. Births come at times @s and @t, at "
            "places where the rate just beforehand was 1 and @r. The total rate is @k at first, "
            "@p after one birth and @q after two. Find the log-likelihood against the unit Poisson "
            "process, with natural logarithms.",
            **numbers,
        ),
        answer=Number(value),
        hints=[
            "Add the logarithms of the rates at the births, and subtract each total rate times "
            "how long it lasted.",
            "There are three stretches of time. The unit process adds back $|K|T$.",
        ],
        steps=[
            fill(
                r"The integral of the rate is $@k \times @s + @p \times @g + @q \times @h = @e$.",
                g=second - first,
                h=horizon - second,
                **numbers,
            ),
            fill(r"So $\ell = \log 1 + \log @r - @e + @k \times 2 = @v$.", v=value, **numbers),
        ],
        mistakes=[
            Mistake(
                value + exposure - before, "The wait from the last birth to the horizon counts too."
            ),
            Mistake(value - size * horizon, "Against the unit Poisson process, add |K|T."),
            Mistake(
                value - math.log(rate) + 1 + rate, "Add the logarithms of the rates at the births."
            ),
        ],
        moral="Births reward a high rate, and every quiet moment penalises it.",
    )


def flat_maximum(dice: Dice) -> Problem:
    (one, two), first = dice.pick(GAPS), dice.pick([0.2, 0.5, 1.0, 2.0])
    return Problem(
        question=FLAT
        + fill(
            r" Births come at times @s and @t, and watching ends at @end. Find the maximum "
            r"likelihood estimate of $\theta$.",
            s=first,
            t=first + one,
            end=first + one + two,
        ),
        answer=Number(best_strength(one, two)),
        hints=[
            r"The first birth came at rate 1, and the second at rate $\exp(\theta)$.",
            r"Set the slope of the log-likelihood to zero. It is a quadratic in $\exp(\theta)$.",
        ],
        steps=[
            fill("There was one point for a time @a, and there were two for @b.", a=one, b=two),
            *maximising(one, two),
        ],
        mistakes=[
            Mistake(math.exp(best_strength(one, two)), "That is exp(θ). Take its logarithm."),
            Mistake(
                best_strength(one, 0), "No third birth came before the horizon: that counts too."
            ),
            Mistake(best_strength(one, two / 2), "The derivative of exp(2θ) is 2 exp(2θ)."),
        ],
        moral="Quick births give a positive strength, and slow ones a negative strength.",
    )
