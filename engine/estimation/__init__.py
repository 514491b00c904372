"""Fit a field to data: exact likelihood, pseudo-likelihood, coding, and Monte Carlo methods.

>>> from engine.datasets import dataset
>>> from engine.graphs import lattice
>>> found = fit("autonormal", lattice(20, 25), dataset("wheat").matrix().values)
>>> found.method, round(found.parameters["beta"].estimate, 5), round(found.log_likelihood, 3)
('ml', 0.23853, -243.905)
"""

from engine.estimation.fitting import fit
from engine.estimation.moran import Moran, morans_i
from engine.estimation.results import Coding, Estimate, Fit, LikelihoodRatio, MonteCarloReport

__all__ = [
    "Coding",
    "Estimate",
    "Fit",
    "LikelihoodRatio",
    "MonteCarloReport",
    "Moran",
    "fit",
    "morans_i",
]
