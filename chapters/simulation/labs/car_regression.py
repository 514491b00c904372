from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Frame
from chapters.labs import lab
from chapters.simulation.posterior_report import posterior_report
from chapters.simulation.sampling import Iterations, Response, sampled
from engine.datasets import dataset
from engine.graphs import load_graph
from engine.simulation import CarEffectModel

_FIXED = {"dependence": ["fixed"]}


@lab()
def car_regression(
    rng: np.random.Generator,
    response: Response = "life_expectancy",
    dependence: Annotated[
        str, Choice("ρ and W", "Fixed as in Krainski, or given priors", ("fixed", "learnt"))
    ] = "fixed",
    rho: Annotated[float, Slider("ρ", "The effect's dependence", 0, 0.99, when=_FIXED)] = 0.5,
    iterations: Iterations = 1_000,
) -> Iterator[Frame]:
    """A slope on graduates, plus a CAR effect. A fixed W is the least-squares variance."""
    table, graph = dataset("us48").table(), load_graph("us48")
    y, covariates = table.numbers(response), {"graduates": table.numbers("graduates")}
    model = CarEffectModel(graph, y, covariates=covariates)
    if dependence == "fixed":
        w = model.data.least_squares()[1]
        model = CarEffectModel(graph, y, covariates=covariates, rho=rho, w=w)
    posterior = yield from sampled(model, rng, iterations=iterations, chains=2)
    yield posterior_report(model, posterior, response=response)
