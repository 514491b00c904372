from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.size_report import size_report
from chapters.figures import Frame
from chapters.labs import lab
from engine.auto_models import AutoModel
from engine.estimation.size_study import three_errors
from engine.graphs import lattice

_AT_ONCE = 20


@lab(examples={"quick": {}, "the book's": {"sets": 1000, "side": 50}})
def naive_errors(
    rng: np.random.Generator,
    beta: Annotated[float, Slider("true β", "Drawn with α = −1", -0.6, 0.8, 0.05)] = 0.0,
    side: Annotated[int, Count("side", "The rows, and the columns, of the grid", 10, 60, 5)] = 30,
    sets: Annotated[
        int, Count("data sets", "Each is bootstrapped 200 times", 100, 2000, 100)
    ] = 400,
) -> Iterator[Frame]:
    """The book's §9.3.4, live: how often a 5% test rejects the true β, with each kind of error."""
    model = AutoModel("autologistic", lattice(side, side), alpha=-1, beta=beta)
    runs: list[dict[str, float]] = []
    while len(runs) < sets:
        runs += [three_errors(model, 200, rng) for _ in range(min(_AT_ONCE, sets - len(runs)))]
        columns = {name: np.array([run[name] for run in runs]) for name in runs[0]}
        report = size_report(beta, columns)
        yield Frame(
            report.figures, report.results, columns, len(runs) / sets if len(runs) < sets else None
        )
