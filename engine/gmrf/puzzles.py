"""Measures of Wall's (2004) three puzzles: spread, crossing ranks, and signs that turn."""

from collections.abc import Callable, Iterable

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.gmrf.field import NormalField
from engine.gmrf.models import car
from engine.gmrf.updating import posterior
from engine.graphs.graph import Graph

# How far inside its interval ρ stands when it is "at" an end, as a share of that end.
NEARLY = 1 - 1e-10


def rho_grid(graph: Graph, points: int) -> Floats:
    """Values across the interval of ρ, crowded towards its ends, where correlations move fast."""
    _check_edges(graph)
    towards_end = NEARLY * (1 - np.linspace(1, 0, points // 2 + 1) ** 2.5)
    return np.concatenate([graph.rho_interval[0] * towards_end[:0:-1], towards_end])


def correlation_paths(build: Callable[[float], NormalField], values: Iterable[float]) -> Floats:
    """A row for each value of a parameter, with the correlation across each edge."""
    return np.array([build(float(value)).neighbour_correlations for value in values])


def rank_agreement(first: Floats, second: Floats) -> float:
    """Kendall's τ between two lists of correlations; NaN if either is all ties."""
    from scipy.stats import kendalltau

    if len(first) < 2:
        return float("nan")
    # Pairs that mirror each other in the graph must tie, whatever the rounding error.
    rounded = [np.round(values / (abs(values).max() or 1), 9) for values in (first, second)]
    return float(kendalltau(rounded[0], rounded[1]).statistic)


def lowest_mode(graph: Graph) -> Floats | None:
    """The eigenvector of W's lowest eigenvalue, which takes over as ρ nears its lower limit.

    Its largest entry is 1. If that eigenvalue is repeated there is no one such pattern: None.
    """
    _check_edges(graph)
    lowest, next_lowest = graph.weight_eigenvalues[:2]
    if next_lowest - lowest < 1e-9:
        return None
    scale = 1 / np.sqrt(np.maximum(graph.degrees, 1))
    mode = scale * np.linalg.eigh(graph.adjacency.toarray() * np.outer(scale, scale))[1][:, 0]
    return np.asarray(mode / mode[abs(mode).round(12).argmax()])


def posterior_correlations(graph: Graph, rho: float, prior_share: float) -> Floats:
    """Across each edge, for τ_b = `prior_share` and τ_y = 1 − τ_b. Islands are kept."""
    return posterior(
        graph, rho=rho, prior_precision=prior_share, data_precision=1 - prior_share, islands="keep"
    ).neighbour_correlations


def first_positive_share(graph: Graph, rho: float) -> float | None:
    """The τ_b = 1 − τ_y at which a negative ρ starts to correlate some neighbours positively."""
    from scipy.optimize import brentq

    _check_edges(graph)
    if rho >= 0 or car(graph, rho=rho, islands="keep").neighbour_correlations.max() <= 0:
        return None
    return float(
        brentq(lambda share: posterior_correlations(graph, rho, share).max(), 1e-6, 1, xtol=1e-8)
    )


def _check_edges(graph: Graph) -> None:
    if not graph.n_edges:
        raise InputError("This graph has no edges, so ρ has nothing to act on. Add an edge.")
