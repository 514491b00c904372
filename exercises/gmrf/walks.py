from fractions import Fraction

from chapters.graph_settings import edge_ids
from engine.gmrf import car, walk_series
from engine.gmrf.walks import long_run_shares, tails, walk_distributions
from engine.graphs import Graph, load_graph
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import common, connected, degree, described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill

_NAMES = ["one step", "two steps", "three steps"]


def _walks(graph: Graph, start: str, steps: int) -> list[tuple[list[str], Fraction]]:
    """Every walk from `start`, with its probability."""
    if not steps:
        return [([start], Fraction(1))]
    return [
        ([*walk, site], chance / degree(graph, walk[-1]))
        for walk, chance in _walks(graph, start, steps - 1)
        for site in graph.neighbours(walk[-1])
    ]


def count_walks(dice: Dice) -> Problem:
    graph = connected(dice, 5, 5)
    i, j = dice.shuffled(
        dice.pick([p for p in edge_ids(graph) if common(graph, *p)] or edge_ids(graph))
    )
    there, back = (
        [exact(chance) for chance in walk_distributions(graph, a, 3)[1:, graph.index(b)]]
        for a, b in ((i, j), (j, i))
    )
    found = [[(w, p) for w, p in _walks(graph, i, steps) if w[-1] == j] for steps in (1, 2, 3)]
    lists = [", ".join(f"{'–'.join(w)} (${p}$)" for w, p in walks) or "no walk" for walks in found]
    return Problem(
        question=(
            f"On {described(graph)}, find $[W^k]_{{{i}{j}}}$ for $k = 1$, 2 and 3. These are "
            f"the first coefficients in a CAR's covariance of sites {i} and {j}."
        ),
        answer=Vector(there, _NAMES),
        hints=[
            f"List the walks from {i} to {j} of each length. A walk may revisit a site.",
            "Each step has probability one over the number of neighbours of the site that "
            "it leaves.",
        ],
        steps=[
            f"In {name}: {text}. The total is ${total}$."
            for name, text, total in zip(_NAMES, lists, there, strict=True)
        ],
        mistakes=[
            Mistake(back, f"Those are the walks from {j} to {i}. W is not symmetric."),
            Mistake(
                list(map(len, found)),
                "Those count the walks, as powers of A do. W weights each one by its probability.",
            ),
            Mistake(
                [
                    sum((p for w, p in walks if len(set(w)) == len(w)), Fraction())
                    for walks in found
                ],
                "Walks that double back count too.",
            ),
        ],
        moral="By the third term, the neighbours of both sites already have a say.",
    )


def tail_estimate(dice: Dice) -> Problem:
    states = load_graph("us48")
    i, j = dice.shuffled(dice.pick(edge_ids(states)))
    rho, steps = dice.pick([0.9, 0.95, 0.97]), dice.pick([5, 8, 10])
    series = walk_series(car(states, rho=rho), i, j, steps=steps)
    so_far, shares = round(float(series.sums[-1]), 4), long_run_shares(states, i)
    tail, reverse = (float(tails(shares[states.index(site)], rho, steps)[-1]) for site in (j, i))
    numbers = {
        "i": i,
        "j": j,
        "a": degree(states, i),
        "b": degree(states, j),
        "e": states.n_edges,
        "r": rho,
        "k": steps,
        "s": so_far,
        "t": tail,
        "d": 2 * states.n_edges,
        "next": steps + 1,
    }
    return Problem(
        question=fill(
            r"The US map has @e edges. Let $i$ be @i, of degree @a, and $j$ be @j, of degree @b. "
            r"At $\rho = @r$,"
            "\n\n"
            r"$$\sum_{k=0}^{@k} \rho^k [W^k]_{ij} = @s.$$"
            "\n\nEstimate the infinite sum, by replacing each later $[W^k]_{ij}$ with its limit.",
            **numbers,
        ),
        answer=Number(so_far + tail),
        hints=[
            "The limit is $n_j$ over the sum of all the degrees, and each edge adds 2 to that sum.",
            fill("What is left is a geometric series that starts at $k = @next$.", **numbers),
        ],
        steps=[
            fill(r"The limit is $\pi_j = @b/@d$.", **numbers),
            fill(r"The tail is $\pi_j \times @r^{@next}/(1 - @r) = @t$.", **numbers),
            fill(
                "The estimate is $@total$. The exact sum is $@limit$.",
                total=so_far + tail,
                limit=series.limit,
            ),
        ],
        mistakes=[
            Mistake(
                so_far + tail / rho,
                f"Step {steps} is in the sum already. The tail starts at {steps + 1}.",
            ),
            Mistake(so_far + 2 * tail, "The degrees sum to twice the number of edges."),
            Mistake(
                so_far + reverse,
                "The limit depends on where the walk ends, not on where it starts.",
            ),
        ],
        moral=(
            "The tail knows only the degree of the far end. All the geography is in the "
            "early terms."
        ),
    )
