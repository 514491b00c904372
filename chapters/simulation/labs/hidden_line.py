from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Slider
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from chapters.simulation.plots import band, coverage
from chapters.simulation.sampling import sampled
from engine.simulation import VaryingModel
from engine.simulation.bayes.study import ANCHOR, SMOOTHING, simulate_study
from engine.wording import number


@lab(examples={"study": {}, "gap": {"missing": 150}, "rough": {"w": 2.0}})
def hidden_line(
    rng: np.random.Generator,
    w: Annotated[float, Slider("true W", "The variance of a step in θ", 0.02, 2, 0.02)] = 0.1,
    missing: Annotated[int, Count("gap", "Responses lost from the middle", 0, 400, 10)] = 0,
    prior: Annotated[
        str, Choice("prior", "A free level, or the anchor θ₁ ~ N(0, 100)", ("improper", "proper"))
    ] = "improper",
) -> Iterator[Frame]:
    """The blocking study's 500 means on a line, seen through noise of variance 10."""
    data = simulate_study(replace(SMOOTHING, w=w), rng=rng)
    y, truth, sites = data.model.data.y.copy(), data.truth[:, 0], np.arange(1, SMOOTHING.sites + 1)
    y[(len(y) - missing) // 2 :][:missing] = np.nan
    model = VaryingModel(
        data.model.graph,
        y,
        prior_sigma2=SMOOTHING.prior_sigma2,
        prior_w=SMOOTHING.prior_w,
        anchor=ANCHOR if prior == "proper" else None,
    )
    posterior = yield from sampled(model, rng, iterations=1_500, chains=1)
    draws = posterior.fields[0, :, :, 0]
    sigma2, step = (float(posterior.draws[name].mean()) for name in ("sigma2", "W"))
    held, error = coverage(draws, truth), float(np.sqrt(((draws.mean(axis=0) - truth) ** 2).mean()))
    hidden = Series("true θ", sites, truth)
    yield Frame(
        [
            Curves("The data", [Series("y", sites, y, "points", muted=True), hidden], "site"),
            Curves("The posterior", [hidden, *band("mean", draws)], "site"),
            Note(
                f"Posterior means: σ² = {number(sigma2, 3)}, W = {number(step, 2)}. The estimate "
                f"misses θ by about {number(error, 2)}, where y misses it by 3.2. The band holds "
                f"θ at {held:.0%} of the sites."
            ),
        ],
        {"sigma2": sigma2, "W": step, "error": error, "coverage": held},
        {"id": sites, "y": y, "truth": truth, "mean": draws.mean(axis=0), "sd": draws.std(axis=0)},
    )
