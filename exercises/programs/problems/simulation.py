from itertools import product
from typing import Any

import numpy as np

from engine.auto_models import AutoModel
from engine.graphs import Graph
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import connected_edges, graph_of, neighbour_lists, seed_from
from exercises.programs.trials import Draws, Malformed, as_array, brief

_SWEEPS = 4000


def _trial(graph: Graph, start: list[int], beta: float) -> Draws:
    """The law after one sweep is exact: a product of one conditional for each site."""
    model, size = AutoModel("ising", graph, beta=beta), graph.n_sites
    cells = {ending: cell for cell, ending in enumerate(product((-1, 1), repeat=size))}
    endings, logs = np.array(list(cells)), np.zeros(len(cells))
    for site in range(size):
        midway = np.where(np.arange(size) <= site, endings, start)
        logs += model.conditional_log_densities(midway)[:, site]

    def classify(result: Any) -> int:
        ending = tuple(as_array(result, (size,)).tolist())
        if ending not in cells:
            raise Malformed(f"Every value should be −1 or +1, but it returned {brief(result)}.")
        return cells[ending]

    return Draws((np.array(start), neighbour_lists(graph), beta), _SWEEPS, classify, np.exp(logs))


def code_sweep(dice: Dice) -> Problem:
    trials = [
        _trial(graph_of(3, [(0, 1), (1, 2)]), [1, -1, 1], 0.6),
        _trial(graph_of(4, connected_edges(dice, 4, 2)), dice.shuffled([1, 1, -1, -1]), -0.4),
    ]
    program = Program("gibbs_sweep", trials, seed_from(dice))
    return Problem(
        question=(
            "Write one sweep of the Gibbs sampler for the Ising model\n\n"
            r"$$f(x) \propto \exp\Big(\beta \sum_{i \sim j} x_i x_j\Big).$$"
            "\n\nTake all random numbers from `rng`. Thousands of sweeps from one start are "
            "compared with the exact law of the result, so any correct way of drawing passes."
        ),
        answer=program,
        hints=[
            r"Site $i$ becomes $+1$ with probability $1/(1 + \exp(-2\beta s_i))$, whatever it was.",
            "Work out $s_i$ inside the loop, from the field as it stands by then. "
            "`rng.random() < p` is true with probability `p`.",
        ],
        steps=[
            "Visit the sites in order, drawing each from its full conditional.",
            "Write each new value into the field at once, so that later sites see it. Each "
            "update leaves the joint unchanged, so the whole sweep does too.",
        ],
        mistakes=[
            program.slip(
                "All the sites are updated at once, from the old field. Each must see the new "
                "values of those before it, or the chain settles on another law.",
                ("sum(new[j]", "sum(x[j]"),
            ),
            program.slip(
                "That has β for 2β. From −1 to +1 is a step of 2, so the log-odds are 2βs.",
                ("-2 * beta", "-beta"),
            ),
            program.slip("The probabilities of +1 and −1 are swapped.", ("< p else", "> p else")),
            program.slip(
                "That takes the likelier value. The Gibbs sampler draws one at random.",
                ("rng.random() < p", "rng.random() < (0.5 if s == 0 else p > 0.5)"),
            ),
        ],
        moral="Repeat it, and the field's law tends to the joint, from any start.",
    )
