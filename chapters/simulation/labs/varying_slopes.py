from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Guide, Series, Table
from chapters.labs import lab
from chapters.simulation.plots import band, coverage
from chapters.simulation.sampling import Scheme, sampled
from engine.simulation.bayes.study import REGRESSION, simulate_study

_NAMES = ("intercept", "slope 1", "slope 2")
_ENTRIES = np.triu_indices(3)


@lab()
def varying_slopes(
    rng: np.random.Generator,
    memory: dict[str, Any],
    coefficient: Annotated[str, Choice("show", "The coefficient to plot", _NAMES)] = "slope 1",
    sigma2: Annotated[float, Slider("true σ²", "The noise's variance", 4, 40, 1)] = 10.0,
    scheme: Scheme = "2",
) -> Iterator[Frame]:
    """Three coefficients drift along 150 sites, and each site gives one noisy response."""
    data = simulate_study(replace(REGRESSION, sigma2=sigma2), rng=rng)
    key = scheme, data.model.data.y.tobytes()
    if memory.get("key") != key:
        found = yield from sampled(data.model, rng, iterations=1_000, chains=1, scheme=int(scheme))
        memory.update(key=key, posterior=found)
    posterior, k = memory["posterior"], _NAMES.index(coefficient)
    draws, truth = posterior.fields[0, :, :, k], data.truth[:, k]
    noise, w = float(posterior.draws["sigma2"].mean()), posterior.draws["W"].mean(axis=(0, 1))
    constant, held = float(data.model.data.least_squares()[0][k]), coverage(draws, truth)
    series = [Series("truth", np.arange(1, len(truth) + 1), truth), *band("posterior mean", draws)]
    yield Frame(
        [
            Curves(
                coefficient.capitalize(),
                series,
                "site",
                guides=[Guide("y", constant, "least squares")],
            ),
            Table(
                "",
                ["σ²", *(f"W{i}{j}" for i, j in zip(*_ENTRIES, strict=True))],
                [[float(sigma2), *REGRESSION.w[_ENTRIES].tolist()], [noise, *w[_ENTRIES].tolist()]],
                ["true", "posterior mean"],
                decimals=2,
            ),
        ],
        {"sigma2": noise, "W": w, "coverage": held, "least_squares": constant},
    )
