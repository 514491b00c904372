"""Braille: each cell is two dots wide and four tall, so the dots form a square grid."""

import numpy as np

from engine.arrays import Booleans, Floats, Integers

BRAILLE = 0x2800
_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]], dtype=np.uint8)
_HALF_BLOCKS = np.array([ord(glyph) for glyph in " ▀▄█"])
_FAR = 1e12


def pack(dots: Booleans) -> Integers:
    """The braille pattern of each cell, as an offset from `BRAILLE`."""
    rows, columns = -(-dots.shape[0] // 4), -(-dots.shape[1] // 2)
    whole = np.zeros((4 * rows, 2 * columns), dtype=np.uint8)
    whole[: dots.shape[0], : dots.shape[1]] = dots
    bits = np.zeros((rows, columns), dtype=np.uint8)
    for (down, across), bit in np.ndenumerate(_BITS):
        bits |= whole[down::4, across::2] * bit
    return bits.astype(np.int64)


def half_blocks(pixels: Booleans) -> Integers:
    """The glyph of each cell when it holds two pixels, one above the other."""
    halves = pixels[0::2].astype(np.int64)
    halves[: len(pixels) // 2] += 2 * pixels[1::2]
    return _HALF_BLOCKS[halves]


def stroke(start: Floats, end: Floats) -> Integers:
    """The dots along straight segments, in order. Points are rows of two coordinates."""
    lengths = np.ceil(np.abs(end - start).max(axis=1)).astype(np.int64)
    segment = np.repeat(np.arange(len(start)), lengths + 1)
    firsts = np.cumsum(lengths + 1) - (lengths + 1)
    share = (np.arange(len(segment)) - firsts[segment]) / np.maximum(lengths, 1)[segment]
    along: Floats = start[segment] + share[:, None] * (end - start)[segment]
    return np.floor(along).astype(np.int64)


def polyline(points: Floats, low: Floats, high: Floats) -> Integers:
    """The dots of a line through the points, within a box. A point not finite breaks the line."""
    known = np.isfinite(points[:, 0]) & np.isfinite(points[:, 1])
    points = np.clip(points, -_FAR, _FAR)
    joined = known[:-1] & known[1:]
    alone = known & ~np.append(joined, False)[: len(known)] & ~np.append(False, joined)
    start = np.concatenate([points[:-1][joined], points[alone]])
    end = np.concatenate([points[1:][joined], points[alone]])
    start, end = _clip(start, end, low, high)
    if len(start) > 5000:
        start, end = _without_repeats(start, end)
    dots = stroke(start, end)
    moved = np.ones(len(dots), dtype=bool)
    moved[1:] = (dots[1:] != dots[:-1]).any(axis=1)
    return dots[moved]


def _clip(start: Floats, end: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    change = end - start
    still = np.abs(change) < 1e-12
    safe = np.where(still, 1.0, change)
    to_low, to_high = (low - start) / safe, (high - start) / safe
    enters = np.where(still, 0.0, np.minimum(to_low, to_high)).max(axis=1, initial=0.0)
    leaves = np.where(still, 1.0, np.maximum(to_low, to_high)).min(axis=1, initial=1.0)
    seen = (enters <= leaves) & ~(still & ((start < low) | (start > high))).any(axis=1)
    start, change = start[seen], change[seen]
    return (
        np.clip(start + enters[seen, None] * change, low, high),
        np.clip(start + leaves[seen, None] * change, low, high),
    )


def _without_repeats(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """A long trace crosses the same few dots again and again."""
    ends = np.floor(np.hstack([start, end])).astype(np.int64)
    keys = (ends - ends.min()) @ (1 << np.array([45, 30, 15, 0]))
    kept = np.sort(np.unique(keys, return_index=True)[1])
    return start[kept], end[kept]


def dashes(dots: Integers, on: int, off: int) -> Integers:
    return dots[np.arange(len(dots)) % (on + off) < on]


def patterns(dots: Integers, rows: int, columns: int) -> Integers:
    """Braille patterns for (down, across) dots. Strays are pulled in to the edge."""
    grid = np.zeros((4 * rows, 2 * columns), dtype=bool)
    grid[np.clip(dots[:, 0], 0, 4 * rows - 1), np.clip(dots[:, 1], 0, 2 * columns - 1)] = True
    return pack(grid)
