from fractions import Fraction

import numpy as np
from scipy.linalg import solve_triangular

from engine.gmrf import car
from engine.wording import listed
from exercises.answers import Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, degree, described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, matrix, table


def car_site(dice: Dice) -> Problem:
    graph, rho, sigma2 = connected(dice, 5, 6), dice.pick([0.6, 0.8, 0.9]), dice.pick([2, 3, 6])
    i = dice.pick([site for site in graph.ids if degree(graph, site) > 1])
    j, values = dice.pick(graph.neighbours(i)), [dice.integer(-2, 6) for _ in graph.ids]
    field, at, n = car(graph, rho=rho, sigma2=sigma2), graph.index(i), degree(graph, i)
    mean, partial = float(field.conditional_means(values)[at]), field.partial_correlation(i, j)
    variance = exact(1 / field.precision[at, at])
    others = [site for site in graph.ids if site != i]
    total = sum(values[graph.index(site)] for site in graph.neighbours(i))
    numbers = {"i": i, "j": j, "r": rho, "s2": sigma2, "n": n, "m": degree(graph, j), "s": total}
    return Problem(
        question=fill(
            r"A CAR has $\mu = 0$, $\rho = @r$ and $\sigma^2 = @s2$, on @graph. You see"
            "\n\n@seen\n\nFind the conditional mean and variance of site @i, and its partial "
            "correlation with site @j.",
            graph=described(graph),
            seen=table("site", [[values[graph.index(site)] for site in others]], ["value"], others),
            **numbers,
        ),
        answer=Vector([mean, variance, partial], ["mean", "variance", "correlation"]),
        hints=[
            fill("List the neighbours of site @i, and count those of site @j.", **numbers),
            r"The law is $N(\rho s_i/n_i, \sigma^2/n_i)$, and the partial correlation is "
            r"$\rho/\sqrt{n_i n_j}$.",
        ],
        steps=[
            fill(
                "Site @i has the neighbours @list, whose values sum to $@s$.",
                list=listed(graph.neighbours(i)),
                **numbers,
            ),
            fill(
                r"The mean is $@r \times (@s)/@n = @mean$, and the variance is $@s2/@n$.",
                mean=mean,
                **numbers,
            ),
            fill(
                r"With $n_@j = @m$, the partial correlation is $@r/\sqrt{@n \times @m} = @p$.",
                p=partial,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [mean * n, variance, partial], "A CAR weights the neighbours' mean, not their sum."
            ),
            Mistake([mean, sigma2, partial], "The variance is σ² over the number of neighbours."),
            Mistake(
                [mean, variance, rho],
                "ρ is shared among the neighbours of both sites: divide by √(nᵢnⱼ).",
            ),
        ],
        moral="Even with ρ near 1, the direct link between two neighbours is weak.",
    )


def draw_by_hand(dice: Dice) -> Problem:
    a, b, c = (dice.pick([1, 2]) for _ in range(3))
    lower = np.array([[a, 0, 0], [-1, b, 0], [0, -1, c]])
    z = [dice.pick([-2, -1, 1, 2]) for _ in range(3)]
    x = [exact(value) for value in solve_triangular(lower.T, z)]
    numbers: dict[str, int | Fraction] = {f"x{k + 1}": x[k] for k in range(3)}
    numbers |= {"a": a, "b": b, "c": c, **{f"z{k + 1}": z[k] for k in range(3)}}
    return Problem(
        question=fill(
            r"A field on the path 1–2–3 has mean zero and precision $Q = L L^\top$, where"
            "\n\n$$L = @lower.$$\n\nYour standard normal numbers are $z = (@z1, @z2, @z3)$. Turn "
            "them into an exact draw of the field, by one triangular solve.",
            lower=matrix(lower.tolist()),
            **numbers,
        ),
        answer=Vector(x, ["x1", "x2", "x3"]),
        hints=[
            r"$x = (L^\top)^{-1} z$ has the covariance $(L L^\top)^{-1}$.",
            r"Solve $L^\top x = z$, starting from the last row.",
        ],
        steps=[
            fill("The last row gives $x_3 = z_3/@c = @x3$.", **numbers),
            fill("Then $x_2 = (z_2 + x_3)/@b = @x2$, and $x_1 = (z_1 + x_2)/@a = @x1$.", **numbers),
        ],
        mistakes=[
            Mistake((lower @ z).tolist(), "Lz has covariance Q. The field needs covariance Q⁻¹."),
            Mistake(
                solve_triangular(lower, z, lower=True).tolist(),
                "Solving Lx = z gives the covariance (LᵀL)⁻¹, which is not Q⁻¹. Use the transpose.",
            ),
        ],
        moral=(
            "Each site was drawn given those after it: the factor turns a map into a time series."
        ),
    )
