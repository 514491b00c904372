"""Which joints fit a graph: Besag's expansion, and the theorem of Hammersley and Clifford.

>>> result = factorize(load_joint("three-sites"))
>>> result.factorizes, result.cliques
(True, (('x1', 'x2'), ('x2', 'x3')))
"""

from engine.hammersley_clifford.expansion import Expansion, Term, besag_expansion
from engine.hammersley_clifford.factorization import Factorization, factorize
from engine.hammersley_clifford.factors import Factor, Obstacle
from engine.hammersley_clifford.independence import independent
from engine.hammersley_clifford.joint_file import load_joint
from engine.hammersley_clifford.potentials import gibbs_joint

__all__ = [
    "Expansion",
    "Factor",
    "Factorization",
    "Obstacle",
    "Term",
    "besag_expansion",
    "factorize",
    "gibbs_joint",
    "independent",
    "load_joint",
]
