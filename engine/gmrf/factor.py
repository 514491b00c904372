"""The Cholesky factor of a sparse precision matrix, behind one small interface."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array, sparray

from engine.arrays import Floats, RandomSource
from engine.errors import InputError
from engine.gmrf.triangles import Plan
from engine.graphs.sparse import Sparse, read_only

# Up to here, solving for whole columns of the inverse takes less time than loading Numba.
_FEW_COLUMNS = 8
_SMALL = 1_000
_BLOCK_ENTRIES = 4_000_000


class Cholesky:
    """Q = RRᵀ for a symmetric positive definite Q, where R is a triangle with its rows permuted.

    The factor is banded if some order of the sites makes that quicker, and otherwise sparse.
    A matrix that is not positive definite raises `InputError`.

    >>> factor = Cholesky([[2, -1], [-1, 2]])
    >>> factor.solve([3, 0]).round(6), factor.variances.round(3)
    (array([2., 1.]), array([0.667, 0.667]))
    """

    def __init__(self, precision: ArrayLike | sparray) -> None:
        matrix = checked_precision(precision)
        self._plan = Plan(matrix)
        self._triangle = self._plan.factor(matrix)

    def refactor(self, precision: ArrayLike | sparray) -> Cholesky:
        """The factor of another matrix: sooner found if it stores the same entries as this one.

        In that case symmetry is taken on trust, so that a sampler's loop pays for no checks.
        """
        if not (isinstance(precision, csr_array) and self._plan.fits(precision)):
            return Cholesky(precision)
        other = Cholesky.__new__(Cholesky)
        other._plan, other._triangle = self._plan, self._plan.factor(precision)
        return other

    @property
    def size(self) -> int:
        return self._plan.size

    @cached_property
    def log_determinant(self) -> float:
        """log |Q|."""
        return 2 * float(np.log(self._triangle.diagonal).sum())

    def solve(self, right: ArrayLike) -> Floats:
        """Q⁻¹b, for a vector b or for each column of a matrix."""
        values = np.asarray(right, dtype=np.float64)
        if values.ndim not in (1, 2) or len(values) != self.size:
            raise InputError(f"Give {self.size} rows to solve for, not the shape {values.shape}.")
        order, place = self._plan.order, self._plan.place
        return self._triangle.solve(values[order])[place]

    def draw(self, size: int | None = None, *, rng: RandomSource = None) -> Floats:
        """An exact draw from N(0, Q⁻¹), or `size` of them as rows. It solves Rᵀx = z."""
        noise = np.random.default_rng(rng).standard_normal((1 if size is None else size, self.size))
        draws = self._triangle.colour(noise.T)[self._plan.place].T
        return draws[0] if size is None else draws

    @cached_property
    def variances(self) -> Floats:
        """The diagonal of Q⁻¹."""
        sites = np.arange(self.size)
        return read_only(self.inverse_entries(sites, sites))

    def inverse_entries(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        """Q⁻¹[rows, columns], without forming a large inverse.

        Any number of entries on the diagonal or where Q is not zero cost about as much as a few
        factorisations, by the recursion of Takahashi, Fagan and Chin.
        """
        down, across = (np.asarray(index, dtype=np.int64) for index in (rows, columns))
        if down.ndim != 1 or down.shape != across.shape:
            raise InputError("Give as many rows as columns, each as a flat list of positions.")
        wanted, which = np.unique(across, return_inverse=True)
        if len(wanted) > _FEW_COLUMNS and self.size > _SMALL:
            from engine.gmrf.selected_inverse import selected_inverse

            lower, position = self._triangle.lower()
            position = position[self._plan.place]
            return selected_inverse(lower, position[down], position[across])
        entries, width = np.empty(len(down)), max(1, _BLOCK_ENTRIES // self.size)
        for start in range(0, len(wanted), width):
            block = self.solve(unit_columns(self.size, wanted[start : start + width]))
            inside = (which >= start) & (which < start + width)
            entries[inside] = block[down[inside], which[inside] - start]
        return entries


def unit_columns(size: int, positions: ArrayLike) -> Floats:
    """These columns of the identity matrix."""
    chosen = np.asarray(positions)
    units = np.zeros((size, len(chosen)))
    units[chosen, np.arange(len(chosen))] = 1
    return units


def checked_precision(precision: ArrayLike | sparray) -> Sparse:
    shape = np.shape(precision)  # type: ignore[arg-type]
    if len(shape) != 2 or shape[0] != shape[1] or not shape[0]:
        raise InputError(f"A precision matrix must be square, and this one has the shape {shape}.")
    matrix: Sparse = csr_array(precision, dtype=np.float64)
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    if not np.isfinite(matrix.data).all():
        raise InputError("The precision matrix has an entry that is not a finite number.")
    gaps = (matrix - matrix.T).tocoo()
    scale = np.sqrt(np.abs(matrix.diagonal()))
    if (uneven := np.flatnonzero(abs(gaps.data) > 1e-9 * scale[gaps.row] * scale[gaps.col])).size:
        i, j = gaps.row[uneven[0]] + 1, gaps.col[uneven[0]] + 1
        raise InputError(
            f"A precision matrix must be symmetric, but entries ({i}, {j}) and ({j}, {i}) differ."
        )
    return matrix
