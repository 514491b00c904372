"""Plain versions of the samplers, right and wrong, for seeing what each one does."""

import math

import numpy as np
from scipy.special import expit

from engine.arrays import Floats, Integers
from engine.auto_models import AutoModel

RECIPES = ("solve Lᵀx = z", "x = Cz", "solve Lx = z", "x = Lz")


def recipe(precision: Floats, name: str) -> tuple[Floats, Floats]:
    """A lower triangle, from Q = LLᵀ or Q⁻¹ = CCᵀ, and the M for which the recipe gives x = Mz.

    Only the first two of `RECIPES` have MMᵀ = Q⁻¹.
    """
    if name == "x = Cz":
        root = np.asarray(np.linalg.cholesky(np.linalg.inv(precision)))
        return root, root
    root = np.asarray(np.linalg.cholesky(precision))
    if name == "x = Lz":
        return root, root
    return root, np.linalg.inv(root.T if name == "solve Lᵀx = z" else root)


def redraw_all_at_once(model: AutoModel, spins: Integers, rng: np.random.Generator) -> Integers:
    """Every spin from its conditional given the old field, which does not preserve the model."""
    return np.where(rng.random(len(spins)) < expit(2 * model.natural_parameters(spins)), 1, -1)


def autoregression(phi: float, length: int, rng: np.random.Generator) -> Floats:
    """A stationary chain of N(0, 1) values, whose autocorrelation at lag k is φᵏ."""
    values = rng.standard_normal(length).tolist()
    for t in range(1, length):
        values[t] = phi * values[t - 1] + math.sqrt(1 - phi**2) * values[t]
    return np.array(values)
