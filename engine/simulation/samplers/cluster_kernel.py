"""Swendsen and Wang's (1987) update of whole clusters of spins, in a field and for either sign."""

import math

import numpy as np

from engine.arrays import Floats
from engine.compiling import kernel
from engine.simulation.samplers.random_bits import STEP, counter_at, uniform
from engine.simulation.samplers.site_kernels import Bytes, Indices


@kernel
def cluster_sweeps(
    state: Bytes,
    records: Bytes,
    clock: tuple[int, int, int],
    edges: Indices,
    bonds: Floats,
    fields: Floats,
    low: int,
    roots: Indices,
) -> None:
    """`bonds` hold 1 − exp(−2|βᵢⱼ|) with the sign of βᵢⱼ, and `fields` each αᵢ, both for spins.

    An edge whose ends agree with the sign of its β is bonded with that chance. Each cluster then
    turns over or stays, with odds given by the field on it. `roots` is left naming the clusters.
    """
    key, now, sweeps = clock
    size = len(state)
    pulls, turns = np.empty(size), np.empty(size, dtype=np.bool_)
    for record in range(len(records)):
        for _ in range(sweeps):
            counter = counter_at(key, now, len(edges) + size)
            now += 1
            for site in range(size):
                roots[site], pulls[site] = site, 0.0
            for edge in range(len(edges)):
                first, second = edges[edge, 0], edges[edge, 1]
                chance = bonds[edge] * (2 * (state[first] == state[second]) - 1)
                if uniform(counter) < chance:
                    first, second = _root(roots, first), _root(roots, second)
                    roots[max(first, second)] = min(first, second)
                counter += STEP
            for site in range(size):
                # A root is the first site of its cluster, so every parent is already resolved.
                roots[site] = roots[roots[site]]
                pulls[roots[site]] += fields[site] * (2 * (state[site] == 1) - 1)
            for site in range(size):
                if roots[site] == site:
                    odds = math.exp(2 * pulls[site]) if pulls[site] else 1.0
                    turns[site] = uniform(counter) * (1 + odds) < 1
                counter += STEP
                state[site] += turns[roots[site]] * (1 + low - 2 * state[site])
        for site in range(size):
            records[record, site] = state[site]


@kernel
def _root(roots: Indices, site: np.uint32) -> np.uint32:
    while roots[site] != site:
        roots[site] = roots[roots[site]]
        site = roots[site]
    return site
