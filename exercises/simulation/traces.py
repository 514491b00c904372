import math
from fractions import Fraction

from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill


def effective_size(dice: Dice) -> Problem:
    tenths = sorted(dice.sample(range(1, 9), dice.integer(3, 4)), reverse=True)
    length, sd, total = dice.pick([500, 1000, 2000]), dice.pick([2, 3, 5, 8]), sum(tenths) / 10

    def outcome(inefficiency: float) -> list[float]:
        return [inefficiency, sd * math.sqrt(inefficiency / length)]

    tau, error = outcome(1 + 2 * total)
    numbers = {
        "n": length,
        "sd": sd,
        "sum": total,
        "tau": tau,
        "size": round(length / tau, 1),
        "e": error,
    }
    return Problem(
        question=fill(
            "A chain of @n draws has standard deviation @sd. Its autocorrelations from lag 1 on "
            "are estimated as $@rho$, and the sum is cut off there.\n\nWhat is its inefficiency, "
            "and the Monte Carlo error of its mean?",
            rho=commas(t / 10 for t in tenths),
            **numbers,
        ),
        answer=Vector([tau, error], ["inefficiency", "error"]),
        hints=[
            r"The inefficiency is $\tau = 1 + 2\sum \rho_k$.",
            r"Treat the chain as $N/\tau$ independent draws.",
        ],
        steps=[
            fill(
                r"$\tau = 1 + 2 \times @sum = @tau$, so the chain is worth $@size$ draws.",
                **numbers,
            ),
            fill(r"The error is $@sd/\sqrt{@size} = @e$.", **numbers),
        ],
        mistakes=[
            Mistake(outcome(1 + total), "Each lag counts twice, once forwards and once backwards."),
            Mistake(
                [tau, outcome(1)[1]], "That error is for independent draws. Use N/τ in place of N."
            ),
            Mistake(
                [tau, tau * outcome(1)[1]], "τ multiplies the variance, so the error grows by √τ."
            ),
        ],
        moral=(
            "Report this error beside any simulated number, and keep only the digits that it "
            "supports."
        ),
    )


def run_length(dice: Dice) -> Problem:
    phi = Fraction(dice.pick([50, 60, 75, 80, 90, 95, 98]), 100)
    sd, error = dice.pick([1, 2, 3]), Fraction(1, dice.pick([10, 20]))
    size, tau = (sd / error) ** 2, (1 + phi) / (1 - phi)
    numbers = {"phi": float(phi), "sd": sd, "e": float(error), "size": size, "tau": tau}
    return Problem(
        question=fill(
            r"A stationary chain has standard deviation @sd and autocorrelations $\rho_k = "
            "@phi^k$.\n\nBy the formula for long chains, how many iterations bring the Monte "
            "Carlo error of its mean to $@e$?",
            **numbers,
        ),
        answer=Number(size * tau, decimals=0),
        hints=[
            "How many independent draws would it take?",
            r"Sum the geometric series in $\tau = 1 + 2\sum \phi^k$, from $k = 1$.",
        ],
        steps=[
            fill("It would take $(@sd/@e)^2 = @size$ independent draws.", **numbers),
            fill(
                r"Each costs $\tau = (1 + @phi)/(1 - @phi) = @tau$ iterations, which makes @n.",
                n=size * tau,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(size, "That many independent draws would do. These are correlated."),
            Mistake(
                round(size / (1 - phi)),
                "The inefficiency is (1 + φ)/(1 − φ): each lag counts twice.",
            ),
        ],
        moral="One more decimal place would cost a hundred times as many.",
    )
