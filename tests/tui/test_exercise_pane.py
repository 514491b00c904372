from exercises.problem import load_problem
from exercises.progress import Store
from tests.tui.driving import opened

ISING = "compatibility.ising-conditional"


def actions():
    return [event.action for event in Store(print).read().events]


async def test_typing_is_never_a_shortcut_and_never_markup():
    async with opened(ISING) as reader:
        await reader.finds("In an Ising model")
        await reader.presses(*"qnplehsd?[b]x[/]", "enter")
        await reader.finds("Not counted.")
        assert reader.sees("qnplehsd?[b]x[/]") and reader.app.is_running
    assert actions() == []


async def test_an_answer_is_echoed_and_a_named_mistake_explained():
    problem = load_problem(ISING, 1)
    async with opened(ISING) as reader:
        await reader.finds("A number, exact or to 3 decimals")
        await reader.presses(*"sqrt(4)/8")
        await reader.finds("= 0.25")
        await reader.presses("ctrl+u", *problem.answer.write(problem.mistakes[1].value))
        await reader.presses("enter", "enter")
        await reader.finds("That is the probability of −1.")
    assert actions() == ["incorrect"]


async def test_hints_come_one_at_a_time_and_stay_with_their_variant():
    async with opened(ISING) as reader:
        await reader.finds("variant 1")
        await reader.presses("f2")
        await reader.finds("Hint 1 of 2")
        assert not reader.sees("Hint 2")
        await reader.presses("f3")
        await reader.finds(f"Answer: {load_problem(ISING, 1).solution}")
        await reader.presses("f4")
        await reader.finds("variant 2")
        assert not reader.sees("Hint 1")
        await reader.presses("escape", "h")
        await reader.finds("Hint 1 of 2")
    async with opened() as reader:
        await reader.finds("variant 2")
        assert reader.sees("Hint 1 of 2")


async def test_a_half_typed_answer_survives_a_look_elsewhere():
    async with opened(ISING) as reader:
        await reader.finds("In an Ising model")
        await reader.presses(*"1/(1+", "ctrl+b")
        await reader.finds("The weather")
        assert not reader.sees("1/(1+")
        await reader.presses("ctrl+n")
        await reader.finds("Answer 1/(1+")
