from functools import lru_cache
from typing import Annotated

import numpy as np

from chapters.auto_models.settings import Alpha, Beta, BinaryModel, check_quick, dot
from chapters.controls import GraphChoice
from chapters.figures import Curves, Frame, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.arrays import Floats
from engine.auto_models import AutoModel, moments
from engine.auto_models.exact import transfer_work
from engine.graphs import Graph
from engine.wording import fixed

_GRAPHS = ("grid:3x3", "path:2", "ring:3", "ring:4", "complete:6", "grid:8x8", "us48")
_BETAS = np.linspace(-1, 1, 41)


@lab()
def slope_of_log_z(
    beta: Beta = 0.3,
    alpha: Alpha = 0.0,
    model: BinaryModel = "ising",
    graph: Annotated[str, GraphChoice("graph", "A small or narrow graph", _GRAPHS)] = "grid:3x3",
) -> Frame:
    """log Z against β. Its slope is the mean of Σxᵢxⱼ, and its curvature the variance."""
    sites = chosen_graph(graph, most_sites=100)
    check_quick(AutoModel(model, sites, alpha=alpha, beta=1), 3e6)
    log_z, mean, variance = _exact(model, sites, alpha, beta)
    logs, means, variances = np.array([_exact(model, sites, alpha, b) for b in _BETAS.tolist()]).T
    near, spread = np.clip(beta + np.array([-0.4, 0.4]), -1, 1), np.sqrt(variances)
    pictures = (
        Curves(
            "log Z, with its tangent",
            [
                Series("", _BETAS, logs),
                Series("", near, log_z + mean * (near - beta), "dashed"),
                dot(beta, log_z),
            ],
            x_label="β",
        ),
        Curves(
            "Σxᵢxⱼ: mean ± sd",
            [
                *(Series("", _BETAS, means + k * spread, "dashed", muted=True) for k in (-1, 1)),
                Series("", _BETAS, means),
                dot(beta, mean),
            ],
            x_label="β",
        ),
    )
    note = (
        f"log Z = {fixed(log_z)}. Its slope is the mean, {fixed(mean)}. The slope of the mean is "
        f"the variance, {fixed(variance)}."
    )
    results = {"log_z": log_z, "mean": mean, "variance": variance}
    data = {"beta": _BETAS, "log_z": logs, "mean": means, "variance": variances}
    return Frame([*pictures, Note(note)], results, data)


@lru_cache(maxsize=1024)
def _exact(name: str, graph: Graph, alpha: float, beta: float) -> Floats:
    model = AutoModel(name, graph, alpha=alpha, beta=beta)
    # Listing 2¹⁶ fields suits one sum, but not a whole curve of them.
    recursion = graph.n_sites > 10 and transfer_work(model) <= 3e6
    found = moments(model, method="transfer" if recursion else None)
    return np.array([found.log_z, found.mean[1], max(found.covariance[1, 1], 0)])
