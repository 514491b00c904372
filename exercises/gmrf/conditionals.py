from fractions import Fraction

from engine.gmrf import GMRF
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, matrix


def _precision(dice: Dice) -> list[list[int]]:
    a, b, c = dice.shuffled([dice.pick([-1, -2]), dice.pick([-1, -2]), dice.pick([1, 2, -1])])
    first, second, third = dice.sample([5, 6, 8, 9, 10], 3)
    return [[first, a, b], [a, second, c], [b, c, third]]


def conditional_law(dice: Dice) -> Problem:
    q, mu = _precision(dice), dice.sample(range(1, 7), 3)
    i, j, k = dice.pick([(0, 1, 2), (1, 0, 2), (2, 0, 1)])
    x = [level + dice.pick([-3, -2, 2, 3, 4]) for level in mu]
    field = GMRF(q, mean=mu)
    mean, variance = exact(field.conditional_means(x)[i]), Fraction(1, q[i][i])
    numbers = {
        "i": i + 1,
        "j": j + 1,
        "k": k + 1,
        "x": x[j],
        "y": x[k],
        "d": q[i][i],
        "m": mu[i],
        "a": q[i][j],
        "b": q[i][k],
        "u": x[j] - mu[j],
        "w": x[k] - mu[k],
    }
    return Problem(
        question=fill(
            "Three sites are jointly normal, with means $(@means)$ and precision matrix\n\n$$Q = "
            "@q.$$\n\nFind the mean and variance of $X_@i$, given $x_@j = @x$ and $x_@k = @y$.",
            means=", ".join(map(str, mu)),
            q=matrix(q),
            **numbers,
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            fill("Only row @i of $Q$ is needed.", **numbers),
            r"Weight each deviation $x_j - \mu_j$ by $-Q_{ij}/Q_{ii}$, and add $\mu_i$.",
        ],
        steps=[
            fill("The two deviations from the means are $@u$ and $@w$.", **numbers),
            fill("The mean is $@m - ((@a)(@u) + (@b)(@w))/@d = @mean$.", mean=mean, **numbers),
            fill("The variance is $1/Q_{@i@i} = 1/@d$.", **numbers),
        ],
        mistakes=[
            Mistake([2 * mu[i] - mean, variance], "The weights are −Qᵢⱼ/Qᵢᵢ, with a minus sign."),
            Mistake(
                [mean, q[i][i]], "Qᵢᵢ is the conditional precision. The variance is its reciprocal."
            ),
            Mistake(
                [exact(GMRF(q).conditional_means(x)[i]) + mu[i], variance],
                "Weight the deviations from the means, not the values themselves.",
            ),
        ],
        moral="Each row of Q is a regression of one site on the others.",
    )


def partial_correlation(dice: Dice) -> Problem:
    q = _precision(dice)
    i, j, k = dice.pick([(1, 2, 3), (1, 3, 2), (2, 3, 1)])
    field, entry = GMRF(q), q[i - 1][j - 1]
    partial = field.partial_correlation(i, j)
    numbers = {"i": i, "j": j, "k": k, "a": q[i - 1][i - 1], "b": q[j - 1][j - 1], "e": -entry}
    return Problem(
        question=fill(
            "Three sites are jointly normal, with precision matrix\n\n$$Q = @q.$$\n\nWhat is the "
            "correlation of $X_@i$ and $X_@j$, given $X_@k$?",
            q=matrix(q),
            **numbers,
        ),
        answer=Number(partial),
        hints=[
            "Given the third site, the pair's precision is their 2×2 block of $Q$.",
            "Scale the entry as you would for a correlation, and then change its sign.",
        ],
        steps=[
            fill(r"The partial correlation is $-Q_{@i@j}/\sqrt{Q_{@i@i} Q_{@j@j}}$.", **numbers),
            fill(r"That is $@e/\sqrt{@a \times @b} = @p$.", p=partial, **numbers),
        ],
        mistakes=[
            Mistake(
                field.correlation(i, j),
                "That is the marginal correlation; the question conditions on the rest.",
            ),
            Mistake(-partial, "Inverting a 2×2 block changes the sign of its off-diagonal entry."),
            Mistake(
                -entry / q[i - 1][i - 1],
                "That is a regression weight. A correlation treats both sites alike.",
            ),
        ],
        moral="Marginal correlations come from Σ, and partial ones from Q.",
    )
