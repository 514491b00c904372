import asyncio
import threading
import warnings

from chapters.figures import Frame
from companion.tui.lab.player import Player
from engine.compiling import CompileNotice


def test_the_app_shows_the_notice_during_the_wait_and_not_after():
    seen, shown = threading.Event(), []

    def frames():
        warnings.warn("compiling", CompileNotice, stacklevel=1)
        assert seen.wait(30)
        yield Frame([])

    def show(outcome):
        shown.append(outcome)
        seen.set()

    player = Player(show, None)
    player.start(frames())
    asyncio.run(player.run())
    assert shown[0].detail == "compiling" and shown[1:] == [Frame([])]
