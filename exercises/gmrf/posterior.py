from chapters.graph_settings import edge_ids
from engine.gmrf import posterior, walk_series
from engine.graphs import lattice
from engine.wording import listed
from exercises.answers import Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import common, connected, degree, described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, matrix


def posterior_mean(dice: Dice) -> Problem:
    prior, data = dice.sample([1, 2, 3, 4], 2)
    y = dice.sample(range(-4, 10), 2)
    field, swapped = (
        posterior(lattice(1, 2), rho=1, prior_precision=a, data_precision=b, data=y)
        for a, b in ((prior, data), (data, prior))
    )
    mean = [exact(value) for value in field.mean]
    numbers = {"p": prior, "d": data, "y": y[0], "z": y[1], "u": mean[0], "w": mean[1]}
    return Problem(
        question=fill(
            r"Two regions are each other's only neighbour. Their effects $b$ have an ICAR prior, "
            r"of precision $\tau_b (D - A)$ with $\tau_b = @p$. Each is observed with normal noise "
            r"of precision $\tau_y = @d$, and the data are $y = (@y, @z)$."
            "\n\nFind the posterior mean of $b$.",
            **numbers,
        ),
        answer=Vector(mean, ["b1", "b2"]),
        hints=[
            r"Write down $C = \tau_y I + \tau_b (D - A)$.",
            r"Solve $C m = \tau_y y$. Adding and subtracting the two equations is quickest.",
        ],
        steps=[
            fill(
                "The mean solves\n\n$$@c m = @right.$$",
                c=matrix(field.precision.toarray().tolist()),
                right=matrix([[data * value] for value in y]),
            ),
            fill(
                "Adding gives $m_1 + m_2 = @s$, and subtracting gives $m_1 - m_2 = @g$. So $m = "
                "(@u, @w)$.",
                s=sum(mean),
                g=mean[0] - mean[1],
                **numbers,
            ),
        ],
        mistakes=[
            Mistake([value / data for value in mean], "The right-hand side is τ_y y, not y."),
            Mistake(swapped.mean.tolist(), "The two precisions have changed places."),
            Mistake(
                [data * value / (data + prior) for value in y],
                "That shrinks each region towards 0. An ICAR pulls them towards each other.",
            ),
        ],
        moral="The prior shrank the difference and left the level to the data.",
    )


def two_orders(dice: Dice) -> Problem:
    closed: list[tuple[str, str]] = []
    while not closed:
        graph = connected(dice, 5, 6)
        closed = [pair for pair in edge_ids(graph) if common(graph, *pair)]
    i, j = dice.pick(closed)
    rho, data = dice.pick([0.5, 0.8, 1.0]), dice.integer(1, 3)
    given, unseen = (
        walk_series(posterior(graph, rho=rho, prior_precision=1, data_precision=tau), i, j, steps=2)
        for tau in (data, 1e-9)
    )
    first, second = (given.scale * given.sums[1:]).tolist()
    shared = common(graph, i, j)
    numbers = {
        "i": i,
        "j": j,
        "r": rho,
        "d": data,
        "a": data + degree(graph, i),
        "b": data + degree(graph, j),
    }
    return Problem(
        question=fill(
            r"On @graph, effects $b$ have the posterior precision $\tau_y I + \tau_b (D - \rho "
            r"A)$, with $\tau_y = @d$, $\tau_b = 1$ and $\rho = @r$."
            "\n\nApproximate the posterior covariance of $b_@i$ and $b_@j$ by the walks of at most "
            "one step, and then by those of at most two.",
            graph=described(graph),
            **numbers,
        ),
        answer=Vector([first, second], ["one step", "up to two"], decimals=4),
        hints=[
            r"Find $c_i = \tau_y + n_i \tau_b$ for the two sites and their common neighbours.",
            r"A walk has a factor $\rho\tau_b$ for each step, and a factor $1/c$ for each site "
            r"that it visits, ends included.",
        ],
        steps=[
            fill(
                r"$c_@i = @a$ and $c_@j = @b$, so the edge gives $@r/(@a \times @b) = @f$.",
                f=first,
                **numbers,
            ),
            fill(
                r"Two-step walks pass through @list, and multiply that by $1 + @r \times "
                r"(@inverse)$, giving $@s$.",
                list=listed(shared),
                inverse=" + ".join(f"1/{data + degree(graph, m)}" for m in shared),
                s=second,
                **numbers,
            ),
            fill("The exact covariance is $@e$.", e=given.scale * given.limit),
        ],
        mistakes=[
            Mistake(
                [first, second - first], "The second approximation keeps the one-step walk as well."
            ),
            Mistake(
                given.sums[1:].tolist(),
                "Those are entries of the series in W*. Divide by c at the far end.",
            ),
            Mistake(
                (unseen.scale * unseen.sums[1:]).tolist(),
                "That is the prior's series. Each c includes τ_y.",
            ),
        ],
        moral=(
            "Every site on the way divides a walk by its own c, so precise data keep walks short."
        ),
    )
