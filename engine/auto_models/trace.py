"""Z = tr(Tⁿ) on a lattice whose n columns close into a ring (Pettitt, Friel, Reeves 2003).

Repeated squaring adds only positive numbers. The eigenvalues of T would be quicker, but their
powers cancel to nothing on an odd ring with β < 0.
"""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from engine.arrays import Floats, Integers
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Sums, level_count, levels, site_log_weights

MOST_COLUMN_STATES = 2**10
# Entries of T that are e^600 apart would underflow when multiplied.
_WIDEST_RANGE = 300


def columns_of(model: AutoModel) -> Integers | None:
    """The sites, a row for each place round the ring, if all places are alike and narrow."""
    shape = model.graph.lattice
    if not shape or shape.order > 2:
        return None
    sites = np.arange(model.graph.n_sites).reshape(shape.rows, shape.columns)
    ways = [way for way, wraps in zip((sites, sites.T), shape.wraps, strict=True) if wraps]
    for ring in sorted(ways, key=len, reverse=True):
        narrow = ring.shape[1] * math.log2(level_count(model)) <= math.log2(MOST_COLUMN_STATES)
        if not narrow or len(ring) < 3:
            continue
        values = levels(model)
        pull = np.abs(model.couplings[ring[0]][:, ring[1]]).sum() * np.ptp(values) ** 2
        own_means = model.family.mean(np.zeros(ring.size))  # these differ if the trials do
        traits = np.column_stack([model.site_terms, model.linear_weights, own_means])
        if pull <= _WIDEST_RANGE and np.allclose(traits[ring], traits[ring[0]], 1e-14, 1e-14):
            return ring
    return None


@dataclass(frozen=True)
class _Power:
    """exp(log_scale) × `matrix`, and on the same scale its derivative in each parameter."""

    matrix: Floats
    slopes: Floats
    log_scale: float

    def __matmul__(self, other: "_Power") -> "_Power":
        matrix = self.matrix @ other.matrix
        slopes = self.slopes @ other.matrix + self.matrix @ other.slopes
        top = float(matrix.max())
        return _Power(matrix / top, slopes / top, self.log_scale + other.log_scale + math.log(top))

    def raised(self, exponent: int) -> "_Power":
        power = self
        for digit in f"{exponent:b}"[1:]:
            power = power @ power @ self if digit == "1" else power @ power
        return power


def trace_sums(model: AutoModel, *, with_moments: bool) -> Sums:
    ring = columns_of(model)
    assert ring is not None
    (length, height), values = ring.shape, levels(model)
    digits = np.array(list(product(range(len(values)), repeat=height)))
    states = values[digits].astype(np.float64)

    def shared(own: Floats) -> Floats:
        return np.asarray((own[:, None] + own) / 2)

    pairs = []
    for edges in model.adjacencies:
        within, between = (edges[ring[0]][:, ring[place]].toarray() for place in (0, 1))
        pairs.append(
            shared((states @ within * states).sum(axis=1) / 2) + states @ between @ states.T
        )
    own = site_log_weights(model, values)[ring[0]][np.arange(height), digits].sum(axis=1)
    exponent = shared(own) + np.tensordot(model.betas, pairs, 1)
    step = np.exp(exponent - exponent.max())
    linear = [shared(states @ weights) for weights in model.linear_weights[ring[0]].T]
    gains = np.array([*linear, *pairs]) if with_moments else np.empty((0, *step.shape))
    rest = _Power(step, gains * step, float(exponent.max())).raised(length - 1)
    # The law of two adjacent columns. By symmetry round the ring, they stand for every pair.
    law = step * rest.matrix.T
    total = float(law.sum())
    log_z = rest.log_scale + float(exponent.max()) + math.log(total)
    if not with_moments:
        return Sums(log_z)
    mean = length * np.tensordot(gains, law, 2) / total
    with_all = gains * law + step * rest.slopes.transpose(0, 2, 1)
    second = length * np.tensordot(gains, with_all, ([1, 2], [1, 2])) / total
    return Sums(log_z, mean, (second + second.T) / 2 - np.outer(mean, mean))


def spin_matrix(rows: int, *, alpha: float, beta: float) -> tuple[Integers, Floats]:
    """Every column of so many spins, and the Ising model's symmetric T between them."""
    states = np.array(list(product((-1, 1), repeat=rows)))
    own = alpha * states.sum(axis=1) + beta * (states[:, 1:] * states[:, :-1]).sum(axis=1)
    return states, np.exp((own[:, None] + own) / 2 + beta * states @ states.T)


def log_traces(matrix: Floats, powers: Integers) -> tuple[Floats, float]:
    """log tr(Tⁿ) for each n, and the log of the largest eigenvalue, for a mild symmetric T."""
    roots = np.linalg.eigvalsh(matrix)
    top = float(np.log(roots[-1]))
    return powers * top + np.log(((roots / roots[-1]) ** powers[:, None]).sum(axis=1)), top
