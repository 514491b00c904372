"""Gaussian Markov random fields on any graph, computed sparsely.

>>> from engine.graphs import load_graph
>>> field = car(load_graph("us48"), rho=0.49)
>>> round(field.correlation("AL", "FL"), 4), field.draw(3, rng=1).shape
(0.1993, (3, 48))
"""

from engine.gmrf.conditionals import Assembly, from_conditionals
from engine.gmrf.field import NormalField, Prediction
from engine.gmrf.markov import GMRF
from engine.gmrf.models import autonormal, bym, car, icar, leroux, sar
from engine.gmrf.updating import posterior
from engine.gmrf.walks import WalkSeries, walk_series

__all__ = [
    "GMRF",
    "Assembly",
    "NormalField",
    "Prediction",
    "WalkSeries",
    "autonormal",
    "bym",
    "car",
    "from_conditionals",
    "icar",
    "leroux",
    "posterior",
    "sar",
    "walk_series",
]
