"""What the widgets for a lab's parameters have in common."""

from typing import Generic, TypeVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.message import Message
from textual.widget import Widget

from chapters.controls import Control, Value
from chapters.figures import Frame
from companion.tui.base import companion_of

Kind = TypeVar("Kind", bound=Control, covariant=True)


class ControlWidget(Widget, Generic[Kind]):
    """One line high. It reports changes, and shows whatever value it is then given."""

    class Changed(Message):
        def __init__(self, name: str, value: Value) -> None:
            super().__init__()
            self.name, self.value = name, value

    class Advised(Message):
        """Something to tell the reader in passing."""

        def __init__(self, text: str) -> None:
            super().__init__()
            self.text = text

    def __init__(self, parameter: str, control: Kind, value: Value) -> None:
        super().__init__(id=parameter)
        self.parameter, self.control, self.value = parameter, control, value

    @property
    def widths(self) -> tuple[int, int]:
        """The least and the most columns that it can use."""
        raise NotImplementedError

    @property
    def label_width(self) -> int:
        return cell_len(self.control.label) + 1

    @property
    def is_active(self) -> bool:
        return self.has_focus or self.has_focus_within

    def label(self) -> list[Segment]:
        look = companion_of(self).look
        style = look.style("accent", bold=True) + Style(reverse=True)
        return [
            Segment(self.control.label, style if self.is_active else look.style("muted")),
            Segment(" "),
        ]

    def take_focus(self) -> None:
        self.focus()

    def show(self, value: Value) -> None:
        self.value = value
        self.refresh()

    def follow(self, frame: Frame) -> None:
        """Learn from what the lab has just shown."""

    def pick(self, label: str) -> None:
        """Something that belongs to this parameter was clicked in a picture."""

    def choose(self, value: Value | None) -> None:
        if value is not None and value != self.value:
            self.show(value)
            self.post_message(self.Changed(self.parameter, value))
