"""Short proofs that a system of conditionals has no joint."""

from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from engine.arrays import Booleans
from engine.brook.conditionals import Conditionals
from engine.brook.space import Configuration, Index
from engine.brook.walks import Walk, follow, held

# Logarithms that differ by less than this are equal but for floating-point error.
EXACT = 1e-9


@dataclass(frozen=True)
class TwoWalks:
    """Two walks with the same start and end, whose products differ."""

    first: Walk
    second: Walk
    kind: str = field(default="paths", init=False)


@dataclass(frozen=True)
class SupportClash:
    """A configuration that one conditional leads to and another rules out."""

    configuration: Configuration
    allowed_by: str
    forbidden_by: str
    kind: str = field(default="support", init=False)


def worst_square(system: Conditionals, reference: Index) -> TwoWalks | None:
    """Two sites that give different products in their two orders, beyond what rounding explains.

    Swaps of adjacent steps turn any order into any other, so a positive system needs no other test.
    """
    errors = [system.log_errors(axis) for axis in range(len(reference))]
    worst, found = 0.0, None
    for i, j in combinations(range(len(reference)), 2):
        gap = system.log_tables[i] - system.log_tables[j]
        slack = errors[i] + errors[j]
        for axis in (i, j):
            gap, slack = gap - held(gap, axis, reference), slack + held(slack, axis, reference)
        excess = np.round(np.abs(gap) - slack - EXACT, 10)
        if excess.max() > worst:
            worst, found = excess.max(), (i, j, excess)
    if found is None:
        return None
    i, j, excess = found
    corner = np.unravel_index(excess.argmax(), excess.shape)
    start = tuple(
        reference[axis] if axis in (i, j) or excess.shape[axis] == 1 else int(position)
        for axis, position in enumerate(corner)
    )
    moves = [(axis, int(corner[axis])) for axis in (i, j)]
    return TwoWalks(follow(system, start, moves), follow(system, start, moves[::-1]))


def support_clash(system: Conditionals, allowed: Booleans, sources: Booleans) -> SupportClash:
    """A move from one of the `sources` to a configuration that is not `allowed`. One must exist."""
    space = system.space
    permits = [np.isfinite(system.log_table(axis)) for axis in range(allowed.ndim)]
    exits = (
        (axis, permit & ~allowed & sources.any(axis=axis, keepdims=True))
        for axis, permit in enumerate(permits)
    )
    axis, reached = next((axis, reached) for axis, reached in exits if reached.any())
    index = space.unravel(reached.argmax())
    other = next(other for other, permit in enumerate(permits) if not permit[index])
    return SupportClash(space.at(index), space.names[axis], space.names[other])
