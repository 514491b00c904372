"""Which regions touch: at a point (queen), or along a stretch of border (rook)."""

from collections.abc import Sequence
from itertools import chain
from typing import Literal, get_args

import numpy as np
from scipy.sparse import csr_array

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.formats.remarks import remark
from engine.graphs.regions import Region
from engine.graphs.sparse import Sparse, check_size, from_pairs

Contiguity = Literal["queen", "rook"]

# Points closer than this share of the map's extent count as one: a millimetre in 1,000 km.
_SNAP = 1e-9
_MOST_NEAR_PAIRS = 5_000_000


def check_contiguity(rule: str) -> None:
    if rule not in get_args(Contiguity):
        raise InputError(
            f"Unknown contiguity {rule!r}. Use queen (a shared point) or rook (a shared border)."
        )


def contiguity_matrix(regions: Sequence[Region], rule: Contiguity) -> Sparse:
    """Match identical vertices first. Only the borders left over need any geometry."""
    check_contiguity(rule)
    rings = [(owner, ring) for owner, region in enumerate(regions) for ring in region.rings]
    lengths = [len(ring) for _, ring in rings]
    points = np.concatenate([ring for _, ring in rings])
    owners = np.repeat([owner for owner, _ in rings], lengths)
    vertices = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)[1]

    begins_segment = np.append(vertices[:-1] != vertices[1:], False)
    begins_segment[np.cumsum(lengths) - 1] = False
    starts = np.flatnonzero(begins_segment)
    low = np.minimum(vertices[starts], vertices[starts + 1])
    high = np.maximum(vertices[starts], vertices[starts + 1])
    _, segments, uses = np.unique(low * len(points) + high, return_inverse=True, return_counts=True)

    exact = _sharing(owners, vertices) if rule == "queen" else _sharing(owners[starts], segments)
    unmatched = starts[uses[segments] == 1]
    tolerance = _SNAP * float(np.ptp(points, axis=0).max())
    touching = _touching(points[unmatched], points[unmatched + 1], tolerance, rule)
    first, second = np.hstack([exact, owners[unmatched][touching]])
    return from_pairs(len(regions), first, second)


def _sharing(owners: Integers, items: Integers) -> Integers:
    """The pairs of owners that have an item in common, as two rows."""
    if not len(items):
        return np.empty((2, 0), dtype=np.int64)
    incidence = csr_array((np.ones(len(items)), (items, owners)))
    sharers = np.diff(incidence.indptr).astype(np.int64)
    check_size("This map", sites=1, edges=int(sharers @ (sharers - 1)) // 2)
    return np.array((incidence.T @ incidence).nonzero(), dtype=np.int64)


def _touching(starts: Floats, ends: Floats, tolerance: float, rule: Contiguity) -> Integers:
    """Pairs of segments that meet at a T-junction, or that only rounding keeps apart."""
    from scipy.spatial import KDTree

    nothing = np.empty((2, 0), dtype=np.int64)
    if not len(starts):
        return nothing
    lengths = np.hypot(*(ends - starts).T)
    tips = KDTree(np.vstack([starts, ends]), balanced_tree=False)
    middles, radii = (starts + ends) / 2, lengths / 2 + 2 * tolerance
    counts = tips.query_ball_point(middles, radii, return_length=True)
    if counts.sum() > _MOST_NEAR_PAIRS:
        remark("This map is so detailed that only regions with identical vertices were joined.")
        return nothing
    base = np.repeat(np.arange(len(starts)), counts)
    near = tips.query_ball_point(middles, radii, return_sorted=False)
    other = np.fromiter(chain.from_iterable(near), dtype=np.int64) % len(starts)

    # The other segment's two ends, measured along the base segment and away from it.
    direction = (ends - starts)[base] / lengths[base, None]
    offsets = np.stack([starts[other], ends[other]]) - starts[base]
    along = (offsets * direction).sum(axis=2)
    on_line = np.abs(offsets[..., 0] * direction[:, 1] - offsets[..., 1] * direction[:, 0])
    on_line = on_line <= tolerance
    if rule == "queen":
        meets = (on_line & (along >= -tolerance) & (along <= lengths[base] + tolerance)).any(axis=0)
    else:
        overlap = np.minimum(along.max(axis=0), lengths[base]) - np.maximum(along.min(axis=0), 0)
        meets = on_line.all(axis=0) & (overlap > 2 * tolerance)
    return np.stack([base[meets], other[meets]])
