from fractions import Fraction

import numpy as np

from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.estimation.small_fields import written
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def pair_estimate(dice: Dice) -> Problem:
    first, second = dice.sample([1, 2, 3, 4], 2)
    second *= -1 if {first, second} == {1, 2} else dice.pick([-1, 1])  # (1, 2) is the lesson's
    squares, cross = first**2 + second**2, 2 * first * second
    rho = Fraction(cross, squares)
    sigma2 = (squares - cross * rho) / 2
    form = f"{squares} {'-' if cross > 0 else '+'} {abs(cross)}\\rho"
    return Problem(
        question=fill(
            r"A CAR on two joined sites has the known mean 0, and you see $x = @x$. Find the "
            r"maximum likelihood estimates of $\rho$ and $\sigma^2$.",
            x=written([first, second]),
        ),
        answer=Vector([rho, sigma2], ["rho", "sigma2"]),
        hints=[
            r"$K = D - \rho A$ has 1 on its diagonal and $-\rho$ off it. Write down $\det K$ and "
            r"$x^\top K x$.",
            r"Maximise $\tfrac12\log\det K - \log(x^\top K x)$, then divide $x^\top K x$ by $n = "
            r"2$.",
        ],
        steps=[
            fill(r"$\det K = 1 - \rho^2$, and $x^\top K x = @form$.", form=form),
            fill(
                r"The profile is level where $\rho/(1 - \rho^2) = @c/(@form)$. The terms in "
                r"$\rho^2$ cancel, which leaves $\hat\rho = @rho$.",
                c=cross,
                form=form,
                rho=rho,
            ),
            fill(r"Then $\hat\sigma^2 = (@form)/2 = @s$.", form=form, s=sigma2),
        ],
        mistakes=[
            Mistake([rho, 2 * sigma2], "σ² is the mean of the quadratic form: divide by n = 2."),
            Mistake(
                [rho, Fraction(squares, 2)],
                "That is the marginal variance. σ² is the conditional one, and is smaller.",
            ),
            Mistake(
                [rho / 2, (squares - cross * rho / 2) / 2],
                "The cross term of xᵀKx is −2ρx₁x₂: the edge appears on both sides of the "
                "diagonal.",
            ),
        ],
        moral="Without the determinant, ρ would run to the end of its interval.",
    )


def weighted_mean(dice: Dice) -> Problem:
    graph, rho = connected(dice, 5, 5), dice.pick([0.5, 0.8, 0.9])
    values = [dice.integer(0, 9) for _ in graph.ids]
    total = int(graph.degrees @ values)
    mean = Fraction(total, 10)
    by_neighbours = float(np.mean(graph.weights @ np.array(values)))
    return Problem(
        question=fill(
            r"A CAR with $\rho = @r$ and a constant mean $\mu$ lives on @graph. In the order of "
            r"the sites, you see $x = @x$. Find the generalised least squares estimate of $\mu$.",
            r=rho,
            graph=described(graph),
            x=written(values),
        ),
        answer=Number(mean),
        hints=[
            r"$X$ is a column of ones, so $\hat\mu$ is a weighted mean. Its weights are the row "
            r"sums of $K$.",
            r"Row $i$ of $D - \rho A$ adds up to $(1 - \rho)n_i$.",
        ],
        steps=[
            r"The weights are $(1 - \rho)n_i$, and the factor $1 - \rho$ cancels.",
            fill(
                r"The $n_i$ are $@n$, with sum 10, so $\hat\mu = @t/10 = @m$.",
                n=written(graph.degrees.tolist()),
                t=total,
                m=float(mean),
            ),
        ],
        mistakes=[
            Mistake(
                Fraction(sum(values), 5),
                "That is the plain mean. In a CAR, a site with more neighbours weighs more.",
            ),
            Mistake(2 * mean, "Divide by the sum of the nᵢ, which is twice the number of edges."),
            Mistake(by_neighbours, "That averages the neighbours' means. Weigh each xᵢ by nᵢ."),
        ],
        moral="With no covariates, a CAR's estimate of its mean does not depend on ρ at all.",
    )
