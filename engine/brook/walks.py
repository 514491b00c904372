"""Brook's expansion as a walk that changes one site at a time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.brook.conditionals import Conditionals
from engine.brook.space import Configuration, ConfigurationLike, Index


@dataclass(frozen=True)
class Step:
    """`site` changes, to reach `configuration`. `new` and `old` are the conditional probabilities
    of its new and old states, and `product` is that of all the ratios so far."""

    site: str
    configuration: Configuration
    new: float
    old: float
    ratio: float
    product: float


@dataclass(frozen=True)
class Walk:
    """`ratio` is f(end)/f(start). It is None if the walk stopped short, at a configuration of
    probability zero, which is then its `end`."""

    start: Configuration
    steps: tuple[Step, ...]
    ratio: float | None

    @property
    def end(self) -> Configuration:
        return self.steps[-1].configuration if self.steps else self.start


def brook_walk(
    system: Conditionals,
    target: ConfigurationLike,
    *,
    reference: ConfigurationLike | None = None,
    order: str | Sequence[str] | None = None,
) -> Walk:
    """Walk from the reference y to the target x, visiting each site once, in this order:

        f(x)/f(y) = ∏ᵢ f(xᵢ | x₁…xᵢ₋₁, yᵢ₊₁…yₙ) / f(yᵢ | x₁…xᵢ₋₁, yᵢ₊₁…yₙ).

    >>> from engine.brook import load_model
    >>> walk = brook_walk(load_model("three-sites"), "111", order="3 1 2")
    >>> [round(step.ratio, 3) for step in walk.steps], round(walk.ratio, 3)
    ([0.5, 0.5, 4.5], 1.125)
    """
    space = system.space
    end = space.locate(target)
    moves = [(axis, end[axis]) for axis in space.ordering(order)]
    return follow(system, space.locate(reference), moves)


def follow(system: Conditionals, start: Index, moves: Sequence[tuple[int, int]]) -> Walk:
    """Make any moves, each an axis and the position of its new state."""
    space, here, total = system.space, start, 0.0
    steps: list[Step] = []
    for done, (axis, position) in enumerate(moves):
        there = (*here[:axis], position, *here[axis + 1 :])
        old, new = (float(system.log_table(axis)[index]) for index in (here, there))
        if old == -math.inf or (total == -math.inf and there != here):
            arrived = total == -math.inf and all(here[k] == state for k, state in moves[done:])
            return Walk(space.at(start), tuple(steps), 0.0 if arrived else None)
        total += new - old
        with np.errstate(over="ignore"):
            numbers = np.exp([new, old, new - old, total]).tolist()
        steps.append(Step(space.names[axis], space.at(there), *numbers))
        here = there
    return Walk(space.at(start), tuple(steps), steps[-1].product if steps else 1.0)


def expand(system: Conditionals, reference: Index, order: Sequence[int]) -> Floats:
    """log f(x)/f(reference) at every x at once. The conditionals must be positive."""
    total = np.zeros((1,) * len(order))
    for done, axis in enumerate(order):
        table = system.log_tables[axis]
        for later in order[done + 1 :]:
            table = held(table, later, reference)
        total = total + (table - held(table, axis, reference))
    return total


def held(table: Floats, axis: int, reference: Index) -> Floats:
    """The table with one variable held at its reference state. The axis stays, with length 1."""
    return table if table.shape[axis] == 1 else table.take([reference[axis]], axis=axis)
