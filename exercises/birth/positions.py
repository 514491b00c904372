import math

from exercises.answers import Number, Order
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def one_hidden_time(dice: Dice) -> Problem:
    size, extra, horizon = dice.integer(2, 5), dice.pick([-1, 0.5, 1, 2]), dice.integer(2, 3)
    rise = extra * horizon
    value = -math.expm1(-rise) / rise
    numbers = {"k": size, "after": size + extra, "end": horizon, "d": -extra, "r": -rise}
    return Problem(
        question=fill(
            "A window of length @k has birth rate 1 while it is empty. At time @end it holds one "
            "point, whose birth changed the total rate to @after. Nobody saw when. Find the "
            "projected likelihood (not its logarithm) against the unit Poisson process.",
            **numbers,
        ),
        answer=Number(value),
        hints=[
            r"Had the birth been at time $t$, the likelihood would be $\exp(-(\Lambda_1 - |K|)(T - "
            r"t))$.",
            "Average that over $t$, uniform between 0 and $T$.",
        ],
        steps=[
            fill(
                r"With the time known, the likelihood is $\exp(@d \times (@end - t))$.", **numbers
            ),
            fill(r"Its mean over $[0, @end]$ is $(\exp(@r) - 1)/(@r) = @v$.", v=value, **numbers),
        ],
        mistakes=[
            Mistake(
                math.exp(-rise / 2), "Average the likelihood over the times, not the time itself."
            ),
            Mistake(value * horizon, "That is the integral over t. Divide by T for the mean."),
            Mistake(
                value * math.exp(-size * horizon),
                "Against the unit process, multiply by exp(|K|T).",
            ),
        ],
        moral="What was not seen is averaged out of the likelihood, never filled in.",
    )


def projection_proof(dice: Dice) -> Problem:
    steps = [
        r"$E[g(x)] = E_0[g(x) L(x, t)]$ for every function $g$ of the positions.",
        r"$E[g(x)] = E_0[g(x) E_0[L(x, t) \mid x]]$ for every function $g$ of the positions.",
        r"The likelihood of the positions is $E_0[L(x, t) \mid x]$.",
        r"The likelihood of the positions is $T^{-n} \int L(x, t)\,dt$.",
    ]
    reasons = [
        "Start from the meaning of a likelihood.",
        "Condition on the positions, and take $g$ outside the inner mean.",
        "Whatever converts all such means is a likelihood.",
        "Under the unit process the times are uniform, whatever the positions.",
    ]
    return Problem(
        question="$L(x, t)$ is the likelihood of $n$ positions and times against the unit Poisson "
        "process, under which means are written $E_0$. Order the steps that give the likelihood "
        "of the positions alone.",
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "A likelihood turns means under the model into means under the unit process.",
            "Find the general form first, and use what is special about Poisson times last.",
        ],
        steps=[f"{reason} {step}" for reason, step in zip(reasons, steps, strict=True)],
        mistakes=[
            Mistake(
                [steps[0], steps[2], steps[1], steps[3]],
                "The conditional mean has to appear before it can be recognised as a likelihood.",
            )
        ],
        moral="The likelihood of a part is the conditional mean of the likelihood of the whole.",
    )
