"""Scheme 1's compiled inner loop."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats
from engine.compiling import kernel


@kernel
def sweep_sites(
    field: Floats,
    starts: NDArray[np.int32],
    neighbours: NDArray[np.int32],
    x: Floats,
    y: Floats,
    anchors: Floats,
    sigma2: float,
    w_inverse: Floats,
    noise: Floats,
) -> None:
    """Redraw each βᵢ in turn from N(P⁻¹m, P⁻¹).

    P = xᵢxᵢᵀ/σ² + nᵢW⁻¹ (+ I/R at an anchor) and m = xᵢyᵢ/σ² + W⁻¹Σβⱼ, over its neighbours.
    """
    sites, size = field.shape
    total, value, root = np.empty(size), np.empty(size), np.empty((size, size))
    for i in range(sites):
        for a in range(size):
            running = 0.0
            for edge in range(starts[i], starts[i + 1]):
                running += field[neighbours[edge], a]
            total[a] = running
        # Row by row: P = LLᵀ, and the solution of Lv = m.
        for a in range(size):
            for b in range(a + 1):
                entry = x[i, a] * x[i, b] / sigma2 + (starts[i + 1] - starts[i]) * w_inverse[a, b]
                for k in range(b):
                    entry -= root[a, k] * root[b, k]
                root[a, b] = math.sqrt(entry + anchors[i]) if a == b else entry / root[b, b]
            entry = x[i, a] * y[i] / sigma2
            for b in range(size):
                entry += w_inverse[a, b] * total[b]
            for b in range(a):
                entry -= root[a, b] * value[b]
            value[a] = entry / root[a, a]
        # Lᵀβ = v + z gives the mean and the noise at once.
        for a in range(size - 1, -1, -1):
            entry = value[a] + noise[i, a]
            for b in range(a + 1, size):
                entry -= root[b, a] * field[i, b]
            field[i, a] = entry / root[a, a]
