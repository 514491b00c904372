"""Sufficient statistics of fields drawn at any θ: all that the Monte Carlo methods need.

The density is exp(c(θ)·T(x))/Z(θ). For a discrete model c(θ) is θ itself.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.problem import AutoProblem
from engine.graphs import Graph, lattice
from engine.simulation.samplers import Chain, Coupling, sample_statistics

_MOST_SWEEPS_APART = 50
_BATCHES = 20
_MOST_DENSE = 1_500
_VALUES_AT_ONCE = 2**20


def mean_covariance(rows: Floats) -> Floats:
    """The covariance of the mean of these rows of a chain, from the means of twenty batches."""
    means = np.array([batch.mean(axis=0) for batch in np.array_split(rows, _BATCHES)])
    gaps = means - means.mean(axis=0)
    return np.asarray(gaps.T @ gaps / (_BATCHES * (_BATCHES - 1)))


class Simulator(ABC):
    observed: Floats
    # Gibbs sweeps between fields, or 0 if every field is exact.
    sweeps = 0

    def __init__(self, problem: AutoProblem, rng: np.random.Generator) -> None:
        self.problem, self.rng = problem, rng
        self.fields = self.exact_fields = 0

    def canonical(self, theta: Floats) -> Floats:
        return theta

    def jacobian(self, theta: Floats) -> Floats:
        """The derivative of `canonical`, a column for each element of θ."""
        return np.eye(len(theta))

    def allows(self, theta: Floats) -> bool:
        return bool(np.abs(theta).max() < 1e3)

    @abstractmethod
    def run(self, theta: Floats, count: int) -> Floats:
        """T(x) − T(data) for `count` fields, as rows, which may come from one chain."""

    def prepare_singles(self, theta: Floats) -> None:
        """Get ready to make `single` draws near θ."""
        return

    def single(self, theta: Floats) -> Floats:
        """As `run`, for one field that is independent of the earlier ones."""
        return self.run(theta, 1)[0]  # type: ignore[no-any-return]


class DiscreteSimulator(Simulator):
    """A Gibbs chain that starts at the data; and coupling from the past, while that is quick."""

    def __init__(self, problem: AutoProblem, start: Floats, rng: np.random.Generator) -> None:
        super().__init__(problem, rng)
        model, self._data = problem.model(start), problem.values[problem.used]
        self.observed = model.statistics(self._data) @ problem.tie
        self._chain = Chain(model, start=self._data, rng=rng)
        self._memory = self._autocorrelation_time()
        self.sweeps = problem.options.sweeps or min(math.ceil(self._memory), _MOST_SWEEPS_APART)
        self._patience = 0

    def _autocorrelation_time(self) -> float:
        length = 300
        while True:
            trace = self._chain.statistics(length) @ self.problem.tie
            varying = trace[:, np.ptp(trace, axis=0) > 0]
            slowest = (length * mean_covariance(varying).diagonal() / varying.var(axis=0)).max(
                initial=1
            )
            if slowest < length / 60 or length > 10_000:
                return float(slowest)
            length *= 4

    def run(self, theta: Floats, count: int) -> Floats:
        self._chain.retune(self.problem.model(theta))
        self._chain.sweep(max(20, math.ceil(5 * self._memory)))
        self.fields += count
        drawn = self._chain.statistics(count, sweeps=self.sweeps)
        return drawn @ self.problem.tie - self.observed

    def prepare_singles(self, theta: Floats) -> None:
        self.sweeps = self.problem.options.sweeps or max(100, math.ceil(10 * self._memory))
        trial = 512 if self.problem.template.is_binary else 32
        try:
            Coupling(self.problem.model(theta), rng=0, most_sweeps=trial).statistics(3)
        except InputError:
            return
        self._patience = 16 * trial

    def single(self, theta: Floats) -> Floats:
        model, drawn = self.problem.model(theta), None
        self.fields += 1
        if self._patience:
            try:
                drawn = Coupling(model, rng=self.rng, most_sweeps=self._patience).statistics(1)
                self.exact_fields += 1
            except InputError:
                # The fit counts these, and says that it is not exact.
                drawn = None
        if drawn is None:
            drawn = Chain(model, start=self._data, rng=self.rng).statistics(1, sweeps=self.sweeps)
        return np.asarray(drawn[0] @ self.problem.tie - self.observed)


class NormalSimulator(Simulator):
    """Exact draws of T = (Xᵀx, XᵀAx, Σxᵢxⱼ, Σxᵢ²).

    Along the eigenvectors of A a field has independent coordinates, and T is a sum over them, so
    no field is formed. Those that the mean does not touch add up to one χ² for each eigenvalue.
    """

    def __init__(self, problem: AutoProblem, rng: np.random.Generator) -> None:
        super().__init__(problem, rng)
        design, x = problem.scaled.columns, problem.values
        self.observed = np.array(
            [*(x @ design), *(problem.sums @ design), x @ problem.sums / 2, x @ x]
        )
        self._limits = problem.graph.beta_interval
        self._modes = _modes(problem.graph, design)
        if self._modes is not None:
            eigenvalues, turned = self._modes
            touched = np.abs(turned).max(axis=1) > 1e-8
            self._modes = eigenvalues[touched], turned[touched]
            self._free = np.unique(eigenvalues[~touched].round(11), return_counts=True)

    def canonical(self, theta: Floats) -> Floats:
        slopes, beta, sigma2 = theta[:-2], theta[-2], theta[-1]
        return np.asarray(np.concatenate([slopes, -beta * slopes, [beta, -0.5]]) / sigma2)

    def jacobian(self, theta: Floats) -> Floats:
        slopes, beta, sigma2 = theta[:-2], theta[-2], theta[-1]
        unit = np.eye(len(slopes))
        by_slopes = np.vstack([unit, -beta * unit, np.zeros((2, len(slopes)))])
        by_beta = np.concatenate([0 * slopes, -slopes, [1, 0]])
        return np.asarray(np.column_stack([by_slopes, by_beta, -self.canonical(theta)]) / sigma2)

    def allows(self, theta: Floats) -> bool:
        low, high = self._limits
        return bool(low < theta[-2] * (1 + 1e-8) < high and theta[-1] > 1e-30)

    def run(self, theta: Floats, count: int) -> Floats:
        self.fields += count
        self.exact_fields += count
        if self._modes is None:
            model = self.problem.model(theta)
            return sample_statistics(model, count, sampler="exact", rng=self.rng) - self.observed
        batch = max(1, _VALUES_AT_ONCE // (len(self._modes[0]) + len(self._free[0])))
        sizes = [min(batch, count - first) for first in range(0, count, batch)]
        return np.concatenate([self._spectral(theta, size) for size in sizes]) - self.observed

    def _spectral(self, theta: Floats, count: int) -> Floats:
        assert self._modes is not None
        (eigenvalues, turned), (others, repeats) = self._modes, self._free
        beta, sigma2 = theta[-2:]
        noise = self.rng.standard_normal((count, len(eigenvalues)))
        modes = turned @ theta[:-2] + noise * np.sqrt(sigma2 / (1 - beta * eigenvalues))
        variances = sigma2 / (1 - beta * others)
        rest = self.rng.chisquare(repeats, (count, len(others)))
        pairs = (modes**2 @ eigenvalues + rest @ (variances * others)) / 2
        squares = (modes**2).sum(axis=1) + rest @ variances
        return np.column_stack([modes @ turned, (modes * eigenvalues) @ turned, pairs, squares])


def _modes(graph: Graph, design: Floats) -> tuple[Floats, Floats] | None:
    """The eigenvalues of A, and the design along its eigenvectors, if those are within reach."""
    shape = graph.lattice
    if shape and shape.order == 1 and max(shape.rows, shape.columns) <= _MOST_DENSE:
        (down, by_row), (across, by_column) = (
            np.linalg.eigh(
                lattice(1, side, boundary="cylinder" if wraps else "grid").adjacency.toarray()
            )
            for side, wraps in zip((shape.rows, shape.columns), shape.wraps, strict=True)
        )
        turned = by_row.T @ design.T.reshape(-1, shape.rows, shape.columns) @ by_column
        return (down[:, None] + across).ravel(), turned.reshape(-1, graph.n_sites).T
    if graph.n_sites > _MOST_DENSE:
        return None
    eigenvalues, vectors = np.linalg.eigh(graph.adjacency.toarray())
    return np.asarray(eigenvalues, dtype=np.float64), vectors.T @ design
