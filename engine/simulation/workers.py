"""Where independent jobs run: in this process, on local cores or on a Dask cluster.

Each runner yields (key, result) as jobs finish, and abandons the others when it is closed.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from engine.errors import InputError

K = TypeVar("K")
T = TypeVar("T")

_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_QUEUED_ON_A_CLUSTER = 2000
_SECONDS_TO_CONNECT = 5


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def single_threaded() -> Iterator[None]:
    """Linear algebra that loads within this, here or in a child, takes one thread.

    Jobs then do not fight over cores, and rounding does not depend on how many there are.
    """
    unset = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]


def in_turn(jobs: Iterable[tuple[K, Callable[[], T]]]) -> Generator[tuple[K, T], None, None]:
    for key, job in jobs:
        yield key, job()


def on_cores(
    jobs: Iterable[tuple[K, Callable[[], T]]], cores: int
) -> Generator[tuple[K, T], None, None]:
    waiting, bystanders = iter(jobs), set(multiprocessing.active_children())
    running: dict[Future[T], K] = {}
    # A forked child would inherit locks held by the threads of Numba and the progress bar.
    pool = ProcessPoolExecutor(cores, multiprocessing.get_context("spawn"), _become_worker)
    try:
        while True:
            with single_threaded(), _interrupts_held():
                for key, job in islice(waiting, 4 * cores - len(running)):
                    running[pool.submit(job)] = key
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    except BrokenProcessPool:
        raise InputError(
            "A worker process died, most often for lack of memory. Try fewer jobs."
        ) from None
    finally:
        for worker in set(multiprocessing.active_children()) - bystanders:
            worker.terminate()
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Children inherit the mask, so Ctrl-C cannot catch one half way through its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _become_worker() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def on_cluster(
    jobs: Iterable[tuple[K, Callable[[], T]]], address: str
) -> Generator[tuple[K, T], None, None]:
    waiting = iter(jobs)
    with _connected(address) as client:
        from distributed import KilledWorker, as_completed
        from distributed.client import FutureCancelledError

        finishing = as_completed(loop=client.loop)  # type: ignore[no-untyped-call]
        running: dict[Any, Any] = {}
        try:
            while True:
                for key, job in islice(waiting, _QUEUED_ON_A_CLUSTER - len(running)):
                    future = client.submit(job, pure=False)
                    running[future] = key
                    finishing.add(future)  # type: ignore[no-untyped-call]
                if not running:
                    return
                future = next(finishing)
                yield running.pop(future), future.result()
        except (KilledWorker, FutureCancelledError, OSError, ImportError) as error:
            raise InputError(
                f"The cluster at {address} gave up ({type(error).__name__}). Check that it is "
                "still running, and that its workers have this version of mrf-companion."
            ) from None


def _connected(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask. Install it with: pip install 'mrf-companion[cluster]'"
        ) from None
    remedy = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
    if not address.strip():
        raise InputError(f"The scheduler's address is empty. {remedy}")
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler answers at {address}. {remedy}") from None
    if not client.nthreads():  # type: ignore[no-untyped-call]
        from engine.formats.remarks import remark

        remark(f"The cluster has no workers yet. Waiting for one: `dask worker {address}`.")
    return client
