"""The ICAR, which fixes differences but no level, and its sum with independent noise."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array, diags_array, eye_array

from engine.arrays import Booleans, Floats, Integers
from engine.errors import InputError
from engine.formats.remarks import quoted
from engine.gmrf.factor import Cholesky
from engine.gmrf.field import NormalField
from engine.gmrf.markov import GMRF
from engine.graphs.graph import Graph


class Intrinsic(GMRF):
    """Precision (D − A)/σ², with x − μ summing to zero in each component. An island is N(μ, σ²).

    Tying one site of a component to zero by a spring makes the law proper and leaves the law of
    the differences alone, so centring that proper field gives the constrained one exactly.
    Conditionals (partial correlations, `given`) are those of Q, in which the level is free.
    """

    def __init__(self, graph: Graph, *, mean: ArrayLike, sigma2: float) -> None:
        alone = graph.degrees == 0
        precision = (graph.laplacian + diags_array(alone.astype(np.float64))) / sigma2
        super().__init__(precision, mean=mean, graph=graph)
        self._sigma2, self._sizes = sigma2, np.bincount(graph.components)
        self._shares = np.where(alone, 0, 1 / self._sizes[graph.components])

    @property
    def rank(self) -> int:
        return self.graph.n_sites - int(np.count_nonzero(self._sizes > 1))

    @property
    def log_determinant(self) -> float:
        # By the matrix-tree theorem, a component's eigenvalues multiply to its size times the
        # determinant of its tied Laplacian.
        sizes = self._sizes[self._sizes > 1]
        return self._factor.log_determinant + float(np.log(sizes * self._sigma2).sum())

    @cached_property
    def _factor(self) -> Cholesky:
        springs = np.zeros(self.graph.n_sites)
        springs[np.unique(self.graph.components, return_index=True)[1]] = 1 / self._sigma2
        return Cholesky(self.precision + diags_array(springs * (self._shares > 0)))

    def levels(self, columns: Floats) -> Floats:
        """Each column's mean over each site's component; zero on an island."""
        labels = self.graph.components
        averaging = csr_array((self._shares, (labels, np.arange(len(labels)))))
        return np.asarray(averaging @ columns)[labels]

    def check_levels_are_seen(self, known: Booleans) -> None:
        labels = self.graph.components
        unseen = np.flatnonzero(~np.isin(labels, labels[known]) & (self._shares > 0))
        if unseen.size:
            sites = quoted([self.graph.ids[site] for site in unseen])
            raise InputError(
                f"An ICAR learns its level from the data, and nothing is observed among {sites}. "
                "Observe a site in each component, or use a CAR."
            )

    def _centred(self, columns: Floats) -> Floats:
        return columns - self.levels(columns)

    def _deviations(self, size: int, rng: np.random.Generator) -> Floats:
        return self._centred(self._factor.draw(size, rng=rng).T).T

    def _times_covariance(self, columns: Floats) -> Floats:
        return self._centred(self._factor.solve(self._centred(columns)))

    def _entries(self, rows: Integers, columns: Integers) -> Floats:
        # Every pair asked for lies in one component.
        with_level = self._factor.solve(self._shares)
        tied = self._factor.inverse_entries(rows, columns)
        return tied - with_level[rows] - with_level[columns] + self.levels(with_level)[rows]

    def _conditional(self, known: Booleans, deviations: Floats) -> tuple[Floats, Floats]:
        self.check_levels_are_seen(known)
        return super()._conditional(known, deviations)


class NoisyIntrinsic(NormalField):
    """An ICAR plus independent noise. The sum has a dense precision matrix, so it keeps none."""

    def __init__(self, smooth: Intrinsic, noise: float) -> None:
        super().__init__(smooth.graph, smooth.mean)
        self._smooth, self._noise = smooth, noise

    def _deviations(self, size: int, rng: np.random.Generator) -> Floats:
        smooth = self._smooth._deviations(size, rng)
        return np.asarray(smooth + np.sqrt(self._noise) * rng.standard_normal(smooth.shape))

    def _times_covariance(self, columns: Floats) -> Floats:
        return self._smooth._times_covariance(columns) + self._noise * columns

    def _times_precision(self, columns: Floats) -> Floats:
        # (Q⁺ + νI)⁻¹ is (I + νQ)⁻¹Q on differences, and 1/ν on levels.
        precision = self._smooth.precision
        factor = Cholesky(eye_array(self.graph.n_sites) + self._noise * precision)
        return (
            factor.solve(self._smooth._times_precision(columns))
            + self._smooth.levels(columns) / self._noise
        )

    def _entries(self, rows: Integers, columns: Integers) -> Floats:
        return np.asarray(self._smooth._entries(rows, columns) + self._noise * (rows == columns))

    def _conditional(self, known: Booleans, deviations: Floats) -> tuple[Floats, Floats]:
        self._smooth.check_levels_are_seen(known)
        factor = Cholesky(self._smooth.precision + diags_array(known / self._noise))
        smooth = factor.solve(deviations / self._noise)
        return smooth[~known], factor.variances[~known] + self._noise
