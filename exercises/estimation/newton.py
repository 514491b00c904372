from fractions import Fraction

from exercises.answers import Number
from exercises.dice import Dice
from exercises.estimation.small_fields import written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def one_step(dice: Dice) -> Problem:
    beta, mean = Fraction(dice.integer(2, 7), 20), 4 * dice.integer(15, 30)
    unit, gap = dice.pick([4, 8]), dice.pick([-12, -8, -4, 4, 8, 12])
    drawn = dice.shuffled([mean + unit * k for k in (-4, -2, 0, 2, 4)])
    variance = 10 * unit**2
    step = Fraction(gap, variance)
    return Problem(
        question=fill(
            r"Your Ising data have $T = @t$. Five fields drawn at $\beta = @b$ have $T = @drawn$. "
            r"Take one Newton-Raphson step, with the divisor 4 in the sample variance. What is the "
            r"new $\beta$?",
            t=mean + gap,
            b=float(beta),
            drawn=written(drawn),
        ),
        answer=Number(beta + step, decimals=4),
        hints=[
            "Find the mean and the variance of the five values.",
            r"Add $(T(x) - \text{mean})/\text{variance}$ to $\beta$.",
        ],
        steps=[
            fill("The mean is $@m$, and the variance is $@v$.", m=mean, v=variance),
            fill(
                r"The step is $(@t - @m)/@v = @s$, which leads to $@b$.",
                t=mean + gap,
                m=mean,
                v=variance,
                s=float(step),
                b=float(beta + step),
            ),
        ],
        mistakes=[
            Mistake(
                beta - step, "The wrong way. If the data agree more than the fields, β must rise."
            ),
            Mistake(float(beta) + gap / variance**0.5, "Divide by the variance, not by its root."),
            Mistake(beta + step * Fraction(5, 4), "That variance has the divisor 5. Use 4."),
            Mistake(step, "That is the step. Add it to the present β."),
        ],
        moral="The likelihood's height never came into it, and so neither did Z.",
    )


def fields_needed(dice: Dice) -> Problem:
    se, ratio, memory = dice.pick([0.01, 0.02, 0.04]), dice.pick([10, 20, 40]), dice.pick([3, 5, 8])
    numbers = {"se": se, "e": f"{se / ratio:.5f}".rstrip("0"), "t": memory, "r": ratio}
    return Problem(
        question=fill(
            r"An estimate of $\beta$ has standard error $@se$, and you want its Monte Carlo error "
            "to be $@e$. The chain is slow: it takes @t of its fields to do the work of one "
            "independent field. How many fields must you draw?",
            **numbers,
        ),
        answer=Number(memory * ratio**2, decimals=0),
        hints=[
            r"With $N$ independent fields, the Monte Carlo error is the standard error over "
            r"$\sqrt{N}$.",
            "Find that $N$ first, and then allow for the slow chain.",
        ],
        steps=[
            fill("The two errors are in the ratio @r, so $N = @n$.", n=ratio**2, **numbers),
            fill(
                "The chain needs @t times as many, which is @all.", all=memory * ratio**2, **numbers
            ),
        ],
        mistakes=[
            Mistake(ratio**2, "That many independent fields would do. These are correlated."),
            Mistake(memory * ratio, "The error falls as the square root of the number of fields."),
            Mistake(
                (memory * ratio) ** 2, "The chain's slowness multiplies the count once, not twice."
            ),
        ],
        moral="One more decimal of the estimate costs a hundred times the fields.",
    )
