"""A new reader's way through chapter 1."""

from pathlib import Path

import pytest

from chapters.catalogue import chapters
from chapters.figures import Frame
from exercises.problem import load_problem
from tests.tui.driving import NARROW, WIDE, opened

CHAPTER = chapters()[0]
SIZES = [pytest.param(NARROW, id="80x24"), pytest.param(WIDE, id="140x42", marks=pytest.mark.slow)]


@pytest.mark.parametrize("size", SIZES)
async def test_a_reader_works_through_chapter_one_by_keyboard_and_comes_back(size, mrf):
    async with opened(size=size) as reader:
        await reader.finds("Start: Marginals")
        await reader.presses("enter")
        for section in CHAPTER.sections:
            await reader.finds(section.source)
            await reader.presses("l")
            await reader.until(lambda: isinstance(reader.pane.outcome, Frame))
            await reader.finds(f"$ mrf lab {section.labs[0].id}")
            await reader.presses("e")
            for exercise in section.exercises:
                await reader.finds(exercise.title)
                solution = load_problem(exercise.id, 1).solution
                if exercise.is_program:
                    Path(reader.app.focused.value).write_text(solution)
                else:
                    reader.app.focused.value = solution
                await reader.presses("enter")
                await reader.finds("✓ Correct.")
                if exercise != CHAPTER.exercises[-1]:
                    await reader.presses("enter")
        await reader.presses("escape", "q")
        assert reader.app.return_code == 0

    total = len(CHAPTER.exercises)
    async with opened(size=size) as reader:
        await reader.finds(CHAPTER.exercises[-1].title)
        assert reader.sees(f"{total}/{total}")
        await reader.presses("escape", "escape")
        await reader.finds(f"Continue: {CHAPTER.exercises[-1].title}")
        assert reader.sees(f"{total} of ")
    assert mrf("progress", "--json").json["solved"] == sorted(e.id for e in CHAPTER.exercises)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.slow
async def test_the_mouse_alone_is_enough(size):
    async with opened(size=size) as reader:
        await reader.clicks("Conditionals are slices")
        await reader.finds("Book §1.2, §1.2.1")
        await reader.clicks(" Lab", shift=2)
        await reader.clicks("normal ›", shift=7)
        await reader.finds("--set joint=independent")
        await reader.clicks("y ━", shift=2)
        await reader.finds("--set y=0.1")

        await reader.clicks("Exercises")
        await reader.clicks("Keypad")
        letter = load_problem("compatibility.slice-shape", 1).solution
        await reader.clicks(" a   b   c   d ", shift=1 + 4 * "abcd".index(letter))
        await reader.finds(f"Reads as ({letter})")
        await reader.clicks("Check")
        await reader.finds("✓ Correct.")
        await reader.clicks("1✓  2", shift=4)
        await reader.finds("Spot a normal kernel")
        await reader.clicks("/8 ›", shift=3)
        await reader.finds("Book §1.4–1.7")
        await reader.clicks("Home")
        await reader.clicks("quit")
        await reader.until(lambda: reader.app.return_code == 0)


async def test_the_layout_follows_the_terminal():
    async with opened("compatibility.slice-joint") as reader:
        await reader.finds("The slice at y = 4")
        assert not reader.sees("Book §1.2")
        await reader.pilot.resize_terminal(*WIDE)
        await reader.finds("Book §1.2")
        assert reader.sees("The slice at y = 4")
        await reader.pilot.resize_terminal(20, 6)
        await reader.pilot.resize_terminal(*NARROW)
        await reader.finds("The slice at y = 4")


async def test_the_theme_is_remembered():
    async with opened() as reader:
        await reader.presses("d")
        assert not reader.app.look.dark
    async with opened() as reader:
        assert reader.app.theme == "light"


async def test_help_starts_with_the_keys_of_the_focused_pane():
    async with opened("compatibility.slice-joint") as reader:
        await reader.finds("The slice at")
        await reader.presses("question_mark")
        assert (await reader.spot("Labs"))[1] < (await reader.spot("Getting around"))[1]
        await reader.presses("escape")
        await reader.finds("The slice at")


async def test_the_palette_goes_anywhere_and_knows_the_context():
    async with opened() as reader:
        await reader.presses("ctrl+p", *"one ising site")
        await reader.finds("One Ising site")
        await reader.presses("enter")
        await reader.finds("In an Ising model")
        await reader.presses("ctrl+p", *"take a hint")
        await reader.finds("Take a hint")
        await reader.presses("enter")
        await reader.finds("Hint 1 of 2")


async def test_work_goes_on_when_progress_cannot_be_saved(home):
    home.write_text("a file where the folder should be")
    async with opened("compatibility.ising-conditional") as reader:
        await reader.finds("In an Ising model")
        await reader.presses(*load_problem("compatibility.ising-conditional", 1).solution, "enter")
        await reader.finds("3✓")
        assert [note.severity for note in reader.app._notifications] == ["warning"]
    assert home.read_text() == "a file where the folder should be"
