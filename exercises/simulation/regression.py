import numpy as np

from engine.graphs import band
from exercises.answers import Matrix
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix, table


def wishart_scale(dice: Dice) -> Problem:
    field = np.array([[dice.integer(0, 4), dice.integer(-1, 2)] for _ in range(4)])
    size = dice.integer(1, 3)
    prior, rough = size * np.eye(2), field.T @ (band(4, 2).laplacian @ field)
    differences = ", ".join(f"$({a}, {b})$" for a, b in np.diff(field, axis=0))
    return Problem(
        question=fill(
            "A space-varying regression has four sites in a row, 1–2–3–4, with these coefficients."
            "\n\n@table\n\nThe prior of $W$ is "
            r"$\text{WI}(2, S)$, of density proportional to $|W|^{-7/2}\exp(-\operatorname{tr} "
            "SW^{-1})$, where $S$ is diagonal with both entries @s. What is the scale matrix of "
            "its full conditional? The intercept comes first.",
            table=table("site", field.T.tolist(), ["intercept", "slope"], list("1234")),
            s=size,
        ),
        answer=Matrix((prior + rough / 2).tolist(), decimals=1),
        hints=[
            r"For each of the three edges, find the vector $\delta$ of differences between its "
            "ends.",
            r"Add half the sum of the matrices $\delta\delta^\top$ to $S$.",
        ],
        steps=[
            f"The differences are {differences}.",
            rf"Their products sum to $$\sum \delta\delta^\top = {matrix(rough.tolist())}.$$",
            f"Half of that, plus $S$, is $${matrix((prior + rough / 2).tolist())}.$$",
        ],
        mistakes=[
            Mistake(
                (prior + rough).tolist(), "Count each edge once, and add only half of the sum."
            ),
            Mistake(
                (prior + np.diag(rough.diagonal()) / 2).tolist(),
                "The products of the two differences fill the corners.",
            ),
            Mistake(
                (prior + field.T @ field / 2).tolist(),
                "Use the differences across edges, not the coefficients themselves.",
            ),
        ],
        moral="The off-diagonal entry records whether intercept and slope tend to rise together.",
    )
