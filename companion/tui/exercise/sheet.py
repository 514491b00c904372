"""What the exercise pane draws."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from rich.segment import Segment
from rich.style import Style

from chapters.catalogue import Item
from companion.display.lines import flow
from companion.display.look import Line, Look
from companion.display.prose import render_prose, wrap_plain
from companion.tui.widgets.links import link
from exercises.progress import Action

if TYPE_CHECKING:
    from exercises.problem import Problem


def draw_keypad(keys: Sequence[str], width: int, look: Look) -> list[Line]:
    style = look.style("muted") + Style(reverse=True)
    caps = [[link(f" {key.strip()} ", style, f"press({index})")] for index, key in enumerate(keys)]
    return flow([*caps, [link(" erase ", style, "erase")]], width, gap=1)


def draw_heading(
    items: Sequence[Item],
    current: Item,
    variant: int,
    solved: Collection[str],
    width: int,
    look: Look,
) -> list[Line]:
    numbers: list[Line] = []
    for index, item in enumerate(items):
        style = look.style("good" if item.id in solved else "muted") + Style(
            reverse=item == current
        )
        label = f" {index + 1}{'✓' if item.id in solved else ''} "
        numbers.append([link(label, style, f"open({index})")])
    title = wrap_plain(current.title, width=width, style=look.style("accent", bold=True))
    note = [] if current.is_program else [[Segment(f"variant {variant}", look.style("muted"))]]
    return flow([*flow(numbers, width, gap=0), *title, *note], width)


def draw_question(
    problem: "Problem", history: Sequence[Action], width: int, look: Look
) -> list[Line]:
    """The prompt, with the hints and the solution that have been asked for."""
    from companion.display.grades import draw_solution, hints_markdown

    lines = render_prose(problem.prompt, width=width, look=look)
    if hints := hints_markdown(problem, history.count("hint")):
        lines = [*lines, [], *render_prose(hints, width=width, look=look)]
    if "solution" in history:
        lines = [*lines, [], *draw_solution(problem, width, look)]
    return lines
