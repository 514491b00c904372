"""Every lab, driven to the ends of its controls faster than it can compute."""

import pytest

from chapters.catalogue import places
from chapters.figures import Frame, Verdict
from companion.cli.documents import plain
from companion.tui.lab.control import ControlWidget
from companion.tui.lab.pane import LabPane
from tests.tui.driving import NARROW, WIDE, opened

QUICK = {"compatibility.ising-field", "gmrf.implied-correlation"}
LABS = [
    pytest.param(place.id, marks=() if place.id in QUICK else pytest.mark.slow)
    for place in places("lab")
]


def without_times(value):
    if isinstance(value, dict):
        return {key: without_times(part) for key, part in value.items() if "second" not in key}
    return [without_times(part) for part in value] if isinstance(value, list) else value


@pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")
@pytest.mark.parametrize("identifier", LABS)
async def test_no_crash_no_stale_picture_and_no_stuck_worker(identifier, monkeypatch):
    shown, show = [], LabPane._show
    monkeypatch.setattr(LabPane, "_show", lambda pane, it: (shown.append(it), show(pane, it)))
    async with opened(identifier) as reader:
        await reader.until(lambda: shown and reader.pane.query(ControlWidget))
        screen, pane = reader.app.screen, reader.pane
        tab = 1 + [lab.id for lab in screen.place.section.labs].index(identifier)
        for control in pane.query(ControlWidget):
            if control.display and control.focusable:
                control.focus()
                await reader.presses("home", "end")
        await reader.pilot.resize_terminal(*WIDE)
        await screen.action_lesson()
        await reader.pilot.resize_terminal(50, 14)
        await screen.action_tab(tab)
        await reader.pilot.resize_terminal(*NARROW)
        pane.action_pause()
        pane.action_reset()
        await reader.settles()

        settings = pane.settings
        frames = settings.lab.frames(settings.lab.defaults, seed=settings.seed)
        expected = next(frames) if settings.lab.animation else list(frames)[-1]
        assert isinstance(pane.outcome, Frame)
        assert without_times(plain(pane.outcome.results)) == without_times(plain(expected.results))

        pane.action_redraw()
        reader.app.action_home()
        await reader.finds("Chapters")
        await reader.settles()
    assert not [it for it in shown if isinstance(it, Verdict) and "bug" in it.headline]
