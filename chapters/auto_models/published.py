"""What the book's §7.5 and Cecilio Ayala's §2.1 say about sums and correlations."""

import math

from chapters.published import Published
from engine.auto_models import AutoModel, moments, partition
from engine.graphs import load_graph


def _independent_counts() -> float:
    counts = AutoModel("autopoisson", load_graph("path:3"), alpha=1)
    return partition(counts, method="enumeration").log_z


def _exercise() -> str:
    counts = AutoModel("autopoisson", load_graph("path:2"), beta=2.2, offset=[1.5, 3.5])
    return "converges" if counts.has_joint else "diverges"


def _neighbour_correlation() -> float:
    torus = load_graph("torus:64x64")
    return float(moments(AutoModel("ising", torus, beta=0.3)).mean[1]) / torus.n_edges


RESULTS = [
    Published(
        id="auto-models.poisson-sum",
        source="Book (7.5.17)",
        what="log Z = ne for n = 3 independent counts with α = 1",
        printed=3 * math.e,
        compute=_independent_counts,
    ),
    Published(
        id="auto-models.poisson-exercise",
        source="Book Exercise 7.5.2",
        what="The sum of exp(H) for two counts with β = 2.2",
        printed="diverges",
        compute=_exercise,
    ),
    Published(
        id="auto-models.neighbour-correlation",
        source="Cecilio Ayala §2.1",
        what="Neighbouring spins' correlation below the critical point, at β = 0.3",
        printed=0.0,
        compute=_neighbour_correlation,
        tolerance=5e-6,
        corrected=0.35225,
        reason="Below the critical point only the correlation of distant sites vanishes.",
    ),
]
