"""The Gaussian Markov models in one form: Q(t) = B(I − tM)B, or for a SAR, with I − tM twice."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts1
from scipy.sparse import diags_array, eye_array

from engine.arrays import Floats
from engine.gmrf.models import counts
from engine.graphs import Graph
from engine.graphs.lattices import adjacency_spectrum
from engine.graphs.sparse import Sparse

DEPENDENCE = {"autonormal": "beta", "car": "rho", "sar": "rho", "leroux": "lambda"}
MOST_DENSE = 500
# The search stops this far, as a share of the range, from a singular Q.
_MARGIN = 1e-7


@dataclass(frozen=True)
class Range:
    """A parameter between two poles, against the coordinate u of `profile`."""

    low: float
    high: float
    from_zero: bool = False

    def value(self, u: float) -> float:
        return self.low + (self.high - self.low) / (1 + math.exp(-u))

    @property
    def zero(self) -> float:
        return math.log(-self.low / self.high)

    @property
    def limits(self) -> tuple[float, float]:
        far = -math.log(_MARGIN)
        return self.zero if self.from_zero else -far, far

    @property
    def ends(self) -> tuple[float, float]:
        return 0.0 if self.from_zero else self.low, self.high


@dataclass(frozen=True, eq=False)
class Precision:
    """An island counts as having one neighbour, as in `engine.gmrf`."""

    model: str
    graph: Graph
    by_degree: bool = False

    @cached_property
    def matrix(self) -> Sparse:
        """M."""
        if self.model == "autonormal":
            return self.graph.adjacency
        if self.model == "leroux":
            return (eye_array(self.graph.n_sites) - self.graph.laplacian).tocsr()
        scale = diags_array(counts(self.graph) ** -0.5)
        return (scale @ self.graph.adjacency @ scale).tocsr()

    @cached_property
    def weights(self) -> Floats:
        """The diagonal of Q(0)."""
        scaled = self.model == "car" or self.by_degree
        return counts(self.graph) if scaled else np.ones(self.graph.n_sites)

    def log_determinant(self, of_factor: float) -> float:
        """log |Q| from log |I − tM|."""
        return self._log_weights + (2 if self.model == "sar" else 1) * of_factor

    @cached_property
    def _log_weights(self) -> float:
        return float(np.log(self.weights).sum())

    def eigenvalues(self) -> Floats | None:
        """Those of M, if a formula gives them or the graph is small."""
        graph, degree = self.graph, int(self.graph.degrees.max())
        known = adjacency_spectrum(graph.lattice) if graph.lattice else None
        if known is not None and self.model == "autonormal":
            return known
        if known is not None and graph.degrees.min() == degree:
            return known + 1 - degree if self.model == "leroux" else known / degree
        if graph.n_sites > MOST_DENSE:
            return None
        return np.asarray(np.linalg.eigvalsh(self.matrix.toarray()), dtype=np.float64)

    def range(self, *, whole: bool) -> Range:
        """Unless `whole`, ρ stops at −1, which spares a large graph its smallest eigenvalue."""
        if self.model == "autonormal":
            return Range(*self.graph.beta_interval)
        if self.model == "leroux":
            return Range(-1, 1, from_zero=True)
        return Range(self.graph.rho_interval[0] if whole else -1.0, 1.0)

    def terms(self, high: float) -> list[Sparse]:
        """Q(t) as a polynomial in the distance from t up to `high`."""
        if self.model != "sar":
            coupling = self.graph.adjacency if self.model == "car" else self.matrix
            return [(diags_array(self.weights) - high * coupling).tocsr(), coupling]
        lag, scale = self.graph.weights, diags_array(self.weights)
        gap = eye_array(self.graph.n_sites) - lag
        cross = gap.T @ scale @ lag
        return [m.tocsr() for m in (gap.T @ scale @ gap, cross + cross.T, lag.T @ scale @ lag)]

    def grams(self, columns: Floats, high: float) -> list[Floats]:
        """ZᵀKZ for each of the `terms` K. Nothing cancels as t nears `high`."""
        if self.model != "sar":
            return [columns.T @ np.asarray(term @ columns) for term in self.terms(high)]
        lag = self.graph.weights @ columns
        gap, root = columns - lag, np.sqrt(self.weights)[:, None]
        lag, gap = root * lag, root * gap
        return [gap.T @ gap, gap.T @ lag + lag.T @ gap, lag.T @ lag]

    def whitened(self, deviations: Floats, t: float, allowed: Range) -> Floats:
        """What the model says is independent noise: a SAR's errors, or else (I − tM)^½ B r."""
        root = np.sqrt(self.weights)
        if self.model == "sar":
            return np.asarray(root * (deviations - t * (self.graph.weights @ deviations)))
        least = 1 - 2 * int(self.graph.degrees.max()) if allowed.from_zero else 1 / allowed.low
        middle, half = (1 / allowed.high + least) / 2, (1 / allowed.high - least) / 2
        ends = 1 - t * (middle + np.array([-half, half]))
        degree = min(300, 6 + int(6 * math.sqrt(ends.max() / ends.min())))
        nodes = chebpts1(degree + 1)
        series = chebfit(nodes, np.sqrt(1 - t * (middle + half * nodes)), degree)
        before = root * deviations
        current = (self.matrix @ before - middle * before) / half
        total = series[0] * before + series[1] * current
        for weight in series[2:]:
            following = 2 * (self.matrix @ current - middle * current) / half - before
            before, current = current, following
            total += weight * current
        return np.asarray(total)
