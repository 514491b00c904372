"""log |I − tM| as a function of t, for a sparse symmetric M."""

from collections.abc import Sequence

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import eigh_tridiagonal
from scipy.sparse import eye_array

from engine.arrays import Floats
from engine.gmrf.factor import Cholesky
from engine.graphs.sparse import Sparse

_PROBES, _LANCZOS_STEPS = 2, 40


class Spectrum:
    """Σ log(1 − tλ), exactly."""

    def __init__(self, eigenvalues: Floats) -> None:
        self._values, self._counts = np.unique(eigenvalues, return_counts=True)

    def __call__(self, t: float, u: float) -> float:
        return float((self._counts * np.log1p(-t * self._values)).sum())


class Steered:
    """A cheap guess at the whole curve, pinned to the exact value at a few points.

    The guess is stochastic Lanczos quadrature (Ubaru, Chen and Saad, 2017) with the first two
    traces made exact. Its error is smooth, so a spline through the pins removes it between them.
    The probes are the same every time, and so is the fit.
    """

    def __init__(self, matrix: Sparse) -> None:
        self._matrix = matrix
        self._nodes, self._weights = _quadrature(matrix)
        traces = np.array([matrix.diagonal().sum(), (matrix.data**2).sum()])
        self._missed = traces - [self._weights @ self._nodes**power for power in (1, 2)]
        self._errors: dict[float, float] = {}
        self._spline: CubicSpline[np.float64] | None = None

    @property
    def pins(self) -> Sequence[float]:
        return sorted(self._errors)

    def pin(self, t: float, u: float) -> None:
        """Factorise at t, whose coordinate in the search is u."""
        shifted = (eye_array(self._matrix.shape[0]) - t * self._matrix).tocsr()
        self._errors[u] = Cholesky(shifted).log_determinant - self._guess(t)
        if len(self._errors) > 1:
            self._spline = CubicSpline(self.pins, [self._errors[pin] for pin in self.pins])

    def __call__(self, t: float, u: float) -> float:
        if self._spline is None:
            return self._guess(t) + sum(self._errors.values())
        inside = min(max(u, self._spline.x[0]), self._spline.x[-1])
        beyond = min(max(u - inside, -1), 1)
        error = self._spline(inside) + (beyond * self._spline(inside, 1) if beyond else 0)
        return self._guess(t) + float(error)

    def _guess(self, t: float) -> float:
        logs = np.log(np.maximum(1 - t * self._nodes, 1e-300))
        return float(self._weights @ logs - self._missed @ [t, t**2 / 2])


def _quadrature(matrix: Sparse) -> tuple[Floats, Floats]:
    """Nodes and weights for which Σ w f(node) is near the trace of f(M)."""
    size, rng = matrix.shape[0], np.random.default_rng(0)
    nodes, weights = [], []
    for _ in range(_PROBES):
        current, previous, norm = rng.choice([-1.0, 1.0], size) / size**0.5, np.zeros(size), 0.0
        diagonal, beside = [], []
        for _ in range(_LANCZOS_STEPS):
            following = matrix @ current - norm * previous
            diagonal.append(float(np.einsum("i,i", current, following)))
            following -= diagonal[-1] * current
            beside.append(norm := float(np.einsum("i,i", following, following)) ** 0.5)
            if norm < 1e-10:
                break
            previous, current = current, following / norm
        values, vectors = eigh_tridiagonal(diagonal, beside[:-1])
        nodes.append(values)
        weights.append(vectors[0] ** 2 * size / _PROBES)
    return np.concatenate(nodes), np.concatenate(weights)
