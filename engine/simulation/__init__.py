"""Drawing fields, judging the chains that draw them, and repeating a study many times."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "CarEffectModel",
    "Chain",
    "Posterior",
    "Replication",
    "Summary",
    "VariancePrior",
    "VaryingModel",
    "autocorrelation",
    "ess",
    "n_eff",
    "r_hat",
    "replicate",
    "running_mean",
    "running_quantiles",
    "sample",
    "sample_posterior",
    "summarise",
]

if TYPE_CHECKING:
    from engine.simulation.bayes.car_effect import CarEffectModel
    from engine.simulation.bayes.posterior import Posterior, sample_posterior
    from engine.simulation.bayes.priors import VariancePrior
    from engine.simulation.bayes.varying import VaryingModel
    from engine.simulation.convergence import Summary, ess, r_hat, summarise
    from engine.simulation.replication import Replication, replicate
    from engine.simulation.samplers import Chain, sample
    from engine.simulation.traces import autocorrelation, n_eff, running_mean, running_quantiles
else:
    # Names load on first use, so that `engine.simulation.workers` can be had before NumPy.
    _MODULES = {
        "bayes.car_effect": ("CarEffectModel",),
        "bayes.posterior": ("Posterior", "sample_posterior"),
        "bayes.priors": ("VariancePrior",),
        "bayes.varying": ("VaryingModel",),
        "convergence": ("Summary", "ess", "r_hat", "summarise"),
        "replication": ("Replication", "replicate"),
        "samplers": ("Chain", "sample"),
        "traces": ("autocorrelation", "n_eff", "running_mean", "running_quantiles"),
    }

    def __getattr__(name):
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return __all__
