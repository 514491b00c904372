"""A choice among words."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import ClassVar, TypeVar

from rich.cells import cell_len
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import Click

from chapters.controls import Choice, Control, OpenChoice
from companion.display.lines import clean, shorten
from companion.tui.base import as_text, companion_of
from companion.tui.lab.control import ControlWidget
from companion.tui.widgets.dialogs import Ask, Pick
from companion.tui.widgets.links import follow_link, link

Kind = TypeVar("Kind", bound=Control)


class Carousel(ControlWidget[Kind], can_focus=True):
    """Shows ‹value›. The arrows go through the options, and the value opens a list of them."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "turn(-1)", "choose", key_display="←→"),
        Binding("right", "turn(1)", show=False),
        Binding("enter", "list", show=False),
    ]

    @property
    def options(self) -> Mapping[str, str]:
        """Each value, with its label in the list."""
        raise NotImplementedError

    @property
    def widths(self) -> tuple[int, int]:
        width = self.label_width + 4 + max(map(cell_len, self.options))
        return width, width

    @property
    def shown(self) -> str:
        return str(self.value)

    def render(self) -> Text:
        look = companion_of(self).look
        name, room = clean(self.shown), self.size.width - self.label_width - 4
        if cell_len(name) > room:
            name = shorten(PurePath(name).name, room)
        return as_text(
            [
                *self.label(),
                link("‹ ", look.style("accent"), "turn(-1)"),
                link(name, look.style("text", bold=True), "list"),
                link(" ›", look.style("accent"), "turn(1)"),
            ]
        )

    async def on_click(self, click: Click) -> None:
        await follow_link(self, click)

    def action_turn(self, step: int) -> None:
        if values := list(self.options):
            here = values.index(self.shown) if self.shown in values else min(0, -step)
            self.choose(values[(here + step) % len(values)])

    def action_list(self) -> None:
        self.app.push_screen(Pick(self.control.help, self.options, self.shown), self.choose)


class ChoiceWidget(Carousel[Choice]):
    @property
    def options(self) -> Mapping[str, str]:
        return {option: option for option in self.control.options}


class OpenChoiceWidget(Carousel[OpenChoice]):
    _OTHER = "\0other"

    @property
    def options(self) -> Mapping[str, str]:
        return {option: option for option in self.control.options}

    @property
    def widths(self) -> tuple[int, int]:
        least, _ = super().widths
        return least, max(least, self.label_width + 4 + cell_len(self.shown))

    def action_list(self) -> None:
        options = {**self.options, self._OTHER: "your own…"}
        self.app.push_screen(Pick(self.control.help, options, self.shown), self._picked)

    def _picked(self, value: str | None) -> None:
        control = self.control
        if value == self._OTHER:
            text = "" if self.value in control.options else self.shown
            self.app.push_screen(
                Ask(control.label, f"Type {control.other}.", text, control.read), self.choose
            )
        else:
            self.choose(value)
