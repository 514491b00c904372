"""Draw auto-models and Gaussian fields: Gibbs, coding sets, Swendsen-Wang, and exactly.

>>> from engine.auto_models import AutoModel
>>> from engine.graphs import lattice
>>> model = AutoModel("ising", lattice(8, 8), beta=0.3)
>>> sample(model, 5, sampler="exact", rng=1).shape, sample_statistics(model, 100, rng=1).shape
((5, 64), (100, 2))
"""

from engine.simulation.samplers.chain import Chain, SiteUpdate
from engine.simulation.samplers.coupling import Bounds, Coupling
from engine.simulation.samplers.drawing import default_sampler, sample, sample_statistics

__all__ = [
    "Bounds",
    "Chain",
    "Coupling",
    "SiteUpdate",
    "default_sampler",
    "sample",
    "sample_statistics",
]
