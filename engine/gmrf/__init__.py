"""Gaussian Markov random fields on any graph, computed sparsely.

>>> from engine.graphs import load_graph
>>> field = car(load_graph("us48"), rho=0.49)
>>> round(field.correlation("AL", "FL"), 4), field.draw(3, rng=1).shape
(0.1993, (3, 48))
"""

from engine.gmrf.factor import Cholesky
from engine.gmrf.field import NormalField, Prediction
from engine.gmrf.markov import GMRF
from engine.gmrf.models import autonormal, bym, car, icar, leroux, sar

__all__ = [
    "GMRF",
    "Cholesky",
    "NormalField",
    "Prediction",
    "autonormal",
    "bym",
    "car",
    "icar",
    "leroux",
    "sar",
]
