from fractions import Fraction

from chapters.graph_settings import edge_ids
from exercises.answers import Construct, Number, SetOfSets, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def colour_graph(dice: Dice) -> Problem:
    graph = connected(dice, 7, 10)
    while graph.colouring.max() != 2:
        graph = connected(dice, 7, 10)
    sets = [
        [site for site, c in zip(graph.ids, graph.colouring, strict=True) if c == k]
        for k in range(3)
    ]

    def fault(given: frozenset[frozenset[str]]) -> str:
        for site in graph.ids:
            if (times := sum(site in members for members in given)) != 1:
                return f"Site {site} is in {times or 'none'} of your sets. Put it in exactly one."
        for i, j in edge_ids(graph):
            if any({i, j} <= members for members in given):
                return f"Sites {i} and {j} are neighbours, so they cannot be redrawn together."
        return "Those are coding sets, but three are enough." if len(given) > 3 else ""

    return Problem(
        question=f"Split the seven sites of {described(graph)} into three coding sets.",
        answer=Construct(
            SetOfSets(sets, graph.ids),
            fault,
            "Three sets in braces, such as {1, 2}, {3, 4}, {5, 6, 7}.",
        ),
        hints=[
            "No edge may have both its ends in one set. Sketch the graph first.",
            "Begin with the site that has most neighbours. Then always colour next the site whose "
            "neighbours already show the most colours.",
        ],
        steps=[
            "One answer is " + ", ".join("{" + ", ".join(members) + "}" for members in sets) + ".",
            "Check the ten edges: each joins two different sets.",
        ],
        mistakes=[Mistake([[site] for site in graph.ids]), Mistake([sets[0] + sets[1], sets[2]])],
        moral="A sweep of this graph is three vector operations.",
    )


def fewest_sets(dice: Dice) -> Problem:
    side, reach = dice.integer(5, 12), dice.integer(2, 4)
    odd = side % 2
    cycle = (
        f"A cycle of {side} sites cannot alternate two colours, so a third is needed, and is "
        "enough."
        if odd
        else "Every cycle has even length, so two colours can alternate."
    )
    parity = (
        (2, "Follow two alternating colours all the way round: the ends clash.")
        if odd
        else (3, "The length is even, so alternating colours meet up correctly.")
    )
    what, fewest, degree, reason, (wrong, why) = dice.pick(
        [
            (f"a ring of {side} sites", 2 + odd, 2, cycle, parity),
            (
                f"the {side}×{side} torus, where each site has four neighbours",
                2 + odd,
                4,
                cycle,
                parity,
            ),
            (
                f"the {side}×{side} grid where diagonal sites are neighbours too",
                4,
                8,
                "A 2×2 block is a clique, so four are needed. Repeating that block colours the "
                "grid.",
                (2, "On a chequerboard, diagonal neighbours share a colour."),
            ),
            (
                f"a line of {5 * side} sites, each joined to the {reach} nearest on either side",
                reach + 1,
                2 * reach,
                f"Any {reach + 1} consecutive sites are a clique. Repeating that many colours in "
                "order works.",
                (reach, f"Sites {reach} apart are neighbours, and would share a colour."),
            ),
        ]
    )
    mistakes = [Mistake(wrong, why)]
    if degree + 1 not in (fewest, wrong):
        mistakes.append(Mistake(degree + 1, "That many always suffice, but here fewer will do."))
    return Problem(
        question=f"What is the smallest number of coding sets that cover {what}?",
        answer=Number(fewest, decimals=0),
        hints=[
            "All the sites of a clique need different colours. How large is the largest?",
            "Try a repeating pattern. If the graph wraps round, check where the pattern meets "
            "itself.",
        ],
        steps=[reason, f"The answer is {fewest}."],
        mistakes=mistakes,
        moral=(
            "The number of sets depends on the local pattern, and hardly on the size of the graph."
        ),
    )


def hasty_sampler(dice: Dice) -> Problem:
    b, v = Fraction(dice.pick([-4, -3, 2, 3, 4]), 5), dice.integer(1, 4)
    variance = v / (1 - b * b)
    numbers = {"b": float(b), "v": v, "bb": float(b * b), "var": float(variance)}
    return Problem(
        question=fill(
            r"Two sites have the conditionals $X \mid y \sim N(@b\,y, @v)$ and $Y \mid x \sim "
            r"N(@b\,x, @v)$. A program redraws both at the same moment, independently, each from "
            "the other's old value.\n\nIn the long run, what are the variance of $X$ and the "
            "covariance of $X$ and $Y$?",
            **numbers,
        ),
        answer=Vector([variance, 0], ["variance", "covariance"], decimals=2),
        hints=[
            fill(
                r"Write $X' = @b\,Y + e_1$ and $Y' = @b\,X + e_2$, with independent errors.",
                **numbers,
            ),
            "In the long run, a step changes neither the variance nor the covariance.",
        ],
        steps=[
            fill(r"The variance $V$ satisfies $V = @bb\,V + @v$, so $V = @var$.", **numbers),
            fill(
                r"The errors are independent, so the covariance satisfies $C = @bb\,C$, and $C = "
                "0$.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [variance, b * variance],
                "That is the true joint, which a Gibbs sampler would find. This program does not.",
            ),
            Mistake(
                [v, 0], "That is the conditional variance. The other site's variation adds to it."
            ),
        ],
        moral=(
            "Each marginal is exactly right and the dependence is gone, so no histogram would "
            "warn you."
        ),
    )
