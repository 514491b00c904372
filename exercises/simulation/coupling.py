from exercises.answers import Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import chance
from exercises.typeset import fill, table

_LOW, _HIGH = 1, 4


def shared_uniform(dice: Dice) -> Problem:
    beta, open_sites = dice.pick([0.2, 0.25, 0.3, 0.4]), dice.integer(1, 3)
    plus = dice.integer(0, 4 - open_sites)
    minus = 4 - open_sites - plus
    top, bottom = plus - minus + open_sites, plus - minus - open_sites
    high, low = chance(beta, top), chance(beta, bottom)
    numbers = {"top": top, "bottom": bottom, "high": high, "low": low}
    return Problem(
        question=fill(
            r"Top and bottom chains share their uniforms, in an Ising model with $\alpha = 0$ and "
            r"$\beta = @b$. A site has four neighbours. The number at $+1$ in both chains is "
            "@plus, and the number at $-1$ in both is @minus. At the rest the chains differ."
            "\n\nAfter the site is updated, find two probabilities: that both chains have "
            "$+1$ there; and that the chains differ there.",
            b=beta,
            plus=plus,
            minus=minus,
        ),
        answer=Vector([low, high - low], ["both +1", "differ"]),
        hints=[
            "Where they differ, the top chain has $+1$ and the bottom chain $-1$. Find each one's "
            "sum.",
            r"Mark both values of $1/(1 + e^{-2\beta s})$ on the interval from 0 to 1. One $u$ "
            "serves both.",
        ],
        steps=[
            fill(
                "The sums are $@top$ and $@bottom$, so the chances of $+1$ are $@high$ and $@low$.",
                **numbers,
            ),
            fill(
                "Both get $+1$ if $u < @low$. They differ if $u$ lies between the two: $@d$.",
                d=high - low,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [high * low, high + low - 2 * high * low],
                "That is for independent uniforms. The chains share one.",
            ),
            Mistake(
                [high, high - low], "Both get +1 only if u is below the smaller of the two chances."
            ),
        ],
        moral="The fewer undecided neighbours, the narrower the gap, so agreement spreads.",
    )


def _run(moves: list[int]) -> tuple[int, int]:
    """Where the bottom and top chains end."""
    bottom, top = _LOW, _HIGH
    for move in moves:
        bottom, top = (min(max(state + move, _LOW), _HIGH) for state in (bottom, top))
    return bottom, top


def read_the_past(dice: Dice) -> Problem:
    while True:
        moves = [dice.pick([-1, 1]) for _ in range(8)]
        ends = {back: _run(moves[-back:]) for back in (1, 2, 4, 8)}
        if met := [back for back, (bottom, top) in ends.items() if bottom == top]:
            break
    back, draw = met[0], ends[met[0]][0]
    early = (_run(moves[-back:][:length]) for length in range(1, back + 1))
    first = next(bottom for bottom, top in early if bottom == top)
    shown = table(
        "time", [[f"{move:+d}" for move in moves]], ["move"], [f"${t}$" for t in range(-8, 0)]
    )
    return Problem(
        question=(
            "A walk on 1, 2, 3, 4 moves up or down by a fair coin, and stays put if the move "
            "would take it out of range. All copies of it share these moves. The one at time $-1$ "
            f"is the last, and leads to time 0.\n\n{shown}\n\nRun coupling from the past with $T "
            "= 1, 2, 4, 8$. Which $T$ is the first to succeed, and what is the draw?"
        ),
        answer=Vector([back, draw], ["T", "draw"], decimals=0),
        hints=[
            "For each $T$, start one chain at 1 and one at 4, and apply the last $T$ moves from "
            "left to right.",
            "If they meet before time 0, carry on to time 0.",
        ],
        steps=[
            f"From time ${-t}$, the bottom chain ends at {bottom} and the top chain at {top}."
            for t, (bottom, top) in ends.items()
            if t <= back
        ],
        mistakes=[
            Mistake(
                [back, first], "That is where they first meet. The draw is the state at time 0."
            )
        ],
        moral=(
            "These chains can only meet at 1 or 4, but the walk's law is uniform. Hence the wait "
            "for time 0."
        ),
    )
