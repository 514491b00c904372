from collections.abc import Iterator
from itertools import islice
from typing import Annotated

import numpy as np

from chapters.birth.fit_report import figure
from chapters.birth.samples import GOTO, twelve
from chapters.controls import Count, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import Animation, lab
from engine.birth import fit
from engine.birth.hidden import HiddenTimes
from engine.birth.monte_carlo import em_iterates
from engine.birth.quadrature import make_rule
from engine.birth.subsets import ProjectedLikelihood

_STEPS = 25
_STRENGTHS = np.linspace(-5, 13, 55)


@lab(animation=Animation(per_second=1.5, still=2))
def em_steps(
    rng: np.random.Generator,
    start: Annotated[float, Slider("start", "The first guess", -4, 12, 0.5)] = 11.0,
    samples: Annotated[int, Count("draws", "Histories in each E-step", 10, 1000, 10)] = 200,
) -> Iterator[Frame]:
    """Twelve positions. Each step climbs to the top of a curve that lies under the likelihood."""
    pattern = twelve().without_times()
    exact = ProjectedLikelihood(pattern, GOTO, make_rule(pattern, GOTO))
    truth, best = np.array([exact(s) for s in _STRENGTHS]), fit(pattern).model.strength
    iterates = [start]
    for draws, strength in islice(
        em_iterates(HiddenTimes(pattern, GOTO), start, samples, rng), _STEPS
    ):
        height, missing = exact(draws.strength), draws.own_slope.missing_share
        bound = [height + draws.log_weights(s).mean() for s in _STRENGTHS]
        iterates.append(strength)
        climb = Curves(
            f"Step {len(iterates) - 1}",
            [
                Series("ℓ", _STRENGTHS, truth),
                Series("Q, shifted", _STRENGTHS, bound, "dashed"),
                Series("", [draws.strength], [height], "points"),
            ],
            "strength",
            y_range=(truth.min(), truth.max() + 0.5),
        )
        path = Curves(
            "Strength",
            [Series("", np.arange(len(iterates)), iterates)],
            "step",
            x_range=(0, _STEPS),
            y_range=(_STRENGTHS[0], _STRENGTHS[-1]),
            guides=[Guide("y", best, "top")],
        )
        note = f"From {figure(draws.strength)} to {figure(strength)}. The top is at {figure(best)}."
        yield Frame(
            [climb, path, Note(f"{note} Missing information here: {missing:.0%}.")],
            {"iterates": list(iterates), "exact": best, "missing_information": missing},
        )
