import math
from fractions import Fraction

from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def sweeps_needed(dice: Dice) -> Problem:
    r, start = dice.pick([0.8, 0.9, 0.95, 0.98]), dice.pick([4, 5, 10, 20])
    goal = dice.pick([0.1, 0.05, 0.01])
    needed = math.log(goal / start) / math.log(r * r)
    numbers = {"r": r, "x": start, "g": goal, "rr": r * r}
    return Problem(
        question=fill(
            "Two standard normals have correlation $@r$. Each sweep of a Gibbs sampler draws $y$ "
            "given $x$, and then $x$ given $y$. It starts at $x = @x$.\n\nAfter how many sweeps "
            "is the expectation of $x$ first below $@g$?",
            **numbers,
        ),
        answer=Number(math.ceil(needed), decimals=0),
        hints=[
            r"With correlation $r$, $E(y \mid x) = rx$ and $E(x \mid y) = ry$.",
            "A sweep has two draws. Find the factor for one sweep, and take logarithms.",
        ],
        steps=[
            fill("A sweep multiplies the expectation by $@r^2 = @rr$.", **numbers),
            fill(
                r"We need $@x \times @rr^t < @g$, so $t > \log(@g/@x)/\log @rr = @t$.",
                t=round(needed, 2),
                **numbers,
            ),
            f"The first whole number beyond that is {math.ceil(needed)}.",
        ],
        mistakes=[
            Mistake(
                math.ceil(2 * needed),
                "That counts single draws. A sweep has two, and multiplies by r².",
            ),
            Mistake(
                math.floor(needed), "After that many it is still just above the goal. Round up."
            ),
        ],
        moral=(
            "A start ten times worse adds a fixed number of sweeps. Stronger dependence "
            "multiplies them."
        ),
    )


def lingering_start(dice: Dice) -> Problem:
    copy, sweeps = dice.pick([80, 85, 90, 95, 98]), dice.integer(2, 5)
    keep = Fraction(2 * copy - 100, 100)
    mean = keep ** (2 * sweeps)
    numbers = {"p": copy / 100, "t": sweeps, "k": float(keep), "n": 2 * sweeps, "m": float(mean)}
    return Problem(
        question=fill(
            "An Ising model has two neighbouring spins and no field. A Gibbs update makes a spin "
            "equal to the other with probability $@p$. Both start at $+1$, and each sweep updates "
            "$x_1$ and then $x_2$.\n\nWhat is the probability that $x_2 = +1$ after @t sweeps?",
            **numbers,
        ),
        answer=Number(float((1 + mean) / 2)),
        hints=[
            fill(
                "The expectation of the new spin is the other spin times $(2 \\times @p - 1)$.",
                **numbers,
            ),
            r"Count the updates, and then use $P(+1) = (1 + E(x))/2$.",
        ],
        steps=[
            fill("Each update passes on the expectation, multiplied by $@k$.", **numbers),
            fill("After @n updates, $E(x_2) = @k^{@n} = @m$.", **numbers),
            fill("So the probability is $(1 + @m)/2 = @a$.", a=float((1 + mean) / 2), **numbers),
        ],
        mistakes=[
            Mistake(0.5, "That is the limit. The start has not yet been forgotten."),
            Mistake(float((1 + keep**sweeps) / 2), "Each sweep has two updates."),
            Mistake(
                (copy / 100) ** (2 * sweeps),
                "That is the chance of no flip at all. Two flips also end at +1.",
            ),
        ],
        moral=(
            "The excess over 1/2 is bias, and averaging more chains of this length does not "
            "reduce it."
        ),
    )
