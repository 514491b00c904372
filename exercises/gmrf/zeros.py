from itertools import combinations

import numpy as np

from chapters.graph_settings import edge_ids
from engine.arrays import Floats
from engine.gmrf import GMRF
from engine.graphs import Graph
from exercises.answers import Choice, Construct, Matrix, Order, Set, SetOfSets
from exercises.answers.lettered import lettered, letters
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix

# Each kernel, with its factors or with the part that binds x to y.
_PLAIN_SPLITS = (
    (r"\exp(-(x - @a z)^2 - (y + z)^2)", r"\exp(-(x - @a z)^2) \cdot \exp(-(y + z)^2)"),
    (r"\exp(@a z (x + y))", r"\exp(@a z x) \cdot \exp(@a z y)"),
)
_HIDDEN_SPLITS = (
    ("xy + @a xz + yz + @a z^2", "(x + z)(y + @a z)"),
    ("x y^@a (1 + z)", r"x \cdot y^@a (1 + z)"),
)
_BOUND = (
    (r"\exp(-@a xyz)", "the exponent is a multiple of $xy$"),
    (r"\exp(-(x + y - @a z)^2)", "the square holds the term $2xy$"),
)
_SUMS = (
    ("xz + @a yz", "its value at $x = 1$ over that at $x = 0$ still depends on $y$"),
    ("x + y + @a z", "doubling $x$ multiplies it by a factor that depends on $y$"),
)


def factorising_densities(dice: Dice) -> Problem:
    groups = (_PLAIN_SPLITS, _HIDDEN_SPLITS, _BOUND, _SUMS)
    chosen = [(group, dice.pick(group)) for group in groups]
    chosen.append(dice.pick([(g, case) for g in groups for case in g if (g, case) not in chosen]))
    chosen, a = dice.shuffled(chosen), dice.integer(2, 4)
    labels = letters(chosen)

    def among(*wanted: object) -> list[str]:
        return [label for label, (group, _) in zip(labels, chosen, strict=True) if group in wanted]

    split = among(_PLAIN_SPLITS, _HIDDEN_SPLITS)
    return Problem(
        question=(
            "Each density is proportional to the formula shown, for $x$, $y$ and $z$ between "
            "0 and 1. In which are $X$ and $Y$ independent given $Z$?\n\n"
        )
        + lettered([fill(f"${kernel}$", a=a) for _, (kernel, _) in chosen]),
        answer=Set(split, labels),
        hints=[
            "Treat $z$ as a constant. Is what remains a function of $x$ times a function of $y$?",
            "A sum in an exponent is a product. A polynomial may have factors that do not show.",
        ],
        steps=[
            fill(
                f"({label}) splits, as ${why}$."
                if label in split
                else f"({label}) does not: {why}.",
                a=a,
            )
            for label, (_, (_, why)) in zip(labels, chosen, strict=True)
        ],
        mistakes=[
            Mistake(
                among(_PLAIN_SPLITS),
                "Having x and y in one term is not fatal. Try to factorise the whole formula.",
            ),
            Mistake(
                split + among(_SUMS),
                "The criterion asks for a product of two factors. A sum that does not factor will "
                "not do.",
            ),
        ],
        moral="Conditional independence is a matter of algebra. No integral was needed.",
    )


def _dominant(dice: Dice, graph: Graph) -> Floats:
    """A precision matrix on this graph, with entries of both signs."""
    entries = np.zeros((graph.n_sites,) * 2)
    weights = dice.shuffled([1, *(dice.pick([-1, -1, -2]) for _ in graph.edges[1:])])
    for (i, j), weight in zip(graph.edges, weights, strict=True):
        entries[i, j] = entries[j, i] = weight
    np.fill_diagonal(entries, abs(entries).sum(axis=1) + 1)
    return entries


def pick_precision(dice: Dice) -> Problem:
    graph = connected(dice, 4, 4)
    right = _dominant(dice, graph)
    i, j = graph.edges[dice.integer(0, 3)]
    k, m = dice.pick([(k, m) for k, m in combinations(range(4), 2) if not right[k, m]])
    uneven, weak, extra = right.copy(), right.copy(), right.copy()
    uneven[j, i] *= -1
    weak[[i, j], [i, j]], weak[[i, j], [j, i]] = 1, -2
    extra[[k, m], [m, k]] = -1
    shown = [f"\n\n$${matrix(option.tolist())}$$" for option in (right, uneven, weak, extra)]
    answer = Choice(shown[0], dice.shuffled(shown))
    names = [f"({answer.write(option)})" for option in shown]
    return Problem(
        question=f"Which of these is the precision matrix of a GMRF on {described(graph)}?",
        answer=answer,
        hints=[
            "Three things must hold: the right zeros, symmetry, and positive definiteness.",
            "A positive definite matrix has $Q_{ii} Q_{jj} > Q_{ij}^2$ for every pair.",
        ],
        steps=[
            f"{names[3]} joins sites {k + 1} and {m + 1}, which are not neighbours.",
            f"{names[1]} is not symmetric in rows {i + 1} and {j + 1}.",
            f"In {names[2]}, put 1 at sites {i + 1} and {j + 1} and 0 elsewhere: $x^\\top Q "
            f"x = -2$.",
            f"{names[0]} has the right zeros and is symmetric. Each diagonal entry outweighs the "
            f"rest of its row, which is enough to make it positive definite.",
        ],
        mistakes=[
            Mistake(shown[1], "The zeros are right, but a precision matrix must be symmetric."),
            Mistake(shown[2], "The zeros are right, but it is not positive definite."),
            Mistake(shown[3], "That has an entry for a pair that the graph does not join."),
        ],
        moral="The graph fixes the zeros. The other entries may have either sign.",
    )


