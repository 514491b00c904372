"""One-number summaries of fields and of their correlations."""

import numpy as np

from engine.arrays import Floats
from engine.graphs.graph import Graph


def likeness(graph: Graph, deviations: Floats) -> float:
    """The correlation between the two ends of an edge, over all edges, about the known mean."""
    rows = np.atleast_2d(deviations)
    spread = float((rows**2 @ graph.degrees).sum())
    return float((rows.T * (graph.adjacency @ rows.T)).sum()) / spread if spread else 0.0
