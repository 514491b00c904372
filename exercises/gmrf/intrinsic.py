from fractions import Fraction

from engine.gmrf import bym, icar
from engine.gmrf.summaries import pair_covariance
from engine.graphs import lattice
from engine.wording import listed
from exercises.answers import Formula, Number
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, table


def icar_ratio(dice: Dice) -> Problem:
    graph, sigma2 = connected(dice, 4, 4), dice.pick([1, 2, 4])
    x, y = [dice.integer(0, 3) for _ in range(4)], [dice.integer(10, 13) for _ in range(4)]
    field = icar(graph, sigma2=sigma2)
    answer = exact(field.log_density(x) - field.log_density(y))
    squares = [[(values[i] - values[j]) ** 2 for i, j in graph.edges] for values in (x, y)]
    sums = [" + ".join(map(str, row)) + f" = {sum(row)}" for row in squares]
    return Problem(
        question=fill(
            r"An ICAR with $\sigma^2 = @s$, and no constraint, lives on @graph. Two fields are"
            "\n\n@fields\n\n"
            r"Find $\log f(x) - \log f(y)$, with natural logarithms.",
            s=sigma2,
            graph=described(graph),
            fields=table("site", [x, y], ["$x$", "$y$"], graph.ids),
        ),
        answer=Number(answer),
        hints=[
            "Only the differences across edges matter.",
            r"$\log f$ is a constant, less the sum of the squared differences over $2\sigma^2$. "
            r"Count each edge once.",
        ],
        steps=[
            f"The squared differences of $x$ are ${sums[0]}$. Those of $y$ are ${sums[1]}$.",
            fill(
                r"The answer is $(@b - @a)/(2 \times @s) = @r$.",
                a=sum(squares[0]),
                b=sum(squares[1]),
                s=sigma2,
                r=answer,
            ),
        ],
        mistakes=[
            Mistake(2 * answer, "Count each edge once, and keep the 2 in 2σ²."),
            Mistake(-answer, "The smoother field is the likelier one."),
        ],
        moral=(
            "That y lies about 10 higher cost it nothing. An ICAR has no opinion about the level."
        ),
    )


def bym_contrast(dice: Dice) -> Problem:
    n, i, gap = dice.integer(7, 9), dice.integer(1, 3), dice.integer(2, 4)
    sigma2, noise = dice.pick([1, 2, 3]), dice.pick([0.5, 1.0, 2.0])
    block = pair_covariance(bym(lattice(1, n), sigma2=sigma2, noise=noise), i, i + gap, [])
    variance = exact(block.trace() - 2 * block[0, 1])
    numbers = {"n": n, "i": i, "j": i + gap, "g": gap, "s": sigma2, "v": noise, "a": variance}
    return Problem(
        question=fill(
            r"On a path of @n sites, $x = u + v$. Here $u$ is an ICAR with $\sigma^2 = @s$, and "
            r"the $v_i$ are independent of $u$ and of each other, with variance @v."
            "\n\nWhat is the variance of $x_@j - x_@i$?",
            **numbers,
        ),
        answer=Number(variance),
        hints=[
            r"On a path, the ICAR's differences across edges are independent $N(0, \sigma^2)$.",
            "The noise enters at the two ends only.",
        ],
        steps=[
            fill(
                r"$u_@j - u_@i$ is a sum of @g independent steps, each of variance @s.", **numbers
            ),
            fill(
                r"$v_@j - v_@i$ adds $2 \times @v$, so the variance is $@g \times @s + 2 \times "
                r"@v = @a$.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(gap * sigma2, "That is the ICAR's part alone."),
            Mistake(gap * sigma2 + Fraction(noise), "Both sites have noise of their own."),
        ],
        moral=(
            "The spatial part grows with distance and the noise does not. That is how data tell "
            "them apart."
        ),
    )


def leroux_mean(dice: Dice) -> Problem:
    values = [dice.integer(1, 6) for _ in range(dice.integer(2, 5))]
    n, total = len(values), sum(values)
    numbers = {"n": n, "s": total, "values": listed(list(map(str, values)))}
    return Problem(
        question=fill(
            r"Leroux's model has mean zero and $Q = (1 - \lambda) I + \lambda (D - A)$. A site's "
            r"@n neighbours read @values."
            "\n\n"
            r"Give its conditional mean as a formula in $\lambda$.",
            **numbers,
        ),
        answer=Formula(f"{total}λ/(1 - λ + {n}λ)", {"lambda": (0.05, 0.95)}),
        hints=[
            "Write out this site's row of $Q$.",
            r"The diagonal entry is $1 - \lambda + \lambda n_i$, and each neighbour has "
            r"$-\lambda$.",
        ],
        steps=[
            fill(r"Each neighbour has the weight $\lambda/(1 - \lambda + @n \lambda)$.", **numbers),
            fill(
                r"Their values sum to @s, so the mean is $@s \lambda/(1 - \lambda + @n \lambda)$.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                f"{total}*lambda/{n}",
                "That is a CAR with ρ = λ. Here the diagonal depends on λ too.",
            ),
            Mistake(
                f"{total}*lambda/({n} + {n * (n - 1)}*lambda)",
                "That weight belongs on the neighbours' sum, not on their mean.",
            ),
        ],
        moral="The mean runs from 0 at λ = 0 to the neighbours' mean at λ = 1.",
    )
