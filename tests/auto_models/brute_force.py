"""Auto-models from their definitions, in plain Python, for the tests to compare with."""

from itertools import product
from math import comb, exp, factorial, log

import numpy as np

from engine.auto_models import AutoModel
from engine.graphs import load_graph

KITE = "edges:1-2,2-3,1-3,3-4,5"


def values_of(model, site):
    if model.name == "ising":
        return (-1, 1)
    if model.name == "autopoisson":
        return range(1 + (model.truncate or 20))
    return range(1 + trials_of(model, site))


def trials_of(model, site):
    return int(
        np.broadcast_to(1 if model.trials is None else model.trials, model.graph.n_sites)[site]
    )


def base_of(model, site, value):
    if model.name == "ising":
        return 1
    return (
        1 / factorial(value) if model.name == "autopoisson" else comb(trials_of(model, site), value)
    )


def beta_of(model, first, second):
    if np.ndim(model.beta) == 0:
        return model.beta
    columns = model.graph.lattice.columns
    return model.beta[int(first // columns != second // columns)]


def law(model):
    """Every field, its probability, and log Z."""
    sites = range(model.graph.n_sites)
    alphas = np.zeros(len(sites)) + model.alpha + (0 if model.offset is None else model.offset)
    for name, slope in model.coefficients.items():
        alphas = alphas + slope * np.asarray(model.covariates[name])
    centres = [0.0] * len(sites)
    if model.centered:
        for i in sites:
            alone = {x: base_of(model, i, x) * exp(alphas[i] * x) for x in values_of(model, i)}
            centres[i] = sum(x * weight for x, weight in alone.items()) / sum(alone.values())
    fields = np.array(list(product(*(values_of(model, i) for i in sites))))
    energy = fields @ alphas
    for i in sites:
        bases = {x: log(base_of(model, i, x)) for x in values_of(model, i)}
        energy += [bases[x] for x in fields[:, i]]
    for i, j in model.graph.edges:
        x, y = fields[:, i], fields[:, j]
        energy += beta_of(model, i, j) * (x * y - x * centres[j] - y * centres[i])
    weights = np.exp(energy - energy.max())
    return fields, weights / weights.sum(), energy.max() + log(weights.sum())


def build(name, graph, **settings):
    return AutoModel(name, load_graph(graph), **settings)


WITH_COVARIATE = {"covariates": {"z": [0.3, -1, 2, 0.5, 1]}, "coefficients": {"z": 0.4}}
SMALL_MODELS = {
    "ising": build("ising", KITE, alpha=0.2, beta=0.5),
    "frustrated": build("ising", "torus:3x3", alpha=0.1, beta=-0.35),
    "two betas": build("ising", "cylinder:2x3", alpha=-0.1, beta=(0.5, -0.3)),
    "autologistic": build("autologistic", KITE, alpha=-1, beta=1.2, **WITH_COVARIATE),
    "centred": build("autologistic", "grid:2x3", alpha=-0.7, beta=1.5, centered=True),
    "binomial": build("autobinomial", KITE, alpha=-0.8, beta=0.4, trials=[2, 3, 1, 2, 0]),
    "centred binomial": build(
        "autobinomial", "ring:3", alpha=0.4, beta=-0.5, trials=3, centered=True
    ),
    "poisson": build("autopoisson", "ring:3", alpha=0.4, beta=-0.4, offset=np.log([1, 0.5, 1.2])),
    "truncated": build("autopoisson", KITE, alpha=-0.2, beta=0.3, truncate=3, **WITH_COVARIATE),
}
