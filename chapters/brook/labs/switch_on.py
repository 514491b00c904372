from typing import Annotated

import numpy as np

from chapters.brook.settings import ALPHA, BETA
from chapters.controls import GraphChoice, SiteSet
from chapters.fields import field_picture
from chapters.figures import Cell, Frame, Note, Table
from chapters.graph_settings import chosen_graph, chosen_sites
from chapters.labs import lab
from engine.brook.autologistic import neighbours_already_on
from engine.formats.remarks import counted
from engine.wording import fixed

_GRAPHS = ["grid:3x4", "grid:6x8", "ring:6", "complete:4", "us48"]
_LAST_STEPS = 7


@lab()
def switch_on(
    graph: Annotated[str, GraphChoice("graph", "Who is whose neighbour", _GRAPHS)] = _GRAPHS[0],
    ones: Annotated[
        str, SiteSet("ones", "The sites to switch on, in order; or click them", 20)
    ] = "2 7 6 3",
    alpha: Annotated[float, ALPHA] = -1.0,
    beta: Annotated[float, BETA] = 0.5,
) -> Frame:
    """Start from all zeros and switch sites on. Each edge is collected by its later end."""
    chosen = chosen_graph(graph, most_sites=2500)
    sites = chosen_sites(chosen, ones)
    earlier = neighbours_already_on(chosen, sites)
    steps = alpha + beta * earlier
    rows: list[list[Cell]] = [
        [site, int(count), float(step), float(total)]
        for site, count, step, total in zip(sites, earlier, steps, steps.cumsum(), strict=True)
    ]
    title = "Log-ratios" if len(rows) <= _LAST_STEPS else f"The last {_LAST_STEPS} log-ratios"
    pairs, total = int(earlier.sum()), float(steps.sum())
    summary = (
        f"{counted(len(sites), 'one')} and {counted(pairs, 'pair')}, in any order: "
        f"log f(x)/f(0) = {len(sites)}α + {pairs}β = {fixed(total, 2)}."
    )
    field = np.isin(chosen.ids, sites).astype(int)
    return Frame(
        [
            field_picture("The target x", chosen, field, categories={0: "0", 1: "1"}, picks="ones"),
            Table(title, ["site", "s", "α + βs", "total"], rows[-_LAST_STEPS:], decimals=2),
            Note(summary if sites else "Click a site, or type some ids under “ones”."),
        ],
        {"ones": len(sites), "pairs": pairs, "steps": steps, "log_ratio": total},
    )
