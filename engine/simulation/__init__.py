"""Drawing fields, judging the chains that draw them, and repeating a study many times."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Replication",
    "replicate",
]

if TYPE_CHECKING:
    from engine.simulation.replication import Replication, replicate
else:
    # Names load on first use, so that `engine.simulation.workers` can be had before NumPy.
    _MODULES = {
        "replication": ("Replication", "replicate"),
    }

    def __getattr__(name):
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return __all__
