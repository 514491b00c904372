from collections.abc import Collection
from itertools import combinations

from chapters.graph_settings import edge_ids
from engine.wording import listed
from exercises.answers import Construct, Number, Set
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def pick_a_coding(dice: Dice) -> Problem:
    graph = connected(dice, 7, 9)
    edges = edge_ids(graph)

    def clash(sites: Collection[str]) -> tuple[str, str] | None:
        return next((edge for edge in edges if set(edge) <= set(sites)), None)

    best = next(
        s for size in range(6, 0, -1) for s in combinations(graph.ids, size) if not clash(s)
    )

    def fault(sites: Collection[str]) -> str:
        if edge := clash(sites):
            return f"Sites {listed(edge)} are neighbours, so they stay dependent given the rest."
        if len(sites) < len(best):
            return f"No two of these are neighbours, but the question asks for {len(best)} sites."
        return ""

    return Problem(
        question=fill(
            "A Markov field lives on @graph. Choose @k sites whose full conditionals, multiplied "
            "together, are their true joint law given all the other sites.",
            graph=described(graph),
            k=len(best),
        ),
        answer=Construct(Set(best, graph.ids), fault, "A set of sites, such as {1, 2}."),
        hints=[
            "No two of the sites may be neighbours.",
            "Take a site with few neighbours, cross those neighbours out, and repeat.",
        ],
        steps=[
            "Sites are independent given the rest when no edge joins two of them.",
            f"One such set is {listed(best)}. None on this graph is larger.",
        ],
        mistakes=[Mistake(edges[0]), Mistake(best[1:])],
        moral="The other sites are not wasted: they supply the neighbours' sums.",
    )


def mean_of_codings(dice: Dice) -> Problem:
    se, correlation = dice.pick([0.04, 0.06, 0.08, 0.1, 0.2]), dice.pick([0.28, 0.62, 0.8, 0.9])
    variance = se**2 * (1 + correlation) / 2
    return Problem(
        question=fill(
            r"Two codings each estimate $\beta$ with standard error $@s$. Over repeated fields, "
            "the two estimates have correlation $@r$. Find the standard error of their mean.",
            s=se,
            r=correlation,
        ),
        answer=Number(variance**0.5, decimals=4),
        hints=[
            r"$\operatorname{var}(U + V) = \operatorname{var} U + \operatorname{var} V + "
            r"2\operatorname{cov}(U, V)$.",
            "Halving a sum divides its variance by 4.",
        ],
        steps=[
            fill(r"The sum has the variance $2 \times @s^2 \times (1 + @r)$.", s=se, r=correlation),
            fill(
                r"So the mean has the error $@s\sqrt{(1 + @r)/2} = @e$.",
                s=se,
                r=correlation,
                e=variance**0.5,
            ),
        ],
        mistakes=[
            Mistake(
                se / 2**0.5, "That would be right for independent estimates. These share edges."
            ),
            Mistake(se * ((2 + correlation) / 4) ** 0.5, "The covariance enters twice."),
            Mistake(2 * variance**0.5, "That is the error of their sum."),
        ],
        moral="Averaging gains little, because both codings have read the same edges.",
    )
