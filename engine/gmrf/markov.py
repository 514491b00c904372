"""Normal fields with a sparse precision matrix."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import diags_array, sparray, triu

from engine.arrays import Booleans, Floats, Integers
from engine.errors import InputError
from engine.gmrf.factor import Cholesky, checked_precision
from engine.gmrf.field import NormalField
from engine.graphs.graph import Graph
from engine.graphs.sparse import Sparse, from_pairs

# Up to here a SAR's covariances come from its own equations, which are better conditioned than Q.
_SMALL = 1_000
_SPARSE_ENTRIES_A_SITE = 6


def neighbour_weights(matrix: Sparse) -> Sparse:
    """−Qᵢⱼ/Qᵢᵢ off the diagonal, and nothing on it."""
    diagonal = matrix.diagonal()
    return (diags_array(1 / diagonal) @ (diags_array(diagonal) - matrix)).tocsr()


class GMRF(NormalField):
    """N(μ, Q⁻¹), with density (2π)^(−n/2) |Q|^(1/2) exp(−(x − μ)ᵀQ(x − μ)/2).

    `graph` names the sites. Without it they are 1 to n, joined where Q is not zero.

    >>> field = GMRF([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])
    >>> round(field.correlation(1, 3), 3), field.partial_correlation(1, 3)
    (0.333, 0.0)
    """

    def __init__(
        self, precision: ArrayLike | sparray, *, mean: ArrayLike = 0.0, graph: Graph | None = None
    ) -> None:
        self.precision = checked_precision(precision)
        size = self.precision.shape[0]
        if graph is None:
            graph = Graph(from_pairs(size, *triu(self.precision, 1).nonzero()))
        if graph.n_sites != size:
            raise InputError(
                f"The graph has {graph.n_sites} sites and the precision matrix has {size} rows. "
                "Give one row for each site."
            )
        if (self.precision.diagonal() <= 0).any():
            raise InputError("A precision matrix needs a positive number all along its diagonal.")
        super().__init__(graph, mean)

    @property
    def rank(self) -> int:
        """The rank of Q: the number of sites, less one for each constraint."""
        return self.graph.n_sites

    @property
    def log_determinant(self) -> float:
        """log |Q|; an intrinsic field leaves its zero eigenvalues out of the product."""
        return self._factor.log_determinant

    def log_density(self, values: ArrayLike) -> float:
        """log f(x). An intrinsic field's is that of x with each component's level removed."""
        deviations = self._deviations_of(values)
        quadratic = deviations @ (self.precision @ deviations)
        return float(self.log_determinant - self.rank * np.log(2 * np.pi) - quadratic) / 2

    @cached_property
    def conditional_weights(self) -> Sparse:
        """B, where bᵢⱼ = −Qᵢⱼ/Qᵢᵢ is the weight of site j in the conditional mean of site i."""
        return neighbour_weights(self.precision)

    def conditional_means(self, values: ArrayLike) -> Floats:
        """E(xᵢ | x₋ᵢ) = μᵢ + Σⱼ bᵢⱼ(xⱼ − μⱼ), for every i. The variance is 1/Qᵢᵢ."""
        return np.asarray(self.mean + self.conditional_weights @ self._deviations_of(values))

    def _deviations_of(self, values: ArrayLike) -> Floats:
        field = np.asarray(values, dtype=np.float64).ravel()
        if field.shape != self.mean.shape or not np.isfinite(field).all():
            raise InputError(f"Give a finite value for each of the {len(self.mean)} sites.")
        return field - self.mean

    @cached_property
    def _factor(self) -> Cholesky:
        return Cholesky(self.precision)

    def _deviations(self, size: int, rng: np.random.Generator) -> Floats:
        return self._factor.draw(size, rng=rng)

    def _times_covariance(self, columns: Floats) -> Floats:
        return self._factor.solve(columns)

    def _times_precision(self, columns: Floats) -> Floats:
        return np.asarray(self.precision @ columns)

    def _entries(self, rows: Integers, columns: Integers) -> Floats:
        return self._factor.inverse_entries(rows, columns)

    def _conditional(self, known: Booleans, deviations: Floats) -> tuple[Floats, Floats]:
        unknown = np.flatnonzero(~known)
        factor = Cholesky(self.precision[unknown][:, unknown])
        return -factor.solve(self._times_precision(deviations)[unknown]), factor.variances


class Simultaneous(GMRF):
    """The solution of K(x − μ) = e, for a symmetric K and independent e: Σ = K⁻¹ var(e) K⁻¹.

    K is sparser than Q, so it is K that is factorised.
    """

    def __init__(self, system: Sparse, noise: Floats, *, mean: ArrayLike, graph: Graph) -> None:
        super().__init__(system @ diags_array(1 / noise) @ system, mean=mean, graph=graph)
        self.system, self.noise = system, noise

    @cached_property
    def _equations(self) -> Cholesky:
        return Cholesky(self.system)

    @property
    def log_determinant(self) -> float:
        return 2 * self._equations.log_determinant - float(np.log(self.noise).sum())

    def _deviations(self, size: int, rng: np.random.Generator) -> Floats:
        errors = np.sqrt(self.noise) * rng.standard_normal((size, len(self.noise)))
        return self._equations.solve(errors.T).T

    def _times_covariance(self, columns: Floats) -> Floats:
        return self._equations.solve(self.noise[:, None] * self._equations.solve(columns))

    def _entries(self, rows: Integers, columns: Integers) -> Floats:
        if self.graph.n_sites > _SMALL:
            return super()._entries(rows, columns)
        root = self._equations.solve(np.diag(np.sqrt(self.noise)))
        if len(rows) > _SPARSE_ENTRIES_A_SITE * len(root):
            return np.asarray((root @ root.T)[rows, columns])
        return np.asarray(np.einsum("ij,ij->i", root[rows], root[columns]))
