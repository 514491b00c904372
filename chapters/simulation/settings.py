"""The controls, models and running chains that the labs on fields share."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from chapters.controls import Choice, Count, Slider
from chapters.fields import field_picture
from chapters.figures import Picture
from chapters.graph_settings import chosen_graph
from engine.auto_models import AutoModel, moments
from engine.gmrf import GMRF, icar
from engine.graphs import Graph
from engine.simulation.samplers import Chain

SPINS = {-1: "−1", 1: "+1"}
TRIALS = 4
# The α and β that show each model at its most telling, on a lattice.
USUAL = {
    "ising": (0.0, 0.4),
    "autologistic": (-1.0, 0.5),
    "autobinomial": (-2.0, 0.25),
    "autopoisson": (3.0, -0.1),
    "icar": (0.0, 0.0),
}

ModelName = Annotated[str, Choice("model", "The family of the conditionals", list(USUAL))]
Attraction = Annotated[float, Slider("β", "How strongly a spin copies its neighbours", 0, 0.8)]
Side = Annotated[int, Count("side", "The torus has this many rows and columns", 8, 128, 8)]


def field_model(name: str, graph: Graph, alpha: float, beta: float) -> AutoModel | GMRF:
    if name == "icar":
        return icar(graph, islands="keep")
    trials = TRIALS if name == "autobinomial" else None
    return AutoModel(name, graph, alpha=alpha, beta=beta, trials=trials)


def ising_torus(side: int, beta: float) -> AutoModel:
    return AutoModel("ising", chosen_graph(f"torus:{side}x{side}", most_sites=side**2), beta=beta)


def exact_product(model: AutoModel) -> tuple[float, float]:
    """The mean and standard deviation, over fields, of the mean of xᵢxⱼ over the edges."""
    found, edges = moments(model), model.graph.n_edges
    return float(found.mean[1]) / edges, float(found.covariance[1, 1]) ** 0.5 / edges


def running_chain(
    memory: dict[str, Any],
    model: AutoModel | GMRF,
    rng: np.random.Generator,
    *,
    key: object,
    sampler: str = "coding",
    start: str = "random",
) -> Chain:
    """The same chain under new parameters, or a new one with an empty memory if `key` differs."""
    identity = key, model.graph, sampler, start
    if memory.get("identity") == identity:
        memory["chain"].retune(model)
    else:
        fresh = Chain(model, sampler=sampler, start=start, rng=rng)
        memory.clear()
        memory.update(identity=identity, chain=fresh)
    chain: Chain = memory["chain"]
    return chain


def chain_picture(
    title: str,
    model: AutoModel | GMRF,
    values: ArrayLike,
    *,
    marked: Sequence[str] = (),
    marked_label: str = "",
    selected: str | None = None,
) -> Picture:
    """On a scale that holds still from frame to frame."""
    style: dict[str, Any] = {"marked": marked, "marked_label": marked_label, "selected": selected}
    if isinstance(model, GMRF):
        reach = float(np.ceil(2.5 * np.sqrt(model.variances.mean())))
        style |= {"scale": "diverging", "limits": (-reach, reach)}
    elif model.is_binary:
        style["categories"] = SPINS if model.name == "ising" else {0: "0", 1: "1"}
    else:
        rate = np.exp(model.alpha)
        style["limits"] = 0, TRIALS if model.trials else float(np.ceil(rate + 2 * np.sqrt(rate)))
    return field_picture(title, model.graph, values, **style)
