from typing import Annotated

import numpy as np

from chapters.birth.fit_report import figure, fit_results, residual_verdict
from chapters.birth.pictures import both_residuals, scatter
from chapters.birth.simulation_report import columns
from chapters.controls import Slider
from chapters.figures import Frame, Note
from chapters.labs import lab
from engine.birth import BirthModel, fit, residuals, simulate

_TRUTH = BirthModel(0.003, offset=0.08)


@lab()
def residual_check(
    rng: np.random.Generator,
    offset: Annotated[float, Slider("C", "The offset to fit with", 0.02, 1, 0.02)] = 1.0,
    rate: Annotated[float, Slider("μ", "The base rate to fit with", 0.2, 4, 0.1)] = 1.0,
) -> Frame:
    """150 births with a hidden offset. Only the strength is fitted: find settings that pass."""
    pattern = simulate(_TRUTH, window=(0, 5), horizon=None, cap=150, rng=rng).pattern
    result = fit(pattern, offset=offset, rate=rate)
    checks = residuals(pattern, result.model)
    note = (
        f"The best strength is {figure(result.model.strength)}, "
        f"with log-likelihood {figure(result.log_likelihood, 4)}."
    )
    return Frame(
        [scatter("Births", pattern), both_residuals(checks), residual_verdict(checks), Note(note)],
        fit_results(pattern, result, checks),
        columns(pattern),
    )
