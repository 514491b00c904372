from typing import Annotated

import numpy as np

from chapters.birth.fit_report import figure, span
from chapters.birth.pictures import likelihood_curves
from chapters.birth.samples import LINE
from chapters.controls import Count, Slider
from chapters.figures import Frame, Guide, Series, Table
from chapters.labs import lab
from engine.birth import BirthModel, Pattern, fit, simulate
from engine.birth.search import DROP
from engine.errors import InputError

_HORIZON, _TRIES = 1.5, 400


@lab()
def lost_times(
    rng: np.random.Generator,
    strength: Annotated[float, Slider("θ", "The true strength", -1, 3, 0.25)] = 2.0,
    births: Annotated[int, Count("births", "Runs are drawn until one has so many", 4, 14)] = 10,
) -> Frame:
    """One run to time 1.5 at Goto's settings, fitted exactly with its times and without."""
    pattern = _run_with(births, BirthModel(strength), rng)
    fits = {"with times": fit(pattern), "positions only": fit(pattern.without_times())}
    found = {name: result.parameters["strength"] for name, result in fits.items()}
    series = [
        Series(name, result.curve[0], result.curve[1] - result.log_likelihood)
        for name, result in fits.items()
    ]
    picture = likelihood_curves(
        "Log-likelihood less its top", series, Guide("y", -DROP, "95%"), depth=4
    )
    rows = [[name, figure(e.estimate), figure(e.se), span(e)] for name, e in found.items()]
    table = Table("", ["", "estimate", "se", "95% interval"], rows)
    return Frame(
        [picture, table], {"complete": found["with times"], "projected": found["positions only"]}
    )


def _run_with(births: int, model: BirthModel, rng: np.random.Generator) -> Pattern:
    for _ in range(_TRIES):
        run = simulate(model, window=LINE, horizon=_HORIZON, cap=births + 1, rng=rng)
        if len(run.pattern) == births:
            return run.pattern
    raise InputError(f"At this strength {births} births are too rare. Move either control.")
