from fractions import Fraction

from engine.brook import Joint, StateSpace
from engine.hammersley_clifford.independence import conditional_probability
from engine.hammersley_clifford.series import between
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill


def fill_the_gap(dice: Dice) -> Problem:
    phi = dice.pick([Fraction(1, 2), Fraction(-1, 2), Fraction(1, 3), Fraction(2, 3)])
    sigma2, (x1, x2, x4, x5) = dice.integer(2, 5), dice.sample([-2, -1, 1, 2, 3, 4, 5], 4)
    mean, variance = map(exact, between(x2, x4, phi=float(phi), sigma2=sigma2))
    numbers = {"p": phi, "s": sigma2, "d": 1 + phi**2, "sum": x2 + x4, "m": mean, "v": variance}
    return Problem(
        question=fill(
            r"In an AR(1) series of five values, $x_t$ given its past is $N(\phi x_{t-1}, "
            r"\sigma^2)$, with $\phi = @p$ and $\sigma^2 = @s$. You see "
            f"$x_1 = {x1}$, $x_2 = {x2}$, $x_4 = {x4}$ and $x_5 = {x5}$. Find the mean and the "
            "variance of $x_3$, given all four.",
            **numbers,
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            r"Only $f(x_3 \mid x_2)$ and $f(x_4 \mid x_3)$ contain $x_3$.",
            r"Completing the square gives each neighbour the weight $\phi/(1 + \phi^2)$, and "
            r"divides $\sigma^2$ by $1 + \phi^2$.",
        ],
        steps=[
            fill(
                r"Only the neighbours matter. Their sum is $@sum$, and $1 + \phi^2 = @d$.",
                **numbers,
            ),
            fill(r"The mean is $(@p) \cdot (@sum) / (@d) = @m$.", **numbers),
            fill("The variance is $@s / (@d) = @v$.", **numbers),
        ],
        mistakes=[
            Mistake([phi * x2, sigma2], "That uses only the past. The next value is evidence too."),
            Mistake([mean, variance / sigma2], "The variance needs σ² on top; the book drops it."),
            Mistake([phi * (x2 + x4), variance], "The mean is divided by 1 + φ² as well."),
        ],
        moral="The first and last values played no part: the two neighbours screen them off.",
    )


def missing_day(dice: Dice) -> Problem:
    wet_after = [dice.integer(1, 4) / 10, dice.integer(6, 9) / 10]
    moves, names = [[1 - p, p] for p in wet_after], ("dry", "wet")
    first, before, after = (dice.integer(0, 1) for _ in range(3))
    weights = [[[moves[a][b] * moves[b][c] for c in (0, 1)] for b in (0, 1)] for a in (0, 1)]
    joint = Joint(StateSpace.binary(3), weights)
    answer = conditional_probability(joint, {"x2": 1}, given={"x1": before, "x3": after})
    dry, wet = (weights[before][day][after] for day in (0, 1))
    steps = [
        fill(
            rf"A {names[day]} Wednesday has the weight $@a \cdot @b = @w$.",
            a=moves[before][day],
            b=moves[day][after],
            w=weight,
        )
        for day, weight in enumerate((dry, wet))
    ]
    return Problem(
        question=(
            f"The weather is a Markov chain. A day is wet with the probability {wet_after[0]} "
            f"after a dry day, and {wet_after[1]} after a wet one. Monday was {names[first]}, "
            f"Tuesday {names[before]} and Thursday {names[after]}. What is the probability that "
            "Wednesday was wet?"
        ),
        answer=Number(answer),
        hints=[
            "Write the joint by the chain rule. Which factors mention Wednesday?",
            "For each kind of Wednesday, multiply the chance of getting there from Tuesday by that "
            "of going on to Thursday. Scale the two products to sum to 1.",
        ],
        steps=[*steps, fill("So the probability is $@w / @t = @p$.", w=wet, t=wet + dry, p=answer)],
        mistakes=[
            Mistake(wet_after[before], "That is the forecast from Tuesday. Use Thursday too."),
            Mistake(wet, "That is a weight. Divide it by the sum of both kinds of Wednesday."),
            Mistake(1 - answer, "That is the probability that it was dry."),
        ],
        moral="Any Markov chain is a Markov field on a line, with a neighbour on each side.",
    )
