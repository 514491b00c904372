from fractions import Fraction

from engine.graphs import band
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def band_row(dice: Dice) -> Problem:
    sites, reach = dice.integer(7, 8), dice.integer(2, 3)
    site = dice.pick([*range(1, reach + 1), *range(sites - reach + 1, sites + 1)])
    graph = band(sites, 2 * reach)
    row = graph.laplacian.toarray()[site - 1].astype(int).tolist()
    near = graph.neighbours(site)
    return Problem(
        question=(
            f"There are {sites} sites on a line, and two are neighbours if they are at most "
            f"{reach} apart. That is the study's band with $V = {2 * reach}$.\n\nWrite row {site} "
            "of $K = D - A$."
        ),
        answer=Vector(row, [f"column {k}" for k in graph.ids], decimals=0),
        hints=[
            f"List the neighbours of site {site}. The line does not wrap round.",
            "Each neighbour gets $-1$, and every row of $K$ sums to zero.",
        ],
        steps=[
            f"The neighbours are {', '.join(near)}, so those columns hold $-1$.",
            f"Column {site} holds their number, {len(near)}, and the rest are 0.",
        ],
        mistakes=[
            Mistake(
                [2 * reach if x > 0 else x for x in row],
                "A site this near the end has fewer than V neighbours.",
            ),
            Mistake([abs(x) for x in row], "K is D minus A, so the neighbours' entries are −1."),
        ],
        moral="Rows that sum to zero are what leave the level of the field free.",
    )


def everyone_adjacent(dice: Dice) -> Problem:
    sites, (sigma2, w) = dice.pick([4, 6, 8, 9, 12]), dice.pick([(1, 1), (1, 2), (2, 1), (2, 4)])
    average, gap = dice.integer(2, 8), dice.pick([-6, 5, 10, 12])
    ratio = Fraction(sigma2, w)
    divisor = 1 + sites * ratio
    numbers = {
        "n": sites,
        "s": sigma2,
        "w": w,
        "m": average,
        "y": average + gap,
        "d": float(divisor),
    }
    return Problem(
        question=fill(
            "The smoothing model is fitted to @n sites that are all neighbours of one another, "
            r"with $\sigma^2 = @s$ and $W = @w$ known. The data average @m, and $y_1 = @y$."
            "\n\nWhat is the posterior mean of $\\theta_1$?",
            **numbers,
        ),
        answer=Number(average + gap / divisor, decimals=2),
        hints=[
            r"The mean solves $(I + (\sigma^2/W)K)\mu = y$. Split $y$ into its average and the "
            "rest.",
            "$K$ sends a constant to 0, and multiplies a vector that sums to zero by $n$.",
        ],
        steps=[
            fill(
                r"The average is kept, and deviations from it are divided by $1 + @n \times @s/@w "
                "= @d$.",
                **numbers,
            ),
            fill(
                "So the mean is $@m + (@y - @m)/@d = @a$.",
                a=float(average + gap / divisor),
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                average + gap / (divisor - ratio),
                "Each site has n − 1 neighbours, but the eigenvalue of K is n.",
            ),
            Mistake(
                (average + gap) / divisor, "The prior shrinks towards the average, not towards 0."
            ),
        ],
        moral=(
            "With W fixed, more neighbours mean more shrinkage. W means nothing apart from its "
            "graph."
        ),
    )
