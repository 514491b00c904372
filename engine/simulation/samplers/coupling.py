"""Exact draws by coupling from the past (Propp and Wilson, 1996)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.arrays import Floats, Integers, RandomSource
from engine.auto_models import AutoModel
from engine.errors import InputError
from engine.simulation.samplers.chain import Progress
from engine.simulation.samplers.sweeper import BATCH, State

if TYPE_CHECKING:
    from engine.simulation.samplers.bounding import Pair

# By default a draw gives up after about ten seconds' work.
_MOST_WORK = 100 * BATCH
_MOST_SWEEPS = 2**22


@dataclass(frozen=True, eq=False)
class Bounds:
    """Every chain that began at sweep `start` lies, at sweep `time`, between these two fields.

    Both are negative or zero. If the bounds have met at time 0, they are the exact draw.
    """

    start: int
    time: int
    lower: Integers
    upper: Integers

    @property
    def undecided(self) -> int:
        """The number of sites at which the bounds still differ."""
        return int(np.count_nonzero(self.lower != self.upper))


class Coupling:
    """Independent, exact draws from a discrete auto-model, for β of either sign.

    Two bounding chains run from sweep −T to 0 on the same random numbers, and T doubles until
    they have met by 0. Strong dependence keeps them apart: when T would pass `most_sweeps`, an
    `InputError` names a sampler that works. Do not catch it and retry, since draws that come
    quickly are not a fair sample. Unbounded counts are cut where less than 10⁻¹⁷ is left.

    >>> from engine.graphs import lattice
    >>> *_, last = Coupling(AutoModel("ising", lattice(5, 5), beta=0.3), rng=1).steps()
    >>> last.time, last.undecided
    (0, 0)
    """

    def __init__(
        self, model: AutoModel, *, rng: RandomSource = None, most_sweeps: int | None = None
    ) -> None:
        from engine.simulation.samplers.bounding import bounding_pair

        if not isinstance(model, AutoModel) or model.name == "autonormal":
            raise InputError("Coupling from the past is for discrete models. Use `sample` instead.")
        model.check_joint()
        self.model, self._rng = model, np.random.default_rng(rng)
        self._pair: Pair = bounding_pair(model)
        work = self._pair.cost * (model.graph.n_sites + 50)
        self._batch = max(1, int(BATCH / work))
        self.most_sweeps = most_sweeps or int(np.clip(_MOST_WORK / work, 256, _MOST_SWEEPS))
        self._first_try = 1

    def steps(self) -> Iterator[Bounds]:
        """One draw, sweep by sweep: from −1 to 0, then from −2, from −4, until the bounds meet."""
        key = self._new_key()
        for length in self._lengths(1):
            state = self._pair.widest()
            yield Bounds(-length, -length, *self._pair.bounds(state))
            for time in range(-length, 0):
                self._pair.advance(state, (key, time, 1))
                yield Bounds(-length, time + 1, *self._pair.bounds(state))
            if self._pair.met(state):
                return

    def draw(self, count: int, *, progress: Progress = None) -> Integers:
        """`count` fields as rows."""
        return np.concatenate([*map(self._pair.sweeper.fields, self._records(count, progress))])

    def statistics(self, count: int, *, progress: Progress = None) -> Floats:
        """The sufficient statistics of `count` fields."""
        return np.concatenate([*map(self._pair.sweeper.statistics, self._records(count, progress))])

    def _records(self, count: int, progress: Progress) -> Iterator[State]:
        if count < 1:
            raise InputError(f"Cannot make {count} draws. Ask for at least one.")
        batch = []
        for done in range(1, count + 1):
            batch.append(self._record())
            if len(batch) * self._first_try >= min(self._batch, 4096) or done == count:
                yield np.array(batch)
                batch = []
                if progress:
                    progress(done / count)

    def _record(self) -> State:
        key = self._new_key()
        # Any start early enough gives the same field, so begin near the last that worked.
        for length in self._lengths(self._first_try):
            state = self._pair.widest()
            for time in range(-length, 0, self._batch):
                self._pair.advance(state, (key, time, min(self._batch, -time)))
            if self._pair.met(state):
                self._first_try = max(1, length - length // 16)
                break
        return self._pair.sweeper.record(state[0])

    def _new_key(self) -> int:
        return int(self._rng.integers(2**63))

    def _lengths(self, length: int) -> Iterator[int]:
        while length < self.most_sweeps:
            yield length
            length *= 2
        yield self.most_sweeps
        attracts = self.model.is_binary and min(self.model.betas) >= 0
        raise InputError(
            f"The two bounding chains had not met after {self.most_sweeps:,} sweeps: the "
            "dependence is too strong for an exact draw on this graph. Use the sampler "
            f"{'swendsen-wang' if attracts else 'coding'}, or a β nearer to 0."
        )
