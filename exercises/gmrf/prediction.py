import numpy as np

from chapters.graph_settings import edge_ids
from engine.gmrf import car, icar
from engine.graphs import lattice
from exercises.answers import Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, degree, described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, matrix, table


def fill_two_sites(dice: Dice) -> Problem:
    graph, rho = connected(dice, 5, 6), dice.pick([0.5, 0.8, 0.9])
    i, j = dice.pick([pair for pair in edge_ids(graph) if all(degree(graph, s) > 1 for s in pair)])
    seen = {site: dice.integer(1, 6) for site in graph.ids if site not in (i, j)}
    field, hidden = car(graph, rho=rho), [graph.index(i), graph.index(j)]
    means = field.given(seen).mean[hidden].tolist()
    known = np.array([seen.get(site, 0) for site in graph.ids])
    block, right = field.precision.toarray()[np.ix_(hidden, hidden)], rho * graph.adjacency @ known
    return Problem(
        question=fill(
            r"A CAR with $\mu = 0$, $\rho = @r$ and $\sigma^2 = 1$ lives on @graph. You observe"
            "\n\n@seen\n\nFind the conditional means of sites @i and @j.",
            r=rho,
            graph=described(graph),
            i=i,
            j=j,
            seen=table("site", [list(seen.values())], ["value"], list(seen)),
        ),
        answer=Vector(means, [f"site {i}", f"site {j}"]),
        hints=[
            r"Each of the two means is $\rho$ times the mean of its neighbours, with the other "
            r"unknown set to its own mean.",
            "That is two linear equations. Multiply each by the site's number of neighbours.",
        ],
        steps=[
            fill(
                r"The block of $Q$ for the two sites goes on the left, and $\rho$ times the sum of "
                r"the observed neighbours on the right:"
                "\n\n$$@q m = @right.$$",
                q=matrix(block.tolist()),
                right=matrix(np.asarray(right)[hidden, None].tolist()),
            ),
            fill("The solution is $m_@i = @a$ and $m_@j = @b$.", i=i, j=j, a=means[0], b=means[1]),
        ],
        mistakes=[
            Mistake(
                field.conditional_means(known)[hidden].tolist(),
                "That takes the other unknown site to be 0. Its mean has moved too.",
            ),
            Mistake(
                icar(graph).given(seen).mean[hidden].tolist(),
                "That is the ICAR's answer. Keep the factor ρ.",
            ),
        ],
        moral="Neighbouring gaps lean on each other, so they are filled together.",
    )


def gap_variance(dice: Dice) -> Problem:
    n, sigma2 = dice.integer(5, 7), dice.pick([1, 2, 3])
    site, (left, right) = dice.integer(2, n - 1), dice.sample(range(0, 13, 2), 2)
    filled = icar(lattice(1, n), sigma2=sigma2).given({"1": left, str(n): right})
    mean, variance = exact(filled.mean[site - 1]), exact(filled.sd[site - 1] ** 2)
    numbers = {"n": n, "s": sigma2, "i": site, "x": left, "y": right, "a": site - 1, "b": n - site}
    return Problem(
        question=fill(
            r"An ICAR with $\sigma^2 = @s$, and no constraint, lives on the path of sites 1 to @n. "
            r"You observe only the ends: $x_1 = @x$ and $x_@n = @y$."
            "\n\nFind the conditional mean and variance of site @i.",
            **numbers,
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            r"On a path the ICAR is a random walk. An end that is $k$ steps away gives an estimate "
            r"of variance $k\sigma^2$.",
            "Combine the two ends as independent estimates: precisions add, and weight the mean.",
        ],
        steps=[
            fill(
                r"The ends are at distances @a and @b, so their precisions are $1/@u$ and $1/@w$.",
                u=(site - 1) * sigma2,
                w=(n - site) * sigma2,
                **numbers,
            ),
            fill(
                "The variance is the reciprocal of their sum, $@v$. The weighted mean is $@m$, on "
                "the straight line between the ends.",
                v=variance,
                m=mean,
            ),
        ],
        mistakes=[
            Mistake([mean, sigma2 / 2], "That variance needs both neighbours to be known."),
            Mistake(
                [mean, (site - 1) * sigma2], "That uses one end only. The other end helps too."
            ),
        ],
        moral=(
            "Uncertainty is greatest in the middle of a gap, whatever values were seen at its ends."
        ),
    )
