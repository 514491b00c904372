import math
from typing import Any

import numpy as np

from engine.birth import BirthModel
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import seed_from
from exercises.programs.trials import Draws, Malformed, as_array, brief

_RUNS, _BINS, _NODES = 2000, 4, 401


def _trial(count: int, strength: float, length: float) -> Draws:
    """The last birth's wait and place, each through its own distribution function given the
    births before it, are independent and uniform."""
    model, grid = BirthModel(strength, offset=1), np.linspace(0, length, _NODES)

    def classify(result: Any) -> int:
        times, places = as_array(result, (count, 2)).T
        waits = np.diff(times, prepend=0)
        if not ((waits > 0) & (waits < np.inf) & (places >= 0) & (places <= length)).all():
            raise Malformed(
                f"Times should increase from 0, and places lie in [0, {length:g}], but it "
                f"returned {brief(np.column_stack([times, places]))}."
            )
        rates = model.birth_rate(grid, places[:-1, None])
        total = np.append(0, np.cumsum(rates[1:] + rates[:-1])) * grid[1] / 2
        shares = -math.expm1(-total[-1] * waits[-1]), np.interp(places[-1], grid, total) / total[-1]
        wait, place = (min(int(share * _BINS), _BINS - 1) for share in shares)
        return wait * _BINS + place

    return Draws((count, strength, length), _RUNS, classify, np.full(_BINS**2, _BINS**-2))


def code_simulator(dice: Dice) -> Problem:
    trials = [_trial(2, 2.0, 4.0), _trial(3, dice.pick([1.5, 2.0]), 3.0), _trial(4, -3.0, 2.0)]
    program = Program("first_births", trials, seed_from(dice))
    return Problem(
        question=(
            "Write a simulator of the spatial birth process, for a strength of either sign and up "
            "to four births. Take all random numbers from `rng`. Thousands of runs are compared "
            "with the exact law, so thinning, projection and a fine grid all pass."
        ),
        answer=program,
        hints=[
            r"Each earlier point adds at most 1 to $h$. So after $k$ births the rate is at most "
            r"$M = \exp(k \cdot \text{strength})$, or $M = 1$ under repulsion.",
            "Propose births at the flat rate $M$: wait an exponential time of rate $M$ times the "
            "length, and take a uniform place. Keep one with probability (its rate)/$M$.",
        ],
        steps=[
            "Between births the rate does not change, so the next birth is the first point of a "
            "Poisson process.",
            "Thinning a flat Poisson process of higher rate draws that point exactly. The clock "
            "runs on through the proposals that are rejected.",
        ],
        mistakes=[
            program.slip(
                "The clock stops during rejected proposals. Their waits count too.",
                ("time += rng", "wait = rng"),
                ("births.append((time, u))", "births.append((time := time + wait, u))"),
            ),
            program.slip(
                "Only the latest point affects the rate. All the earlier ones do.",
                ("v in births)", "v in births[-1:])"),
            ),
            program.slip(
                "The waits ignore the length. A longer interval has more births in a unit of time.",
                ("(ceiling * length)", "ceiling"),
            ),
            program.slip(
                "The waits have the total rate as their mean. NumPy's exponential takes the "
                "mean, which is 1 over the rate.",
                ("1 / (ceiling * length)", "ceiling * length"),
            ),
            program.slip(
                "Under repulsion your ceiling is too low: far from all points the rate nears 1.",
                ("max(strength, 0)", "strength"),
            ),
        ],
        moral="Between two births it is just a Poisson process, and that is all a simulator needs.",
    )
