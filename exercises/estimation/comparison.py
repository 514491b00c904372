import numpy as np

from engine.estimation import morans_i
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.estimation.small_fields import path, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def moran_by_hand(dice: Dice) -> Problem:
    gaps = np.array(
        dice.shuffled(dice.pick([(-2, -1, 0, 1, 2), (-3, -1, 1, 1, 2), (-2, -2, 0, 1, 3)]))
    )
    graph, mean = path(5), dice.integer(3, 6)
    values, near = gaps + mean, graph.weights @ gaps
    statistic = morans_i(graph, values).statistic
    return Problem(
        question=fill(
            r"Along a path of five sites you see $x = @x$. Find Moran's I of the residuals from "
            r"the mean, with $W = D^{-1}A$.",
            x=written(values.tolist()),
        ),
        answer=Number(statistic),
        hints=[
            "Take the mean from each value. Then find each site's mean of its neighbours' "
            "residuals.",
            r"$I = e^\top W e/(e^\top e)$. An end site has one neighbour.",
        ],
        steps=[
            fill("The mean is @m, so $e = @e$.", m=mean, e=written(gaps.tolist())),
            fill("The neighbours' means are $We = @w$.", w=written(near.tolist())),
            fill("So $I = @a/@b = @i$.", a=float(gaps @ near), b=int(gaps @ gaps), i=statistic),
        ],
        mistakes=[
            Mistake(
                float(gaps @ (graph.adjacency @ gaps) / (gaps @ gaps)),
                "That uses the neighbours' sum. W takes their mean.",
            ),
            Mistake(
                float(values @ (graph.weights @ values) / (values @ values)),
                "Take the mean away first, or any positive data will look alike.",
            ),
        ],
        moral="With five independent sites I averages −1/4, not 0, since residuals add up to zero.",
    )


def ratio_and_aic(dice: Dice) -> Problem:
    slopes, null = dice.integer(1, 3), -dice.integer(400, 900) / 10
    gain = dice.pick([2.1, 2.4, 2.8, 3.2, 3.5])
    height, count = round(null + gain, 1), slopes + 3
    numbers = {"top": height, "null": null, "k": count}
    return Problem(
        question=fill(
            r"A CAR regression with an intercept and @covariates has the greatest log-likelihood "
            r"$@top$. With $\rho$ held at 0 it is $@null$. Find the likelihood-ratio statistic "
            r"for $\rho = 0$, and the AIC of the full model.",
            covariates=["one covariate", "two covariates", "three covariates"][slopes - 1],
            **numbers,
        ),
        answer=Vector([2 * gain, 2 * count - 2 * height], ["statistic", "AIC"], decimals=1),
        hints=[
            "The statistic is twice the gain in log-likelihood.",
            r"AIC is $2k - 2\ell$, and $k$ counts everything that was estimated.",
        ],
        steps=[
            fill("The gain is $@g$, so the statistic is $@s$.", g=gain, s=2 * gain),
            fill(
                r"The intercept, the slopes, $\rho$ and $\sigma^2$ make $k = @k$, and AIC is $@a$.",
                a=2 * count - 2 * height,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [gain, 2 * count - 2 * height],
                "Double the gain. Undoubled it is below 3.84, and the test would wrongly accept.",
            ),
            Mistake([2 * gain, 2 * count - 2 - 2 * height], "Count both ρ and σ² as parameters."),
            Mistake(
                [2 * gain, 2 * count + 2 * height],
                "AIC subtracts twice the log-likelihood, which is negative here.",
            ),
        ],
        moral="The statistic is past 3.84, so at the 5% level the errors are dependent.",
    )
