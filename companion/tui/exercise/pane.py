"""The exercises of a section, one at a time."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar

from rich.segment import Segment
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.events import Click
from textual.message import Message
from textual.widgets import Button, Input, Label

from chapters.catalogue import Item, locate
from companion.display.lines import crop, wrap
from companion.display.look import Line, Look
from companion.tui.base import companion_of
from companion.tui.exercise.sheet import draw_heading, draw_keypad, draw_question
from companion.tui.widgets.background import IMPORTING, in_background
from companion.tui.widgets.lines_view import LinesLabel, LinesView
from companion.tui.widgets.links import follow_link, link
from companion.tui.widgets.pane import Pane
from exercises.progress import Action, Event
from exercises.progress.events import LAST_VARIANT

if TYPE_CHECKING:
    from exercises.problem import Grade, Problem

_LONGEST_ANSWER = 500


def _load(identifier: str, variant: int, unlike: str) -> tuple[int, "Problem"]:
    """This variant, or the next one that does not happen to repeat the prompt `unlike`."""
    with IMPORTING:
        import companion.display.grades  # noqa: F401  needed for drawing, and slow to import
        from exercises.problem import load_problem

        for number in range(variant, min(variant + 10, LAST_VARIANT + 1)):
            if (problem := load_problem(identifier, number)).prompt != unlike:
                break
        return number, problem


class AnswerBox(Input):
    """Letters are text here, so the shortcuts that apply are on other keys."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "submit", "check", key_display="enter"),
        Binding("escape", "leave", "stop typing"),
    ]

    def action_leave(self) -> None:
        self.query_ancestor(ExercisePane).query_one(LinesView).focus()


