"""Draws a lab's frames from its function, one at a time and off the main thread."""

import asyncio
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from chapters.figures import Frame, Note, Verdict
from companion.tui.widgets.background import in_background
from engine.errors import InputError

_remarks = threading.local()


def _collect_remark(message: Warning | str, *_: object, **__: object) -> None:
    # Known by name, as its module imports Numba. It explains a wait, so it cannot follow the frame.
    if type(message).__name__ == "CompileNotice" and hasattr(_remarks, "announce"):
        _remarks.announce(Verdict("undecided", "One moment.", str(message)))
    else:
        getattr(_remarks, "heard", []).append(str(message))


def _next_frame(
    frames: Iterator[Frame], announce: Callable[[Verdict], object]
) -> Frame | Verdict | None:
    """A frame with the engine's remarks under it, a fault, or None at the end."""
    # catch_warnings is not safe between threads, so each thread keeps a list of its own.
    warnings.showwarning = _collect_remark
    _remarks.heard, _remarks.announce = [], announce
    try:
        frame = next(frames, None)
    except InputError as error:
        return Verdict("no", "These settings do not work.", str(error))
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        return Verdict("no", "The lab has a bug.", f"{cause}. The command below repeats it.")
    if frame is None or not _remarks.heard:
        return frame
    return replace(frame, figures=[*frame.figures, *map(Note, dict.fromkeys(_remarks.heard))])


class Player:
    """One step runs at a time and the newest settings win, so results arrive in order.

    A step that was overtaken is still shown, since the one on screen is older yet. That keeps the
    picture moving while a slider is dragged.
    """

    def __init__(self, show: Callable[[Frame | Verdict], None], per_second: float | None) -> None:
        self.playing = per_second is not None
        self.visible = True
        self._show, self._per_second = show, per_second
        self._frames: Iterator[Frame] | None = None
        self._owed = False
        self._woken = asyncio.Event()

    @property
    def finished(self) -> bool:
        return self._frames is None

    @property
    def has_work(self) -> bool:
        wanted = self._owed or (self.visible and (self.playing or self._per_second is None))
        return wanted and not self.finished

    def start(self, frames: Iterator[Frame]) -> None:
        self._frames = frames
        self.step()

    def step(self) -> None:
        self._owed = True
        self._woken.set()

    async def run(self) -> None:
        """Returns when there is nothing to do."""
        due = time.monotonic()
        loop = asyncio.get_running_loop()

        def announce(notice: Verdict) -> None:
            loop.call_soon_threadsafe(self._show, notice)

        while self.has_work and (frames := self._frames) is not None:
            self._owed = False
            self._woken.clear()
            outcome = await in_background(partial(_next_frame, frames, announce))
            overtaken = frames is not self._frames
            if not overtaken and not isinstance(outcome, Frame):
                self._frames = None
            if isinstance(outcome, Frame) or (outcome is not None and not overtaken):
                self._show(outcome)
            if self._per_second and self.has_work:
                now = time.monotonic()
                due = min(max(due + 1 / self._per_second, now + 0.002), now + 1 / self._per_second)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._woken.wait(), due - now)
