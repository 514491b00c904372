from typing import Annotated

import numpy as np

from chapters.auto_models.partition_report import exponential
from chapters.auto_models.settings import CountBeta
from chapters.controls import Count, Slider
from chapters.figures import Curves, Frame, HeatMap, Series, Verdict
from chapters.labs import lab
from engine.auto_models.two_sites import diagonal_return, partial_log_sums, poisson_potential

_DEEPEST = 60.0


@lab(
    examples={
        "settled": {},
        "blow-up": {"cap": 70},
        "exercise 7.5.2": {"alpha_1": 1.5, "alpha_2": 3.5, "beta": 2.2, "cap": 10},
        "repulsion": {"alpha_1": 2.0, "alpha_2": 2.0, "beta": -0.3, "cap": 25},
    }
)
def partial_sums(
    cap: Annotated[int, Count("M", "Add the terms with both counts up to M", 2, 200)] = 50,
    beta: CountBeta = 0.1,
    alpha_1: Annotated[float, Slider("α₁", "The log mean of x₁ when x₂ is 0", -3, 4, 0.1)] = 0.0,
    alpha_2: Annotated[float, Slider("α₂", "The log mean of x₂ when x₁ is 0", -3, 4, 0.1)] = 0.0,
) -> Frame:
    """The sum that should give Z for two auto-Poisson sites, taken further and further."""
    alphas, counts = (alpha_1, alpha_2), np.arange(cap + 1)
    potential = poisson_potential(alphas, beta, cap)
    sums, turn = partial_log_sums(potential), diagonal_return(alphas, beta)
    so_far = f"The sum so far is {exponential(sums[-1])}."
    if beta <= 0:
        verdict = Verdict("yes", "Z is finite.", f"{so_far} It never passes the sum at β = 0.")
    else:
        settled = sums[-1] - sums[-2] < 1e-4
        headline = "It only looks settled." if settled else "Z is infinite."
        where = "far beyond this picture" if turn is None else f"from k = {turn} on"
        verdict = Verdict("no", headline, f"{so_far} Every term at (k, k) exceeds 1 {where}.")
    reach = float(np.clip(np.abs(potential).max(), 1, max(_DEEPEST, potential.max())))
    pictures = (
        Curves("log of the sum up to M", [Series("", counts, sums)], x_label="M"),
        HeatMap(
            "log of each term",
            counts,
            counts,
            potential,
            x_label="x₁",
            y_label="x₂",
            scale="diverging",
            limits=(-reach, reach),
        ),
    )
    results = {"converges": beta <= 0, "log_sum": sums[-1], "terms_exceed_one_from": turn}
    return Frame([*pictures, verdict], results, {"cap": counts, "log_sum": sums})
