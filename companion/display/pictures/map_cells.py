"""A map cut into character cells. Values play no part here, so recolouring reuses the work."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from companion.display.drawing import dots
from companion.display.drawing.geometry import MapShape
from engine.arrays import Booleans, Floats, Integers

SEA = -1
# Samples across and down one cell. They form a square grid, twice as fine as braille.
_ACROSS, _DOWN = 4, 8
# How far, in columns, a region too small for a cell may stray in search of one.
_FURTHEST = 2.3


@dataclass(frozen=True, eq=False)
class MapCells:
    """A cell shows two regions at most: `front` in the `quadrants` (a bit each), and `back`.

    `main` is the one to show or pick when a cell can only stand for one. `homes` has a
    (row, column) for every region, and `dot_owners` the region under each braille dot.
    """

    front: Integers
    back: Integers
    quadrants: Integers
    main: Integers
    homes: Integers
    dot_owners: Integers

    @property
    def cells_per_region(self) -> float:
        """Of a typical region, which tells whether there is room for borders."""
        areas = np.bincount(self.dot_owners.ravel() + 1, minlength=len(self.homes) + 1)[1:]
        return float(np.median(areas)) / 8

    @property
    def coast(self) -> Integers:
        return _rim(self.dot_owners != SEA)

    def borders(self, alike: Callable[[Integers, Integers], Booleans]) -> Integers:
        """Braille patterns where a region meets another that is `alike`."""
        meets = np.zeros(self.dot_owners.shape, dtype=bool)
        for here, there in ((np.s_[:-1], np.s_[1:]), (np.s_[:, :-1], np.s_[:, 1:])):
            one, other = self.dot_owners[here], self.dot_owners[there]
            differ = (one != other) & (one != SEA) & (other != SEA)
            meets[here][differ] |= alike(one[differ], other[differ])
        return dots.pack(meets)

    def outline(self, region: int) -> Integers:
        return _rim(self.dot_owners == region)


@lru_cache(maxsize=16)
def map_cells(shape: MapShape, most_rows: int, most_columns: int) -> MapCells:
    per_unit = min(most_columns / shape.size[0], 2 * most_rows / shape.size[1])
    columns = max(math.ceil(per_unit * shape.size[0] - 1e-6), 1)
    rows = max(math.ceil(per_unit * shape.size[1] / 2 - 1e-6), 1)

    def to_samples(points: Floats) -> Floats:
        down, across = shape.size[1] - points[:, 1], points[:, 0]
        return np.column_stack([down, across]) * per_unit * _ACROSS

    start, end, regions = shape.sides()
    owners = _fill(to_samples(start), to_samples(end), regions, (rows * _DOWN, columns * _ACROSS))
    # Rows and columns of cells, then four quadrants, then the samples in each.
    samples = owners.reshape(rows, 2, _DOWN // 2, columns, 2, _ACROSS // 2)
    samples = samples.transpose(0, 3, 1, 4, 2, 5).reshape(rows, columns, 4, -1)
    front, back, quadrants = _two_regions(samples)
    main = np.where(np.bitwise_count(quadrants) + (back != SEA) * 4 > 1, front, SEA)
    centres = to_samples(shape.centres) / (_DOWN, _ACROSS)
    _seat_small_regions(front, back, quadrants, main, centres)
    dot_owners = owners[1::2, 1::2]
    homes = _homes(front, back, main, centres)
    return MapCells(front, back, quadrants, main, homes, dot_owners)


def _fill(start: Floats, end: Floats, regions: Integers, size: tuple[int, int]) -> Integers:
    """Scan lines through all regions at once. The even-odd rule takes care of holes and parts."""
    first, last = (np.ceil(point[:, 0] - 0.5).astype(np.int64) for point in (start, end))
    side, row = _ranges(np.minimum(first, last), np.maximum(first, last))
    step = (end - start)[side]
    across = start[side, 1] + (row + 0.5 - start[side, 0]) * step[:, 1] / step[:, 0]
    order = np.lexsort((across, row, regions[side]))
    stops = np.clip(np.ceil(across[order] - 0.5).astype(np.int64), 0, size[1])
    span, column = _ranges(stops[0::2], stops[1::2])
    region, row = regions[side][order][0::2][span], row[order][0::2][span]
    # Some maps lay an enclave over its neighbour without cutting a hole, so small ones go last.
    order = np.argsort(-np.bincount(region)[region], kind="stable")
    owners = np.full(size, SEA)
    owners[np.clip(row[order], 0, size[0] - 1), column[order]] = region[order]
    return owners


def _ranges(starts: Integers, stops: Integers) -> tuple[Integers, Integers]:
    """Every member of every range, with the number of the range that it is from."""
    lengths = stops - starts
    which = np.repeat(np.arange(len(starts)), lengths)
    return which, np.arange(len(which)) - (np.cumsum(lengths) - stops)[which]


def _commonest(samples: Integers, eligible: Booleans) -> Integers:
    votes = (samples[..., :, None] == samples[..., None, :]).sum(axis=-1) * eligible
    winner = np.take_along_axis(samples, votes.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    return np.where(eligible.any(axis=-1), winner, SEA)


def _two_regions(samples: Integers) -> tuple[Integers, Integers, Integers]:
    """The coast has first call on the second colour, as it is what makes a map recognisable."""
    flat = samples.reshape(*samples.shape[:2], -1)
    is_land = (samples != SEA).mean(axis=-1) > 0.4
    front = _commonest(flat, flat != SEA)
    back = _commonest(flat, (flat != SEA) & (flat != front[..., None]))
    inland = is_land.all(axis=-1)
    ahead, behind = ((samples == one[..., None, None]).sum(axis=-1) for one in (front, back))
    in_front = np.where(inland[..., None], (ahead >= behind) | (back == SEA)[..., None], is_land)
    quadrants = in_front @ np.array([1, 2, 4, 8])
    back = np.where(quadrants == 15, front, np.where(inland, back, SEA))
    return np.where(quadrants > 0, front, SEA), back, quadrants


def _seat_small_regions(
    front: Integers, back: Integers, quadrants: Integers, main: Integers, centres: Floats
) -> None:
    """Give each region without a cell the nearest that can be spared, or failing that half one."""
    count = len(centres)
    led = np.bincount(main.ravel() + 1, minlength=count + 1)
    shown = np.bincount(np.append(front, back[back != front]) + 1, minlength=count + 1)
    led[0] = shown[0] = 2 * front.size + count
    homeless = np.flatnonzero(led[1:] == 0).tolist() if count < 2 * front.size else []

    def seat(cell: tuple[int, int], first: int, second: int, bits: int) -> None:
        shown[[one + 1 for one in {front[cell], back[cell]}]] -= 1
        shown[[one + 1 for one in {first, second}]] += 1
        front[cell], back[cell], quadrants[cell] = first, second, bits

    for whole in (True, False):
        for region in homeless:
            if led[region + 1] or (shown[region + 1] and not whole):
                continue
            for cell, upper in _cells_near(centres[region], front.shape):
                old, behind, half = int(front[cell]), int(back[cell]), 3 if upper else 12
                if behind not in (old, region) and shown[behind + 1] < 2:
                    continue
                if whole and led[main[cell] + 1] > 1:
                    led[main[cell] + 1] -= 1
                    led[region + 1], main[cell] = 1, region
                    if region not in (old, behind):
                        seat(cell, region, old, half)
                    break
                if not whole and main[cell] == old:
                    seat(cell, old, region, 15 - half)
                    break


def _cells_near(centre: Floats, shape: tuple[int, ...]) -> list[tuple[tuple[int, int], bool]]:
    """Nearest first, each with whether the centre is towards its upper half."""
    down, across = centre.tolist()
    options = [
        (math.hypot(2 * (row + 0.5 - down), column + 0.5 - across), row, column)
        for row in range(max(int(down) - 1, 0), min(int(down) + 2, shape[0]))
        for column in range(max(int(across) - 2, 0), min(int(across) + 3, shape[1]))
    ]
    near = (option for option in sorted(options) if option[0] <= _FURTHEST)
    return [((row, column), down < row + 0.5) for _, row, column in near]


def _homes(front: Integers, back: Integers, main: Integers, centres: Floats) -> Integers:
    """The region's own cell nearest to its centre, which for a crescent lies outside it."""
    homes = np.clip(centres.astype(np.int64), 0, np.array(main.shape) - 1)
    for layer in (back, front, main):
        cells, regions = np.argwhere(layer != SEA), layer[layer != SEA]
        distances = np.hypot(*((cells + 0.5 - centres[regions]) * (2, 1)).T)
        order = np.argsort(-distances)
        homes[regions[order]] = cells[order]
    return homes


def _rim(area: Booleans) -> Integers:
    """Braille patterns along the inside of an area's edge."""
    inside = np.pad(area, 1)
    core = inside[:-2, 1:-1] & inside[2:, 1:-1] & inside[1:-1, :-2] & inside[1:-1, 2:]
    return dots.pack(area & ~core)
