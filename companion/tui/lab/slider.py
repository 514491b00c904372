"""A slider for a number."""

from typing import ClassVar

from rich.segment import Segment
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import MouseDown, MouseMove

from chapters.controls import Slider
from companion.tui.base import as_text, companion_of
from companion.tui.lab.control import ControlWidget
from companion.tui.widgets.dialogs import Ask


class SliderWidget(ControlWidget[Slider], can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "nudge(-1)", "adjust", key_display="←→"),
        Binding("right", "nudge(1)", show=False),
        Binding("shift+left", "nudge(-10)", show=False),
        Binding("shift+right", "nudge(10)", show=False),
        Binding("home", "place(0)", show=False),
        Binding("end", "place(1)", show=False),
        Binding("enter", "ask", show=False),
    ]

    @property
    def _value_width(self) -> int:
        control = self.control
        return max(len(control.shown(end)) for end in (control.low, control.high))

    @property
    def widths(self) -> tuple[int, int]:
        fixed = self.label_width + 1 + self._value_width
        return fixed + 9, fixed + 25

    @property
    def _track(self) -> int:
        shown = max(self._value_width, len(self.control.shown(float(self.value))))
        return max(self.size.width - self.label_width - 1 - shown, 2)

    def render(self) -> Text:
        look, control, value = companion_of(self).look, self.control, float(self.value)
        knob = round((value - control.low) / (control.high - control.low) * (self._track - 1))
        return as_text(
            [
                *self.label(),
                Segment("━" * knob + "●", look.style("accent")),
                Segment("─" * (self._track - 1 - knob), look.style("faint")),
                Segment(f" {control.shown(value)}", look.style("text", bold=True)),
            ]
        )

    def action_nudge(self, steps: int) -> None:
        self.choose(self.control.snapped(float(self.value) + steps * self.control.step))

    def action_place(self, share: float) -> None:
        control = self.control
        ends = {0: control.low, 1: control.high}
        between = control.snapped(control.low + share * (control.high - control.low))
        self.choose(type(between)(ends[int(share)]) if share in ends else between)

    def action_ask(self) -> None:
        control = self.control
        advice = f"{control.help} ({control.allowed})."
        self.app.push_screen(Ask(control.label, advice, str(self.value), control.read), self.choose)

    def on_mouse_down(self, event: MouseDown) -> None:
        column = event.x - self.label_width
        if column > self._track:
            self.action_ask()
        elif column >= 0:
            self.capture_mouse()
            self._drag_to(column)

    def on_mouse_move(self, event: MouseMove) -> None:
        if self.app.mouse_captured is self:
            self._drag_to(event.x - self.label_width)

    def on_mouse_up(self) -> None:
        self.release_mouse()

    def _drag_to(self, column: int) -> None:
        self.action_place(min(max(column / (self._track - 1), 0), 1))

    def on_mouse_scroll_up(self) -> None:
        self.action_nudge(1)

    def on_mouse_scroll_down(self) -> None:
        self.action_nudge(-1)
