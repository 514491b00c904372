"""Sums and differences over subsets of the sites, taken one axis at a time.

A cell of a table stands for the set of sites at which it leaves the reference. Its subsets are the
cells that put some of those sites back. Each transform takes n passes, where the plain sums over
n binary sites would take 3ⁿ additions.
"""

import math

import numpy as np

from engine.arrays import Floats, Integers
from engine.brook.space import Index


def subset_sums(table: Floats, reference: Index, *, sign: int = 1) -> Floats:
    """Each cell's sum over its subsets. With `sign=-1` the signs alternate, which undoes the plain
    sum: this is the fast Möbius transform.

    >>> subset_sums(np.array([[0.0, 1.0], [2.0, 7.0]]), (0, 0), sign=-1).tolist()
    [[0.0, 1.0], [2.0, 4.0]]
    """
    result = np.array(table, dtype=np.float64, order="C")
    combine = np.add if sign > 0 else np.subtract
    for axis, base in enumerate(reference):
        lines = _lines(result, axis)
        for others in (lines[:, :base], lines[:, base + 1 :]):
            combine(others, lines[:, base : base + 1], out=others)
    return result


def superset_sums(table: Floats) -> Floats:
    """The transpose of `subset_sums`, for the reference that has every first state."""
    result = np.array(table, dtype=np.float64, order="C")
    for axis in range(result.ndim):
        lines = _lines(result, axis)
        lines[:, 0] = lines.sum(axis=1)
    return result


def site_sets(shape: tuple[int, ...], reference: Index) -> Integers:
    """The set that each cell stands for, with bit i for axis i."""
    sets = np.zeros((), dtype=np.int64)
    for axis, (length, base) in enumerate(zip(shape, reference, strict=True)):
        sets = sets[..., None] + ((np.arange(length) != base).astype(np.int64) << axis)
    return sets


def _lines(table: Floats, axis: int) -> Floats:
    return table.reshape(math.prod(table.shape[:axis]), table.shape[axis], -1)
