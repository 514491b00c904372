"""The two ways to hold a Cholesky factor, LAPACK's band and SuperLU's, and the choice of one."""

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import coo_array, csc_array, dia_array, diags_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.graphs.sparse import Sparse

# Beyond this width LAPACK factorises in small threaded blocks, which crawl on a busy machine.
_WIDEST_BAND = 64
# A small matrix is often inverted whole, and then the band's quick solves repay a greater width.
_SMALL, _WIDEST_SMALL_BAND = 1_000, 100
_BAND_ENTRIES = 20_000_000
# A pivot that cancellation has shrunk by this much is rounding error.
_LOST_PIVOT = 1e-13


def _not_positive_definite() -> InputError:
    return InputError(
        "The precision matrix is not positive definite, or is too nearly singular to factorise. "
        "Weaken the dependence, or enlarge the diagonal."
    )


class Band:
    """Q = LLᵀ, with the diagonals of L as the rows of an array."""

    def __init__(self, diagonals: Floats) -> None:
        floor = _LOST_PIVOT * diagonals[0]
        self._rows, failed = lapack.dpbtrf(diagonals, lower=1, overwrite_ab=1)
        self.diagonal: Floats = self._rows[0]
        if failed or not (self.diagonal**2 > floor).all():
            raise _not_positive_definite()

    def solve(self, right: Floats) -> Floats:
        return np.asarray(lapack.dpbtrs(self._rows, right, lower=1)[0]) if right.size else right

    def colour(self, noise: Floats) -> Floats:
        """L⁻ᵀz, which gives white noise the covariance Q⁻¹."""
        if not noise.size:
            return noise
        return np.asarray(lapack.dtbtrs(self._rows, noise, uplo="L", trans="T")[0])

    def lower(self) -> tuple["coo_array[np.float64]", Integers]:
        """L, and the row of it that belongs to each row of Q."""
        width, size = self._rows.shape
        lower = dia_array((self._rows, -np.arange(width)), shape=(size, size))
        return lower.tocoo(), np.arange(size)


class General:
    """PQPᵀ = LLᵀ. Without pivoting, LU of a symmetric matrix is that factor rescaled."""

    def __init__(self, matrix: "csc_array[np.float64]") -> None:
        try:
            self._lu = splu(
                matrix,
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0,
                options={"SymmetricMode": True},
            )
        except RuntimeError as error:
            raise (_not_positive_definite() if "singular" in str(error) else MemoryError) from None
        self._position = self._lu.perm_c.astype(np.int64)
        pivots = self._lu.U.diagonal()
        floor = _LOST_PIVOT * np.abs(matrix.diagonal())
        if (self._lu.perm_r != self._position).any() or not (pivots[self._position] > floor).all():
            raise _not_positive_definite()
        self.diagonal: Floats = np.sqrt(pivots)

    def solve(self, right: Floats) -> Floats:
        return np.asarray(self._lu.solve(right), dtype=np.float64)

    def colour(self, noise: Floats) -> Floats:
        # SuperLU offers no half solve, but Q⁻¹PᵀLz = PᵀL⁻ᵀz.
        mixed = np.asarray(self._lu.L @ (self.diagonal[:, None] * noise))
        return self.solve(mixed[self._position])

    def lower(self) -> tuple["coo_array[np.float64]", Integers]:
        return coo_array(self._lu.L @ diags_array(self.diagonal)), self._position


class Plan:
    """How to factorise any matrix that stores these entries. Site `order[k]` goes to row k."""

    def __init__(self, matrix: Sparse) -> None:
        self.size = size = int(matrix.shape[0])
        self._starts, self._columns = matrix.indptr.copy(), matrix.indices.copy()
        rows = np.repeat(np.arange(size), np.diff(matrix.indptr))
        columns: Integers = matrix.indices.astype(np.int64)
        self.order = self.place = np.arange(size)
        self._width = width = int(np.abs(rows - columns).max(initial=0)) + 1
        if width * size > matrix.nnz:
            order = reverse_cuthill_mckee(matrix, symmetric_mode=True).astype(np.int64)
            place = np.argsort(order)
            width = min(width, int(np.abs(place[rows] - place[columns]).max(initial=0)) + 1)
        entries = width * size
        widest = _WIDEST_SMALL_BAND if size <= _SMALL else _WIDEST_BAND
        mostly_full = entries <= 4 * matrix.nnz
        self.banded = mostly_full or (width <= widest + 1 and entries <= _BAND_ENTRIES)
        if not self.banded:
            return
        if width < self._width:
            self.order, self.place, self._width = order, place, width
            rows, columns = place[rows], place[columns]
        self._below = np.flatnonzero(rows >= columns)
        self._slots = (rows + columns * (width - 1))[self._below]

    def fits(self, matrix: Sparse) -> bool:
        return np.array_equal(matrix.indptr, self._starts) and np.array_equal(
            matrix.indices, self._columns
        )

    def factor(self, matrix: Sparse) -> Band | General:
        if not self.banded:
            return General(csc_array(matrix, dtype=np.float64))
        diagonals = np.zeros(self._width * self.size)
        diagonals[self._slots] = matrix.data[self._below]
        return Band(diagonals.reshape(self.size, self._width).T)
