import math

from exercises.answers import Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def mean_weight(dice: Dice) -> Problem:
    weights = dice.shuffled([*dice.sample([0.5, 1, 2, 3], 3), dice.pick([6, 8, 10])])
    total, squares = sum(weights), sum(weight**2 for weight in weights)
    ratio, size = math.log(total / 4), total**2 / squares
    return Problem(
        question=fill(
            r"Four sets of birth times are drawn at $\theta_0$. Their weights "
            r"$L(\theta)/L(\theta_0)$ "
            r"are $@weights$. Estimate $\ell(\theta) - \ell(\theta_0)$ for the positions alone, "
            r"with "
            "natural logarithms, and give the effective size of the weights.",
            weights=", ".join(map(str, weights)),
        ),
        answer=Vector([ratio, size], ["difference", "effective size"]),
        hints=[
            "The mean weight estimates the ratio of the two likelihoods.",
            r"The effective size is $(\sum w)^2 / \sum w^2$.",
        ],
        steps=[
            fill(r"The difference is $\log(@t/4) = @r$.", t=total, r=ratio),
            fill("The effective size is $@t^2/@q = @e$.", t=total, q=squares, e=size),
        ],
        mistakes=[
            Mistake(
                [sum(map(math.log, weights)) / 4, size],
                "Average first, then take the logarithm. The mean of the logarithms is too low.",
            ),
            Mistake([total / 4, size], "That is the ratio of likelihoods. Take its logarithm."),
            Mistake([ratio, 4], "Four draws are worth four only if their weights are equal."),
        ],
        moral="One large weight can leave a sample worth far fewer draws than it has.",
    )


def two_errors(dice: Dice) -> Problem:
    draws, gain = dice.pick([100, 250, 500]), dice.pick([2, 4, 5])
    error, se = dice.pick([0.04, 0.1, 0.2]), dice.pick([0.4, 0.6, 0.8])
    numbers = {"m": draws, "more": draws * gain**2, "e": error, "s": se, "g": gain}
    return Problem(
        question=fill(
            "With @m draws of the birth times, an estimate has Monte Carlo error @e and standard "
            "error @s. What will the two be with @more draws, for the same positions?",
            **numbers,
        ),
        answer=Vector([error / gain, se], ["Monte Carlo error", "standard error"]),
        hints=[
            "One error measures the distance to the exact maximum, and the other the distance "
            "from that maximum to the truth.",
            r"A Monte Carlo error falls like $1/\sqrt{m}$.",
        ],
        steps=[
            fill(
                "There are $@g^2$ times as many draws, so the Monte Carlo error is $@e/@g$.",
                **numbers,
            ),
            fill("The data are the same, so the standard error stays at @s.", **numbers),
        ],
        mistakes=[
            Mistake([error / gain, se / gain], "Draws are not data. The standard error stays."),
            Mistake([error / gain**2, se], "The variance falls like 1/m, and the error like 1/√m."),
        ],
        moral="Once the Monte Carlo error is small beside the standard error, stop drawing.",
    )
