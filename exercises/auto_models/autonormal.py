import math

from engine.auto_models import AutoModel
from engine.gmrf import sar
from engine.graphs import lattice
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix


def two_directions(dice: Dice) -> Problem:
    mu, (along, down) = dice.pick([5, 10, 20]), dice.sample([0.05, 0.1, 0.2, 0.25, -0.1], 2)
    field = [[mu + dice.integer(-4, 4) for _ in range(3)] for _ in range(3)]
    model = AutoModel("autonormal", lattice(3, 3), alpha=mu, beta=(along, down))
    mean = float(model.conditional_means(field)[4])
    row, column = (float(total) - 2 * mu for total in model.neighbour_sums(field)[4])
    shown: list[list[float | str]] = [list(line) for line in field]
    shown[1][1] = "?"
    return Problem(
        question=fill(
            r"An autonormal on this grid has $\mu = @mu$. Neighbours in the same row have the "
            "weight $@r$, and neighbours in the same column $@c$. Diagonal sites are not "
            "neighbours.\n\n$$@m$$\n\nFind the mean of the middle site, given all the others.",
            mu=mu,
            r=along,
            c=down,
            m=matrix(shown),
        ),
        answer=Number(mean, 2),
        hints=[
            r"Each neighbour acts through its distance from $\mu$.",
            "Add those distances for left and right, and separately for above and below.",
        ],
        steps=[
            fill(
                r"Measured from $\mu$, left and right add up to $@r$, and above and below to $@c$.",
                r=row,
                c=column,
            ),
            fill(
                "The mean is $@mu + (@a)(@r) + (@b)(@c) = @mean$.",
                mu=mu,
                a=along,
                r=row,
                b=down,
                c=column,
                mean=mean,
            ),
        ],
        mistakes=[
            Mistake(mu + down * row + along * column, "The row holds the sites to left and right."),
            Mistake(mean + 2 * mu * (along + down), "Subtract μ from each neighbour first."),
        ],
        moral="The value at a corner tells you nothing more, once the four neighbours are known.",
    )


def simultaneous_pair(dice: Dice) -> Problem:
    beta, sigma2 = dice.pick([0.2, 0.25, 0.4, 0.5, 0.75, -0.25, -0.5]), dice.pick([1, 2, 4, 5])
    own, shared = sar(lattice(1, 2), rho=beta, sigma2=sigma2).precision.toarray()[0].tolist()
    slope, variance = -shared / own, 1 / own
    return Problem(
        question=fill(
            r"Two sites satisfy $x_1 = \beta x_2 + e_1$ and $x_2 = \beta x_1 + e_2$, with "
            r"$\beta = @b$. The errors are independent $N(0, @v)$."
            "\n\nGiven $x_2$, the first site is normal with mean $c x_2$ and variance $v$. Find "
            "$c$ and $v$.",
            b=beta,
            v=sigma2,
        ),
        answer=Vector([slope, variance], ["c", "v"]),
        hints=[
            "Write the density of the two errors in terms of $x_1$ and $x_2$. Both contain $x_1$.",
            r"In $(x_1 - \beta x_2)^2 + (x_2 - \beta x_1)^2$, collect the terms in $x_1^2$ and "
            "$x_1 x_2$.",
        ],
        steps=[
            r"$e_1^2 + e_2^2 = (1 + \beta^2) x_1^2 - 4\beta x_1 x_2 + (1 + \beta^2) x_2^2$.",
            fill(
                r"Completing the square in $x_1$ gives $c = 2\beta/(1 + \beta^2) = @c$ and "
                r"$v = \sigma^2/(1 + \beta^2) = @v$.",
                c=slope,
                v=variance,
            ),
        ],
        mistakes=[
            Mistake([beta, sigma2], "That is the autonormal. Here e₁ is correlated with x₂."),
            Mistake([slope / 2, variance], "Each of the two equations gives a cross term."),
        ],
        moral="This SAR is an autonormal too, but with a steeper slope and a smaller variance.",
    )


def shared_budget(dice: Dice) -> Problem:
    rows, columns = dice.sample([2, 3, 4, 5], 2)
    along = dice.pick([0.1, 0.2, 0.25, 0.3, 0.4, -0.2, -0.3])
    in_row, in_column = (
        float(lattice(1, length).adjacency_eigenvalues.max()) for length in (columns, rows)
    )
    limit = (1 - abs(along) * in_row) / in_column
    return Problem(
        question=fill(
            "An autonormal lives on a grid of @r rows and @c columns, with free edges. Neighbours "
            "in the same row have the weight $@b$.\n\nThe weight for neighbours in the same column "
            "must stay below some limit, or there is no joint. Find it.",
            r=rows,
            c=columns,
            b=along,
        ),
        answer=Number(limit),
        hints=[
            r"A path of $L$ sites has eigenvalues out to $\pm 2\cos(\pi/(L + 1))$.",
            "Multiply each direction's largest eigenvalue by the size of its weight. The two "
            "products must add up to less than 1.",
        ],
        steps=[
            fill(
                "A row has @c sites, and the largest eigenvalue $@a$. A column has @r, and $@b$.",
                c=columns,
                a=in_row,
                r=rows,
                b=in_column,
            ),
            fill(
                r"The limit is $(1 - @s \times @a)/@b = @limit$.",
                s=math.fabs(along),
                a=in_row,
                b=in_column,
                limit=limit,
            ),
        ],
        mistakes=[
            Mistake(0.5 - abs(along), "That is the limit on a huge grid. A small one allows more."),
            Mistake(
                (1 - abs(along) * in_column) / in_row,
                "A row has as many sites as the grid has columns.",
            ),
        ],
        moral="Dependence in one direction, of either sign, leaves less room for the other.",
    )
