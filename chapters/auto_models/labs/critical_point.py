import math
from functools import lru_cache
from typing import Annotated

import numpy as np

from chapters.auto_models.settings import dot
from chapters.controls import Count, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel, moments
from engine.wording import fixed

CRITICAL = math.asinh(1) / 2
_SMALL = 4
# Closest together where the curves bend most.
_BETAS = np.clip(CRITICAL + np.sinh(np.linspace(-3.8, 3.6, 38)) / 50, 0, 0.8)


@lab()
def critical_point(
    side: Annotated[int, Count("side", "The torus is side × side", 4, 128, 4)] = 16,
    beta: Annotated[float, Slider("β", "The weight of the neighbours' sum", 0, 0.8)] = 0.3,
) -> Frame:
    """Kaufman's exact mean and variance of Σxᵢxⱼ, for the Ising model with α = 0 on a torus."""
    log_z, *here = _exact(side, beta)
    small, large = (
        np.array([_exact(size, b)[1:] for b in _BETAS.tolist()]).T for size in (_SMALL, side)
    )
    pictures = [
        Curves(
            title,
            [
                Series(f"{_SMALL}×{_SMALL}", _BETAS, small[k], "dashed", muted=True),
                Series(f"{side}×{side}", _BETAS, large[k]),
                dot(beta, here[k]),
            ],
            x_label="β",
            guides=[Guide("x", CRITICAL, fixed(CRITICAL, 4))],
        )
        for k, title in enumerate(("Neighbours' correlation", "var(Σxᵢxⱼ) for each site"))
    ]
    note = (
        f"log Z = {fixed(log_z, 4)}, and neighbours correlate at {fixed(here[0])}. The variance "
        f"for each site is {fixed(here[1], 2)}, and peaks at about {fixed(large[1].max(), 1)}."
    )
    results = {"log_z": log_z, "correlation": here[0], "variance_per_site": here[1]}
    data = {"beta": _BETAS, "correlation": large[0], "variance_per_site": large[1]}
    return Frame([*pictures, Note(note)], results, data)


@lru_cache(maxsize=2048)
def _exact(side: int, beta: float) -> tuple[float, float, float]:
    torus = chosen_graph(f"torus:{side}x{side}", most_sites=side**2)
    found = moments(AutoModel("ising", torus, beta=beta), method="kaufman")
    return found.log_z, found.mean[1] / torus.n_edges, found.covariance[1, 1] / torus.n_sites
