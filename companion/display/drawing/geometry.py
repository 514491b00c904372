"""Where a graph's sites and regions lie on the page, with x to the right and y upwards."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from engine.arrays import Floats, Integers
from engine.errors import InputError

if TYPE_CHECKING:
    from engine.graphs import Graph, Region


@dataclass(frozen=True, eq=False)
class MapShape:
    """A projected map, from (0, 0) to `size`. Every ring's points follow one another."""

    points: Floats
    ring_sizes: Integers
    ring_regions: Integers
    centres: Floats
    size: tuple[float, float]

    @property
    def aspect(self) -> float:
        return self.size[0] / self.size[1]

    def sides(self) -> tuple[Floats, Floats, Integers]:
        """The start, end and region of each straight piece of outline."""
        starts = np.delete(np.arange(len(self.points)), np.cumsum(self.ring_sizes) - 1)
        regions = np.repeat(self.ring_regions, self.ring_sizes - 1)
        return self.points[starts], self.points[starts + 1], regions


def map_shape(graph: Graph) -> MapShape:
    if graph.regions is None:
        raise ValueError("a map needs a graph with regions")
    return _projected(graph.regions)


@lru_cache(maxsize=8)
def _projected(regions: tuple[Region, ...]) -> MapShape:
    rings = [ring for region in regions for ring in region.rings]
    points = np.concatenate([*rings, [region.centre for region in regions]])
    outlines = np.s_[: -len(regions)]
    if _looks_like_degrees(points[outlines]):
        eastward = points[:, 0] % 360
        # A country that straddles the date line is in one piece when counted eastward.
        if np.ptp(eastward) < min(np.ptp(points[:, 0]) - 90, 180):
            points[:, 0] = eastward
        points[:, 0] *= math.cos(math.radians(points[:, 1].min() + points[:, 1].max()) / 2)
    points -= points.min(axis=0)
    points /= points.max() or 1.0
    width, height = np.maximum(points.max(axis=0), 1e-3).tolist()
    return MapShape(
        points[outlines],
        np.array([len(ring) for ring in rings]),
        np.repeat(np.arange(len(regions)), [len(region.rings) for region in regions]),
        points[-len(regions) :],
        (width, height),
    )


def _looks_like_degrees(points: Floats) -> bool:
    """Outlines that are all whole numbers were drawn on squared paper, not surveyed."""
    return bool((np.abs(points) <= (360, 90)).all() and (points % 1).any())


def site_points(graph: Graph) -> Floats | None:
    """None for a graph that has no geometry and is too large to lay out."""
    if graph.regions:
        return map_shape(graph).centres
    try:
        return graph.layout
    except InputError:
        return None


def network_aspect(graph: Graph) -> float:
    """Width over height, allowing for labels, which are wide."""
    points = site_points(graph)
    wide, tall = (1.0, 1.0) if points is None else np.ptp(points, axis=0)
    return float(np.clip(1.2 * wide / max(tall, 1e-9), 1.0, 4.0))
