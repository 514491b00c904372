import math

import numpy as np

from engine.estimation.stochastic import effective_share
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.estimation.small_fields import written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def weigh_the_fields(dice: Dice) -> Problem:
    psi, shift, seen = dice.pick([0.2, 0.3]), dice.pick([-0.1, 0.1]), 2 * dice.integer(10, 30)
    gaps = np.array(
        dice.shuffled([dice.pick([-12, -8, -4]), dice.pick([0, 4]), dice.pick([8, 12])])
    )
    weights = np.exp(shift * gaps)
    height, worth = -math.log(weights.mean()), 3 * effective_share(weights / weights.sum())
    return Problem(
        question=fill(
            r"Your Ising data have $T = @t$. Three fields drawn at $\psi = @psi$ have $T = "
            r"@drawn$. "
            r"At $\beta = @b$, find Geyer's estimate of $\ell(\beta) - \ell(\psi)$, and the "
            "effective number of fields.",
            t=seen,
            psi=psi,
            drawn=written((seen + gaps).tolist()),
            b=psi + shift,
        ),
        answer=Vector([height, worth], ["difference", "fields"]),
        hints=[
            r"A field whose $T$ exceeds the data's by $g$ has the weight $\exp((\beta - \psi)g)$.",
            r"The difference is minus the log of the mean weight. The fields are worth $(\sum "
            r"w)^2/\sum w^2$.",
        ],
        steps=[
            fill(
                "The gaps are $g = @g$, and the weights $@w$.",
                g=written(gaps.tolist()),
                w=written(weights.round(4).tolist()),
            ),
            fill(
                "Their mean is $@m$, so the difference is $@d$.", m=float(weights.mean()), d=height
            ),
            fill(
                "They are worth $@a^2/@b = @e$ fields.",
                a=float(weights.sum()),
                b=float(weights @ weights),
                e=worth,
            ),
        ],
        mistakes=[
            Mistake(
                [-height, worth],
                "The weights estimate a ratio of Z, which enters the log-likelihood with a minus "
                "sign.",
            ),
            Mistake([height - math.log(3), worth], "Take the mean of the weights, not their sum."),
            Mistake(
                [-shift * float(gaps.mean()), worth],
                "Average the weights and then take the logarithm, not the other way round.",
            ),
        ],
        moral="The further β is from ψ, the more one field speaks for them all.",
    )


def top_of_the_curve(dice: Dice) -> Problem:
    psi, seen = dice.pick([0.1, 0.2, 0.3]), 4 * dice.integer(8, 20)
    below, above = dice.sample([4, 8, 12, 16], 2)
    shift = math.log(below / above) / (below + above)
    numbers = {"a": below, "b": above, "psi": psi}
    return Problem(
        question=fill(
            r"Your Ising data have $T = @t$. Just two fields were drawn at $\psi = @psi$, with "
            r"$T = @low$ and $T = @high$. Which $\beta$ maximises the Monte Carlo likelihood?",
            t=seen,
            low=seen - below,
            high=seen + above,
            **numbers,
        ),
        answer=Number(psi + shift, decimals=4),
        hints=[
            "At the top, the weighted mean of the two values of $T$ equals the data's.",
            fill(r"With $d = \beta - \psi$, solve $@a\exp(-@a d) = @b\exp(@b d)$.", **numbers),
        ],
        steps=[
            fill(
                r"The gaps are $-@a$ and $@b$, so with $d = \beta - \psi$ we need $@a\exp(-@a d) = "
                r"@b\exp(@b d)$.",
                **numbers,
            ),
            fill(
                r"Hence $d = \log(@a/@b)/@s = @d$, and $\beta = @top$.",
                s=below + above,
                d=shift,
                top=psi + shift,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                psi - shift, "The wrong way. The field that is nearer the data must gain weight."
            ),
            Mistake(shift, "That is β − ψ. Add the centre."),
        ],
        moral="Had both fields been on one side of the data, the curve would have had no top.",
    )
