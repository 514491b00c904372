"""Chosen entries of (LLᵀ)⁻¹, by the recursion of Takahashi, Fagan and Chin (1973).

Column j of the inverse, where L is not zero, follows from the later columns where L is not zero:
Σᵢⱼ = (δᵢⱼ/Lⱼⱼ − Σₖ Lₖⱼ Σᵢₖ) / Lⱼⱼ, summed over k > j.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy.sparse import coo_array, csc_array

from engine.arrays import Floats, Integers

Rows = NDArray[np.int32]


def selected_inverse(lower: "coo_array[np.float64]", rows: Integers, columns: Integers) -> Floats:
    down, across = np.maximum(rows, columns), np.minimum(rows, columns)
    # The wanted entries join the factor's pattern as stored zeros.
    places = (
        np.append(lower.row, down.astype(np.int32)),
        np.append(lower.col, across.astype(np.int32)),
    )
    seeded = csc_array((np.append(lower.data, np.zeros(len(down))), places), shape=lower.shape)
    del places
    starts, below, values = _closed(
        seeded.indptr.astype(np.int64), seeded.indices.astype(np.int32, copy=False), seeded.data
    )
    _invert_in_place(starts, below, values)
    return _look_up(starts, below, values, down, across)


@njit(cache=True, nogil=True)
def _closed(starts: Integers, rows: Rows, values: Floats) -> tuple[Integers, Rows, Floats]:
    """Add the zeros that the recursion passes through: a column hands its rows to its parent.

    A factor lacks them wherever an entry cancelled or underflowed.
    """
    size = len(starts) - 1
    new_starts = np.zeros(size + 1, np.int64)
    new_rows = np.empty(len(rows) + size, np.int32)
    child, sibling, seen = np.full(size, -1), np.full(size, -1), np.full(size, -1)
    for column in range(size):
        first = end = new_starts[column]
        if first + size - column > len(new_rows):
            new_rows = np.concatenate((new_rows, np.empty(len(new_rows) // 2 + size, np.int32)))
        for row in rows[starts[column] : starts[column + 1]]:
            new_rows[end], seen[row] = row, column
            end += 1
        given, source = end, child[column]
        while source >= 0:
            for row in new_rows[new_starts[source] + 1 : new_starts[source + 1]]:
                if seen[row] != column:
                    new_rows[end], seen[row] = row, column
                    end += 1
            source = sibling[source]
        if end > given:
            new_rows[first:end].sort()
        new_starts[column + 1] = end
        if end > first + 1:
            parent = new_rows[first + 1]
            sibling[column], child[parent] = child[parent], column
    new_values = np.zeros(new_starts[size])
    for column in range(size):
        slot = new_starts[column]
        for old in range(starts[column], starts[column + 1]):
            while new_rows[slot] != rows[old]:
                slot += 1
            new_values[slot] = values[old]
    return new_starts, new_rows, new_values


@njit(cache=True, nogil=True)
def _invert_in_place(starts: Integers, rows: Rows, values: Floats) -> None:
    size = len(starts) - 1
    weights, sums = np.zeros(size), np.zeros(size)
    for column in range(size - 1, -1, -1):
        top, end = starts[column], starts[column + 1]
        pivot, last = values[top], rows[end - 1]
        for slot in range(top + 1, end):
            weights[rows[slot]], sums[rows[slot]] = values[slot] / pivot, 0.0
        for site in rows[top + 1 : end]:
            weight = weights[site]
            total = weight * values[starts[site]]
            for slot in range(starts[site] + 1, starts[site + 1]):
                row = rows[slot]
                if row > last:
                    break
                total += weights[row] * values[slot]
                sums[row] += weight * values[slot]
            sums[site] += total
        variance = 1 / pivot**2
        for slot in range(top + 1, end):
            row = rows[slot]
            values[slot] = -sums[row]
            variance += weights[row] * sums[row]
            weights[row] = 0.0
        values[top] = variance


@njit(cache=True, nogil=True)
def _look_up(
    starts: Integers, rows: Rows, values: Floats, down: Integers, across: Integers
) -> Floats:
    found = np.empty(len(down))
    for index in range(len(down)):
        top, end = starts[across[index]], starts[across[index] + 1]
        found[index] = values[top + np.searchsorted(rows[top:end], down[index])]
    return found
