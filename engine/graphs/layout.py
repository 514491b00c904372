"""Places at which to draw the sites of a graph that has no geometry."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from engine.arrays import Booleans, Floats, Integers
from engine.errors import InputError
from engine.graphs.sparse import Sparse

MAX_LAYOUT_SITES = 600
FEW_SITES = 40

_STEPS = 120
_RANDOM_STARTS = 6


def spring_layout(adjacency: Sparse, edges: Integers) -> Floats:
    """Make distances on the page follow distances in the graph, with few crossings."""
    n = adjacency.shape[0]
    if n > MAX_LAYOUT_SITES:
        raise InputError(
            f"A graph without a map can be laid out up to {MAX_LAYOUT_SITES} sites, and this one "
            f"has {n:,}. Use a smaller graph, or a GeoJSON file or shapefile."
        )
    if len(edges) in (0, n * (n - 1) // 2):
        return circle(n)
    joined = np.diff(adjacency.indptr) > 0
    if n > FEW_SITES and not joined.all():
        return _islands_aside(adjacency, edges, joined)
    hops = shortest_path(adjacency, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 0.5
    starts = [circle(n), _classical_scaling(hops) + 0.01 * circle(n)]
    if n > FEW_SITES:
        return _upright(_majorised(starts[1], hops))
    starts.extend(np.random.default_rng(0).normal(size=(_RANDOM_STARTS, n, 2)))
    drafts = [_upright(_majorised(start, hops)) for start in starts]
    drafts.append(circle(n))
    return min(drafts, key=lambda draft: (not is_legible(draft, edges), _crossings(draft, edges)))


def circle(n_sites: int) -> Floats:
    """Clockwise from the top."""
    angles = 2 * np.pi * np.arange(n_sites) / n_sites
    return np.column_stack([np.sin(angles), np.cos(angles)])


def is_legible(points: Floats, edges: Integers) -> bool:
    """Whether every edge stays clear of the sites that it does not join."""
    start, step = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    offsets = points[:, None] - start
    along = (offsets * step).sum(axis=2) / np.maximum((step**2).sum(axis=1), 1e-12)
    gaps = np.linalg.norm(offsets - np.clip(along, 0, 1)[..., None] * step, axis=2)
    gaps[edges.T, np.arange(len(edges))] = np.inf
    return bool((gaps > 0.02 * np.ptp(points, axis=0).max()).all())


def _islands_aside(adjacency: Sparse, edges: Integers, joined: Booleans) -> Floats:
    """In columns on the right. Left to the springs, they drift off and dwarf the rest."""
    points = np.empty((len(joined), 2))
    points[joined] = spring_layout(adjacency[joined][:, joined], (np.cumsum(joined) - 1)[edges])
    count = int(np.count_nonzero(~joined))
    tall = max(int(np.ptp(points[joined, 1])), int(count**0.5))
    across, down = np.divmod(np.arange(count), tall)
    points[~joined] = points[joined].max(axis=0) + np.column_stack([across + 1, -down])
    return points


def _classical_scaling(hops: Floats) -> Floats:
    inner = -(hops**2) / 2
    inner -= inner.mean(axis=0)
    inner -= inner.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(inner)
    return np.asarray(vectors[:, -2:] * np.sqrt(np.abs(values[-2:])))


def _majorised(points: Floats, hops: Floats) -> Floats:
    """Lower the stress Σ (distance − hops)² / hops² by repeated majorisation."""
    inverse_hops = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    weights = inverse_hops**2
    solver = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / len(hops))
    for _ in range(_STEPS):
        x, y = points.T
        pull = inverse_hops / np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + 1e-18)
        points = solver @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def _upright(points: Floats) -> Floats:
    """Lay the long axis across, as terminals are wide, with the first site to the upper left."""
    turned = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    return np.asarray(turned * np.where(turned[0] < 0, -1, 1) * [-1, 1])


def _crossings(points: Floats, edges: Integers) -> int:
    start, step = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    offsets = points[:, None] - start
    side = offsets[..., 0] * step[:, 1] - offsets[..., 1] * step[:, 0]
    straddles = side[edges[:, 0]] * side[edges[:, 1]] < -1e-12
    return int((straddles & straddles.T).sum()) // 2
