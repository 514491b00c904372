from itertools import combinations

from chapters.hammersley_clifford.notation import braced
from exercises.answers import Number, Order, SetOfSets
from exercises.dice import Dice
from exercises.hammersley_clifford.small_graphs import described, in_braces, of_size, random_graph
from exercises.problem import Mistake, Problem


def forbidden_terms(dice: Dice) -> Problem:
    graph = random_graph(dice, 5, 6, triangles=range(1, 3))

    def gaps(members: tuple[str, ...]) -> list[tuple[str, str]]:
        return [pair for pair in combinations(members, 2) if not graph.has_edge(*pair)]

    apart = dice.pick(gaps(graph.ids))
    bent = dice.sample([three for three in combinations(graph.ids, 3) if len(gaps(three)) == 1], 2)
    allowed = [*dice.sample(of_size(graph, 2), 2), dice.pick(of_size(graph, 3))]
    offered = sorted([apart, *bent, *allowed], key=lambda members: (len(members), members))
    return Problem(
        question=(
            f"{described(graph)} A positive joint is Markov on it. For which of these sets must "
            f"the G function be zero?\n\n{in_braces(offered)}"
        ),
        answer=SetOfSets([apart, *bent], graph.ids),
        hints=[
            "Only a clique can have a G that is not zero.",
            "Three sites need all three of their edges to be a clique.",
        ],
        steps=[
            *(f"{braced(s)} lacks the edge {'–'.join(gaps(s)[0])}." for s in (apart, *bent)),
            f"The others, {in_braces(allowed)}, are cliques, so their G are free.",
        ],
        mistakes=[
            Mistake(allowed, "Those are the cliques, whose G may be anything."),
            Mistake([apart], "Three sites in a line are connected, but are no clique."),
            Mistake([apart, *bent, allowed[-1]], "A triangle is a clique, so its G is free."),
        ],
        moral="One missing edge silences every set that holds both of its ends.",
    )


def count_parameters(dice: Dice) -> Problem:
    graph, k = random_graph(dice, 5, dice.integer(5, 6), triangles=range(1, 3)), dice.integer(3, 4)
    counts = {size: len(of_size(graph, size)) for size in (1, 2, 3)}

    def total(states: int) -> int:
        return sum(states ** len(clique) for clique in graph.cliques())

    working = " + ".join(rf"{count} \cdot {(k - 1) ** size}" for size, count in counts.items())
    return Problem(
        question=(
            f"{described(graph)} Each site takes the {k} values 0 to {k - 1}. How many free "
            "numbers has the most general positive joint that is Markov on this graph?"
        ),
        answer=Number(total(k - 1), decimals=0),
        hints=[
            "Each clique has a G function, and they are all free. List the cliques by size.",
            f"A G matters only where none of its sites is 0, which leaves {k - 1} values a site.",
        ],
        steps=[
            f"The numbers of cliques with one, two and three sites are {counts[1]}, {counts[2]} "
            f"and {counts[3]}.",
            f"A clique of $m$ sites has ${k - 1}^m$ patterns without a 0.",
            f"That makes ${working} = {total(k - 1)}$.",
        ],
        mistakes=[
            Mistake(total(1), "That is one number a clique, which is right only for two values."),
            Mistake(total(k), "A term vanishes when any of its sites is 0. Leave those out."),
            Mistake(k**5 - 1, "That is for any joint at all. The missing edges remove terms."),
            Mistake(total(k - 1) - 1, "Do not subtract 1: H(0) = 0 has already seen to that."),
        ],
        moral=f"A joint with no graph to respect would need {k**5 - 1:,}.",
    )


def clique_proof(dice: Dice) -> Problem:
    steps = [
        "Take a set $C$ that is not a clique.",
        "Choose two of its sites, $i$ and $j$, that are not neighbours.",
        "In the signed sum for $G_C$, group the subsets in fours that differ only at $i$ and $j$.",
        "Each group is a difference of two log-ratios of the conditional of $i$, with site $j$ at "
        "$x_j$ in one and at 0 in the other.",
        "By the Markov property, those two log-ratios are equal.",
        "Every group therefore contributes nothing, and $G_C = 0$.",
    ]
    return Problem(
        question="A positive joint is Markov. Order this proof that only cliques have G functions.",
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "The sites $i$ and $j$ must be chosen before they are used.",
            "The Markov property is about conditionals, so they must appear before it can help.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[:3], steps[4], steps[3], steps[5]],
                "The two log-ratios must be found before they can be called equal.",
            )
        ],
        moral="One pair of strangers is enough, however large the set.",
    )
