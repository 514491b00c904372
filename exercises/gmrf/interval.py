from collections.abc import Collection

from engine.graphs import Graph, lattice
from exercises.answers import Construct, SetOfSets, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def interval_ends(dice: Dice) -> Problem:
    rows, columns = dice.pick([3, 5, 7]), dice.integer(3, 9)
    low, high = lattice(rows, columns, boundary="torus").rho_interval
    lowest = [
        float(lattice(1, n, boundary="cylinder").weight_eigenvalues[0]) for n in (rows, columns)
    ]
    numbers = {"r": rows, "c": columns, "j": rows // 2, "k": columns // 2, "e": 1 / low, "low": low}
    return Problem(
        question=fill(
            "On a @r×@c torus, $W$ has the eigenvalues\n\n"
            r"$$\tfrac12 \left(\cos\frac{2\pi j}{@r} + \cos\frac{2\pi k}{@c}\right)$$"
            "\n\n"
            r"for whole numbers $j$ and $k$. Between which limits must a CAR's $\rho$ lie?",
            **numbers,
        ),
        answer=Vector([low, high], ["lower", "upper"]),
        hints=[
            r"Every $1 - \rho\lambda$ must be positive.",
            r"Make each angle as near to $\pi$ as whole numbers allow.",
        ],
        steps=[
            fill(
                "The cosines are least at $j = @j$ and $k = @k$, where they are $@a$ and $@b$.",
                a=lowest[0],
                b=lowest[1],
                **numbers,
            ),
            fill(
                "So the eigenvalues run from $@e$ to 1, and the limits are their reciprocals, "
                "$@low$ and 1.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake([1 / low, 1], "That is the smallest eigenvalue. The limit is its reciprocal."),
            Mistake(
                [-1, 1], "That needs a bipartite graph. A side of odd length closes an odd cycle."
            ),
        ],
        moral="One odd cycle is enough to move the lower limit beyond −1.",
    )


def frustrated_graph(dice: Dice) -> Problem:
    n = dice.integer(5, 8)
    size, ids = n + dice.integer(0, n - 5), [str(site) for site in range(1, n + 1)]

    def fault(edges: Collection[frozenset[str]]) -> str:
        if any(len(edge) != 2 for edge in edges):
            return "Each edge must be a set of two different sites."
        graph = Graph.from_edges(map(sorted, edges), ids=ids)
        if graph.n_edges != size:
            return f"That has {graph.n_edges} edges, and {size} are wanted."
        if graph.n_components > 1:
            return "That graph is not connected."
        if any(len(clique) > 2 for clique in graph.maximal_cliques):
            return "That graph has a triangle."
        if graph.rho_interval[0] > -1 - 1e-9:
            return "That graph is bipartite, so its lower limit is exactly −1."
        return ""

    def ring_with_extras(length: int, opposite: str) -> list[tuple[str, str]]:
        ring = [(ids[at], ids[(at + 1) % length]) for at in range(length)]
        hanging = [("1", site) for site in ids[length:]]
        return ring + hanging + [(opposite, site) for site in ids[length:][: size - n]]

    example = ring_with_extras(5, "3")
    return Problem(
        question=(
            f"Give a connected graph on the sites 1 to {n}, with exactly {size} edges and "
            f"**no triangle**, on which a CAR may have $\\rho = -1$."
        ),
        answer=Construct(
            SetOfSets(example, ids), fault, "Edges in braces, such as {1, 2}, {2, 3}."
        ),
        hints=[
            "The lower limit is below $-1$ unless the graph is bipartite.",
            "You need a cycle of odd length, and three is not allowed.",
        ],
        steps=[
            "A ring of five cannot be split into two opposing camps, and neither can any connected "
            "graph that contains it.",
            f"Start with that ring, and add any other sites and edges without closing a triangle: "
            f"{written(example)}.",
        ],
        mistakes=[Mistake(ring_with_extras(4, "3")), Mistake(ring_with_extras(3, "2"))],
        moral="It is odd cycles that matter. Triangles are just the ones that maps have most of.",
    )
