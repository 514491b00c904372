from fractions import Fraction

from exercises.answers import Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill, table


def _sites(dice: Dice) -> tuple[list[int], list[int], list[int], str]:
    """A covariate, a response and an effect, and the start of a prompt that shows them."""
    x = dice.sample([-2, -1, 1, 2, 3], 4)
    effect = [dice.pick([-1, 0, 1, 2]) for _ in x]
    y = [2 * value + b + dice.integer(-2, 2) for value, b in zip(x, effect, strict=True)]
    shown = table("site", [x, y, effect], ["$x$", "$y$", "$b$"], list("1234"))
    model = r"Let $y_i = \beta x_i + b_i$ plus normal noise of precision $\tau_y$."
    return x, y, effect, f"{model} The sampler has just drawn the CAR effect $b$.\n\n{shown}\n\n"


def slope_conditional(dice: Dice) -> Problem:
    x, y, effect, opening = _sites(dice)
    tau, m, v = dice.pick([1, 2]), dice.integer(1, 3), dice.pick([Fraction(1, 2), Fraction(1, 4)])
    squares = sum(value**2 for value in x)
    raw, taken = (sum(a * b for a, b in zip(x, other, strict=True)) for other in (y, effect))
    precision, pull = 1 / v + tau * squares, m / v + tau * (raw - taken)
    numbers = {
        "tau": tau,
        "m": m,
        "v": float(v),
        "xx": squares,
        "xy": raw - taken,
        "p": precision,
        "h": pull,
    }
    return Problem(
        question=opening
        + fill(
            r"Now $\tau_y = @tau$, and the prior of $\beta$ is $N(@m, @v)$. Find the mean and "
            "variance of its full conditional.",
            **numbers,
        ),
        answer=Vector([pull / precision, 1 / precision], ["mean", "variance"]),
        hints=[
            "Given $b$, this is a regression of $y - b$ on $x$.",
            r"For a prior $N(m, v)$ the precision is $P = 1/v + \tau_y \sum x_i^2$, and the mean "
            r"is $(m/v + \tau_y \sum x_i(y_i - b_i))/P$.",
        ],
        steps=[
            fill(r"$\sum x_i^2 = @xx$ and $\sum x_i(y_i - b_i) = @xy$.", **numbers),
            fill(
                r"The precision is $1/@v + @tau \times @xx = @p$, so the variance is $1/@p$.",
                **numbers,
            ),
            fill(
                r"The mean is $(@m/@v + @tau \times @xy)/@p = @a$.",
                a=float(pull / precision),
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [(pull + tau * taken) / precision, 1 / precision],
                "Subtract the effect b from y first.",
            ),
            Mistake(
                [Fraction(raw - taken, squares), Fraction(1, tau * squares)],
                "That is least squares, which leaves out the prior.",
            ),
            Mistake(
                [(pull - m / v) / precision, 1 / precision],
                "The prior's mean is not 0. Add m/V on top.",
            ),
        ],
        moral="This variance takes b as known. Letting b move too, at the same τ, adds to it.",
    )


def noise_precision(dice: Dice) -> Problem:
    x, y, effect, opening = _sites(dice)
    a, c = dice.integer(1, 4), dice.integer(1, 3)
    plain = [response - 2 * value for response, value in zip(y, x, strict=True)]
    residuals = [r - b for r, b in zip(plain, effect, strict=True)]
    squares = sum(r * r for r in residuals)
    return Problem(
        question=opening
        + fill(
            r"Now $\beta = 2$, and the prior of $\tau_y$ is gamma with shape @a and rate @c. Find "
            "the shape and rate of its full conditional.",
            a=a,
            c=c,
        ),
        answer=Vector([a + 2, c + Fraction(squares, 2)], ["shape", "rate"], decimals=1),
        hints=[
            r"The noise at a site is $e_i = y_i - \beta x_i - b_i$.",
            r"The likelihood is $\tau_y^{n/2}\exp(-\tau_y \sum e_i^2/2)$. Multiply it by the "
            "prior.",
        ],
        steps=[
            f"The residuals are ${commas(residuals)}$, and their squares sum to {squares}.",
            fill(
                "The shape is $@a + 4/2 = @s$, and the rate is $@c + @e/2 = @r$.",
                a=a,
                s=a + 2,
                c=c,
                e=squares,
                r=c + squares / 2,
            ),
        ],
        mistakes=[
            Mistake(
                [a + 2, c + Fraction(sum(r * r for r in plain), 2)],
                "The effect is not noise. Subtract b as well.",
            ),
            Mistake([a + 4, c + squares], "Both n and the sum of squares are halved."),
        ],
        moral=(
            "Whatever the effect explains is taken off the noise, so the two compete for the same "
            "variation."
        ),
    )
