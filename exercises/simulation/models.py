import math
from fractions import Fraction

from exercises.answers import Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill


def poisson_update(dice: Dice) -> Problem:
    alpha, beta = dice.pick([1.5, 2.0, 2.5]), dice.pick([-0.1, -0.15, -0.2])
    counts = [dice.integer(2, 5) for _ in range(dice.integer(3, 4))]

    def law(total: float) -> list[float]:
        mean = math.exp(alpha + beta * total)
        return [mean, math.exp(-mean)]

    mean, empty = law(sum(counts))
    numbers = {"a": alpha, "b": beta, "s": sum(counts), "mean": mean, "empty": empty}
    return Problem(
        question=fill(
            r"An auto-Poisson model has $\alpha = @a$ and $\beta = @b$. A site's neighbours hold "
            "the counts $@counts$.\n\nWhen a Gibbs sampler redraws the site, what is the mean of "
            "the new count, and the probability that it is 0?",
            counts=commas(counts),
            **numbers,
        ),
        answer=Vector([mean, empty], ["mean", "P(0)"], decimals=2),
        hints=[
            r"The log of the mean is $\alpha + \beta s_i$, where $s_i$ sums the neighbours.",
            r"A Poisson count with mean $\lambda$ is 0 with probability $e^{-\lambda}$.",
        ],
        steps=[
            fill(r"The sum is @s, so the mean is $\exp(@a @b \times @s) = @mean$.", **numbers),
            fill(r"$P(0) = \exp(-@mean) = @empty$.", **numbers),
        ],
        mistakes=[
            Mistake(
                law(counts[0]),
                "That uses the first neighbour alone, as the book's code does by accident.",
            ),
            Mistake(
                law(sum(counts) / len(counts)), "β multiplies the neighbours' sum, not their mean."
            ),
        ],
        moral=(
            "Crowded neighbours suppress a count, and an empty site then frees its own neighbours."
        ),
    )


def icar_update(dice: Dice) -> Problem:
    others, sigma = [dice.integer(-3, 5) for _ in range(4)], dice.pick([1, 2, 3, 4])
    z, centre = dice.pick([-2, -1, 1, 2]), Fraction(sum(others), 4)

    def outcome(sd: Fraction) -> list[Fraction]:
        drawn = centre + sd * z
        return [drawn, drawn - (sum(others) + drawn) / 5]

    drawn, centred = outcome(Fraction(sigma, 2))
    numbers = {"v": sigma**2, "z": z, "m": float(centre), "sd": sigma / 2, "x": float(drawn)}
    return Problem(
        question=fill(
            r"An ICAR with $\sigma^2 = @v$ has five sites: a hub, and its four neighbours, which "
            "now hold $@others$. The hub is the last site of the sweep. It is redrawn as its "
            "conditional mean plus $z = @z$ conditional standard deviations, and then the field "
            "is recentred.\n\nWhat is the hub's value before recentring, and after?",
            others=commas(others),
            **numbers,
        ),
        answer=Vector([drawn, centred], ["before", "after"], decimals=2),
        hints=[
            r"The conditional is $N(s_i/n_i, \sigma^2/n_i)$. Its second argument is a variance.",
            "Recentring subtracts the mean of all five values, the new one included.",
        ],
        steps=[
            fill(
                r"The mean is $@m$ and the standard deviation is $\sqrt{@v/4} = @sd$, so the draw "
                "is $@x$.",
                **numbers,
            ),
            fill(
                "The five values average $@mean$. Subtracting that leaves $@c$.",
                mean=float(drawn - centred),
                c=float(centred),
            ),
        ],
        mistakes=[
            Mistake(
                outcome(Fraction(2 * sigma)),
                "The standard deviation is σ divided by √nᵢ, not multiplied by it.",
            ),
            Mistake(outcome(Fraction(sigma**2, 4)), "σ²/nᵢ is the variance. Take its square root."),
            Mistake(
                [drawn, drawn - centre],
                "Subtract the mean of all five sites, not of the neighbours.",
            ),
        ],
        moral="Recentring moves every site alike, so it leaves all the differences as they were.",
    )
