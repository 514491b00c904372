"""Brook's ratios on a support with holes, where walks have to go round them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from engine.arrays import Booleans, Floats, Integers
from engine.brook.conditionals import Conditionals
from engine.brook.walks import Walk, follow
from engine.brook.witnesses import EXACT, SupportClash, TwoWalks, support_clash

# For one variable: pairs of allowed configurations, as flat positions, that differ only there.
Links = tuple[Integers, Integers]


@dataclass(frozen=True)
class Pieces:
    """Single-site moves split the allowed configurations into pieces. One is sound if no
    conditional leads out of it and all its walks agree.

    `log_weights` sum to 1 on each sound piece. `witness` is against one of the others.
    """

    log_weights: Floats
    sound: int
    unsound: int
    witness: TwoWalks | SupportClash | None


def explore(system: Conditionals) -> Pieces:
    shape, size = system.space.shape, system.space.size
    allowed = np.ones(shape, dtype=bool)
    for table in system.log_tables:
        allowed &= np.isfinite(table)
    if not allowed.any():
        return Pieces(np.full(shape, -np.inf), 0, 0, support_clash(system, allowed, ~allowed))
    links = [_links(allowed, axis) for axis in range(len(shape))]
    piece, parent = _forest(allowed, links)
    log_weights, slack, depth = _accumulate(system, parent)

    unsound = np.zeros(size, dtype=bool)
    clashes: list[tuple[float, int, int]] = []
    for axis, (heads, tails) in enumerate(links):
        exits = (np.isfinite(system.log_tables[axis]) & ~allowed).any(axis=axis, keepdims=True)
        unsound[piece[(exits & allowed).ravel()]] = True
        ratio, error = _move(system, axis, heads, tails)
        gap = np.abs(log_weights[tails] - log_weights[heads] - ratio)
        failed = np.flatnonzero(gap > EXACT + error + slack[heads] + slack[tails])
        unsound[piece[heads[failed]]] = True
        if failed.size:
            nearest = failed[depth[tails[failed]].argmin()]
            clashes.append((depth[tails[nearest]], int(heads[nearest]), int(tails[nearest])))

    kept = allowed.ravel() & ~unsound[piece]
    witness: TwoWalks | SupportClash | None = None
    if clashes:
        witness = _two_walks(system, parent, *min(clashes)[1:])
    elif unsound.any():
        witness = support_clash(system, allowed, allowed & ~kept.reshape(shape))
    totals = np.full(size, -np.inf)
    np.logaddexp.at(totals, piece[kept], log_weights[kept])
    shares = np.where(kept, log_weights - totals[piece], -np.inf)
    return Pieces(shares.reshape(shape), np.unique(piece[kept]).size, int(unsound.sum()), witness)


def _links(allowed: Booleans, axis: int) -> Links:
    """Tie each allowed configuration to the first allowed one on its line."""
    flat = np.arange(allowed.size).reshape(allowed.shape)
    first = np.take_along_axis(flat, allowed.argmax(axis=axis, keepdims=True), axis)
    linked = allowed & (flat != first)
    return np.broadcast_to(first, allowed.shape)[linked], flat[linked]


def _forest(allowed: Booleans, links: list[Links]) -> tuple[Integers, Integers]:
    """Each configuration's piece, and its parent in a shortest tree. A root is its own parent."""
    size = allowed.size

    def graph(pairs: list[Links]) -> csr_array[np.float64, tuple[int, int]]:
        heads, tails = (np.concatenate(ends, dtype=np.int32) for ends in zip(*pairs, strict=True))
        return csr_array((np.ones(heads.size), (heads, tails)), shape=(size + 1, size + 1))

    piece = connected_components(graph(links), directed=False)[1][:size]
    roots = np.unique(piece, return_index=True)[1]
    # One extra node above all the roots lets a single search cover every piece.
    rooted = graph([*links, (np.full(roots.size, size), roots)])
    parent = breadth_first_order(rooted, size, directed=False)[1][:size].astype(np.int64)
    parent[roots] = roots
    return piece.astype(np.int64), parent


def _move(
    system: Conditionals, axis: int, before: Integers, after: Integers
) -> tuple[Floats, Floats]:
    """The log-ratios of moves along one axis, and how far rounding may have moved them."""
    table = system.log_table(axis).ravel()
    errors = np.broadcast_to(system.log_errors(axis), system.space.shape).ravel()
    return table[after] - table[before], errors[after] + errors[before]


def _accumulate(system: Conditionals, parent: Integers) -> Floats:
    """From each root down: the sums of the log-ratios, of their errors, and of the steps."""
    sums = np.zeros((3, parent.size))
    children = np.flatnonzero(parent != np.arange(parent.size))
    distance, stride = np.abs(children - parent[children]), parent.size
    for axis, length in enumerate(system.space.shape):
        moved = children[(stride // length <= distance) & (distance < stride)]
        sums[:2, moved] = _move(system, axis, parent[moved], moved)
        stride //= length
    sums[2, children] = 1
    ancestor = parent
    while (ancestor != ancestor[ancestor]).any():
        sums, ancestor = sums + sums[:, ancestor], ancestor[ancestor]
    return sums


def _two_walks(system: Conditionals, parent: Integers, head: int, tail: int) -> TwoWalks:
    """The tree's way to `tail`, and the way through `head`, from where they part."""

    def descent(flat: int) -> list[int]:
        path = [flat]
        while parent[path[-1]] != path[-1]:
            path.append(int(parent[path[-1]]))
        return path[::-1]

    def walk(path: list[int]) -> Walk:
        stops = [system.space.unravel(flat) for flat in path]
        moves = [
            (axis, position)
            for here, there in pairwise(stops)
            for axis, position in enumerate(there)
            if position != here[axis]
        ]
        return follow(system, stops[0], moves)

    direct, around = descent(tail), [*descent(head), tail]
    fork = next(k for k, (a, b) in enumerate(zip(direct, around, strict=False)) if a != b) - 1
    return TwoWalks(walk(direct[fork:]), walk(around[fork:]))
