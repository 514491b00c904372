"""Besag's auto-models on any graph, with their exact normalising constants and moments.

>>> from engine.graphs import lattice
>>> model = AutoModel("ising", lattice(4, 4), beta=0.3)
>>> round(partition(model).log_z, 6), moments(model).mean.round(3) + 0
(12.22705, array([0.   , 7.952]))
"""

from engine.auto_models.conversion import to_autologistic, to_ising
from engine.auto_models.enumeration import Joint, enumerate_joint
from engine.auto_models.exact import Moments, Partition, exact_method, moments, partition
from engine.auto_models.model import AutoModel

__all__ = [
    "AutoModel",
    "Joint",
    "Moments",
    "Partition",
    "enumerate_joint",
    "exact_method",
    "moments",
    "partition",
    "to_autologistic",
    "to_ising",
]
