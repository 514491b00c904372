"""Running a posterior sampler inside a lab, which must stay open to interruption."""

import time
from collections.abc import Generator
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count
from chapters.figures import Frame, Note
from engine.simulation import CarEffectModel, Posterior, VaryingModel
from engine.simulation.bayes.posterior import posterior_steps

Scheme = Annotated[
    str, Choice("scheme", "1: site by site. 2: the field at once. 3: all at once", ("1", "2", "3"))
]
Iterations = Annotated[int, Count("iterations", "Draws kept from each chain", 250, 20_000, 250)]
StudyModel = Annotated[
    str, Choice("model", "One mean a site, or three coefficients", ("smoothing", "regression"))
]
Response = Annotated[
    str, Choice("response", "Measured in 48 US states", ("life_expectancy", "log_income"))
]

_SECONDS_A_REPORT = 0.4


def sampled(
    model: VaryingModel | CarEffectModel,
    rng: np.random.Generator,
    *,
    iterations: int,
    chains: int,
    scheme: int = 2,
) -> Generator[Frame, None, Posterior]:
    """Use with `yield from`. A quick run yields nothing, so the old picture stays until the new."""
    shown = time.monotonic()
    for step in posterior_steps(model, scheme, iterations, None, chains, (5, 5), rng):
        if isinstance(step, Posterior):
            break
        if time.monotonic() - shown > _SECONDS_A_REPORT:
            yield Frame([Note("Sampling the posterior…")], progress=step)
            shown = time.monotonic()
    assert isinstance(step, Posterior)
    return step
