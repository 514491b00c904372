import math

from engine.auto_models import AutoModel
from engine.auto_models.two_sites import diagonal_return
from engine.graphs import lattice
from engine.wording import number
from exercises.answers import Construct, Formula, Number
from exercises.auto_models.selection import which_of
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear


def count_joint(dice: Dice) -> Problem:
    first, second = dice.sample([0.5, 1.5, 2.5, 3.5, -1], 2)
    beta = dice.pick([0.4, 1.2, 2.2, -0.3, -0.8])

    def exponent(one: float, other: float, pair: float) -> str:
        return linear((one, "x"), (other, "y"), (pair, "x y"))

    return Problem(
        question=fill(
            "Given $Y = y$, the count $X$ is Poisson with mean $\\exp(@u)$. Given $X = x$, $Y$ is "
            "Poisson with mean $\\exp(@v)$. If they have a joint, then\n\n"
            r"$$\frac{f(x, y)}{f(0, 0)} = \frac{\exp g(x, y)}{x!\,y!}.$$"
            "\n\nFind $g(x, y)$.",
            u=linear((first, ""), (beta, "y")),
            v=linear((second, ""), (beta, "x")),
        ),
        answer=Formula(exponent(first, second, beta), {"x": range(7), "y": range(6)}),
        hints=[
            "Use Brook's expansion: go from $(0, 0)$ to $(x, 0)$, and then to $(x, y)$.",
            r"For a Poisson law with mean $\mu$, $P(k)/P(0) = \mu^k/k!$.",
        ],
        steps=[
            fill(r"With $Y$ still 0, the first step gives $\exp(@t)/x!$.", t=linear((first, "x"))),
            fill(
                r"With $X = x$, the second gives $\exp(@t)/y!$.",
                t=linear((second, "y"), (beta, "x y")),
            ),
            fill("So $g = @g$.", g=exponent(first, second, beta)),
        ],
        mistakes=[
            Mistake(
                exponent(first, second, 2 * beta),
                "In the first step Y is still 0, so the pair's term comes only once.",
            ),
            Mistake(exponent(second, first, beta), "The intercept of X's mean multiplies x."),
        ],
        moral=(
            "The ratios are consistent, but with β > 0 they add up to infinity: there is no joint."
            if beta > 0
            else "With β < 0 these ratios have a finite sum, so the joint does exist."
        ),
    )


def runaway_term(dice: Dice) -> Problem:
    alpha, beta = dice.pick([-0.5, -1, -2]), dice.pick([0.01, 0.02, 0.05, 0.1, 0.2])
    first = diagonal_return((alpha, alpha), beta)
    assert first is not None
    enough = next(
        k
        for k in (step * 10**power for power in range(1, 5) for step in (1, 2, 5))
        if beta * k > 2 * (math.log(k) - alpha)
    )

    def fault(reading: tuple[str, float]) -> str:
        k = reading[1]
        if k < 1 or k % 1:
            return "Give a whole number, at least 1."
        return "" if k >= first else "That term is still below 1. The factorials win for a while."

    return Problem(
        question=fill(
            r"Two auto-Poisson sites have $\alpha = @a$ and $\beta = @b$. The weight of both "
            r"counts "
            "being $k$ is\n\n"
            r"$$w(k) = \frac{\exp(2\alpha k + \beta k^2)}{(k!)^2}.$$"
            "\n\nIt begins at $w(0) = 1$ and falls fast. Find any $k$ with $w(k) > 1$.",
            a=alpha,
            b=beta,
        ),
        answer=Construct(Number(enough, 0), fault, "A whole number."),
        hints=[
            r"Take logarithms, and use $\log k! \le k \log k$.",
            r"It is enough that $\beta k > 2 \log k - 2\alpha$. Try round numbers.",
        ],
        steps=[
            r"$\log w(k) \ge k\,(2\alpha + \beta k - 2 \log k)$, since $k! \le k^k$.",
            fill(
                "At $k = @k$ the bracket is $@v$, which is positive.",
                k=enough,
                v=round(2 * alpha + beta * enough - 2 * math.log(enough), 2),
            ),
            f"In fact every $k$ from {first} on will do.",
        ],
        mistakes=[Mistake(math.floor(-2 * alpha / beta) + 1), Mistake(0)],
        moral=f"Every k from {first} on works, so Z is infinite, though β is only {number(beta)}.",
    )


def which_exist(dice: Dice) -> Problem:
    ring, small = lattice(1, 6, boundary="cylinder"), dice.pick([0.001, 0.01, 0.05])
    large, cap = dice.pick([2, 3, 5]), dice.pick([10, 20, 50])
    inside, outside = dice.pick([0.3, 0.4, -0.4]), dice.pick([0.6, 0.8, -0.7])
    normal = "An autonormal needs I − βA positive definite, which on this ring means |β| < 1/2."
    finite = "A model with finitely many fields always has a joint."
    cases = [
        (
            "auto-Poisson with $\\alpha = -5$ and",
            AutoModel("autopoisson", ring, alpha=-5, beta=small),
            "An auto-Poisson with any β > 0 has an infinite sum, whatever α is.",
        ),
        (
            f"auto-Poisson with $\\alpha = {large}$ and",
            AutoModel("autopoisson", ring, alpha=large, beta=-large),
            "With β ≤ 0 the Poisson terms are no larger than those of independent counts.",
        ),
        (
            f"auto-Poisson with counts only from 0 to {cap}, and",
            AutoModel("autopoisson", ring, beta=large, truncate=cap),
            finite,
        ),
        (
            f"autobinomial with {cap} trials and",
            AutoModel("autobinomial", ring, beta=large, trials=cap),
            finite,
        ),
        ("autonormal with", AutoModel("autonormal", ring, beta=inside), normal),
        ("autonormal with", AutoModel("autonormal", ring, beta=outside), normal),
    ]
    listing, answer, steps, mistakes = which_of(
        [
            (fill(r"An @m $\beta = @b$.", m=words, b=model.beta), model.has_joint, why)
            for words, model, why in dice.sample(cases, 5)
        ]
    )
    return Problem(
        question=f"Six sites form a ring. Which of these models on it have a joint?\n\n{listing}",
        answer=answer,
        hints=[
            "All are symmetric, so the only question is whether the total is finite.",
            "The eigenvalues of this ring's adjacency matrix run from $-2$ to 2.",
        ],
        steps=steps,
        mistakes=mistakes,
        moral="Bounded values: any β. Normal values: a small β. Unbounded counts: no β above 0.",
    )
