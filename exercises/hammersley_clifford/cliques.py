from itertools import combinations

from engine.graphs import lattice
from exercises.answers import Number, SetOfSets, Vector
from exercises.dice import Dice
from exercises.hammersley_clifford.small_graphs import described, in_braces, of_size, random_graph
from exercises.problem import Mistake, Problem

_REACH = {2: r"\sqrt{2}", 3: "2", 4: r"\sqrt{5}"}
_STEPS = {
    2: "one step along a row, a column or a diagonal",
    3: "a king's move away, or two steps along a row or column",
    4: "anywhere in the 5×5 square around it, but for that square's corners",
}


def maximal_cliques(dice: Dice) -> Problem:
    graph = random_graph(dice, 6, 7, triangles=range(1, 3))
    triangles = of_size(graph, 3)
    lone = [clique for clique in graph.maximal_cliques if len(clique) == 2]
    return Problem(
        question=f"{described(graph)} List its maximal cliques.",
        answer=SetOfSets(graph.maximal_cliques, graph.ids),
        hints=[
            "Draw the graph. For each edge, look for a site that is joined to both of its ends.",
            "An edge that lies in no triangle is a maximal clique by itself.",
        ],
        steps=[
            f"The search for triangles finds {in_braces(triangles)}, and no four sites are all "
            "joined.",
            f"No triangle covers {in_braces(lone)}.",
            f"So the maximal cliques are {in_braces(graph.maximal_cliques)}.",
        ],
        mistakes=[
            Mistake(triangles, "Maximal does not mean largest. An edge in no triangle counts too."),
            Mistake(
                [*triangles, *of_size(graph, 2)],
                "An edge inside a triangle is a clique, but not a maximal one.",
            ),
        ],
        moral="Every other clique is a part of one of these.",
    )


def lattice_neighbours(dice: Dice) -> Problem:
    order, row, column = dice.integer(2, 4), dice.integer(1, 2), dice.integer(1, 4)
    grid = lattice(7, 7, order=order)
    near = [int(site) - 1 for site in grid.neighbours(7 * (row - 1) + column)]
    by_row = [sum(site // 7 == line for site in near) for line in range(4)]
    counts = ", ".join(f"{n} in row {line}" for line, n in enumerate(by_row, 1) if n)
    return Problem(
        question=(
            "On a 7×7 grid that does not wrap, rows and columns are numbered from 1. At order "
            f"{order}, two sites are neighbours if their distance is at most ${_REACH[order]}$. "
            f"How many neighbours has the site in row {row}, column {column}?"
        ),
        answer=Number(len(near), decimals=0),
        hints=[
            f"A neighbour is {_STEPS[order]}.",
            "Sketch the corner of the grid, and strike out the positions that fall outside it.",
        ],
        steps=[f"A neighbour is {_STEPS[order]}.", f"There are {counts}: {len(near)} in all."],
        mistakes=[
            Mistake(int(grid.degrees.max()), "That is for an inner site. Some fall off the grid."),
            Mistake(len(near) + 1, "One too many. A site is not its own neighbour."),
        ],
        moral="The higher the order, the wider the rim of sites that lack some neighbours.",
    )


def king_cliques(dice: Dice) -> Problem:
    rows, columns = dice.pick(list(combinations(range(2, 8), 2)))
    grid = lattice(rows, columns, order=2)
    edges, triples, blocks = (len(of_size(grid, size)) for size in (2, 3, 4))
    straight = edges - 2 * blocks
    return Problem(
        question=(
            f"On a {rows}×{columns} grid that does not wrap, sites are neighbours if they are a "
            "king's move apart. How many cliques have two sites, how many three, and how many four?"
        ),
        answer=Vector([edges, triples, blocks], ["two", "three", "four"], decimals=0),
        hints=[
            "Every clique fits inside a 2×2 block. Count the blocks first.",
            "Each block has its own two diagonals and its own triangles, but shares its sides.",
        ],
        steps=[
            f"There are {rows - 1} × {columns - 1} = {blocks} blocks, each a clique of four.",
            f"Leaving out one of a block's four sites gives a triangle: {triples} in all.",
            f"There are {straight} edges along rows and columns, and {2 * blocks} diagonals, which "
            f"makes {edges}.",
        ],
        mistakes=[
            Mistake([straight, triples, blocks], "The diagonals are edges too."),
            Mistake(
                [edges, 2 * blocks, blocks],
                "Each 2×2 block has four triangles: leave out any one corner.",
            ),
            Mistake([6 * blocks, triples, blocks], "Adjacent blocks share a side. Count it once."),
        ],
        moral="Adding the diagonals brings in whole new kinds of clique, not only more edges.",
    )
