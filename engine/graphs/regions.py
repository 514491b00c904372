"""The outline of an area on a map."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError
from engine.graphs.sparse import read_only

_LARGEST_COORDINATE = 1e15


@dataclass(frozen=True, eq=False, init=False)
class Region:
    """One or more polygons, each an outer ring and then its holes.

    A ring is an array of (x, y) rows whose last repeats its first. Open rings are closed.

    >>> Region([[[(0, 0), (2, 0), (2, 2), (0, 2)]]]).centre
    (1.0, 1.0)
    """

    polygons: tuple[tuple[Floats, ...], ...]

    def __init__(self, polygons: Iterable[Iterable[ArrayLike]]) -> None:
        closed = (tuple(map(_closed_ring, rings)) for rings in polygons)
        object.__setattr__(self, "polygons", tuple(rings for rings in closed if rings))
        if not self.polygons:
            raise InputError("A region has no outline. Give it at least one polygon.")

    @property
    def rings(self) -> tuple[Floats, ...]:
        """Every outer ring and hole. A point is inside if an odd number of them surround it."""
        return tuple(ring for rings in self.polygons for ring in rings)

    @cached_property
    def centre(self) -> tuple[float, float]:
        """The centroid of the largest outer ring."""
        outlines = (_area_and_centroid(rings[0]) for rings in self.polygons)
        x, y = max(outlines, key=lambda outline: outline[0])[1]
        return float(x), float(y)


def _closed_ring(points: ArrayLike) -> Floats:
    try:
        ring = np.array(points, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        ring = np.empty(0)
    planar = ring.ndim == 2 and ring.shape[0] >= 3 and ring.shape[1] >= 2
    if not planar or not np.abs(ring[:, :2]).max() < _LARGEST_COORDINATE:
        raise InputError("An outline is not a list of three or more (x, y) points. Repair it.")
    ring = ring[:, :2]
    closed = ring[0].tolist() == ring[-1].tolist()
    return read_only(ring if closed else np.vstack([ring, ring[0]]))


def _area_and_centroid(ring: Floats) -> tuple[float, Floats]:
    local = ring - ring[0]
    start, end = local[:-1], local[1:]
    cross = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    area = float(cross.sum()) / 2
    if abs(area) <= 1e-12 * np.abs(cross).sum():
        return 0.0, ring[:-1].mean(axis=0)
    return abs(area), ring[0] + cross @ (start + end) / (6 * area)
