"""What the ways of sweeping a field have in common."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from engine.arrays import Floats
from engine.auto_models import AutoModel
from engine.gmrf import GMRF

Model = AutoModel | GMRF
# Whole numbers for a discrete model, floats for a Gaussian one.
Field = NDArray[Any]
# A field in whatever form a kernel keeps it.
State = NDArray[Any]
# The key of the random stream, the number of the next sweep, and the sweeps between records.
Clock = tuple[int, int, int]

# Updates of cost 1 between returns to Python, where Ctrl-C is heard: about 50 ms.
BATCH = 20_000_000


class Sweeper(ABC):
    """One model and one kernel. It holds no field, so two chains can share it."""

    cost = 1.0

    @abstractmethod
    def load(self, field: Field) -> State: ...

    def record(self, state: State) -> State:
        """The part of a state that is worth keeping."""
        return state

    @abstractmethod
    def advance(self, state: State, records: State, clock: Clock, rng: np.random.Generator) -> None:
        """Sweep in place, filling in one of `records` after every so many sweeps."""

    @abstractmethod
    def fields(self, records: State) -> Field: ...

    @abstractmethod
    def statistics(self, records: State) -> Floats: ...

    def room(self, state: State, count: int) -> State:
        return np.empty((count, *self.record(state).shape), dtype=state.dtype)

    def field(self, state: State) -> Field:
        return self.fields(self.record(state)[None])[0]  # type: ignore[no-any-return]


def thresholds(model: AutoModel, eta: Floats) -> NDArray[np.uint64]:
    """P(1 | η) in a binary model, as a whole number out of 2⁵³."""
    chances = expit(2 * eta if model.name == "ising" else eta)
    return np.asarray(np.minimum(chances * 2.0**53, 2.0**53 - 1).astype(np.uint64))
