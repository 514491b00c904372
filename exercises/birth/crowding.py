import math
from fractions import Fraction

from engine.birth import BirthModel
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def rate_here(dice: Dice) -> Problem:
    strength, place = dice.pick([-4, -2, 2, 3, 4]), dice.integer(4, 6)
    near, far = dice.pick([(1, 3), (1, 4), (3, 4)])
    points, model = [place - far, place + near], BirthModel(strength, offset=1)
    crowding, rate = (
        model.crowding([place], points).item(),
        model.birth_rate([place], points).item(),
    )
    numbers = {"s": strength, "x": place, "a": points[0], "b": points[1], "h": crowding}
    return Problem(
        question=fill(
            r"The birth rate is $\exp(\theta \sum_i (|x - x_i| + 1)^{-2})$, with $\theta = @s$. "
            "Points have been born at @a and @b. What is the rate at $x = @x$?",
            **numbers,
        ),
        answer=Number(rate),
        hints=[
            "Add the offset to each distance before you take the power.",
            "Sum over both points, multiply by the strength, and exponentiate last.",
        ],
        steps=[
            fill("The crowding is $1/@u^2 + 1/@v^2 = @h$.", u=far + 1, v=near + 1, **numbers),
            fill(r"The rate is $\exp(@s \times @h) = @r$.", r=rate, **numbers),
        ],
        mistakes=[
            Mistake(strength * crowding, "That is the logarithm of the rate."),
            Mistake(
                math.exp(strength / (near + 1) ** 2), "Every point counts, not just the nearest."
            ),
            Mistake(
                sum(model.birth_rate([place], [point]).item() for point in points),
                "The points' effects add inside the exponential, so their factors multiply.",
            ),
        ],
        moral="Each point multiplies the rate by a factor of its own.",
    )


def next_birth(dice: Dice) -> Problem:
    length, first, factor = dice.pick([8, 10, 12]), dice.integer(2, 4), dice.integer(3, 5)

    def answers(overlap: int) -> list[Fraction]:
        total = length - 3 + 2 * factor + overlap
        return [Fraction(1, total), Fraction(overlap, total)]

    wait, share = answers(factor**2)
    numbers = {"l": length, "a": first, "b": first + 1, "g": factor, "gg": factor**2}
    return Problem(
        question=fill(
            "On $[0, @l]$ the birth rate starts at 1, and each point multiplies it by @g within "
            "distance 1 of itself. There are points at @a and @b. Find the mean wait for the next "
            "birth, and the chance that it falls between the two.",
            **numbers,
        ),
        answer=Vector([wait, share], ["wait", "chance"]),
        hints=[
            "Sketch the rate. It has one level near both points, one near just one, and 1 "
            "elsewhere.",
            r"The area under it is $\Lambda$. The wait has mean $1/\Lambda$, and the place has "
            r"density $\lambda(x)/\Lambda$.",
        ],
        steps=[
            fill(
                "The rate is @gg on a length of 1, @g on a length of 2, and 1 on the rest.",
                **numbers,
            ),
            fill(
                r"So $\Lambda = @gg + 2 \times @g + @r = @t$.", r=length - 3, t=1 / wait, **numbers
            ),
            fill("The mean wait is $1/@t$, and the chance is $@gg/@t$.", t=1 / wait, **numbers),
        ],
        mistakes=[
            Mistake(answers(factor), "Between the points both factors apply."),
            Mistake(answers(2 * factor), "The two factors multiply; they do not add."),
            Mistake([1 / wait, share], "That is the total rate. The mean wait is its reciprocal."),
        ],
        moral="The area under the rate says when, and its shape says where.",
    )
