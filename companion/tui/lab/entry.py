"""A box for typed text."""

from typing import ClassVar, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.timer import Timer
from textual.widgets import Input

from chapters.controls import Entry, Value
from chapters.figures import Frame
from companion.tui.base import as_text
from companion.tui.lab.control import ControlWidget

Kind = TypeVar("Kind", bound=Entry)

# Half-typed text is usually unreadable, so the lab waits for a pause.
_PAUSE_SECONDS = 0.8


class EntryWidget(ControlWidget[Kind]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "leave", "stop typing")]

    _pause: Timer | None = None

    @property
    def widths(self) -> tuple[int, int]:
        return self.label_width + self.control.width, self.label_width + 2 * self.control.width

    def compose(self) -> ComposeResult:
        box = Input(str(self.value), compact=True, max_length=2000, select_on_focus=False)
        box.styles.margin = (0, 0, 0, self.label_width)
        yield box

    def render(self) -> Text:
        return as_text(self.label())

    def take_focus(self) -> None:
        self.query_one(Input).focus()

    def show(self, value: Value) -> None:
        if value != self.value:
            self.value = value
            box = self.query_one(Input)
            if box.value.strip() != value:
                box.value = str(value)

    def follow(self, frame: Frame) -> None:
        for box in self.query(Input):
            box.placeholder = frame.settled.get(self.parameter, "")

    def on_descendant_focus(self) -> None:
        self.refresh()

    def on_descendant_blur(self) -> None:
        self.refresh()
        self.on_input_submitted()

    def on_input_changed(self) -> None:
        if self._pause is not None:
            self._pause.stop()
        self._pause = self.set_timer(_PAUSE_SECONDS, self.on_input_submitted)

    def on_input_submitted(self) -> None:
        for box in self.query(Input):
            self.choose(box.value.strip())

    def action_leave(self) -> None:
        self.query_ancestor(".pane").query_one("LinesView").focus()
