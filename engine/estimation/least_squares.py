"""What every exact normal fit shares, and the simplest of them: independent errors."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.estimation.moran import moran_if_any
from engine.estimation.profile import Section, section, variance_ratios
from engine.estimation.regression import complete, some_sites, standardised
from engine.estimation.results import DROP, Estimate, Fit
from engine.graphs import Graph


class LeastSquares:
    """`columns` holds an orthonormal design, then the ordinary residuals with variance 1.

    Sums of squares in these terms lose no digits, however well the covariates fit.
    """

    def __init__(self, graph: Graph, values: Floats, covariates: Mapping[str, Floats]) -> None:
        self.graph, self.used = graph, complete(graph.n_sites, [values, *covariates.values()])
        self.size = int(self.used.sum())
        self._scaled = scaled = standardised(
            values, covariates, self.used, intercept="mu", continuous=True
        )
        basis, self._triangle = np.linalg.qr(scaled.columns[self.used])
        self._ordinary = basis.T @ scaled.values[self.used]
        left = scaled.values[self.used] - basis @ self._ordinary
        self._spread = math.sqrt(float((left**2).mean()))
        self.columns = np.zeros((graph.n_sites, len(scaled.names) + 1))
        self.columns[self.used] = np.column_stack([basis, left / self._spread])
        self.unit = scaled.spread * self._spread
        self.log_jacobian = -self.size * math.log(self.unit)

    def dropped_notes(self) -> list[str]:
        if self.used.all():
            return []
        return [f"Left out for a missing value: {some_sites(self.graph, ~self.used)}."]

    def report(
        self, model: str, best: Section, others: Mapping[str, Estimate], noise: Floats
    ) -> Fit:
        """`noise` is the whitened residuals, a site of the graph each."""
        back = self._scaled.back @ np.linalg.inv(self._triangle)
        slopes = self._scaled.shift + back @ (self._ordinary + self._spread * best.coefficients)
        sigma2 = best.squares / best.size
        errors = self._spread * np.sqrt(sigma2 * np.diag(back @ best.inverse @ back.T))
        estimates = dict(zip(self._scaled.names, map(Estimate.normal, slopes, errors), strict=True))
        residuals = np.where(self.used, noise / math.sqrt(sigma2), np.nan)
        ordinary = np.where(self.used, self.columns[:, -1], np.nan)
        left = moran_if_any(self.graph, residuals, np.ones((len(noise), 1)))
        return Fit(
            model=model,
            method="ml",
            graph=self.graph,
            sites=self.size,
            parameters={"mu": estimates.pop("mu"), **others},
            covariates=estimates,
            se_kind="information",
            residuals=residuals,
            moran=moran_if_any(self.graph, ordinary, self.columns[:, :-1]),
            moran_left=left.statistic if left else None,
            log_likelihood=best.log_likelihood + self.log_jacobian,
        )


def fit_independent(graph: Graph, values: Floats, covariates: Mapping[str, Floats]) -> Fit:
    data = LeastSquares(graph, values, covariates)
    sigma2 = data.unit**2
    low, high = sigma2 * variance_ratios(np.array(DROP), data.size)
    variance = Estimate(sigma2, sigma2 * math.sqrt(2 / data.size), (float(low), float(high)))
    best = section(data.size, 0.0, data.columns.T @ data.columns)
    found = data.report("independent", best, {"sigma2": variance}, data.columns[:, -1])
    return replace(found, moran_left=None, notes=tuple(data.dropped_notes()))
