"""Small summaries of a draw or of a model."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.gmrf.field import NormalField
from engine.graphs.graph import Graph, Site


def likeness(graph: Graph, deviations: Floats) -> float:
    """The correlation between the two ends of an edge, over all edges, about the known mean."""
    rows = np.atleast_2d(deviations)
    spread = float((rows**2 @ graph.degrees).sum())
    return float((rows.T * (graph.adjacency @ rows.T)).sum()) / spread if spread else 0.0


def pair_covariance(field: NormalField, first: Site, second: Site, given: Sequence[Site]) -> Floats:
    """The 2×2 covariance matrix that two sites keep once the `given` ones are known."""
    sites = [first, second, *given]
    positions = [field.graph.index(site) for site in sites]
    if len(set(positions)) < len(positions):
        raise InputError("Choose two different sites, and leave them out of those that are known.")
    block = np.array([field.covariances_with(site)[positions] for site in sites])
    return np.asarray(block[:2, :2] - block[:2, 2:] @ np.linalg.solve(block[2:, 2:], block[2:, :2]))
