"""The replication runner: its streams, its three places to run, and how it stops."""

import multiprocessing
import os
import socket
import sys
from functools import partial
from operator import methodcaller

import numpy as np
import pytest

from engine import InputError
from engine.simulation import replicate, workers

TRIALS = {"a": methodcaller("random"), "b": methodcaller("random")}


def test_every_replicate_has_its_own_stream_and_a_longer_run_extends_a_shorter():
    short, long = (replicate(TRIALS, count, seed=3) for count in (5, 400))
    a, b = (np.array(list(long.results[case].values())) for case in "ab")
    assert len({*a, *b}) == long.finished == 800
    assert abs(np.corrcoef(a, b)[0, 1]) < 4 / np.sqrt(400)
    assert short.results["b"] == {r: long.results["b"][r] for r in range(1, 6)}
    assert replicate(TRIALS, 5, seed=4).results != short.results


def test_cores_give_the_same_results_and_leave_nothing_behind():
    environment, counts = dict(os.environ), []
    run = replicate(TRIALS, 20, seed=3, jobs=2, progress=counts.append)
    assert run == replicate(TRIALS, 20, seed=3)
    assert counts == list(range(1, 41))
    assert not multiprocessing.active_children() and os.environ == environment


def test_a_loopback_cluster_gives_the_same_results():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        run = replicate(TRIALS, 10, seed=3, scheduler=cluster.scheduler_address)
    assert run == replicate(TRIALS, 10, seed=3)


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No Dask scheduler answers"):
            replicate(TRIALS, 2, seed=1, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_a_scheduler_without_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"mrf-companion\[cluster\]"):
        replicate(TRIALS, 2, seed=1, scheduler="")


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_interrupt_keeps_what_has_finished(jobs):
    def press_ctrl_c(finished):
        if finished == 7:
            raise KeyboardInterrupt

    run, whole = (
        replicate(TRIALS, 50, seed=3, jobs=jobs, progress=press_ctrl_c),
        replicate(TRIALS, 50, seed=3),
    )
    assert (run.finished, run.stopped) == (7, "Interrupted.")
    assert all(run.results[case].items() <= whole.results[case].items() for case in "ab")
    assert not multiprocessing.active_children()


def test_a_refusal_keeps_what_has_finished_or_is_raised_if_nothing_has():
    def refuse(rng):
        raise InputError("No good.")

    run = replicate({**TRIALS, "c": refuse}, 5, seed=1)
    assert (run.finished, run.stopped) == (2, "No good.")
    with pytest.raises(InputError, match="No good"):
        replicate({"c": refuse}, 5, seed=1)


def test_a_worker_that_dies_is_explained():
    with pytest.raises(InputError, match="worker process died"):
        list(workers.on_cores([("job", partial(os._exit, 1))], 2))


@pytest.mark.parametrize("options", [{"count": 0}, {"jobs": 0}, {"seed": -1}])
def test_bad_counts(options):
    with pytest.raises(InputError, match="at least one"):
        replicate(TRIALS, **{"count": 1, "seed": 1, **options})
