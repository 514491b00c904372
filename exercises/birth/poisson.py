import math

from exercises.answers import Formula, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def count_chance(dice: Dice) -> Problem:
    slope, low, count = dice.pick([0.2, 0.4, 0.5]), dice.integer(1, 3), dice.integer(2, 3)
    high = low + 2
    mean = slope * (high**2 - low**2) / 2

    def chance(expected: float) -> float:
        return math.exp(-expected) * expected**count / math.factorial(count)

    numbers = {"c": slope, "a": low, "b": high, "k": count, "m": mean}
    return Problem(
        question=fill(
            r"A Poisson process has intensity $\lambda(x) = @c x$ for $x > 0$. What is the chance "
            "of exactly @k points in $[@a, @b]$?",
            **numbers,
        ),
        answer=Number(chance(mean)),
        hints=[
            "The count is Poisson. Its mean is the integral of the intensity over the interval.",
            "A Poisson count with mean $m$ equals $k$ with chance $e^{-m} m^k / k!$.",
        ],
        steps=[
            fill("The mean is $@c (@b^2 - @a^2)/2 = @m$.", **numbers),
            fill(r"The chance is $\exp(-@m) \times @m^@k / @k! = @p$.", p=chance(mean), **numbers),
        ],
        mistakes=[
            Mistake(
                chance(mean / 2), "That uses the average intensity. Multiply it by the length."
            ),
            Mistake(
                chance(2 * slope * high), "The intensity varies along the interval: integrate it."
            ),
            Mistake(
                chance(mean) * math.factorial(count), "Divide by k!, as the points have no order."
            ),
        ],
        moral="An intensity is no probability: its integral is an expected count.",
    )


def poisson_likelihood(dice: Dice) -> Problem:
    length, count = dice.pick([4, 6]), dice.integer(2, 4)
    points = sorted(dice.sample([step / 2 for step in range(1, 2 * length)], count))
    numbers = {"n": count, "l": length, "area": length**2 // 2}
    shape = f"θ^{count}"
    return Problem(
        question=fill(
            r"A Poisson process on $[0, @l]$ has intensity $\lambda(x) = \theta x$. Its points are "
            r"at $@points$. Give the likelihood of $\theta$ (not its logarithm).",
            points=", ".join(f"{x:g}" for x in points),
            **numbers,
        ),
        answer=Formula(f"{shape}*exp(-{length**2 // 2}θ)", {"theta": (0.1, 1)}, ("theta",)),
        hints=[
            "Each point brings a factor, the intensity there.",
            r"One more factor, $\exp(-\int \lambda)$, says that there are no other points.",
        ],
        steps=[
            fill(r"The points give $\prod \theta x_i \propto \theta^@n$.", **numbers),
            fill(r"The intensity integrates to $\theta \times @l^2/2 = @area\theta$.", **numbers),
            fill(r"So $L(\theta) \propto \theta^@n \exp(-@area\theta)$.", **numbers),
        ],
        mistakes=[
            Mistake(shape, "The empty space is evidence too: include exp(−∫λ)."),
            Mistake(f"{shape}*exp(-{length}θ)", "Integrate θx over the window, not θ."),
            Mistake(
                f"{shape}*exp(-{sum(points)}θ)",
                "The exponent is an integral over the whole window, not a sum over the points.",
            ),
        ],
        moral="The maximum is where the expected count equals the count seen.",
    )
