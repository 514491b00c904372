from typing import Annotated

import numpy as np

from chapters.brook.settings import ALPHA, BETA
from chapters.controls import GraphChoice
from chapters.figures import Curves, Frame, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.brook import autologistic
from engine.brook.walks import expand
from engine.wording import number

_GRAPHS = ["grid:4x4", "path:3", "grid:2x2", "grid:3x3", "torus:4x4", "complete:12", "grid:3x6"]


@lab()
def add_up(
    graph: Annotated[str, GraphChoice("graph", "Up to 18 sites", _GRAPHS)] = _GRAPHS[0],
    alpha: Annotated[float, ALPHA] = -1.0,
    beta: Annotated[float, BETA] = 0.5,
) -> Frame:
    """Add Brook's ratio over every configuration of an autologistic model, to find Z."""
    chosen = chosen_graph(graph, most_sites=18)
    system, n = autologistic(chosen, alpha=alpha, beta=beta), chosen.n_sites
    ratios = np.exp(expand(system, system.space.origin, range(n))).ravel()
    z, ones = float(ratios.sum()), np.bitwise_count(np.arange(ratios.size))
    shares, counts = np.bincount(ones, ratios) / z, np.bincount(ones) / ratios.size
    needed = int(np.searchsorted(np.sort(ratios)[::-1].cumsum(), 0.9 * z)) + 1
    picture = Curves(
        "Where Z comes from",
        [
            Series("share of Z", np.arange(n + 1), shares, "bars"),
            Series("share of terms", np.arange(n + 1), counts),
        ],
        "number of ones",
    )
    note = Note(
        f"The {ratios.size:,} ratios add up to Z = {z:.6g}, so f(0) = 1/Z = {1 / z:.4g} and log Z "
        f"= {number(np.log(z), 6)}. It takes the largest {needed:,} of them to make up 90% of Z."
    )
    return Frame(
        [picture, note],
        {"log_z": np.log(z), "terms": ratios.size, "shares": shares},
        {"ones": np.arange(n + 1), "p": shares},
    )
