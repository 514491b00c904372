"""Small windows over the screen."""

from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.events import Click
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from engine.errors import InputError

T = TypeVar("T")


class Dialog(ModalScreen[T | None]):
    """Escape, or a click outside or on the frame, closes it with None."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", "close")]

    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title

    def body(self) -> ComposeResult:
        yield from ()

    def compose(self) -> ComposeResult:
        with Vertical(id="dialog") as frame:
            frame.border_title = Text(self._title)
            frame.border_subtitle = "esc close"
            yield from self.body()

    def on_click(self, click: Click) -> None:
        if not self.query_one("#dialog").content_region.contains_point(click.screen_offset):
            self.close(None)

    def close(self, result: T | None) -> None:
        """Once only: after a double click, a second dismissal would take the screen beneath."""
        if self.app.screen is self:
            self.dismiss(result)


class Ask(Dialog[T]):
    """Asks for text until `read` accepts it."""

    def __init__(self, title: str, advice: str, text: str, read: Callable[[str], T]) -> None:
        super().__init__(title)
        self._advice, self._text, self._read = advice, text, read

    def body(self) -> ComposeResult:
        yield Static(self._advice, markup=False)
        yield Input(self._text, compact=True)
        yield Static(markup=False, id="fault")

    def on_input_submitted(self, submitted: Input.Submitted) -> None:
        try:
            self.close(self._read(submitted.value))
        except InputError as error:
            self.query_one("#fault", Static).update(str(error))


class Pick(Dialog[str]):
    """Chooses a key of `options` by its label. A long list can be narrowed by typing."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)", show=False),
        Binding("up", "move(-1)", show=False),
    ]
    _MOST_SHOWN, _FEW = 300, 12

    def __init__(self, title: str, options: Mapping[str, str], current: str) -> None:
        super().__init__(title)
        self._options, self._current = options, current

    def body(self) -> ComposeResult:
        if len(self._options) > self._FEW:
            yield Input(placeholder="type to narrow the list", compact=True)
        yield OptionList(compact=True)

    def on_mount(self) -> None:
        self._list("")

    def _list(self, wanted: str) -> None:
        keys = [key for key, label in self._options.items() if wanted.lower() in label.lower()]
        keys = sorted(keys, key=lambda key: key.lower() != wanted.lower())[: self._MOST_SHOWN]
        menu = self.query_one(OptionList)
        menu.set_options(Option(Text(self._options[key]), id=key) for key in keys)
        menu.highlighted = keys.index(self._current) if self._current in keys and not wanted else 0

    def on_input_changed(self, changed: Input.Changed) -> None:
        self._list(changed.value.strip())

    def on_input_submitted(self) -> None:
        self.query_one(OptionList).action_select()

    def action_move(self, step: int) -> None:
        menu = self.query_one(OptionList)
        (menu.action_cursor_down if step > 0 else menu.action_cursor_up)()

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        self.close(selected.option_id)
