"""Repeat random trials, each on a stream of its own, wherever there are cores."""

from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

import numpy as np

from engine.errors import InputError
from engine.simulation import workers

T = TypeVar("T")


@dataclass(frozen=True)
class Replication(Generic[T]):
    """`results[case][r]` is what replicate r returned, with r counted from 1 and in order.

    `stopped` is empty if all of them finished, and otherwise says why some are absent.
    """

    results: Mapping[str, Mapping[int, T]]
    stopped: str = ""

    @property
    def finished(self) -> int:
        return sum(map(len, self.results.values()))


def replicate(
    trials: Mapping[str, Callable[[np.random.Generator], T]],
    count: int,
    *,
    seed: int,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Callable[[int], None] | None = None,
) -> Replication[T]:
    """Call each case's trial `count` times, and keep what has finished if Ctrl-C is pressed.

    Replicate r of case number c draws from `SeedSequence(seed, spawn_key=(c, r))`, so its result
    depends neither on `count` nor on where it runs. `jobs=None` takes every core, and
    `scheduler` is the address of a Dask cluster; either way the trials must be picklable, and a
    script needs its `if __name__ == "__main__"`. `progress` is told how many have finished.

    >>> run = replicate({"die": lambda rng: int(rng.integers(1, 7))}, 3, seed=1)
    >>> list(run.results["die"]), run.stopped
    ([1, 2, 3], '')
    """
    if count < 1 or (jobs is not None and jobs < 1) or seed < 0:
        raise InputError("Give at least one replicate and one job, and a seed of 0 or more.")
    # Every case advances together, so that an interrupted run still compares them.
    work = (
        ((case, number), partial(_run, trial, seed, (position, number)))
        for number in range(1, count + 1)
        for position, (case, trial) in enumerate(trials.items())
    )
    cores = min(jobs or workers.available_cores(), count * len(trials))
    if scheduler is not None:
        finishing = workers.on_cluster(work, scheduler)
    else:
        finishing = workers.on_cores(work, cores) if cores > 1 else workers.in_turn(work)

    results: dict[str, dict[int, T]] = {case: {} for case in trials}
    stopped = ""
    try:
        with closing(finishing):
            for finished, ((case, number), result) in enumerate(finishing, start=1):
                results[case][number] = result
                if progress:
                    progress(finished)
    except KeyboardInterrupt:
        stopped = "Interrupted."
    except InputError as error:
        if not any(results.values()):
            raise
        stopped = str(error)
    return Replication(
        {case: dict(sorted(done.items())) for case, done in results.items()}, stopped
    )


def _run(trial: Callable[[np.random.Generator], T], seed: int, key: tuple[int, int]) -> T:
    return trial(np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key)))
