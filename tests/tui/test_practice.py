"""Search, the glossary, review, programs and saving, as a reader meets them."""

from pathlib import Path

from chapters.figures import Frame
from exercises.problem import load_problem
from tests.tui.driving import opened

TABLE = "compatibility.recover-table"


async def test_a_number_in_the_book_leads_to_its_lesson():
    async with opened() as reader:
        await reader.presses("slash", *"Teorema 2.4.1", "enter")
        await reader.finds("Lesson")
        assert reader.app.screen.place.id == "compatibility.arnold-press"


async def test_a_term_in_portuguese_leads_to_its_lesson():
    async with opened("compatibility") as reader:
        await reader.presses("g", *"campo de markov gaussiano")
        await reader.settles()
        await reader.clicks("Gaussian Markov random field")
        await reader.finds("Zeros of the precision")


async def test_a_slash_in_an_answer_is_a_slash():
    async with opened(TABLE) as reader:
        await reader.finds("Rebuild a table")
        await reader.presses(*"1/2")
        assert reader.app.focused.value == "1/2" and not reader.sees("search")


async def test_a_miss_comes_back_in_review_with_new_numbers_and_its_lesson(mrf):
    mrf("exercise", "check", TABLE, "--answer", "1, 0; 0, 0")
    async with opened() as reader:
        await reader.finds("Weak spots: Recovering the joint")
        await reader.presses("r")
        await reader.finds("variant 2")
        await reader.presses(*"1,0;0,0", "enter")
        await reader.clicks("Reread")
        await reader.finds("Book §")
        await reader.presses("escape")
        await reader.finds("variant 2")
        reader.app.focused.value = load_problem(TABLE, 2).solution
        await reader.presses("enter", "enter")
        await reader.finds("0 of 1 right first time")
        await reader.presses("enter")
        await reader.finds("Lesson")
        assert reader.app.screen.place.id == "compatibility.recovery"


async def test_a_program_is_started_and_checked(mrf):
    async with opened("compatibility.code-joint") as reader:
        await reader.finds("writes a starter")
        await reader.presses("enter")
        await reader.finds("Wrote ")
        await reader.presses("enter")
        await reader.finds("not written yet")
        Path("recover_joint.py").write_text(reader.pane.problem.solution)
        await reader.presses("enter")
        await reader.finds("✓ Correct.")
    assert mrf("progress", "--json").json["solved"] == ["compatibility.code-joint"]


async def test_a_lab_saves_its_figure_and_its_data_and_overwrites_nothing(mrf):
    async with opened("compatibility.same-marginals") as reader:
        await reader.until(lambda: isinstance(reader.pane.outcome, Frame))
        data = reader.pane.outcome.data
        await reader.presses("s", "enter")
        await reader.until(Path("same_marginals.png").exists)
        await reader.presses("s", *"a.csv", "enter")
        await reader.until(Path("a.csv").exists)
        await reader.presses("s", *"a.csv", "enter")
        await reader.finds("exists already")
    assert Path("same_marginals.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.csv").read_text("utf-8-sig").splitlines()[0] == ",".join(data)
