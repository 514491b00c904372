from functools import lru_cache
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.gmrf.fans import fan
from chapters.gmrf.settings import Islands, Map, PriorShare, lab_graph
from chapters.labs import lab
from engine.arrays import Floats
from engine.gmrf.puzzles import posterior_correlations, rank_agreement, rho_grid
from engine.graphs import Graph
from engine.wording import fixed, number

_TITLES = {
    "signs": "Positive pairs at the lowest ρ",
    "ranks": "Kendall's τ, ρ = {weak} and {rho}",
    "spread": "Range of correlations, ρ = {rho}",
}
_SHARES = np.array([0.01, *np.arange(1, 19) / 20, 0.93, 0.96, 0.99, 0.999, 0.99999, 1])


def _weak(rho: float) -> float:
    return -0.05 if rho < 0 else 0.05


def _measure(graph: Graph, name: str, share: float, rho: float) -> float:
    if name == "signs":
        lowest = float(rho_grid(graph, 2)[0])
        return int(np.count_nonzero(posterior_correlations(graph, lowest, share) > 0))
    strong = posterior_correlations(graph, rho, share)
    if name == "spread":
        return float(np.ptp(strong))
    return rank_agreement(posterior_correlations(graph, _weak(rho), share), strong)


@lru_cache(maxsize=8)
def _course(graph: Graph, name: str, rho: float) -> Floats:
    return np.array([_measure(graph, name, share, rho) for share in _SHARES])


@lab()
def posterior_puzzles(
    graph: Map = "us48",
    tau_b: PriorShare = 0.9,
    puzzle: Annotated[str, Choice("puzzle", "Which one to follow", list(_TITLES))] = "signs",
    rho: Annotated[
        float,
        Slider(
            "ρ",
            "Where ranks and spread are measured",
            -1.35,
            0.95,
            0.05,
            when={"puzzle": ["ranks", "spread"]},
        ),
    ] = 0.95,
    islands: Islands = "keep",
) -> Frame:
    """Give the data more weight by lowering τ_b, and watch the three puzzles fade."""
    sites, notes = lab_graph(graph, islands, most_sites=600)
    grid = rho_grid(sites, 20 if sites.n_sites <= 200 else 10)
    paths = np.array([posterior_correlations(sites, rho, tau_b) for rho in grid])
    now = {name: _measure(sites, name, tau_b, rho) for name in _TITLES}
    kendall = "undefined" if np.isnan(now["ranks"]) else fixed(now["ranks"], 2)
    course = [Series("", _SHARES, _course(sites, puzzle, rho))]
    return Frame(
        [
            fan("Each pair's posterior correlation", grid, paths),
            Curves(
                _TITLES[puzzle].format(weak=number(_weak(rho)), rho=number(rho)),
                course,
                "τ_b",
                x_range=(0, 1),
                guides=[Guide("x", tau_b)],
            ),
            Note(
                f"Positive pairs: {now['signs']}. Kendall's τ: {kendall}. Range: "
                f"{fixed(now['spread'])}."
            ),
            *notes,
        ],
        {"positive_pairs": now["signs"], "kendall_tau": now["ranks"], "range": now["spread"]},
        {"tau_b": _SHARES, puzzle: _course(sites, puzzle, rho)},
    )
