from engine.gmrf import sar
from engine.gmrf.models import Variance
from engine.graphs import lattice
from engine.wording import listed
from exercises.answers import Set, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def sar_blanket(dice: Dice) -> Problem:
    graph = connected(dice, 8, dice.integer(7, 8))
    site = dice.pick(graph.ids)
    row = sar(graph, rho=0.5).conditional_weights.toarray()[graph.index(site)]
    needed = [other for other, weight in zip(graph.ids, row, strict=True) if weight]
    near = graph.neighbours(site)
    beyond = [other for other in needed if other not in near]
    return Problem(
        question=(
            f"A SAR with $\\rho = 0.5$ and errors of equal variance lives on "
            f"{described(graph)}.\n\nWhich sites enter the mean of $X_{site}$ given all the others?"
        ),
        answer=Set(needed, graph.ids),
        hints=[
            "The joint density has a factor for each site's equation.",
            f"In which equations does $x_{site}$ appear, and who else appears in them?",
        ],
        steps=[
            f"$x_{site}$ appears in its own equation, and in that of each neighbour: "
            f"{listed(near)}.",
            f"Those equations bring in the neighbours' own neighbours, which adds "
            f"{listed(beyond)}.",
        ],
        mistakes=[
            Mistake(
                near,
                "Those are the sites in its equation. But a SAR's equation is not a conditional.",
            ),
            Mistake(
                [other for other in graph.ids if other != site],
                "All are correlated with it, but Q reaches only two steps.",
            ),
        ],
        moral="A SAR on a graph is a Markov field on that graph's square.",
    )


def sar_weights(dice: Dice) -> Problem:
    rho = dice.pick([0.4, 0.5, 0.6, 0.8, 0.9, -0.5, -0.8])
    conventions: list[Variance] = dice.shuffled(["constant", "degree"])
    field, other = (sar(lattice(1, 3), rho=rho, variance=name) for name in conventions)
    weights, others = (f.conditional_weights.toarray()[0, 1:].tolist() for f in (field, other))
    by_degree = conventions[0] == "degree"
    first_row = dict(zip("abc", field.precision.toarray()[0].tolist(), strict=True))
    return Problem(
        question=fill(
            r"A SAR on the path 1–2–3 has $\rho = @r$:"
            "\n\n"
            r"$$\begin{aligned} x_1 &= \rho x_2 + \varepsilon_1, \\ x_2 &= \tfrac12 \rho (x_1 + "
            r"x_3) + \varepsilon_2, \\ x_3 &= \rho x_2 + \varepsilon_3. \end{aligned}$$"
            "\n\nThe errors are independent normals with mean 0 and variances 1, @v and 1. Find "
            "$b_2$ and $b_3$ in "
            r"$E(X_1 \mid x_2, x_3) = b_2 x_2 + b_3 x_3$.",
            r=rho,
            v=0.5 if by_degree else 1,
        ),
        answer=Vector(weights, ["b2", "b3"]),
        hints=[
            r"$x^\top Q x$ is the sum of each squared error over its variance. Write the errors in "
            r"terms of $x$.",
            "Collect the terms in $x_1^2$, $x_1 x_2$ and $x_1 x_3$. They are $Q_{11}$, $2Q_{12}$ "
            "and $2Q_{13}$.",
        ],
        steps=[
            fill(
                r"The terms with $x_1$ come from $(x_1 - \rho x_2)^2 + @k (x_2 - \tfrac12 \rho "
                r"(x_1 + x_3))^2$.",
                k=2 if by_degree else "",
            ),
            fill("So $Q_{11} = @a$, $Q_{12} = @b$ and $Q_{13} = @c$.", **first_row),
            fill(
                "Each weight is $-Q_{1j}/Q_{11}$: $b_2 = @u$ and $b_3 = @w$.",
                u=weights[0],
                w=weights[1],
            ),
        ],
        mistakes=[
            Mistake(
                [rho, 0],
                "That reads the first equation as a conditional. But ε₁ is correlated with x₂.",
            ),
            Mistake(others, "That belongs to the other convention. Check the variance of ε₂."),
        ],
        moral=(
            "Site 3 is no neighbour of site 1, and its weight is negative whatever the sign of ρ."
        ),
    )
