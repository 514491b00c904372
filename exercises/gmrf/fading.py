from functools import cache
from itertools import combinations

import numpy as np

from chapters.graph_settings import edge_ids
from engine.arrays import Floats
from engine.gmrf.puzzles import posterior_correlations, rank_agreement
from engine.graphs import load_graph
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table

_ITEMS = 5


@cache
def _correlations(share: float) -> Floats:
    both = [posterior_correlations(load_graph("us48"), rho, share) for rho in (0.3, 0.95)]
    return np.column_stack(both).round(3)


def kendall_tau(dice: Dice) -> Problem:
    share, edges = dice.pick([0.7, 0.9]), edge_ids(load_graph("us48"))
    while True:
        chosen = dice.sample(range(len(edges)), _ITEMS)
        rows = _correlations(share)[chosen]
        if all(len(set(column)) == _ITEMS for column in rows.T):
            break
    names, tau = ["–".join(edges[edge]) for edge in chosen], rank_agreement(*rows.T)
    couples = list(combinations(range(_ITEMS), 2))
    crossed = [f"{names[a]} with {names[b]}" for a, b in couples if np.prod(rows[a] - rows[b]) < 0]
    counts = {"n": len(couples), "d": len(crossed), "c": len(couples) - len(crossed), "t": tau}
    return Problem(
        question=fill(
            r"These are the posterior correlations of five pairs of states, at $\tau_b = @s$."
            "\n\n@rows\n\n"
            r"What is Kendall's $\tau$ between the two columns?",
            s=share,
            rows=table("pair", rows.tolist(), names, [r"$\rho = 0.3$", r"$\rho = 0.95$"]),
        ),
        answer=Number(tau, decimals=2),
        hints=[
            "Five rows make ten couples of rows.",
            "Sort the rows by the first column. Then count the couples that are out of order in "
            "the second.",
        ],
        steps=[
            f"The discordant couples are: {'; '.join(crossed)}.",
            fill(r"So $\tau = (@c - @d)/@n = @t$.", **counts),
        ],
        mistakes=[
            Mistake(
                (1 + tau) / 2,
                "That is the share of concordant couples. Subtract the share of discordant ones.",
            ),
            Mistake((1 - tau) / 2, "That is the share of discordant couples."),
        ],
        moral=(
            "Each discordant couple is two lines that cross somewhere between the two values of ρ."
        ),
    )


def enough_data(dice: Dice) -> Problem:
    shared, rho, prior = dice.integer(5, 10), dice.pick([-0.6, -0.8, -0.9]), dice.pick([1, 2, 5])
    needed = prior * (shared * -rho - 2)
    numbers = {"m": shared, "r": rho, "p": prior, "a": needed, "c": needed + 2 * prior}
    return Problem(
        question=fill(
            "Sites 1 and 2 are neighbours, and each of @m further sites is joined to both of them "
            "and to nothing else. "
            r"The posterior precision is $\tau_y I + \tau_b (D - \rho A)$, with $\tau_b = @p$ and "
            r"$\rho = @r$."
            "\n\n"
            r"With $\tau_y = 0$, sites 1 and 2 are positively correlated. Above which $\tau_y$ is "
            r"their correlation negative?",
            **numbers,
        ),
        answer=Number(needed, decimals=2),
        hints=[
            r"A further site has the diagonal entry $c = \tau_y + 2\tau_b$. Integrating it out "
            r"adds $-(\rho\tau_b)^2/c$ to the entry for sites 1 and 2.",
            r"That entry starts at $-\rho\tau_b$. Find the $c$ that brings it to zero.",
        ],
        steps=[
            fill(
                r"With the further sites integrated out, the entry is $-\rho\tau_b - @m \rho^2 "
                r"\tau_b^2/c$.",
                **numbers,
            ),
            fill(
                r"It is zero at $c = -@m \rho\tau_b = @c$, so $\tau_y = c - 2\tau_b = @a$.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(needed + 2 * prior, "That is c, which includes the prior's 2τ_b."),
            Mistake(
                needed + prior, "Each further site has two neighbours, so the prior gives it 2τ_b."
            ),
        ],
        moral="Data at the common neighbours pin them down, and a pinned site passes nothing on.",
    )
