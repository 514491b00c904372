"""The normal law of the whole field given σ² and W, whose precision is XᵀX/σ² + K ⊗ W⁻¹.

Each way of holding it has its own coordinates for a field, which `at` turns into site values.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
from scipy.sparse import csr_array, eye_array, kron

from engine.arrays import Floats, Integers
from engine.gmrf.factor import Cholesky
from engine.graphs import Graph
from engine.simulation.bayes.priors import Variance
from engine.simulation.bayes.varying import Sums, VaryingModel

_MOST_SITES_FOR_EIGENVECTORS = 2_000


class Conditional(NamedTuple):
    """`log_determinant` is that of the precision, which only scheme 3 pays for."""

    mean: Floats
    deviation: Callable[[np.random.Generator], Floats]
    log_determinant: Callable[[], float]


class Block(Protocol):
    def given(self, sigma2: float, w: Variance) -> Conditional: ...

    def sums(self, field: Floats) -> Sums: ...

    def at(self, fields: Floats, sites: Integers | slice) -> Floats:
        """For a stack of fields, the values by field, site and coefficient."""


def block_for(model: VaryingModel) -> Block:
    graph = model.graph
    if model.size == 1 and model.data.seen.all() and graph.n_sites <= _MOST_SITES_FOR_EIGENVECTORS:
        if model.anchor is None:
            return Eigenbasis(model)
        if graph.n_components == 1:
            return AnchoredEigenbasis(model, model.anchor)
    return Factored(model)


def log_marginal(
    model: VaryingModel, block: Block, sigma2: float, w: Variance
) -> tuple[float, Conditional]:
    """log f(σ², W | y) = log f(B, σ², W | y) − log f(B | σ², W, y), with B at its mean."""
    law = block.given(sigma2, w)
    return model.log_posterior(sigma2, w, block.sums(law.mean)) - law.log_determinant() / 2, law


def variance_surface(model: VaryingModel, sigma2: Floats, w: Floats) -> Floats:
    """The posterior mass at each σ² (down) and scalar W (across), on grids even in their logs."""
    block = block_for(model)
    logs = np.array(
        [[log_marginal(model, block, s, v)[0] for v in w.tolist()] for s in sigma2.tolist()]
    )
    mass = np.exp(logs - logs.max()) * np.outer(sigma2, w)
    return np.asarray(mass / mass.sum())


class Eigenbasis:
    """Along K's eigenvectors, I/σ² + K/W is diagonal: a draw costs O(n), on any graph."""

    def __init__(self, model: VaryingModel) -> None:
        self._values, self._vectors = _spectrum(model.graph)
        self._y = self._vectors.T @ model.data.y

    def given(self, sigma2: float, w: Variance) -> Conditional:
        variances = self._variances(sigma2, w)
        deviations = np.sqrt(variances)
        return Conditional(
            self._y * variances / sigma2,
            lambda rng: deviations * rng.standard_normal(len(deviations)),
            lambda: -float(np.log(variances).sum()),
        )

    def sums(self, field: Floats) -> Sums:
        residuals = self._y - field
        return Sums(float(residuals.dot(residuals)), float(self._values.dot(field * field)))

    def at(self, fields: Floats, sites: Integers | slice) -> Floats:
        return (fields @ self._vectors[sites].T)[..., None]

    def _variances(self, sigma2: float, w: float) -> Floats:
        return sigma2 / (1 + sigma2 / w * self._values)


class AnchoredEigenbasis(Eigenbasis):
    """The anchor acts as one more observation, 0 = θ₁ + N(0, R), so a draw is still O(n)."""

    def __init__(self, model: VaryingModel, anchor: float) -> None:
        super().__init__(model)
        self._anchor, self._first = anchor, self._vectors[0].copy()

    def given(self, sigma2: float, w: Variance) -> Conditional:
        variances, first = self._variances(sigma2, w), self._first
        covariances = variances * first
        spread = self._anchor + float(first.dot(covariances))
        mean = self._y * variances / sigma2

        def deviation(rng: np.random.Generator) -> Floats:
            free = np.sqrt(variances) * rng.standard_normal(len(variances))
            seen = float(first.dot(free)) + math.sqrt(self._anchor) * rng.standard_normal()
            return np.asarray(free - covariances * (seen / spread))

        return Conditional(
            mean - covariances * (first.dot(mean) / spread),
            deviation,
            lambda: math.log(spread / self._anchor) - float(np.log(variances).sum()),
        )

    def sums(self, field: Floats) -> Sums:
        misfit, roughness, _ = super().sums(field)
        return Sums(misfit, roughness, float(self._first.dot(field)) ** 2 / self._anchor)


@lru_cache(maxsize=12)
def _spectrum(graph: Graph) -> tuple[Floats, Floats]:
    values, vectors = np.linalg.eigh(graph.laplacian.toarray())
    values[: graph.n_components] = 0
    return values, vectors


class Factored:
    """A banded or sparse Cholesky factor for each σ² and W, with the ordering found only once."""

    def __init__(self, model: VaryingModel) -> None:
        self._model, size, x = model, model.size, model.data.x
        graph = model.graph
        pattern = csr_array(kron(graph.adjacency + eye_array(graph.n_sites), np.ones((size, size))))
        pattern.sort_indices()
        rows = np.repeat(np.arange(pattern.shape[0]), np.diff(pattern.indptr))
        (i, a), (j, b) = np.divmod(rows, size), np.divmod(pattern.indices, size)
        self._precision = pattern
        self._laplacian = np.where(i == j, graph.degrees[i], -1.0)
        self._entry_of_w = a * size + b
        self._own = own = np.flatnonzero(i == j)
        self._gram = x[i[own], a[own]] * x[i[own], b[own]]
        self._anchoring = model.anchor_precisions[i[own]] * (a[own] == b[own])
        self._cross = (x * model.data.y[:, None]).ravel()
        self._factor: Cholesky | None = None

    def given(self, sigma2: float, w: Variance) -> Conditional:
        inverse = np.array(1 / w) if isinstance(w, float) else np.linalg.inv(w)
        entries = self._laplacian * ((inverse + inverse.T) / 2).ravel()[self._entry_of_w]
        entries[self._own] += self._gram / sigma2 + self._anchoring
        self._precision.data = entries
        factor = self._factor = (self._factor.refactor if self._factor else Cholesky)(
            self._precision
        )
        shape = self._model.data.x.shape
        return Conditional(
            factor.solve(self._cross / sigma2).reshape(shape),
            lambda rng: factor.draw(rng=rng).reshape(shape),
            lambda: factor.log_determinant,
        )

    def sums(self, field: Floats) -> Sums:
        return self._model.sums(field)

    def at(self, fields: Floats, sites: Integers | slice) -> Floats:
        return fields[:, sites]
