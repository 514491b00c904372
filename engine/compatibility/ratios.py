"""Separability: is log(a/b) a row term minus a column term, to within its uncertainty?

Rows and columns are the nodes of a graph whose edges are the cells of the support. A spanning
forest fixes the terms. They fit every other cell unless some cycle of cells forbids it, and
Bellman–Ford finds such a cycle whatever its length.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.arrays import Booleans, Floats, Integers

Cycle = list[tuple[int, int]]

_EPSILON = float(np.finfo(np.float64).eps)


@dataclass(frozen=True)
class LogRatios:
    """log(a/b) on the cells of `support`, each known to lie between `lower` and `upper`."""

    value: Floats
    lower: Floats
    upper: Floats
    support: Booleans

    def around(self, cycle: Cycle) -> float:
        """The alternating sum of the values, which is 0 if they separate."""
        values = self.value[tuple(np.transpose(cycle))]
        return float(values[::2].sum() - values[1::2].sum())

    def excess(self, cycle: Cycle) -> float:
        """How far the alternating sum must stay from 0. Positive means that the cycle fails."""
        cells = tuple(np.transpose(cycle))
        lower, upper = self.lower[cells], self.upper[cells]
        return float(
            max(lower[::2].sum() - upper[1::2].sum(), lower[1::2].sum() - upper[::2].sum())
        )


@dataclass(frozen=True)
class Margins:
    """Log marginals, up to a constant in each piece of the support, and each one's piece."""

    rows: Floats
    columns: Floats
    row_piece: Integers
    column_piece: Integers


def margins_along_forest(ratios: LogRatios) -> Margins:
    """Solve value[i, j] = rows[i] − columns[j] along the most precisely known cells."""
    from scipy.sparse import coo_array, csgraph

    n, m = ratios.support.shape
    i, j = np.nonzero(ratios.support)
    widths = np.clip(ratios.upper[i, j] - ratios.lower[i, j], 1e-300, 1e300)
    edges = (i.astype(np.int32), (n + j).astype(np.int32))
    forest = csgraph.minimum_spanning_tree(coo_array((widths, edges), shape=(n + m, n + m)).tocsr())
    _, piece = csgraph.connected_components(forest, directed=False)

    # Start each piece at its most precise cell, so that huge far-out terms never swamp the rest.
    by_width = np.argsort(widths, kind="stable")
    roots = i[by_width][np.unique(piece[i[by_width]], return_index=True)[1]]
    level = np.zeros(n + m)
    for root in roots:
        order, parents = csgraph.breadth_first_order(forest, int(root), directed=False)
        for node in order[1:]:
            parent = parents[node]
            step = ratios.value[node, parent - n] if node < n else -ratios.value[parent, node - n]
            level[node] = level[parent] + step
    labels = piece.astype(np.int64)
    return Margins(level[:n], level[n:], labels[:n], labels[n:])


def least_squares(ratios: LogRatios, start: Margins) -> Margins:
    """Spread the misfit of rounded values over all cells, the vaguer ones taking more."""
    weight = np.where(ratios.support, 1 / np.clip(ratios.upper - ratios.lower, 1e-4, 1e2) ** 2, 0)
    misfit = weight * np.where(ratios.support, ratios.value - _fitted(start), 0)
    laplacian = np.block([[np.diag(weight.sum(1)), -weight], [-weight.T, np.diag(weight.sum(0))]])
    laplacian[np.diag_indices_from(laplacian)] *= 1 + 1e-10  # pins each piece's free constant
    shift = np.linalg.solve(laplacian, np.concatenate([misfit.sum(1), -misfit.sum(0)]))
    n = len(start.rows)
    return Margins(
        start.rows + shift[:n], start.columns + shift[n:], start.row_piece, start.column_piece
    )


def failing_cycle(ratios: LogRatios, start: Margins) -> Cycle | None:
    """A cycle of cells whose alternating sum cannot be 0, with no failing shortcut; or None."""
    n, m = ratios.support.shape
    fitted = _fitted(start)
    slack = 8 * _EPSILON * (np.abs(start.rows)[:, None] + np.abs(start.columns))
    to_row = np.where(ratios.support, ratios.upper - fitted + slack, np.inf)
    to_column = np.where(ratios.support, fitted - ratios.lower + slack, np.inf).T
    shift = np.zeros(n + m)
    came_from = np.full(n + m, -1)
    sides = ((np.arange(n), n, to_row), (n + np.arange(m), 0, to_column))
    for _ in range(n + m):
        moved = False
        for nodes, offset, cost in sides:
            offers = cost + shift[offset : offset + cost.shape[1]]
            best = offers.min(axis=1)
            better = best < shift[nodes] * (1 + 1e-12)
            shift[nodes[better]] = best[better]
            came_from[nodes[better]] = offset + offers.argmin(axis=1)[better]
            moved = moved or bool(better.any())
        if not moved:
            return None
        if (cycle := _loop_in(came_from, n)) and ratios.excess(cycle) > 0:
            return _from_first_cell(_shortened(cycle, ratios))
    return None


def _fitted(margins: Margins) -> Floats:
    return margins.rows[:, None] - margins.columns


def _loop_in(came_from: Integers, n: int) -> Cycle:
    """The cells along a loop of pointers, if there is one."""
    ancestor = np.append(came_from, -1)
    for _ in range(len(came_from).bit_length()):
        ancestor = ancestor[ancestor]
    if ancestor.max() < 0:
        return []
    nodes = [int(ancestor.max())]
    while len(nodes) == 1 or nodes[-1] != nodes[0]:
        nodes.append(int(came_from[nodes[-1]]))
    return [(min(pair), max(pair) - n) for pair in pairwise(nodes)]


def _from_first_cell(cycle: Cycle) -> Cycle:
    """The same cycle, starting at its first cell in reading order and leaving along the row."""
    first = cycle.index(min(cycle))
    cycle = cycle[first:] + cycle[:first]
    return cycle if cycle[1][0] == cycle[0][0] else [cycle[0], *cycle[:0:-1]]


def _shortened(cycle: Cycle, ratios: LogRatios) -> Cycle:
    while shorter := next((h for h in _halves(cycle, ratios) if ratios.excess(h) > 0), None):
        cycle = shorter
    return cycle


def _halves(cycle: Cycle, ratios: LogRatios) -> Iterator[Cycle]:
    """Each cell of the support that cuts across a cycle splits it into two shorter cycles."""
    cycle = _from_first_cell(cycle)
    rows, columns = zip(*cycle[::2], strict=True)
    twice, turns = cycle * 2, len(rows)
    for r, c in np.argwhere(ratios.support[np.ix_(rows, columns)]).tolist():
        if (ahead := (c - r) % turns) > 1:
            shortcut = (rows[r], columns[c])
            yield [shortcut, *twice[2 * r + 1 : 2 * (r + ahead)]]
            yield [shortcut, *twice[2 * c : 2 * (c + turns - ahead) + 1]]
