from itertools import combinations

from chapters.hammersley_clifford.notation import braced
from engine.graphs import lattice
from engine.hammersley_clifford.paths import boundary, open_path
from exercises.answers import Construct, Set, SetOfSets
from exercises.dice import Dice
from exercises.hammersley_clifford.small_graphs import dashed, described, random_graph
from exercises.problem import Mistake, Problem
from exercises.typeset import matrix


def block_boundary(dice: Dice) -> Problem:
    grid = lattice(4, 4)
    first = dice.pick(grid.ids)
    block = sorted([first, *dice.sample(grid.neighbours(first), dice.integer(1, 2))], key=int)
    rim = boundary(grid, block)
    layout = matrix([range(row, row + 4) for row in range(1, 17, 4)])
    return Problem(
        question=(
            "A positive field is Markov on this grid, where neighbours are directly above, below "
            f"or beside each other, without wrapping.\n\n$${layout}$$\n\nOn which other sites can "
            f"the law of the block {braced(block)} depend, given all the sites outside it?"
        ),
        answer=Set(rim, grid.ids),
        hints=[
            "Only the potentials that touch the block survive the conditioning.",
            "Collect the neighbours of each of its sites, and leave out the block itself.",
        ],
        steps=[
            *(f"Site {site} has the neighbours {braced(grid.neighbours(site))}." for site in block),
            f"Outside the block, that leaves {braced(rim)}.",
        ],
        mistakes=[
            Mistake([*rim, *block], "The block's own sites are not given. Leave them out."),
            Mistake(boundary(lattice(4, 4, order=2), block), "Diagonal sites are not neighbours."),
        ],
        moral="Given its boundary, a block is independent of everything beyond.",
    )


def small_separator(dice: Dice) -> Problem:
    cuts: list[tuple[str, ...]] = []
    while not cuts:
        graph = random_graph(dice, 7, 10, triangles=range(5))
        a, b = sorted(dice.sample(graph.ids, 2))
        others = [site for site in graph.ids if site not in (a, b)]
        # Neither end's own neighbours will do, and nor will a single site.
        if min(map(len, map(graph.neighbours, (a, b)))) > 2 and all(
            open_path(graph, [a], [b], given=[site]) for site in others
        ):
            cuts = [s for s in combinations(others, 2) if not open_path(graph, [a], [b], given=s)]

    def fault(given: frozenset[str]) -> str:
        if given & {a, b}:
            return f"Choose among the sites other than {a} and {b}."
        if path := open_path(graph, [a], [b], given=given):
            return f"The path {'–'.join(path)} is still open."
        return "That separates them, but fewer sites will do." if len(given) > 2 else ""

    cut = cuts[0]
    side = [s for s in graph.ids if s not in cut and open_path(graph, [a], [s], given=cut)]
    return Problem(
        question=(
            f"{described(graph)} Give a smallest set of other sites, given which $x_{a}$ and "
            f"$x_{b}$ are independent in every positive Markov field on this graph."
        ),
        answer=Construct(Set(cut, graph.ids), fault, "A set of sites, such as {1, 2}."),
        hints=[
            f"Draw the graph. Every path from {a} to {b} must pass through your set.",
            f"The neighbours of {a} would do, but there is a narrower place, with two sites.",
        ],
        steps=[
            f"Remove {braced(cut)}. From {a} you can then reach only {braced(side)}.",
            "Removing any single site leaves a path open, so two are needed.",
        ],
        mistakes=[Mistake(graph.neighbours(a)), Mistake(cut[:1]), Mistake([a, b])],
        moral="Independence can be read from the graph, with no sums at all.",
    )


def sum_out(dice: Dice) -> Problem:
    gained: list[tuple[str, str]] = []
    while not 2 <= len(gained) <= 4:
        graph = random_graph(dice, 6, 7, triangles=range(1, 3))
        near = graph.neighbours(site := dice.pick(graph.ids))
        gained = [pair for pair in combinations(near, 2) if not graph.has_edge(*pair)]
    return Problem(
        question=(
            f"{described(graph)} A positive field is Markov on it, but site {site} is never "
            "observed. Which **new** edges may the joint of the other five sites need?"
        ),
        answer=SetOfSets(gained, graph.ids),
        hints=[
            f"Sum the joint over $x_{site}$. The factors without that site come out of the sum.",
            f"What is left is one function of all the neighbours of {site}.",
        ],
        steps=[
            f"The factors with site {site} merge into one, on its neighbours {braced(near)}.",
            f"These become a clique, which needs the new edges {dashed(gained)}.",
        ],
        mistakes=[
            Mistake([], "That would be so if the site were known. Unknown, it passes news on."),
            Mistake(list(combinations(near, 2)), "Leave out the edges that were there already."),
        ],
        moral="Conditioning on a site deletes it. Summing it out joins up its neighbours.",
    )
