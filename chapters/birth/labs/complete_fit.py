from typing import Annotated

import numpy as np

from chapters.birth.fit_report import estimates_table, fit_results, strength_curve, strength_verdict
from chapters.birth.pictures import scatter
from chapters.birth.samples import pattern_to_fit
from chapters.birth.simulation_report import columns
from chapters.controls import Slider
from chapters.figures import Frame, Guide
from chapters.labs import lab
from engine.birth import BirthModel, fit


@lab()
def complete_fit(
    rng: np.random.Generator,
    strength: Annotated[float, Slider("θ", "The true strength", -3, 3, 0.1)] = 1.0,
    horizon: Annotated[float, Slider("T", "How long to watch", 1, 8, 0.25)] = 5.0,
) -> Frame:
    """Simulate on [0, 5] with power 2 and offset 5, then estimate the strength."""
    pattern = pattern_to_fit(BirthModel(strength), horizon, rng)
    result = fit(pattern)
    figures = [
        scatter("Births" if pattern.horizon else "Births, up to an explosion", pattern),
        strength_curve(result, Guide("x", strength, "true")),
    ]
    return Frame(
        [*figures, estimates_table(pattern, result), strength_verdict(result)],
        fit_results(pattern, result),
        columns(pattern),
    )
