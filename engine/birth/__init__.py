"""Spatial pure birth processes on an interval or a rectangle, after Goto (2008).

>>> run = simulate(BirthModel(1.0), window=(0, 5), horizon=5, rng=1)
>>> low, high = fit(run.pattern).parameters["strength"].interval
>>> low < 1 < high
True
"""

from engine.birth.fitting import fit, log_likelihood
from engine.birth.model import BirthModel
from engine.birth.pattern import Pattern, read_pattern
from engine.birth.projection import Simulation, simulate
from engine.birth.rescaling import Residuals, residuals
from engine.birth.results import BirthFit, Estimate, MonteCarloReport
from engine.birth.window import Window

__all__ = [
    "BirthFit",
    "BirthModel",
    "Estimate",
    "MonteCarloReport",
    "Pattern",
    "Residuals",
    "Simulation",
    "Window",
    "fit",
    "log_likelihood",
    "read_pattern",
    "residuals",
    "simulate",
]
