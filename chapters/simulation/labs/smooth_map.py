from collections.abc import Iterator

import numpy as np

from chapters.figures import Frame
from chapters.labs import lab
from chapters.simulation.posterior_report import posterior_report
from chapters.simulation.sampling import Iterations, Response, Scheme, sampled
from engine.datasets import dataset
from engine.graphs import load_graph
from engine.simulation import VaryingModel


@lab()
def smooth_map(
    rng: np.random.Generator,
    response: Response = "life_expectancy",
    scheme: Scheme = "2",
    iterations: Iterations = 3_000,
) -> Iterator[Frame]:
    """What `mrf bayes us48 --response life_expectancy` shows. That command takes your own data."""
    model = VaryingModel(load_graph("us48"), dataset("us48").table().numbers(response))
    posterior = yield from sampled(model, rng, iterations=iterations, chains=4, scheme=int(scheme))
    yield posterior_report(model, posterior, response=response)
