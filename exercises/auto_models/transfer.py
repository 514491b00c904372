import math
from fractions import Fraction

from engine.auto_models import AutoModel, partition
from engine.auto_models.transfer import narrow_ordering
from engine.graphs import lattice
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def _totals(own: Fraction, pair: int, sites: int) -> list[list[Fraction]]:
    totals = [[Fraction(1), own]]
    while len(totals) < sites:
        zero, one = totals[-1]
        totals.append([zero + one, own * (zero + pair * one)])
    return totals


def pass_along(dice: Dice) -> Problem:
    own, pair = Fraction(dice.pick(["1/2", "1", "2"])), dice.pick([2, 3, 4])
    sites = dice.integer(4, 5)
    model = AutoModel("autologistic", lattice(1, sites), alpha=math.log(own), beta=math.log(pair))
    total, totals = math.exp(partition(model).log_z), _totals(own, pair, sites)
    return Problem(
        question=fill(
            "An autologistic lives on a path of @n sites. A field's weight has a factor "
            r"$e^\alpha = @a$ for each 1, and $e^\beta = @b$ for each pair of neighbouring ones."
            "\n\nFind $Z$, the sum of the weights, without listing the fields.",
            n=sites,
            a=str(own),
            b=pair,
        ),
        answer=Number(total, 2),
        hints=[
            "Keep two totals: $u$ for the fields so far that end in 0, and $v$ for those that end "
            r"in 1. For one site they are 1 and $e^\alpha$.",
            r"Each new site gives $u' = u + v$ and $v' = e^\alpha (u + e^\beta v)$.",
        ],
        steps=[
            "Add one site at a time:\n\n"
            + table(
                "sites",
                [list(map(str, row)) for row in totals],
                [str(site + 1) for site in range(sites)],
                ["ends in 0", "ends in 1"],
            ),
            fill("The last row adds up to $Z = @z$.", z=total),
        ],
        mistakes=[
            Mistake(sum(totals[-2]), "That is one site short."),
            Mistake(totals[-1][1], "Those fields all end in 1. Add the ones that end in 0."),
            Mistake((1 + own) ** sites, "That treats the sites as independent, and leaves out β."),
        ],
        moral="The work grows with the length of the path, not with the number of fields.",
    )


def ring_constant(dice: Dice) -> Problem:
    sites, agree = dice.integer(3, 6), Fraction(dice.pick(["2", "3", "1/2", "1/3"]))
    ring = lattice(1, sites, boundary="cylinder")
    total = math.exp(partition(AutoModel("ising", ring, beta=math.log(agree))).log_z)
    large, small = agree + 1 / agree, agree - 1 / agree
    return Problem(
        question=fill(
            r"An Ising model on a ring of @n spins has $\alpha = 0$ and $e^\beta = @b$. So an edge "
            r"gives the factor $e^\beta$ if its ends agree, and $e^{-\beta}$ if not."
            "\n\nFind $Z$.",
            n=sites,
            b=str(agree),
        ),
        answer=Number(total, 2),
        hints=[
            "$Z$ is the trace of $T^n$, for a 2×2 matrix $T$ of those factors.",
            "Its eigenvectors are $(1, 1)$ and $(1, -1)$. Add the eigenvalues' $n$th powers.",
        ],
        steps=[
            fill(r"The eigenvalues $e^\beta \pm e^{-\beta}$ are $@a$ and $@b$.", a=large, b=small),
            fill("So $Z = (@a)^@n + (@b)^@n = @z$.", a=str(large), b=str(small), n=sites, z=total),
        ],
        mistakes=[
            Mistake(large**sites, "On so short a ring, the second eigenvalue still counts."),
            Mistake(2 * large ** (sites - 1), "That is a path. One more edge closes the ring."),
            Mistake((2 * agree) ** sites, "Take the power first, and then the trace."),
        ],
        moral="The trace makes the last site meet the first.",
    )


def table_size(dice: Dice) -> Problem:
    short, trials = dice.integer(3, 5), dice.integer(2, 4)
    rows, columns = dice.shuffled([short, dice.integer(7, 9)])
    width = narrow_ordering(lattice(rows, columns)).width
    return Problem(
        question=(
            f"An autobinomial with {trials} trials a site lives on a grid of {rows} rows and "
            f"{columns} columns, with free edges. You find $Z$ by adding one site at a time, line "
            "by line, with a running total for each state of one line's worth of sites.\n\nIf you "
            "choose the direction well, how many running totals do you keep?"
        ),
        answer=Number((trials + 1) ** width, 0),
        hints=[
            "How many values can one site take?",
            "You must remember one line of sites. It may be a row or a column.",
        ],
        steps=[
            f"A site takes {trials + 1} values, from 0 to {trials}.",
            f"The shorter side has {width} sites, so there are "
            f"${trials + 1}^{width} = {(trials + 1) ** width}$ totals.",
        ],
        mistakes=[
            Mistake(trials**width, "A count can be 0 as well."),
            Mistake(
                (trials + 1) ** max(rows, columns), "Turn the grid, and keep the shorter side."
            ),
        ],
        moral="The shorter side is in the exponent. The longer side only multiplies the time.",
    )
