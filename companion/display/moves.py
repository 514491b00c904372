"""Where each arrow key leads from each of a set of points, so that all of them can be reached."""

import numpy as np
from scipy.spatial import KDTree

from engine.arrays import Booleans, Floats, Integers

DIRECTIONS = ("left", "right", "up", "down")
_HEADINGS = np.array([[-1.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, -1.0]])
_DOWN = DIRECTIONS.index("down")
_NEAREST = 24


def move_table(points: Floats) -> Integers:
    """A row for each point and a column for each direction. At an edge, a point leads to itself.

    Going to the nearest point that way can leave some that nothing leads to, so a few moves are
    redirected until all can be reached from the bottom of the leftmost column. That corner can
    in turn be reached from anywhere, as left always leads left and down follows that column.
    """
    points = _distinct(points)
    table = _nearest(points)
    column = np.flatnonzero(points[:, 0] == points[:, 0].min())
    column = column[np.argsort(points[column, 1])]
    table[column[1:], _DOWN] = column[:-1]
    needed = np.zeros(table.shape, dtype=bool)
    needed[column[1:], _DOWN] = True
    reached = np.zeros(len(points), dtype=bool)
    _explore(table, int(column[0]), reached, needed)
    while not reached.all():
        lost = int(np.argmin(reached))
        costs = np.where(reached[:, None] & ~needed, _costs(points[lost] - points), np.inf)
        source, direction = divmod(int(costs.argmin()), len(DIRECTIONS))
        table[source, direction], needed[source, direction] = lost, True
        _explore(table, lost, reached, needed)
    return table


def _distinct(points: Floats) -> Floats:
    """On a fine grid, so that rounding errors are no direction, and never two in one place."""
    scaled = (points - points.min(axis=0)) / (np.ptp(points, axis=0).max() or 1.0)
    snapped = np.round(scaled * 1e6)
    # Off every row and column of the grid, a point lies in two directions from any other.
    repeats = np.delete(np.arange(len(points)), np.unique(snapped, axis=0, return_index=True)[1])
    snapped[repeats] += (repeats / len(points))[:, None]
    return np.asarray(snapped)


def _costs(steps: Floats) -> Floats:
    """For each direction, the distance over the squared cosine; infinite if not that way."""
    along = steps @ _HEADINGS.T
    cubed = np.linalg.norm(steps, axis=-1, keepdims=True) ** 3
    costs = np.full(along.shape, np.inf)
    np.divide(cubed, along**2, out=costs, where=along > 0)
    return costs


def _nearest(points: Floats) -> Integers:
    count = len(points)
    reach, near = KDTree(points).query(points, k=np.arange(min(_NEAREST, count)) + 1)
    costs = _costs(points[near] - points[:, None])
    table = np.take_along_axis(np.asarray(near, dtype=np.int64), costs.argmin(axis=1), axis=1)
    # A cost is never less than the distance, so only these can have a better one further off.
    for site in np.flatnonzero(costs.min(axis=1).max(axis=1) > np.asarray(reach)[:, -1]):
        costs = _costs(points - points[site])
        table[site] = np.where(np.isfinite(costs.min(axis=0)), costs.argmin(axis=0), site)
    return table


def _explore(table: Integers, start: int, reached: Booleans, needed: Booleans) -> None:
    """Mark what can be reached from the start, and the moves that it takes."""
    reached[start] = True
    queue = [start]
    for site in queue:
        for direction, target in enumerate(table[site].tolist()):
            if not reached[target]:
                reached[target] = needed[site, direction] = True
                queue.append(target)
