from typing import NamedTuple

from exercises.answers import Formula, Number, Order
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear, table


class _Family(NamedTuple):
    """`link` and `slip` give θ from the natural parameter, which stands at the braces."""

    density: str
    natural: str
    inverse: str
    link: str
    slip: str
    why: str


_FAMILIES = [
    _Family(
        r"$f(x) = \theta^x e^{-\theta}/x!$, for $x = 0, 1, 2, \dots$",
        r"\log \theta",
        r"e^\eta",
        "exp({0})",
        "1/(1 + exp(-({0})))",
        "That inverts the log-odds. Here x multiplies log θ alone.",
    ),
    _Family(
        r"$f(x) = \theta^x (1 - \theta)^{1 - x}$, for $x = 0$ or 1",
        r"\log(\theta/(1 - \theta))",
        r"1/(1 + e^{-\eta})",
        "1/(1 + exp(-({0})))",
        "exp({0})",
        "That is the odds. The factor (1 − θ) has x in its power too.",
    ),
    _Family(
        r"$f(x) = \theta (1 - \theta)^x$, for $x = 0, 1, 2, \dots$",
        r"\log(1 - \theta)",
        r"1 - e^\eta",
        "1 - exp({0})",
        "exp({0})",
        "That is 1 − θ, the number that is raised to the power x.",
    ),
    _Family(
        r"$f(x) = \exp(-x/\theta)/\theta$, for $x \ge 0$",
        r"-1/\theta",
        r"-1/\eta",
        "-1/({0})",
        "-({0})",
        "That is the rate 1/θ. The question asks for θ, the mean.",
    ),
]


def natural_link(dice: Dice) -> Problem:
    family = dice.pick(_FAMILIES)
    alpha, beta = dice.pick([-0.5, -1, -1.5, -2]), dice.pick([-0.2, -0.25, -0.4, -0.5])
    line = linear((alpha, ""), (beta, "s"))
    return Problem(
        question=fill(
            "In an auto-model, a site's law given the rest is @f. Its natural parameter, the "
            r"coefficient of $x$ in $\log f$, is $\eta = @line$, where $s$ is the neighbours' sum."
            "\n\n"
            r"Write $\theta$ as a formula in $s$.",
            f=family.density,
            line=line,
        ),
        answer=Formula(family.link.format(line), {"s": (0.0, 4.0)}),
        hints=[
            r"Take the logarithm of $f$, and collect everything that multiplies $x$.",
            fill(r"That gives $\eta = @eta$. Solve it for $\theta$.", eta=family.natural),
        ],
        steps=[
            fill(r"In $\log f$, the coefficient of $x$ is $\eta = @eta$.", eta=family.natural),
            fill(r"So $\theta = @t$, with $\eta = @line$.", t=family.inverse, line=line),
        ],
        mistakes=[
            Mistake(line, "It is the natural parameter that is linear in s, and θ is not that."),
            Mistake(family.slip.format(line), family.why),
        ],
        moral="The family fixes the link. Only on the scale of η may the neighbours add up.",
    )


def forced_value(dice: Dice) -> Problem:
    alpha = dice.pick([-2, -1, 1, 2])
    first, second = dice.sample([-0.1, -0.2, -0.3, -0.4, -0.5], 2)
    (y, z), step = dice.sample([2, 3, 4, 5], 2), dice.integer(2, 3)
    known = [(0, 0), (step, 0), (1, 1)]
    etas = [alpha + first * a + second * b for a, b in known]
    rows = [[a, b, eta] for (a, b), eta in zip(known, etas, strict=True)]
    answer = alpha + first * y + second * z
    return Problem(
        question=(
            "In an auto-Poisson model a site has two neighbours, with counts $y$ and $z$. The two "
            "edges may have different weights. Its natural parameter is known in three cases:\n\n"
            + table("case", rows, ["A", "B", "C"], ["$y$", "$z$", r"$\eta$"])
            + fill("\n\nWhat must $\\eta$ be when $y = @y$ and $z = @z$?", y=y, z=z)
        ),
        answer=Number(answer, 2),
        hints=[
            r"Besag's theorem leaves only $\eta = \alpha + \beta_1 y + \beta_2 z$.",
            r"Case A gives $\alpha$. Then B gives $\beta_1$, and C gives $\beta_2$.",
        ],
        steps=[
            fill(r"From A, $\alpha = @a$. From B, $\beta_1 = @b$.", a=alpha, b=first),
            fill(r"C has both neighbours at 1, which leaves $\beta_2 = @b$.", b=second),
            fill(
                r"So $\eta = @line$, which is $@eta$ here.",
                line=linear((alpha, ""), (first, "y"), (second, "z")),
                eta=answer,
            ),
        ],
        mistakes=[
            Mistake(alpha + first * (y + z), "That gives both edges the first one's weight."),
            Mistake(
                alpha + first * y + (first + second) * z,
                "In case C both neighbours act. Take off the first one's share.",
            ),
        ],
        moral="One number for the site and one for each edge fix η for all counts.",
    )


def linearity_proof(dice: Dice) -> Problem:
    x, y = dice.pick([("x", "y"), ("u", "v")])
    steps = [
        fill(text, x=x, y=y)
        for text in (
            "Set every site to 0 but two neighbours, and call their values $@x$ and $@y$.",
            r"The first one's conditional gives $H(@x, @y) - H(0, @y) = \eta_1(@y)\,@x + C(@x) - "
            "C(0)$.",
            r"Subtract that equation's case $@y = 0$: the pair's term is "
            r"$@x\,[\eta_1(@y) - \eta_1(0)]$.",
            r"By the same argument from the other site, it is also $@y\,[\eta_2(@x) - \eta_2(0)]$.",
            "Equate the two and divide by $@x@y$. One side is free of $@x$, and the other of $@y$.",
            r"So both sides are one constant $\beta$, and $\eta_1(@y) = \eta_1(0) + \beta @y$.",
        )
    ]
    return Problem(
        question=(
            "Put in order this proof that an auto-model's natural parameter is linear in a "
            "neighbour's value."
        ),
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "The idea is to find the pair's term in $H$ twice, once from each site.",
            "Begin by getting rid of the other sites. The constant comes last.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[:3], steps[4], steps[3], steps[5]],
                "You need both expressions for the pair's term before you can equate them.",
            )
        ],
        moral="One term of H serves two conditionals, so η is linear and β is shared.",
    )
