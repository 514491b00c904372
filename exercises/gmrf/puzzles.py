from engine.gmrf import car
from engine.graphs import Graph
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def star_correlation(dice: Dice) -> Problem:
    leaves, rho = dice.integer(3, 8), dice.pick([0.5, 0.6, 0.8, 0.9])
    field = car(Graph.from_edges(("hub", leaf) for leaf in range(leaves)), rho=rho)
    correlation, (hub, leaf) = field.correlation("hub", 0), field.variances[:2].tolist()
    numbers = {"m": leaves, "r": rho, "h": hub, "v": leaf, "c": rho * hub, "a": correlation}
    return Problem(
        question=fill(
            r"A hub has @m neighbours, and each of them has no other. They follow a CAR with $\rho "
            r"= @r$ and $\sigma^2 = 1$."
            "\n\nWhat is the **marginal** correlation of the hub with one of its neighbours?",
            **numbers,
        ),
        answer=Number(correlation),
        hints=[
            r"Given the hub's value $h$, each neighbour is $N(\rho h, 1)$, independently of "
            r"the others.",
            fill(
                r"Integrating out a neighbour takes $\rho^2$ from the hub's precision, which "
                r"starts at @m.",
                **numbers,
            ),
        ],
        steps=[
            fill(
                r"Complete the square in each neighbour: $x^\top Q x = @m (1 - \rho^2) h^2 + \sum "
                r"(x_i - \rho h)^2$. So the hub has variance $@h$.",
                **numbers,
            ),
            fill(
                r"A neighbour is $\rho h$ plus independent noise. Its variance is $1 + \rho^2 "
                r"\times @h = @v$, and the covariance is $\rho \times @h = @c$.",
                **numbers,
            ),
            fill(r"The correlation is $@c/\sqrt{@h \times @v} = @a$.", **numbers),
        ],
        mistakes=[
            Mistake(
                field.partial_correlation("hub", 0),
                "That is the partial correlation. Here nothing is held fixed.",
            ),
            Mistake(rho, "ρ is a weight in the conditional mean, and is not a correlation."),
            Mistake(rho * hub, "That is the covariance. Divide by both standard deviations."),
        ],
        moral="The same ρ gives another correlation for every number of neighbours.",
    )
