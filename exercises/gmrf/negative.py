from fractions import Fraction

from chapters.graph_settings import edge_ids
from engine.gmrf.puzzles import lowest_mode
from exercises.answers import Number, SetOfSets
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def limit_signs(dice: Dice) -> Problem:
    while True:
        graph = connected(dice, 6, dice.integer(7, 8))
        mode = lowest_mode(graph)
        if mode is not None and abs(mode).min() > 0.05 and graph.rho_interval[0] < -1.001:
            break
    value = dict(zip(graph.ids, mode.round(2).tolist(), strict=True))
    alike = [(i, j) for i, j in edge_ids(graph) if value[i] * value[j] > 0]
    camps = [", ".join(site for site in graph.ids if sign * value[site] > 0) for sign in (1, -1)]
    return Problem(
        question=fill(
            "On @graph, the smallest eigenvalue of $W$ is $@e$. It is not repeated, and its "
            "eigenvector is\n\n@v\n\n"
            r"As a CAR's $\rho$ falls to its lower limit, on which edges does the correlation tend "
            r"to $+1$?",
            graph=described(graph),
            e=round(1 / graph.rho_interval[0], 3),
            v=table("site", [list(value.values())], ["$v$"], graph.ids),
        ),
        answer=SetOfSets(alike, graph.ids),
        hints=[
            "In the limit, the field is $v$ times one random number.",
            "Two sites then move together when their entries have the same sign, whichever "
            "sign it is.",
        ],
        steps=[
            f"The sites fall into two camps: ({camps[0]}) and ({camps[1]}).",
            f"Within a camp we find {written(alike)}.",
        ],
        mistakes=[
            Mistake(
                [pair for pair in edge_ids(graph) if pair not in alike],
                "Those edges run between the camps, and tend to −1.",
            ),
            Mistake(
                [], "Every partial correlation is negative, but the marginal ones need not be."
            ),
        ],
        moral="An odd cycle cannot alternate all the way round, so one of its edges has to give.",
    )


def turning_point(dice: Dice) -> Problem:
    shared = dice.integer(3, 14)
    turn = Fraction(-2, shared)
    return Problem(
        question=fill(
            "Sites 1 and 2 are neighbours. Each of @m further sites is joined to both of them, "
            "and to nothing else.\n\n"
            r"In a CAR, the correlation of sites 1 and 2 is negative when $\rho$ is just "
            r"below 0. At "
            r"which $\rho$ does it turn positive?",
            m=shared,
        ),
        answer=Number(turn),
        hints=[
            r"Take $\sigma^2 = 1$. A further site $x$ adds $2x^2 - 2\rho x (x_1 + x_2)$ to $x^\top "
            r"Q x$. Complete the square, and integrate it out.",
            "You are left with a 2×2 precision for sites 1 and 2. When is its off-diagonal "
            "entry zero?",
        ],
        steps=[
            r"Integrating out a further site leaves $-\tfrac12 \rho^2 (x_1 + x_2)^2$, which adds "
            r"$-\rho^2/2$ to the entry for sites 1 and 2.",
            fill(
                r"That entry becomes $-\rho - @m \rho^2/2$, and the correlation has the opposite "
                r"sign. It changes at $\rho = @t$.",
                m=shared,
                t=turn,
            ),
        ],
        mistakes=[
            Mistake(
                turn / 2, "Each further site has two neighbours, so it passes on ρ²/2, not ρ²."
            ),
            Mistake(-turn, "For positive ρ every walk counts in favour. The turn is below 0."),
        ],
        moral="With enough common neighbours the sign turns long before ρ reaches −1.",
    )
