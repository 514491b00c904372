import numpy as np

from engine.auto_models import AutoModel
from engine.graphs import Graph
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import connected_edges, graph_of, neighbour_lists
from exercises.programs.trials import Numbers


def _trial(graph: Graph, x: list[int], alpha: float, beta: float) -> Numbers:
    model = AutoModel("autologistic", graph, alpha=alpha, beta=beta)
    arguments = np.array(x), neighbour_lists(graph), alpha, beta
    return Numbers(arguments, model.conditional_log_densities(x).sum())


def code_pseudo_likelihood(dice: Dice) -> Problem:
    trials = [_trial(graph_of(3, [(0, 1), (1, 2)]), [1, 1, 0], -0.5, 0.8)]
    for size, alpha, beta in ((6, 0.4, -0.7), (30, -1.0, dice.integer(2, 9) / 10)):
        graph = graph_of(size, connected_edges(dice, size, size // 2))
        trials.append(_trial(graph, dice.shuffled([0, 1] * (size // 2)), alpha, beta))
    program = Program("log_pseudo_likelihood", trials)
    return Problem(
        question=(
            "Write the natural logarithm of the pseudo-likelihood of the autologistic model, in "
            r"which the log-odds of $x_i = 1$, given the rest, are $\alpha + \beta s_i$."
        ),
        answer=program,
        hints=[
            "Add up, over all sites, the log of the conditional probability of the value seen.",
            r"With $\eta = \alpha + \beta s_i$, a site adds $x_i \eta - \log(1 + e^\eta)$.",
        ],
        steps=[
            r"A 1 has probability $e^\eta/(1 + e^\eta)$, and a 0 has $1/(1 + e^\eta)$.",
            r"Both have the logarithm $x_i \eta - \log(1 + e^\eta)$. `np.logaddexp` gives its "
            "second term without overflow.",
        ],
        mistakes=[
            program.slip(
                "That uses the probability of a 1 at every site. Where xᵢ is 0, use that of a 0.",
                ("x[i] * eta -", "eta -"),
            ),
            program.slip(
                "The sites with a 0 are left out. They are data too.",
                ("x[i] * eta - np.logaddexp(0, eta)", "x[i] * (eta - np.logaddexp(0, eta))"),
            ),
            program.slip(
                "Each conditional must be normalised: subtract log(1 + exp(η)) at every site.",
                (" - np.logaddexp(0, eta)", ""),
            ),
            program.slip(
                "That is the pseudo-likelihood itself. Return its logarithm.",
                ("return total", "return np.exp(total)"),
            ),
            program.slip(
                "That is its negative, as a minimiser would want.",
                ("return total", "return -total"),
            ),
        ],
        moral="It is the log-likelihood of a logistic regression on the neighbour sums.",
    )
