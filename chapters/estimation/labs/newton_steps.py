from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.fields import TorusField, TrueBeta
from chapters.estimation.pictures import meanwhile
from chapters.figures import Curves, Frame, Guide, Note, Series, Verdict
from chapters.labs import lab
from engine.estimation.simulators import DiscreteSimulator
from engine.estimation.stochastic import newton
from engine.wording import fixed

_STEPS = 25


@lab(examples={"cold start": {}, "few fields": {"samples": 20}, "frozen start": {"start": 0.6}})
def newton_steps(
    rng: np.random.Generator,
    beta: TrueBeta = 0.3,
    start: Annotated[float, Slider("start", "The first guess at β", -0.2, 0.6, 0.05)] = 0.0,
    samples: Annotated[int, Count("fields", "Drawn at each step", 20, 2000, 20)] = 100,
) -> Iterator[Frame]:
    """Newton-Raphson on a 32×32 Ising torus, with simulated means and variances in place of Z."""
    field, first = TorusField.drawn(32, beta, rng), np.array([start])
    exact, simulator = field.exact, DiscreteSimulator(field.terms().problem, first, rng)
    found = yield from meanwhile(newton(simulator, first, _STEPS, samples), "Drawing fields…")
    path, steps, error = found.draws[:, 0], np.arange(_STEPS + 1), float(found.noise[0, 0] ** 0.5)
    close = np.abs(path - exact.estimate) < exact.se / 2
    figures = [
        Curves(
            "β at each step",
            [Series("", steps, path)],
            "step",
            guides=[Guide("y", exact.estimate, "exact")],
        )
    ]
    if close.any():
        gaps = Series("", steps[close], (path[close] - exact.estimate) / exact.se)
        figures.append(
            Curves(
                "Close up: the gap, in se",
                [gaps],
                "step",
                y_range=(-0.5, 0.5),
                guides=[Guide("y", 0)],
            )
        )
    verdict = (
        Verdict("no", "Not converged", "The steps were still long at the end.")
        if found.trouble
        else Verdict("yes", f"β = {fixed(path[-1], 4)}", f"Monte Carlo error {fixed(error, 4)}.")
    )
    words = f"The exact estimate is {fixed(exact.estimate, 4)} (se {fixed(exact.se, 4)})."
    yield Frame(
        [*figures, verdict, Note(words)],
        {
            "estimate": path[-1],
            "monte_carlo_error": error,
            "converged": not found.trouble,
            "exact": exact,
        },
        {"step": steps, "beta": path},
    )
