import numpy as np

from engine.auto_models import AutoModel
from engine.graphs import lattice
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import seed_from
from exercises.programs.trials import Numbers


def _trial(x: np.ndarray, row: int, column: int, alpha: float, beta: float) -> Numbers:
    model = AutoModel("ising", lattice(*x.shape), alpha=alpha, beta=beta)
    mean = model.conditional_means(x.ravel()).reshape(x.shape)[row, column]
    return Numbers((x, row, column, alpha, beta), (1 + mean) / 2)


def code_conditional(dice: Dice) -> Problem:
    trials = [_trial(np.array([[1, 1, -1], [1, -1, 1], [-1, -1, 1]]), 1, 1, 0.1, 0.4)]
    x = np.random.default_rng(seed_from(dice)).choice([-1, 1], (3, 4))
    alpha, beta = dice.pick([-0.3, 0.2]), dice.pick([-0.5, 0.35, 0.7])
    trials += [_trial(x, row, column, alpha, beta) for row in range(3) for column in range(4)]
    program = Program("ising_conditional", trials)
    return Problem(
        question=(
            "Write the full conditional of the Ising model\n\n"
            r"$$f(x) \propto \exp\Big(\alpha \sum_i x_i + \beta \sum_{i \sim j} x_i x_j\Big)$$"
            "\n\nfor any site of a grid, edges and corners included. Each pair counts once."
        ),
        answer=program,
        hints=[
            r"The terms with $x_i$ in them are $x_i(\alpha + \beta s_i)$. Compare $x_i = 1$ with "
            "$x_i = -1$.",
            r"The log-odds are $2(\alpha + \beta s_i)$. In NumPy the index −1 is no error, so "
            "test the bounds yourself.",
        ],
        steps=[
            "Add up the neighbours that lie inside the grid, to get $s_i$.",
            r"The two values have weights $\exp(\pm(\alpha + \beta s_i))$, so $+1$ has the "
            r"probability $1/(1 + \exp(-2(\alpha + \beta s_i)))$.",
        ],
        mistakes=[
            program.slip(
                "That has α + βs for 2(α + βs), which is right for 0/1 values. From −1 to +1 is "
                "a step of 2.",
                ("-2 * (alpha", "-(alpha"),
            ),
            program.slip(
                "The factor 2 belongs to α as well as to β.",
                ("-2 * (alpha + beta * s)", "-(alpha + 2 * beta * s)"),
            ),
            program.slip("That is the probability of −1.", ("exp(-2", "exp(2")),
            program.slip(
                "In the first row and column, the index −1 reaches round to the far side.",
                ("0 <= i < rows and 0 <= j < columns", "i < rows and j < columns"),
            ),
            program.slip(
                "That wraps the grid into a torus. Here a site on the edge has fewer neighbours.",
                ("x[i, j]", "x[i % rows, j % columns]"),
                ("0 <= i < rows and 0 <= j < columns", "True"),
            ),
        ],
        moral="Four neighbours at most decide it, and Z never appears.",
    )
