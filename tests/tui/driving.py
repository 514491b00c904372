"""Drives the app as a reader would: by keys, and by clicking on what the screen shows."""

import asyncio
import time
from contextlib import asynccontextmanager

from chapters.catalogue import locate
from companion.tui.app import Companion

NARROW, WIDE = (80, 24), (140, 42)


class Reader:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def rows(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def pane(self):
        return self.app.screen.active

    def sees(self, text):
        return any(text in row for row in self.rows)

    async def until(self, condition):
        """The limit only ends a test that would otherwise hang."""
        limit = time.monotonic() + 60
        while time.monotonic() < limit:
            await self.pilot.pause()
            if condition():
                return
            await asyncio.sleep(0.02)
        raise AssertionError("It never happened. The screen shows:\n" + "\n".join(self.rows))

    async def finds(self, text):
        await self.until(lambda: self.sees(text))

    async def settles(self):
        await self.until(lambda: all(worker.is_finished for worker in self.app.workers))
        await self.pilot.pause()

    async def presses(self, *keys):
        await self.pilot.press(*keys)

    async def spot(self, text, from_bottom=False):
        await self.finds(text)
        places = [(row.index(text), y) for y, row in enumerate(self.rows) if text in row]
        return places[-1 if from_bottom else 0]

    async def clicks(self, text, *, shift=0, from_bottom=False):
        x, y = await self.spot(text, from_bottom)
        await self.pilot.click(offset=(x + shift, y))


@asynccontextmanager
async def opened(identifier=None, size=NARROW):
    app = Companion(identifier and locate(identifier))
    async with app.run_test(size=size, notifications=True) as pilot:
        await pilot.pause()
        yield Reader(pilot)