class ExercisePane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("h,f2", "hint", "hint", tooltip="Take a hint"),
        Binding("s,f3", "solution", "solution", tooltip="Show the solution"),
        Binding("v,f4", "vary", "new numbers", show=False, tooltip="Try it with new numbers"),
        Binding("ctrl+n", "next", "next exercise", show=False, tooltip="Next exercise"),
        Binding("ctrl+b", "previous", show=False, tooltip="Previous exercise"),
        Binding("right", "next", show=False),
        Binding("left", "previous", show=False),
        Binding("up", "scroll_by(-1)", show=False),
        Binding("down", "scroll_by(1)", show=False),
        Binding("pageup", "scroll_by(-10)", show=False),
        Binding("pagedown", "scroll_by(10)", show=False),
    ]

    class Finished(Message):
        """The reader has gone on from the last exercise."""

    def __init__(
        self, exercises: Sequence[Item], start: str, *, fresh: Mapping[str, int] | None = None
    ) -> None:
        """In a review, `fresh` gives each exercise's variant, which alone counts as solved."""
        super().__init__(name="Exercises")
        self._fresh = dict(fresh or {})
        self._exercises = exercises
        self._index = next((i for i, item in enumerate(exercises) if item.id == start), -1)
        self.variant = 0
        self.problem: Problem | None = None
        self._sheet = LinesView(self._draw_sheet)
        self._box = AnswerBox(compact=True, max_length=_LONGEST_ANSWER, select_on_focus=False)
        self._feedback = LinesLabel(id="feedback")
        self._keypad = LinesLabel(self._draw_keypad, id="keypad")
        self._checked: str | None = None
        self._right = False

    @property
    def _item(self) -> Item:
        return self._exercises[self._index]

    @property
    def place_id(self) -> str:
        return self._item.id

    def compose(self) -> ComposeResult:
        if self._index < 0:
            solved = companion_of(self).journal.record.solved
            self._index = next((i for i, e in enumerate(self._exercises) if e.id not in solved), 0)
        yield self._sheet
        with Horizontal(id="answer"):
            yield Label("Answer ")
            yield self._box
        yield self._feedback
        yield self._keypad
        with Horizontal(id="buttons"):
            for label, action in (
                ("Check", "check"),
                ("Hint", "hint"),
                ("Solution", "solution"),
                ("New numbers", "vary"),
                ("Keypad", "keypad"),
                ("Next ›", "onward"),
            ):
                yield Button(label, name=action, compact=True)

    def sight_changed(self, in_sight: bool) -> None:
        if in_sight and self.problem is None:
            self.action_open(self._index)

    def take_focus(self) -> None:
        self._box.focus()

    async def on_click(self, click: Click) -> None:
        if not click.style.meta.get("action", "").startswith("tab"):
            await follow_link(self, click)

    async def on_button_pressed(self, pressed: Button.Pressed) -> None:
        self.take_focus()
        await self.run_action(str(pressed.button.name))

    def action_open(self, index: int) -> None:
        identifier, record = self._exercises[index].id, companion_of(self).journal.record
        self._open(index, self._fresh.get(identifier) or record.latest_variant(identifier))

    @work(exclusive=True)
    async def _open(self, index: int, variant: int, unlike: str = "") -> None:
        identifier = self._exercises[index].id
        variant, problem = await in_background(lambda: _load(identifier, variant, unlike))
        # Whatever was typed while the first exercise loaded is its answer.
        early = self._box.value if self.problem is None else ""
        self._index, self.variant, self.problem, self._checked = index, variant, problem, None
        self._box.value = early or companion_of(self).drafts.get((identifier, variant), "")
        self._fit_to_kind(problem)
        self._box.cursor_position = len(self._box.value)
        self._echo()
        self._keypad.show(self._draw_keypad)
        self._sheet.redraw()
        self._sheet.scroll_home(animate=False)
        self.post_message(self.Moved())

    def _fit_to_kind(self, problem: "Problem") -> None:
        is_program = self._item.is_program
        if is_program:
            from companion.tui.exercise.programs import usual_name

            self._box.value = self._box.value or usual_name(problem)
            self._keypad.display = False
        self.query_one(Label).update("File " if is_program else "Answer ")
        for button in self.query(Button):
            button.display = not (is_program and button.name in ("vary", "keypad"))

    def _history(self) -> list[Action]:
        events = companion_of(self).journal.record.history(self.place_id, self.variant)
        return [event.action for event in events]

    def _log(self, action: Action, answer: str = "") -> None:
        companion_of(self).journal.log(Event(self.place_id, self.variant, action, answer))
        self._sheet.redraw()
        self.post_message(self.Moved())

    def on_input_changed(self) -> None:
        if self.problem is not None and self._box.value != self._checked:
            companion_of(self).drafts[self.place_id, self.variant] = self._box.value
            self._checked = None
            self._echo()

    def _echo(self) -> None:
        """Show the answer as it reads so far or, before there is one, how to type it."""
        assert self.problem is not None
        if self._item.is_program:
            from companion.tui.exercise.programs import advice

            self._say(advice(self._box.value))
        else:
            self._say(self.problem.preview(self._box.value))

    def _say(self, text: str) -> None:
        self._feedback.show(lambda width, _, look: wrap(text, width, look.style("muted"), most=3))

    def on_input_submitted(self) -> None:
        if self._checked and self._right:
            self.action_onward()
        else:
            self.action_check()

    def action_check(self) -> None:
        answer = self._box.value
        if self.problem is None or not answer.strip():
            return
        if self._item.is_program:
            self._run_program(self.problem, answer)
        elif answer != self._checked:
            self._checked = answer
            self._report(self.problem.grade(answer), answer)

    @work(exclusive=True)
    async def _run_program(self, problem: "Problem", name: str) -> None:
        from companion.tui.exercise.programs import start_or_check

        self._say(f"Running {name}…")
        outcome = await in_background(lambda: start_or_check(problem, name))
        if isinstance(outcome, str):
            self._say(outcome)
        else:
            self._checked = name
            self._report(*outcome)

    def _report(self, grade: "Grade", answer: str) -> None:
        from companion.display.grades import draw_grade

        self._right = grade.verdict == "correct"
        pointer = self._lesson_link if self._fresh and grade.verdict == "incorrect" else None
        self._feedback.show(
            lambda width, _, look: (
                draw_grade(grade, width, look) + ([crop(pointer(look), width)] if pointer else [])
            )
        )
        if grade.verdict != "invalid":
            self._log(grade.verdict, answer)

    def _lesson_link(self, look: Look) -> Line:
        title = locate(self.place_id).section.title
        return [link(f"  Reread “{title}” (f5)", look.style("accent"), "screen.lesson")]

    def action_hint(self) -> None:
        if self.problem and self._history().count("hint") < len(self.problem.hints):
            self._reveal("hint")
        elif self.problem:
            self.notify("That was the last hint. The solution shows every step.")

    def action_solution(self) -> None:
        if self.problem and "solution" not in self._history():
            self._reveal("solution")

    def _reveal(self, action: Action) -> None:
        before = self._sheet.lines
        self._log(action)
        pairs = enumerate(zip(before, self._sheet.lines, strict=False))
        first_new = next((row for row, (old, new) in pairs if old != new), len(before))
        self._sheet.scroll_to(y=first_new, animate=False, force=True)

    def action_vary(self) -> None:
        if self.problem and not self._item.is_program:
            self._open(self._index, self.variant % LAST_VARIANT + 1, self.problem.prompt)

    def action_next(self) -> None:
        self.action_open((self._index + 1) % len(self._exercises))

    def action_previous(self) -> None:
        self.action_open((self._index - 1) % len(self._exercises))

    def action_onward(self) -> None:
        if self._index + 1 < len(self._exercises):
            self.action_next()
        else:
            self.post_message(self.Finished())

    def action_scroll_by(self, rows: int) -> None:
        self._sheet.scroll_relative(y=rows, animate=False)

    def action_keypad(self) -> None:
        self._keypad.display = not self._keypad.display

    def action_press(self, index: int) -> None:
        if self.problem:
            self._box.insert_text_at_cursor(self.problem.answer.keys[index])

    def action_erase(self) -> None:
        self._box.action_delete_left()

    def _draw_keypad(self, width: int, height: int, look: Look) -> list[Line]:
        return draw_keypad(self.problem.answer.keys if self.problem else (), width, look)

    def _draw_sheet(self, width: int, height: int, look: Look) -> list[Line]:
        if self.problem is None:
            return [[Segment("Loading…", look.style("muted"))]]
        width, record = min(width - 1, 84), companion_of(self).journal.record
        solved = record.solved
        if self._fresh:
            logs = ((key, record.history(key, number)) for key, number in self._fresh.items())
            solved = frozenset(k for k, log in logs if any(e.action == "correct" for e in log))
        return [
            *draw_heading(self._exercises, self._item, self.variant, solved, width, look),
            [],
            *draw_question(self.problem, self._history(), width, look),
        ]
