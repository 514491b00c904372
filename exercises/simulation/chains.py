import math
from statistics import mean, variance

import numpy as np

from engine.arrays import Floats
from exercises.answers import Construct, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill, table


def plain_r_hat(dice: Dice) -> Problem:
    length, means = dice.pick([10, 20, 50]), dice.sample(range(7), 3)
    variances = [dice.pick([2, 3, 4, 6]) for _ in means]
    within, between = float(mean(variances)), float(variance(means))
    total = (length - 1) / length * within + between
    numbers = {"n": length, "v": within, "b": between, "t": total}
    return Problem(
        question=fill(
            "Three chains have @n draws each.\n\n@table\n\nFind the plain "
            r"$\hat{R}$, without splitting or ranks. Its square is $(N - 1)/N + B/V$, where $B$ "
            "is the sample variance of the means and $V$ the average variance.",
            table=table("chain", [means, variances], ["mean", "sample variance"], list("ABC")),
            **numbers,
        ),
        answer=Number(math.sqrt(total / within)),
        hints=[
            "A sample variance of three numbers divides their squared deviations by 2.",
            "$N$ is the length of one chain. Finish with a square root.",
        ],
        steps=[
            fill("$V = @v$ and $B = @b$.", **numbers),
            fill(
                r"$\hat{R}^2 = @k/@n + @b/@v = @s$, so $\hat{R} = @r$.",
                k=length - 1,
                s=total / within,
                r=math.sqrt(total / within),
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(total / within, "That is the square of R-hat."),
            Mistake(
                math.sqrt((total - between / 3) / within),
                "The variance of three means divides by 2, not 3.",
            ),
        ],
        moral=(
            "That is well above 1.01: the chains differ by more than their own variation explains."
        ),
    )


def fool_r_hat(dice: Dice) -> Problem:
    start, step = dice.integer(0, 6), dice.integer(2, 5)
    first = [start + step * k for k in range(4)]
    centre, halves = mean(first), (mean(first[:2]), mean(first[2:]))

    def fault(second: Floats) -> str:
        if abs(second.mean() - centre) > 1e-6:
            return f"The means are {centre:g} and {second.mean():.8g}, so B is not 0."
        if (np.diff(second) >= 0).any():
            return "The means agree, but each value must be below the one before."
        return ""

    return Problem(
        question=(
            f"One chain climbs steadily: ${commas(first)}$.\n\nGive a second chain of four values "
            r"that falls at every step, yet makes the plain $\hat{R}$ of the two less than 1 by "
            "having $B = 0$. Here $B$ is the variance between the chains' means."
        ),
        answer=Construct(
            Vector(first[::-1], ["first", "second", "third", "fourth"]),
            fault,
            "Four exact numbers, with commas between.",
        ),
        hints=[
            "The plain formula takes no notice of the order of the draws.",
            fill("You need four falling numbers whose mean is $@m$.", m=float(centre)),
        ],
        steps=[
            f"Reverse the first chain: ${commas(first[::-1])}$.",
            r"The means are equal, so $\hat{R} = \sqrt{3/4}$, though neither chain has settled.",
            fill(
                "Splitting exposes them, since the halves have means $@a$ and $@b$.",
                a=float(halves[0]),
                b=float(halves[1]),
            ),
        ],
        mistakes=[Mistake(first), Mistake([value + 1 for value in first[::-1]])],
        moral="Two chains that cross are not two chains that agree. This is why R-hat splits them.",
    )
