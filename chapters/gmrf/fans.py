"""Every neighbouring pair's correlation against ρ, a line a pair."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from chapters.figures import Curves, Guide, Series
from chapters.gmrf.settings import autoregression
from engine.arrays import Floats
from engine.gmrf.puzzles import correlation_paths, rho_grid
from engine.graphs import Graph


@lru_cache(maxsize=8)
def prior_paths(graph: Graph, model: str, variance: str = "degree") -> tuple[Floats, Floats]:
    """The values of ρ, and a row of correlations for each. They do not change as ρ is moved."""
    grid = rho_grid(graph, 40 if graph.n_sites <= 200 else 20)
    return grid, correlation_paths(lambda r: autoregression(graph, model, r, variance).field, grid)


def edge_name(graph: Graph, edge: int, *, starting: str | None = None) -> str:
    ends = sorted((graph.ids[end] for end in graph.edges[edge]), key=lambda end: end != starting)
    return "–".join(ends)


def fan(
    title: str,
    grid: Floats,
    paths: Floats,
    *,
    named: Sequence[tuple[str, int]] = (),
    rho: float | None = None,
) -> Curves:
    """`named` are the labels and the numbers of the edges to pick out. Given a `rho`, only its side
    of zero is shown, which leaves more room for the crossings."""
    across, up = (float(grid[0]), 1.0), (-1.0, 1.0)
    if rho is not None:
        across, up = ((0.0, 1.0), (0.0, 1.0)) if rho >= 0 else ((across[0], 0.0), up)
    broken = np.vstack([paths, np.full(paths.shape[1], np.nan)])
    background = Series(
        "", np.tile([*grid, np.nan], paths.shape[1]), broken.T.ravel(), muted=bool(named)
    )
    return Curves(
        title,
        [background, *(Series(label, grid, paths[:, edge]) for label, edge in named)],
        x_label="ρ",
        x_range=across,
        y_range=up,
        guides=[Guide("y", 0) if rho is None else Guide("x", rho)],
    )
