"""Work that must not block the keys."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")

# Two threads that import one package at once can each be handed half of it.
IMPORTING = threading.RLock()


async def in_background(work: Callable[[], T]) -> T:
    """Like asyncio.to_thread, but quitting does not wait for a computation that was cancelled."""
    future: Future[T] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except BaseException as error:
                future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)
