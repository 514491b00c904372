import math

from engine.auto_models import AutoModel
from engine.wording import listed
from exercises.answers import Set, Vector
from exercises.dice import Dice
from exercises.estimation.small_fields import ring, spins_with_changes, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def path_estimate(dice: Dice) -> Problem:
    edges = dice.pick([8, 10, 12])
    changes = dice.pick([k for k in range(1, edges - 1) if 2 * k != edges])
    spins, pairs = spins_with_changes(dice, edges + 1, changes), edges - 2 * changes
    mean = pairs / edges
    beta, information = math.atanh(mean), edges * (1 - mean**2)
    se = information**-0.5
    numbers = {"m": edges, "t": pairs, "a": edges - changes, "d": changes}
    return Problem(
        question=fill(
            "Along a path of @n sites you see the spins\n\n$$@x.$$\n\nThe Ising model on it has "
            r"$Z = 2(2\cosh\beta)^{@m}$. Find the maximum likelihood estimate of $\beta$, and its "
            "standard error.",
            n=edges + 1,
            x=written(spins),
            **numbers,
        ),
        answer=Vector([beta, se], ["estimate", "se"]),
        hints=[
            r"$T$ is the number of edges that agree, less the number that do not.",
            r"Differentiate $\log Z$ once for $E T$, and again for $\operatorname{var} T$.",
            r"$\tanh\beta = u$ has the solution $\beta = \tfrac12\log((1 + u)/(1 - u))$.",
        ],
        steps=[
            fill("Of the @m edges, @a agree and @d do not, so $T = @t$.", **numbers),
            fill(
                r"$E T = @m\tanh\beta = @t$ gives $\hat\beta = \tfrac12\log(@a/@d) = @b$.",
                b=beta,
                **numbers,
            ),
            fill(
                r"The information is $@m(1 - \tanh^2\hat\beta) = @i$, and one over its square "
                "root is $@se$.",
                i=information,
                se=se,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake([2 * beta, se], "Agreement has the log-odds 2β, so halve that logarithm."),
            Mistake([mean, se], "That is tanh β, the mean of xᵢxⱼ. Invert the tanh."),
            Mistake([beta, se**2], "One over the information is the variance. Take its root."),
            Mistake([beta, edges**-0.5], "That is the error at β = 0. Find var T at the estimate."),
        ],
        moral="On a path the edges are independent coins. On a lattice, loops tie them together.",
    )


def no_maximum(dice: Dice) -> Problem:
    size, labels = dice.pick([5, 7]), list("ABCDE")
    counts = dice.shuffled([0, dice.pick([size - 1, size - 2]), 1, 2, dice.pick([size - 1, 2])])
    fields = {
        name: spins_with_changes(dice, size, k) for name, k in zip(labels, counts, strict=True)
    }
    if len(set(map(tuple, fields.values()))) < len(labels):
        return no_maximum(dice)
    model = AutoModel("ising", ring(size))
    pairs = {name: int(model.statistics(x)[1]) for name, x in fields.items()}
    frozen, opposed = ([name for name in labels if pairs[name] == end] for end in (size, 2 - size))
    return Problem(
        question=fill(
            r"Each field lies on a ring of @n sites, so its last spin is a neighbour of its "
            r"first. For which is there no finite maximum likelihood estimate of the Ising "
            "$\\beta$, with $\\alpha = 0$?\n\n@fields",
            n=size,
            fields="\n".join(f"- {name}: ${written(x)}$" for name, x in fields.items()),
        ),
        answer=Set(frozen + opposed, labels),
        hints=[
            "There is none when $T$ is as large, or as small, as any field on this graph can make "
            "it.",
            "Going round a ring, the sign must change an even number of times.",
        ],
        steps=[
            f"The values of $T$ are {listed([f'${t}$ for {name}' for name, t in pairs.items()])}.",
            fill(
                "The greatest possible is @n. An odd ring cannot alternate all the way round, so "
                "the least is $@low$.",
                n=size,
                low=2 - size,
            ),
            f"Those ends are reached by {listed(sorted(frozen + opposed))}.",
        ],
        mistakes=[
            Mistake(
                frozen,
                "The other end counts too. On an odd ring, a field with just one agreeing edge "
                "has the least T there is.",
            ),
            Mistake(opposed, "Equal spins have the greatest T, and ask for β = +∞."),
        ],
        moral="The data must lie strictly inside the range of T. That range depends on the graph.",
    )
