"""The blocking study's two models, which are one: smoothing is a regression on a constant."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.formats.remarks import quoted
from engine.graphs import Graph
from engine.simulation.bayes.observations import has_full_rank, observe
from engine.simulation.bayes.priors import (
    Variance,
    VariancePrior,
    checked_variance,
    dimension,
    log_kernel,
)


class Sums(NamedTuple):
    """All that the posterior needs of a field B: Σ(yᵢ − xᵢᵀβᵢ)², BᵀKB, and Σβ²/R at the anchors."""

    misfit: float
    roughness: Variance
    anchoring: float = 0.0


class VaryingModel:
    """yᵢ = xᵢᵀβᵢ + N(0, σ²), where each site has its own coefficients βᵢ, the first an intercept.

    With K = D − A and c components, their prior is ∝ |W|^(−(n−c)/2) exp(−½ tr W⁻¹BᵀKB). That
    leaves each component's level free, unless `anchor` = R gives its first site the prior
    N(0, RI). Without covariates βᵢ is the smooth mean θᵢ and W is a number. A NaN response leaves
    its site in the field. A prior that is left out is weak and scaled to the data: on average
    it gives half the least-squares residual variance to σ², and half to W.

    >>> from engine.graphs import Graph
    >>> two_pairs = Graph.from_edges([(1, 2), (3, 4)])
    >>> VaryingModel(two_pairs, [0.1, 0.4, np.nan, 2.0]).rank
    2
    """

    def __init__(
        self,
        graph: Graph,
        response: ArrayLike,
        *,
        covariates: Mapping[str, ArrayLike] | None = None,
        prior_sigma2: VariancePrior | None = None,
        prior_w: VariancePrior | None = None,
        anchor: float | None = None,
    ) -> None:
        self.graph, self.data = graph, observe(graph, response, covariates)
        self.size = len(self.data.names)
        self.rank = graph.n_sites - graph.n_components
        self.anchor = None if anchor is None else float(checked_variance("The anchor", anchor))
        half = self.data.least_squares()[1] / 2
        shares = half / self.size / (self.data.x[self.data.seen] ** 2).mean(axis=0)
        self.prior_sigma2 = prior_sigma2 or VariancePrior(2, half)
        self.prior_w = prior_w or VariancePrior((self.size + 3) / 2, np.diag(shares))
        if dimension(self.prior_sigma2.scale) != 1 or dimension(self.prior_w.scale) != self.size:
            raise InputError(
                f"The prior of σ² needs a number as its scale, and that of W a {self.size}×"
                f"{self.size} matrix: a row for the intercept and one for each covariate."
            )
        self._anchored: Integers = np.unique(graph.components, return_index=True)[1]
        if self.anchor is None:
            self._check_levels_are_seen()
        self._shapes = (
            self.prior_sigma2.shape + self.data.count / 2,
            self.prior_w.shape + self.rank / 2,
        )

    @property
    def anchor_precisions(self) -> Floats:
        precisions = np.zeros(self.graph.n_sites)
        precisions[self._anchored] = 1 / (self.anchor or math.inf)
        return precisions

    def sums(self, field: Floats) -> Sums:
        """For a field with a row a site and a column a coefficient."""
        residuals = self.data.y - np.einsum("ij,ij->i", self.data.x, field)
        # K ignores each component's level, and a large one would cost digits.
        relative = field - field[self._anchored][self.graph.components]
        roughness = relative.T @ np.asarray(self.graph.laplacian @ relative)
        return Sums(
            float(residuals @ residuals),
            roughness.item() if self.size == 1 else (roughness + roughness.T) / 2,
            float((field[self._anchored] ** 2).sum()) / self.anchor if self.anchor else 0.0,
        )

    def sigma2_given(self, sums: Sums) -> tuple[float, float]:
        """The shape and scale of σ²'s full conditional, IG(a + m/2, b + misfit/2), for m data."""
        return self._shapes[0], self.prior_sigma2.scale + sums.misfit / 2

    def w_given(self, sums: Sums) -> tuple[float, Variance]:
        """Those of W's, IG or WI(a + (n − c)/2, S + BᵀKB/2)."""
        return self._shapes[1], self.prior_w.scale + sums.roughness / 2

    def log_posterior(self, sigma2: float, w: Variance, sums: Sums) -> float:
        """The study's log π: the joint posterior's kernel."""
        noise = log_kernel(sigma2, *self.sigma2_given(sums))
        return noise + log_kernel(w, *self.w_given(sums)) - sums.anchoring / 2

    def _check_levels_are_seen(self) -> None:
        labels = self.graph.components
        members = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
        for sites in members:
            if not has_full_rank(self.data.x[sites]):
                lack = "has no response" if self.size == 1 else "has too little data"
                raise InputError(
                    f"The part of the graph made of {quoted([self.graph.ids[i] for i in sites])} "
                    f"{lack} to fix its level, so the posterior is improper. Join it to the rest, "
                    "or make the prior proper with an anchor (--anchor R)."
                )
