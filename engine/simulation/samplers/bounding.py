"""Two fields that hold every chain between them, when all use the same random numbers."""

from abc import ABC, abstractmethod

import numpy as np

from engine.arrays import Integers
from engine.auto_models import AutoModel
from engine.auto_models.terms import level_count, levels, site_log_weights
from engine.errors import InputError
from engine.simulation.samplers.scans import scan_order
from engine.simulation.samplers.site_kernels import bounding_sweeps
from engine.simulation.samplers.site_sweepers import (
    GeneralSweeper,
    indices,
    sweeper_for,
    weighted_links,
)
from engine.simulation.samplers.sweeper import Clock, State, Sweeper

_MOST_WEIGHTS = 30_000_000


class Pair(ABC):
    """A state holds the two fields, each as `sweeper` keeps one."""

    sweeper: Sweeper
    cost: float
    _widest: State

    def widest(self) -> State:
        return self._widest.copy()

    @abstractmethod
    def advance(self, state: State, clock: Clock) -> None: ...

    def met(self, state: State) -> bool:
        return bool(state[0].tobytes() == state[1].tobytes())

    def bounds(self, state: State) -> tuple[Integers, Integers]:
        one, other = map(self.sweeper.field, state)
        return np.minimum(one, other), np.maximum(one, other)


def bounding_pair(model: AutoModel) -> Pair:
    monotone = min(model.betas) >= 0 or model.graph.colouring.max() <= 1
    fast = model.is_binary and len(model.betas) == 1 and monotone
    return _TwoChains(model) if fast else _CrossedBounds(model)


class _TwoChains(Pair):
    """An update keeps fields in order, so two ordinary chains from the extremes are the bounds.

    With β < 0 on a two-coloured graph the extremes are the two chequerboards.
    """

    def __init__(self, model: AutoModel) -> None:
        self.sweeper = sweeper_for(model, "coding")
        self.cost = 2 * self.sweeper.cost
        size = model.graph.n_sites
        side = model.graph.colouring if model.betas[0] < 0 else np.zeros(size, dtype=np.int64)
        values = levels(model)
        self._widest = np.array([self.sweeper.load(values[s]) for s in (side, 1 - side)])
        self._room, self._unused = self.sweeper.room(self._widest[0], 1), np.random.default_rng(0)

    def advance(self, state: State, clock: Clock) -> None:
        for chain in state:
            self.sweeper.advance(chain, self._room, clock, self._unused)


class _CrossedBounds(Pair):
    def __init__(self, model: AutoModel) -> None:
        count, size = level_count(model), model.graph.n_sites
        if count * size > _MOST_WEIGHTS:
            raise InputError(
                f"{size:,} sites with {count:,} values each are too many for an exact draw. Use "
                "the sampler coding."
            )
        order = scan_order(model, "coding")
        self.sweeper = GeneralSweeper(model, order)
        self.cost = self.sweeper.cost + 5 * count
        values = levels(model)
        self._widest = np.repeat(values[[0, -1], None].astype(np.float64), size, axis=1)
        self._order, self._links = indices(order), weighted_links(model.couplings)
        self._values, self._weights = values.astype(np.float64), site_log_weights(model, values)

    def advance(self, state: State, clock: Clock) -> None:
        bounding_sweeps(state, clock, self._order, self._links, self._values, self._weights)