def read_graph(dice: Dice) -> Problem:
    precision = _dominant(dice, connected(dice, 5, dice.integer(5, 6)))
    graph = GMRF(precision).graph
    apart = [pair for pair in combinations(graph.ids, 2) if not graph.has_edge(*pair)]
    negative = [(i, j) for i, j in edge_ids(graph) if precision[int(i) - 1, int(j) - 1] < 0]
    return Problem(
        question=(
            f"Sites 1 to 5 are jointly normal, with precision matrix\n\n$$Q = "
            f"{matrix(precision.tolist())}.$$\n\nList the edges of their graph, each as a set of "
            f"two sites."
        ),
        answer=SetOfSets(edge_ids(graph), graph.ids),
        hints=[
            "An edge joins two sites that stay dependent when all the others are known.",
            "Go through the entries above the diagonal, and keep those that are not zero.",
        ],
        steps=[
            f"Above the diagonal, the entries that are not zero give {written(edge_ids(graph))}."
        ],
        mistakes=[
            Mistake(apart, "Those are the zeros: the pairs that are not joined."),
            Mistake(
                negative,
                "A positive entry is an edge too. It makes its two sites oppose each other.",
            ),
        ],
        moral="Only zero or not zero matters to the graph.",
    )


def zero_proof(dice: Dice) -> Problem:
    steps = [
        r"Write the logarithm of the density as a constant plus $-\tfrac12 \sum_k \sum_m Q_{km} "
        r"x_k x_m$.",
        "In that sum, the only terms that hold both $x_i$ and $x_j$ add up to $-Q_{ij} x_i x_j$.",
        "Those terms vanish, so each term that is left lacks $x_i$ or lacks $x_j$.",
        "Sort the remaining terms into two groups and exponentiate: the density is a factor "
        "without $x_j$ times a factor without $x_i$.",
        "By the factorisation criterion, $X_i$ and $X_j$ are independent given the rest.",
    ]
    return Problem(
        question=(
            "A normal vector has mean zero and $Q_{ij} = 0$. Put in order the proof that "
            "$X_i$ and $X_j$ are independent given all the other sites."
        ),
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "Begin with the density, and end with the claim.",
            "The criterion needs two factors, and those need the cross term gone.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[:2], steps[3], steps[2], steps[4]],
                "The terms can be sorted into two groups only once none of them holds both "
                "variables.",
            ),
        ],
        moral="A normal exponent has only pairwise terms, so one entry decides each pair.",
    )


def hidden_edge(dice: Dice) -> Problem:
    i, j, k = dice.pick([(0, 1, 2), (0, 2, 1), (1, 2, 0)])
    corner = dice.integer(2, 5)
    place = np.argsort([i, j, k])

    def arranged(rows: list[list[int]]) -> list[list[int]]:
        return [[rows[row][column] for column in place] for row in place]

    def fault(q: Floats) -> str:
        if abs(q).max() > 1e6 or abs(q[k, k] - corner) > 1e-9:
            return (
                f"Put {corner} at site {k + 1} on the diagonal, and keep the entries below a "
                f"million."
            )
        if abs(q - q.T).max() > 1e-9:
            return "A precision matrix must be symmetric."
        if np.linalg.eigvalsh(q)[0] <= 1e-9:
            return "That is not positive definite. Try larger entries on the rest of the diagonal."
        if not q[i, j]:
            return f"With that zero, sites {i + 1} and {j + 1} are not neighbours."
        if abs(q[i, k] * q[j, k] / (q[i, j] * corner) - 1) > 0.005:
            return (
                f"The covariance is not zero. The route through site {k + 1} must cancel the edge."
            )
        return ""

    example = arranged([[2, 1, 1], [1, corner + 1, corner], [1, corner, corner]])
    names = {"i": i + 1, "j": j + 1, "k": k + 1, "c": corner, "q": matrix(example)}
    answer = Matrix(example)
    return Problem(
        question=fill(
            "Give a 3×3 precision matrix, with $Q_{@k@k} = @c$, in which sites @i and @j are "
            "neighbours and yet have covariance zero.",
            **names,
        ),
        answer=Construct(answer, fault, f"{answer.layout}."),
        hints=[
            "An entry of an inverse is a cofactor over the determinant, so make one cofactor zero.",
            fill(
                "You need $Q_{@i@j} Q_{@k@k} = Q_{@i@k} Q_{@j@k}$, with neither side zero. Then "
                "make the other two diagonal entries large.",
                **names,
            ),
        ],
        steps=[
            fill(
                r"$\Sigma_{@i@j}$ is proportional to $Q_{@i@k} Q_{@j@k} - Q_{@i@j} Q_{@k@k}$.",
                **names,
            ),
            fill(
                "That is $@c - @c = 0$ in this matrix, which is positive definite:\n\n$$@q.$$",
                **names,
            ),
        ],
        mistakes=[
            Mistake(arranged([[2, 0, 1], [0, 2, 1], [1, 1, corner]])),
            Mistake(arranged([[2, 1, 0], [1, 2, 0], [0, 0, corner]])),
            Mistake(arranged([[1, 1, 1], [1, 1, corner], [1, corner, corner]])),
        ],
        moral="Independent, yet dependent given the third site: a zero of Σ is no zero of Q.",
    )
