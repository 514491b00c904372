from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import connected_edges, graph_of, neighbour_lists
from exercises.programs.trials import Groups


def code_cliques(dice: Dice) -> Problem:
    graphs = [
        graph_of(4, [(0, 1), (0, 2), (1, 2), (2, 3)]),
        graph_of(5, [(0, 1), (1, 2), (2, 3), (0, 3)]),
        graph_of(5, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4)]),
        # Growing each edge greedily misses a triangle of these two.
        graph_of(6, [(3, 4), (4, 5), (3, 5), (0, 3), (0, 4), (1, 4), (1, 5), (2, 3), (2, 5)]),
        graph_of(6, [(i, j) for j in range(6) for i in range(j) if j - i != 3]),
        graph_of(7, connected_edges(dice, 7, 6)),
        graph_of(10, connected_edges(dice, 10, 22)),
    ]
    trials = [
        Groups((neighbour_lists(g),), [[g.index(s) for s in c] for c in g.maximal_cliques])
        for g in graphs
    ]
    program = Program("maximal_cliques", trials)
    return Problem(
        question=(
            "Write a function that finds the maximal cliques of a small graph. Each may be a set, "
            "a list or a tuple of sites. A site with no neighbours is a clique by itself."
        ),
        answer=program,
        hints=[
            "Ten sites have only 1,023 non-empty subsets, so you can try them all, with "
            "`itertools.combinations`.",
            "Keep a subset if every pair in it is joined. Then drop those that lie inside "
            "another that you kept: for sets, `c < d`.",
        ],
        steps=[
            "A set of sites is a clique if all its pairs are neighbours. One site has no pairs, "
            "so it always is.",
            "A clique is maximal if it is a proper subset of no other.",
        ],
        mistakes=[
            program.slip(
                "Those are all the cliques. Drop each that lies inside a larger one.",
                ("[c for c in cliques if not any(c < d for d in cliques)]", "cliques"),
            ),
            program.slip(
                "A site with no neighbours is missing. It is a maximal clique by itself.",
                ("range(1, len", "range(2, len"),
            ),
            program.slip(
                "Those are only the largest cliques. A smaller one is maximal too, if no site "
                "can be added to it.",
                ("c < d", "len(c) < len(d)"),
            ),
            program.slip(
                "The search stops at triangles. Cliques can have four sites, or more.",
                ("len(sites) + 1", "4"),
            ),
        ],
        moral="A positive Markov field on the graph needs one factor for each, and no more.",
    )
