"""The functions, constants and letters that an expression may use."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Floats

CONSTANTS = {"pi": math.pi, "e": math.e}

GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "psi": "ψ",
    "omega": "ω",
}


@dataclass(frozen=True)
class Function:
    apply: Callable[..., Any]
    arity: int = 1


def _factorial(n: Floats) -> Any:
    from scipy.special import gamma

    return gamma(n + 1)


def _choose(n: Floats, k: Floats) -> Any:
    from scipy.special import binom

    return binom(n, k)


FUNCTIONS = {
    "exp": Function(np.exp),
    "log": Function(np.log),
    "log2": Function(np.log2),
    "log10": Function(np.log10),
    "sqrt": Function(np.sqrt),
    "abs": Function(np.abs),
    "sin": Function(np.sin),
    "cos": Function(np.cos),
    "tan": Function(np.tan),
    "sinh": Function(np.sinh),
    "cosh": Function(np.cosh),
    "tanh": Function(np.tanh),
    "asinh": Function(np.arcsinh),
    "acosh": Function(np.arccosh),
    "atanh": Function(np.arctanh),
    "asin": Function(np.arcsin),
    "acos": Function(np.arccos),
    "atan": Function(np.arctan),
    "floor": Function(np.floor),
    "ceil": Function(np.ceil),
    "logistic": Function(lambda t: 1 / (1 + np.exp(-t))),
    "logit": Function(lambda p: np.log(p / (1 - p))),
    "factorial": Function(_factorial),
    "choose": Function(_choose, arity=2),
    "min": Function(np.minimum, arity=2),
    "max": Function(np.maximum, arity=2),
}

SYNONYMS = {
    "ln": "log",
    "expit": "logistic",
    "sigmoid": "logistic",
    "plogis": "logistic",
    "binom": "choose",
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
}
