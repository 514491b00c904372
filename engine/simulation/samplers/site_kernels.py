"""Gibbs updates one site at a time, on any graph. `links` are the arrays of a CSR matrix."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats, Integers
from engine.compiling import kernel
from engine.simulation.samplers.random_bits import STEP, counter_at, scrambled, uniform

Indices = NDArray[np.uint32]
Bytes = NDArray[np.int8]
SPIN, BINOMIAL, POISSON, TRUNCATED, NORMAL = range(5)
_ONE, _TWO, _THREE, _FOUR = map(np.uint64, range(1, 5))
_BLOCK = 512


@kernel
def binary_sweeps(
    state: Bytes,
    records: Bytes,
    clock: tuple[int, int, int],
    order: Indices,
    links: tuple[Indices, Indices],
    table: tuple[Integers, NDArray[np.uint64]],
    low: int,
) -> None:
    """With one β the neighbours' sum is a small whole number, so chances come from a table."""
    key, now, sweeps = clock
    (starts, neighbours), (places, limits) = links, table
    numbers = np.empty(_BLOCK, dtype=np.uint64)
    for record in range(len(records)):
        for _ in range(sweeps):
            counter = counter_at(key, now, len(state))
            now += 1
            for first in range(0, len(order), _BLOCK):
                size = min(_BLOCK, len(order) - first)
                for index in range(size):
                    numbers[index] = scrambled(counter) >> np.uint64(11)
                    counter += STEP
                for index in range(size):
                    site = np.uint64(order[np.uint64(first + index)])
                    place, link, stop = places[site], np.uint64(starts[site]), starts[site + _ONE]
                    # Unrolled by hand: the compiler's own unrolling is for far longer loops.
                    while link + _THREE < stop:
                        place += state[neighbours[link]] + state[neighbours[link + _ONE]]
                        place += state[neighbours[link + _TWO]] + state[neighbours[link + _THREE]]
                        link += _FOUR
                    if link + _ONE < stop:
                        place += state[neighbours[link]] + state[neighbours[link + _ONE]]
                        link += _TWO
                    if link < stop:
                        place += state[neighbours[link]]
                    state[site] = low + (1 - low) * (numbers[index] < limits[np.uint64(place)])
        for index in range(len(state)):
            records[record, index] = state[index]


@kernel
def general_sweeps(
    state: Floats,
    records: Floats,
    sweeps: int,
    order: Indices,
    links: tuple[Indices, Indices, Floats],
    laws: tuple[int, Floats, Floats],
    constraint: tuple[Integers, Floats, Floats],
    rng: np.random.Generator,
) -> None:
    """`laws` are the kind, each αᵢ, and each site's trials, cap or standard deviation."""
    (starts, neighbours, couplings), (kind, terms, sizes) = links, laws
    for record in range(len(records)):
        for _ in range(sweeps):
            for site in order:
                eta = terms[site]
                for link in range(starts[site], starts[site + 1]):
                    eta += couplings[link] * state[neighbours[link]]
                if kind == NORMAL:
                    state[site] = eta + sizes[site] * rng.standard_normal()
                elif kind == SPIN:
                    state[site] = 1 - 2 * (rng.random() * (1 + math.exp(-2 * eta)) >= 1)
                elif kind == POISSON:
                    state[site] = rng.poisson(math.exp(eta))
                elif kind == TRUNCATED:
                    state[site] = _truncated_poisson(eta, sizes[site], rng)
                else:
                    state[site] = _binomial(eta, int(sizes[site]), rng)
            if len(constraint[0]):
                _centre(state, constraint)
        for site in range(len(state)):
            records[record, site] = state[site]


@kernel
def _binomial(eta: float, trials: int, rng: np.random.Generator) -> int:
    chance, successes = 1 / (1 + math.exp(-eta)), 0
    # The median of many uniforms is a beta variable, and settles half of them (Devroye, 1986).
    while trials > 32:
        rank = (trials + 1) // 2
        below = rng.standard_gamma(float(rank))
        median = below / (below + rng.standard_gamma(float(trials + 1 - rank)))
        if median < chance:
            successes, trials = successes + rank, trials - rank
            chance = (chance - median) / (1 - median)
        else:
            trials, chance = rank - 1, chance / median
    for _ in range(trials):
        successes += rng.random() < chance
    return successes


@kernel
def _truncated_poisson(eta: float, cap: float, rng: np.random.Generator) -> float:
    rate = math.exp(eta)
    if rate <= cap:  # then at least half of the draws are kept
        while True:
            count = rng.poisson(rate)
            if count <= cap:
                return float(count)
    total, term, gap = 1.0, 1.0, 0
    while term > 1e-18 and gap < cap:
        term *= (cap - gap) / rate
        total, gap = total + term, gap + 1
    left, term, gap = rng.random() * total - 1, 1.0, 0
    while left >= 0 and term > 1e-18 and gap < cap:
        term *= (cap - gap) / rate
        left, gap = left - term, gap + 1
    return cap - gap


@kernel
def _centre(state: Floats, constraint: tuple[Integers, Floats, Floats]) -> None:
    components, shares, mean = constraint
    levels = np.zeros(components.max() + 1)
    for site in range(len(state)):
        levels[components[site]] += shares[site] * (state[site] - mean[site])
    for site in range(len(state)):
        state[site] -= levels[components[site]]


@kernel
def bounding_sweeps(
    bounds: Floats,
    clock: tuple[int, int, int],
    order: Indices,
    links: tuple[Indices, Indices, Floats],
    values: Floats,
    log_weights: Floats,
) -> None:
    """Update a lower and an upper field, between which every chain with these numbers stays.

    A quantile rises with η. Across a negative coupling the least η comes from the neighbour's
    upper value (Häggström and Nelander, 1998).
    """
    (key, now, sweeps), (starts, neighbours, couplings) = clock, links
    totals = np.empty(len(values))
    for sweep in range(now, now + sweeps):
        counter = counter_at(key, sweep, len(order))
        for site in order:
            least = most = 0.0
            for link in range(starts[site], starts[site + 1]):
                one = couplings[link] * bounds[0, neighbours[link]]
                other = couplings[link] * bounds[1, neighbours[link]]
                least, most = least + min(one, other), most + max(one, other)
            share = uniform(counter)
            counter += STEP
            bounds[:, site] = _quantile(share, least, values, log_weights[site], totals)
            if most > least:
                bounds[1, site] = _quantile(share, most, values, log_weights[site], totals)


@kernel
def _quantile(share: float, pull: float, values: Floats, own: Floats, totals: Floats) -> float:
    peak, total = -np.inf, 0.0
    for level in range(len(values)):
        peak = max(peak, own[level] + pull * values[level])
    for level in range(len(values)):
        total += math.exp(own[level] + pull * values[level] - peak)
        totals[level] = total
    level = 0
    while totals[level] <= share * total and totals[level] < total:
        level += 1
    return float(values[level])


@kernel
def tally(
    records: Bytes | Floats, linear: Floats, edges: Indices, ends: Integers, out: Floats
) -> None:
    """Linear statistics (a row of weights each), pairs up to each of `ends`, then any squares."""
    for record in range(len(records)):
        field = records[record]
        for column in range(len(linear)):
            total = 0.0
            for site in range(len(field)):
                total += linear[column, site] * field[site]
            out[record, column] = total
        for kind in range(len(ends) - 1):
            total = 0.0
            for edge in range(ends[kind], ends[kind + 1]):
                total += field[edges[np.uint64(edge), 0]] * field[edges[np.uint64(edge), 1]]
            out[record, len(linear) + kind] = total
