from fractions import Fraction

from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def _two_points(dice: Dice) -> tuple[str, dict[str, int]]:
    a, b = dice.sample([4, 5, 6, 8], 2)
    numbers = {"k": dice.integer(2, 3), "g": dice.integer(3, 5), "a": a, "b": b}
    return fill(
        "A window of length @k has birth rate 1 while empty. Watching stops at the second birth, "
        "and finds points A and B. Each multiplies the rate at the other's place by @g. The total "
        "rate is @a with A alone, and @b with B alone. ",
        **numbers,
    ), numbers


def two_orders(dice: Dice) -> Problem:
    setting, numbers = _two_points(dice)
    k, g, a, b = numbers.values()
    value = g * (Fraction(k, a) + Fraction(k, b)) / 2
    return Problem(
        question=setting + "Find the likelihood of the positions against the unit Poisson process.",
        answer=Number(value),
        hints=[
            r"Given the first point, the second has density $\lambda/\Lambda$, against $1/|K|$ "
            "under the unit process.",
            "Work out that ratio for each order, and average the two.",
        ],
        steps=[
            fill(
                r"A first gives $@g \times @k/@a$, and B first gives $@g \times @k/@b$.", **numbers
            ),
            fill("Their mean is $@v$.", v=value, **numbers),
        ],
        mistakes=[
            Mistake(2 * value, "Average over the orders: the unit process has two of them too."),
            Mistake(Fraction(2 * g * k, a + b), "Average the likelihoods, not the total rates."),
            Mistake(value / k, "Compare each density with the uniform one, 1/|K|."),
        ],
        moral="With no horizon, only the order of birth is left to average over.",
    )


def who_was_first(dice: Dice) -> Problem:
    setting, numbers = _two_points(dice)
    chance = Fraction(numbers["b"], numbers["a"] + numbers["b"])
    return Problem(
        question=setting + "What is the chance that A was born first?",
        answer=Number(chance),
        hints=[
            "The first birth is uniform, so it favours neither. Look at the second.",
            r"The second has density $\lambda/\Lambda$, and only $\Lambda$ differs between the "
            r"orders.",
        ],
        steps=[
            fill("The orders have weights $@g/@a$ and $@g/@b$.", **numbers),
            fill("So A was first with chance $@b/(@a + @b) = @p$.", p=chance, **numbers),
        ],
        mistakes=[
            Mistake(1 - chance, "A larger total rate makes any one place less likely to be next."),
            Mistake(Fraction(1, 2), "The pair term is symmetric, but the total rates are not."),
        ],
        moral="The positions hold a little evidence about the order of birth.",
    )
