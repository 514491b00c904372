"""From full conditionals to the joint, one site at a time (Brook, 1964).

>>> recovery = recover_joint(load_model("weather"))
>>> recovery.compatible, round(recovery.joint.probability("no no no"), 3)
(True, 0.36)
"""

from engine.brook.autologistic import autologistic
from engine.brook.conditionals import Conditionals
from engine.brook.gaussian import GaussianRecovery, recover_gaussian
from engine.brook.joint import Joint
from engine.brook.model_file import load_model
from engine.brook.recovery import Recovery, recover_joint
from engine.brook.space import StateSpace
from engine.brook.walks import Step, Walk, brook_walk
from engine.brook.witnesses import SupportClash, TwoWalks

__all__ = [
    "Conditionals",
    "GaussianRecovery",
    "Joint",
    "Recovery",
    "StateSpace",
    "Step",
    "SupportClash",
    "TwoWalks",
    "Walk",
    "autologistic",
    "brook_walk",
    "load_model",
    "recover_gaussian",
    "recover_joint",
]
