from itertools import combinations

import numpy as np

from chapters.graph_settings import edge_ids
from engine.simulation.demonstrations import recipe
from exercises.answers import Matrix, SetOfSets, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described, written
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill, linear, matrix


def _triangle(dice: Dice) -> list[list[int]]:
    a, b, c = (dice.pick([1, 2, 2, 4]) for _ in range(3))
    return [[a, 0, 0], [dice.pick([-1, -2, 1]), b, 0], [0, dice.pick([-1, -2, -3]), c]]


def factor_precision(dice: Dice) -> Problem:
    root = np.array(_triangle(dice))
    q, (a, b, c), (d, e) = root @ root.T, root.diagonal().tolist(), root.diagonal(-1).tolist()
    unreduced = np.diag(np.sqrt(q.diagonal())) + np.tril(root, -1)
    return Problem(
        question=(
            f"Three sites in a row have the precision\n\n$$Q = {matrix(q.tolist())}.$$\n\nFind "
            r"the lower triangular $L$, with a positive diagonal, for which $Q = LL^\top$."
        ),
        answer=Matrix(root.tolist(), decimals=2),
        hints=[
            r"The first column comes from $Q_{11} = L_{11}^2$ and $Q_{i1} = L_{i1}L_{11}$.",
            r"Then $Q_{22} = L_{21}^2 + L_{22}^2$. Carry on down the diagonal in the same way.",
        ],
        steps=[
            fill(
                r"$L_{11} = \sqrt{@q} = @a$, so $L_{21} = @r/@a = @d$ and $L_{31} = 0$.",
                q=q[0, 0],
                r=q[1, 0],
                a=a,
                d=d,
            ),
            fill(
                r"$L_{22} = \sqrt{@q - @s} = @b$, so $L_{32} = @r/@b = @e$.",
                q=q[1, 1],
                s=d * d,
                r=q[2, 1],
                b=b,
                e=e,
            ),
            fill(r"$L_{33} = \sqrt{@q - @s} = @c$.", q=q[2, 2], s=e * e, c=c),
        ],
        mistakes=[
            Mistake(root.T.tolist(), "That is Lᵀ, the upper triangle that R's chol returns."),
            Mistake(
                unreduced.tolist(),
                "Before each square root, subtract the squares already in that row of L.",
            ),
        ],
        moral="The zero in the corner survived: a path taken in order has no fill-in.",
    )


def back_substitute(dice: Dice) -> Problem:
    rows, z = _triangle(dice), [dice.pick([-2, -1, 1, 2]) for _ in range(3)]
    root = np.array(rows, dtype=float)
    x, forwards, product = (
        (recipe(root @ root.T, name)[1] @ z).tolist()
        for name in ("solve Lᵀx = z", "solve Lx = z", "x = Lz")
    )
    equations = [linear(*((rows[j][i], f"x_{j + 1}") for j in range(3))) for i in range(3)]
    return Problem(
        question=(
            r"A Gaussian field has mean 0 and precision $Q = LL^\top$, with"
            f"\n\n$$L = {matrix(rows)}.$$\n\nYour generator gives the standard normals $z = "
            f"({commas(z)})$. Turn them into a draw $x$ by solving one triangular system."
        ),
        answer=Vector(x, ["x₁", "x₂", "x₃"], decimals=2),
        hints=[
            r"The covariance must be $Q^{-1}$. Which of $Lx = z$ and $L^\top x = z$ gives that?",
            r"Write out $L^\top x = z$. Its last row has only one unknown.",
        ],
        steps=[
            r"Solve $L^\top x = z$ from the bottom up.",
            *(
                fill("$@row = @z$ gives $x_@i = @x$.", row=equations[i], z=z[i], i=i + 1, x=x[i])
                for i in (2, 1, 0)
            ),
        ],
        mistakes=[
            Mistake(forwards, "That solves Lx = z, whose covariance is (LᵀL)⁻¹. Transpose first."),
            Mistake(product, "Lz has covariance Q. Multiplying is for a factor of Σ."),
        ],
        moral="One pass up the triangle gives an exact draw, and Σ was never formed.",
    )


def fill_edges(dice: Dice) -> Problem:
    while True:
        graph = connected(dice, 6, dice.integer(6, 7))
        edges, added, steps = set(edge_ids(graph)), list[tuple[str, str]](), []
        for site in graph.ids[:-2]:
            later = sorted(second for first, second in edges if first == site)
            new = [pair for pair in combinations(later, 2) if pair not in edges]
            edges.update(new)
            added += new
            outcome = f"Removing it adds {written(new)}." if new else "Nothing is added."
            steps.append(f"The remaining neighbours of site {site}: {', '.join(later)}. {outcome}")
        direct = [
            (i, j)
            for i, j in added
            if any(k < i for k in set(graph.neighbours(i)) & set(graph.neighbours(j)))
        ]
        if len(direct) < len(added) <= 4:
            break
    return Problem(
        question=(
            f"A precision matrix has {described(graph)}. It is factored in the order 1, 2, …, 6."
            "\n\nWhich pairs of sites are fill-in: not edges, yet in general non-zero in $L$?"
        ),
        answer=SetOfSets(added, graph.ids),
        hints=[
            "Remove site 1, and join all its neighbours to one another. Then do so for site 2.",
            "An edge that you have added counts when its own ends come to be removed.",
        ],
        steps=steps,
        mistakes=[
            Mistake(direct, "Those come from the original edges. Fill-in causes more fill-in.")
        ],
        moral="Another order would give other fill-in, which is why sparse solvers renumber.",
    )
