"""Where a chain starts, and in what order it visits the sites."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import triu
from scipy.special import expit

from engine.arrays import Integers
from engine.auto_models import AutoModel, families
from engine.auto_models.validation import checked_fields
from engine.errors import InputError
from engine.gmrf import GMRF
from engine.gmrf.validation import one_for_each_site
from engine.graphs import Graph, LatticeShape
from engine.graphs.sparse import from_pairs, read_only
from engine.simulation.samplers.sweeper import Field, Model

Start = str | ArrayLike


def check_model(model: Model) -> None:
    if isinstance(model, AutoModel):
        model.check_joint()
    elif not isinstance(model, GMRF):
        raise InputError(
            "This field has no sparse conditionals for a chain to follow. Use the exact sampler."
        )


def coding_colours(model: Model) -> Integers:
    """Sites of one colour are independent given the rest. A SAR joins more than its graph does."""
    graph = model.graph
    if isinstance(model, GMRF):
        joined = from_pairs(graph.n_sites, *triu(model.precision, 1).nonzero())
        if (joined > graph.adjacency).nnz:
            return Graph(joined).colouring
    return graph.colouring


def scan_order(model: Model, sampler: str) -> Integers:
    if sampler != "coding":
        return np.arange(model.graph.n_sites)
    if isinstance(model, GMRF):
        return np.argsort(coding_colours(model), kind="stable")
    return _by_colour(model.graph, model.graph.lattice)


@lru_cache(maxsize=4)
def _by_colour(graph: Graph, shape: LatticeShape | None) -> Integers:
    return read_only(np.argsort(graph.colouring, kind="stable"))


def starting_field(model: Model, start: Start, rng: np.random.Generator) -> Field:
    size = model.graph.n_sites
    if not isinstance(start, str):
        field = one_for_each_site("The starting field", start, size)
        return checked_fields(model, field) if isinstance(model, AutoModel) else field
    if start not in ("random", "low", "high"):
        raise InputError(f"A chain cannot start from '{start}'. Choose random, low or high.")
    if isinstance(model, GMRF):
        return _normal(model.mean, model.precision.diagonal() ** -0.5, start, rng)
    family, eta = model.family, model.predictor
    if isinstance(family, families.Normal):
        return _normal(eta, np.full(size, family.dispersion**0.5), start, rng)
    if start == "low":
        return np.full(size, -(model.name == "ising"))
    if isinstance(family, families.Spin):
        return np.where((start == "high") | (rng.random(size) < expit(2 * eta)), 1, -1)
    if isinstance(family, families.Binomial):
        return family.trials if start == "high" else rng.binomial(family.trials, expit(eta))
    rates = np.exp(np.minimum(eta, 25))
    if start == "high":
        return np.full(size, model.truncate or np.ceil(rates + 3 * np.sqrt(rates)))
    return np.minimum(rng.poisson(rates), model.truncate or np.inf)


def _normal(mean: Field, spread: Field, start: str, rng: np.random.Generator) -> Field:
    steps = rng.standard_normal(len(mean)) if start == "random" else 3 if start == "high" else -3
    return np.asarray(mean + spread * steps)
