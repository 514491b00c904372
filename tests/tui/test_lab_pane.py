import asyncio
import threading

from textual._compositor import Compositor

from chapters.figures import Frame, Note, Verdict
from companion.tui.lab.player import Player
from engine import InputError
from tests.tui.driving import opened


async def test_a_slider_moves_by_steps_and_takes_a_typed_value():
    async with opened("compatibility.same-marginals") as reader:
        await reader.finds("In the sample")
        await reader.presses("right", "shift+left")
        await reader.finds("rho=0.61")
        await reader.presses("end")
        await reader.finds("corr(X, Y) = 1.00")
        await reader.presses("enter", *"7", "enter")
        await reader.finds("7 is out of range")
        await reader.presses("ctrl+u", *"-1/8", "enter")
        await reader.finds("rho=-0.125")
        await reader.presses("0")
        await reader.until(lambda: not reader.sees("rho="))


async def test_the_command_shown_gives_the_numbers_shown(mrf):
    async with opened("compatibility.same-marginals") as reader:
        await reader.finds("In the sample")
        await reader.presses(*["left"] * 12, "tab", "right", "r")
        await reader.settles()
        command, results = reader.pane.settings.command, reader.pane.outcome.results
    assert "rho=0.58" in command and "sign=coin" in command
    assert mrf(*command.split()[1:], "--json").json["results"] == results


async def test_bad_settings_explain_themselves_in_place():
    async with opened("compatibility.two-laws") as reader:
        await reader.finds("COMPATIBLE")
        await reader.presses("tab", "end", "ctrl+u", *"[red]Cauchy", "enter")
        await reader.finds("Cannot read '[red]Cauchy'")
        assert reader.sees("‹ your own ›")
        await reader.presses("shift+tab", "right")
        await reader.finds("Normal(y/2, 1)")
        await reader.finds("COMPATIBLE")


async def test_an_animation_pauses_steps_and_carries_on_through_a_change():
    async with opened("compatibility.ising-field") as reader:

        def sweeps():
            return reader.pane.outcome.results["sweeps"] if reader.pane.outcome else 0

        await reader.until(lambda: sweeps() > 3)
        await reader.presses("space")
        await reader.settles()
        paused = sweeps()
        await reader.presses("full_stop")
        await reader.settles()
        assert sweeps() == paused + 1
        await reader.presses("home")
        await reader.settles()
        assert sweeps() == paused + 1 and reader.sees("beta=-1")
        await reader.presses("space")
        await reader.until(lambda: sweeps() > paused + 3)
        await reader.presses("t")
        await reader.settles()  # a hidden lab stops computing


async def test_the_newest_settings_win_and_those_between_are_skipped():
    shown, started, release = [], threading.Event(), threading.Event()

    def frames(name, fault=False):
        started.set()
        release.wait()
        if fault:
            raise InputError(name)
        yield Frame([Note(name)])

    player = Player(shown.append, None)
    player.start(frames("slow and wrong", fault=True))
    running = asyncio.create_task(player.run())
    await asyncio.to_thread(started.wait)
    player.start(frames("passed over"))
    player.start(frames("newest"))
    release.set()
    await running
    assert shown == [Frame([Note("newest")])]


async def test_a_bug_in_a_lab_is_reported_without_ending_the_app():
    shown = []
    player = Player(shown.append, None)
    player.start(Frame([Note(str(1 / n))]) for n in [0])
    await player.run()
    assert isinstance(shown[0], Verdict) and "ZeroDivisionError" in shown[0].detail


async def test_a_lab_opens_even_if_textual_skips_its_first_show_and_resize(monkeypatch):
    reflow = Compositor.reflow

    def forgetful(*arguments):
        return reflow(*arguments)._replace(shown=set())

    async with opened("compatibility.marginals") as reader:
        monkeypatch.setattr(Compositor, "reflow", forgetful)
        await reader.presses("l")
        await reader.finds("The joint")
        await reader.until(
            lambda: reader.sees("0.70 ") and reader.sees("‹ fixed ›") and reader.sees("600")
        )


async def test_l_leads_to_the_next_lab_even_where_the_footer_has_no_room_for_it():
    async with opened("gmrf.implied-correlation") as reader:
        await reader.finds("Correlation with")
        assert reader.sees("q quit") and not reader.sees("l lab")
        await reader.presses("l")
        await reader.finds("Lab 2: ")
