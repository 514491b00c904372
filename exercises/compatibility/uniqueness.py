import numpy as np

from engine.compatibility import check_tables, conditionals, round_trip_kernel
from engine.wording import listed
from exercises.answers import Matrix, SetOfSets
from exercises.compatibility.tables import both_shown, exact_conditionals, exact_rows
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix, table


def round_trip_matrix(dice: Dice) -> Problem:
    a, b = exact_conditionals([[dice.integer(1, 4) for _ in range(2)] for _ in range(2)])
    kernel = exact_rows(round_trip_kernel(a, b))
    sums = [
        fill(
            rf"$q(1 \mid {z + 1}) = @a @b + @c @d = @q$.",
            a=f"({a[0][0]})",
            b=f"({b[z][0]})",
            c=f"({a[0][1]})",
            d=f"({b[z][1]})",
            q=kernel[z][0],
        )
        for z in (0, 1)
    ]
    in_floats = np.array([a, b], dtype=float)
    return Problem(
        question=(
            f"{both_shown(a, b)}\n\nGive the table of $q(x \\mid z)$ for the round trip "
            "$X \\to Y \\to X$, with a row for each start $z$ and a column for each end $x$."
        ),
        answer=Matrix(kernel),
        hints=[
            "From $z$, row $z$ of $b$ gives the chances of $y$. Column $y$ of $a$ then gives "
            "those of $x$.",
            r"$q(x \mid z) = a(x, 1)\,b(z, 1) + a(x, 2)\,b(z, 2)$, and each row sums to 1.",
        ],
        steps=[*sums, f"Each row sums to 1, so the table is\n\n$${matrix(kernel)}.$$"],
        mistakes=[
            Mistake(in_floats[0].T.tolist(), "That is the second leg alone. Average it over y."),
            Mistake(
                np.transpose(np.array(kernel, dtype=float)).tolist(),
                "That is the transpose: each row, not each column, should sum to 1.",
            ),
            Mistake((in_floats[0].T @ in_floats[1]).tolist(), "That is the trip Y → X → Y."),
        ],
        moral="Every entry is positive, so the chain is irreducible and the joint unique.",
    )


def support_pieces(dice: Dice) -> Problem:
    sizes = dice.pick([(3, 2, 1), (3, 3), (4, 2), (4, 1, 1)])
    rows, columns = dice.shuffled(range(6)), dice.shuffled(range(6))
    support = np.zeros((6, 6))
    start = 0
    for size in sizes:
        # A staircase, so that its ends are linked only through the rows between.
        for k in range(start, start + size):
            support[rows[k], columns[k : min(k + 2, start + size)]] = 1
        start += size
    labels = list("123456")
    found = check_tables(*conditionals(support)).pieces
    pieces = [[labels[row] for row in piece.rows] for piece in found]
    marks = [[r"\times" if cell else r"\cdot" for cell in row] for row in support]
    direct = [
        [labels[i] for i in np.flatnonzero(column)] for column in support.T if column.sum() > 1
    ]
    return Problem(
        question=(
            "Two compatible tables are positive at the cells marked ×. Split the six values of "
            "$X$ into the sets within which the chain $q$ can travel.\n\n"
            + table(r"$x$ \\ $y$", marks, labels, list("ABCDEF"))
        ),
        answer=SetOfSets(pieces, labels),
        hints=[
            "One round trip links two rows when they have a × in the same column.",
            "Links chain together over several trips. A row with no link is a set by itself.",
        ],
        steps=[
            "Shared columns link the rows " + listed([f"{i}–{j}" for i, j in direct]) + ".",
            f"Following the links gives {len(pieces)} pieces. Each can be given any positive mass.",
        ],
        mistakes=[
            Mistake(
                [labels],
                "Some of those rows can never reach each other. Follow the shared columns.",
            ),
            Mistake(
                direct, "Those are the links of a single round trip. Merge the sets that overlap."
            ),
        ],
        moral="The conditionals fix the joint within each piece, but not the pieces' masses.",
    )
