from fractions import Fraction

import numpy as np

from exercises.answers import Number
from exercises.dice import Dice
from exercises.estimation.small_fields import ring, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def ring_determinant(dice: Dice) -> Problem:
    size, beta = dice.pick([3, 4, 6]), dice.pick([-0.4, -0.3, -0.2, 0.2, 0.25, 0.3, 0.4])
    eigenvalues = ring(size).adjacency_eigenvalues.round(9)[::-1] + 0.0
    factors = 1 - beta * eigenvalues
    return Problem(
        question=fill(
            r"An autonormal on a ring of @m sites has $\beta = @b$. Use the eigenvalues of $A$ to "
            r"find $\det(I - \beta A)$.",
            m=size,
            b=beta,
        ),
        answer=Number(float(factors.prod())),
        hints=[
            r"On a ring of $m$ sites the eigenvalues are $2\cos(2\pi h/m)$, for $h = 1, \dots, m$.",
            r"Multiply the $m$ numbers $1 - \beta\lambda$, repeats included.",
        ],
        steps=[
            fill("The eigenvalues are $@e$.", e=written(eigenvalues.tolist())),
            fill(
                "The factors are $@f$, and their product is $@d$.",
                f=written(factors.tolist()),
                d=float(factors.prod()),
            ),
        ],
        mistakes=[
            Mistake(
                float((1 - beta * eigenvalues / 2).prod()),
                "A site has two neighbours, so the eigenvalues are twice the cosines.",
            ),
            Mistake(float(np.log(factors).sum()), "That is the determinant's logarithm."),
            Mistake(
                float(factors.prod() ** 0.5), "The density has that root; the question does not."
            ),
        ],
        moral="The determinant is below 1 for every β but 0: the price of claiming dependence.",
    )


def torus_variance(dice: Dice) -> Problem:
    side, variance = dice.pick([10, 20]), dice.pick([2, 3, 4, 5])
    correlation, beta = dice.pick([(0.1, 0.1), (0.2, 0.15), (0.3, 0.2), (0.4, 0.225)])
    squares = side**2 * variance
    products = round(2 * squares * correlation)
    taken = Fraction(str(beta)) * products / side**2
    numbers = {"n": side**2, "q": squares, "p": products, "b": beta}
    return Problem(
        question=fill(
            r"On a @m×@m torus, the deviations from the mean have the sum of squares $@q$. Over "
            r"the edges, each taken once, their products add up to $@p$. For an autonormal with "
            r"$\beta = @b$, find the best $\sigma^2$.",
            m=side,
            **numbers,
        ),
        answer=Number(variance - 2 * taken),
        hints=[
            r"It is the quadratic form of $I - \beta A$ in the deviations, divided by $n$.",
            "Each edge appears twice in $A$, once on each side of the diagonal.",
        ],
        steps=[
            fill(r"The quadratic form is $@q - 2 \times @b \times @p$.", **numbers),
            fill("Dividing by $n = @n$ gives $@s$.", s=float(variance - 2 * taken), **numbers),
        ],
        mistakes=[
            Mistake(variance - taken, "Each edge appears twice in the quadratic form."),
            Mistake(
                variance - 4 * taken, "The 4 of 1 − 4βr goes with a mean over 2n edges, not a sum."
            ),
            Mistake(variance, "That is the marginal variance. The neighbours explain part of it."),
        ],
        moral="σ² is what is left of a site's variance once its neighbours are known.",
    )
