"""The keys, those of the focused control first."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widget import Widget

from companion.display.prose import render_prose
from companion.tui.widgets.dialogs import Dialog
from companion.tui.widgets.lines_view import LinesView

_TOPICS = {
    "Getting around": """
- `n` `p` next and previous section; `esc` home
- `t` the lesson's text; `l` its lab (again for the next lab); `e` its exercises
- `↑` `↓` `page up` `page down` scroll; `tab` moves on, `shift+tab` back
- `/` search, by words or by a number in one of the texts; `g` glossary
- `r` at home: review what you missed, or have not seen for a while
- `ctrl+p` every command, and any lesson, lab or exercise by name
- `d` dark or light; `q` or `ctrl+q` quit. Progress is saved as you go.
- With the mouse: click tabs, buttons, controls and the keys in the footer
""",
    "Labs": """
- `←` `→` change a control; with `shift`, ten steps; `home` `end` its limits
- `enter` type an exact value, or choose from a list
- On a site control the arrows move over the map. Or click a site; for an edge, both its ends.
- `r` draw again with a new seed; `0` reset the controls
- `space` play or pause; `.` one step
- `s` save the figure or its data
- `c` copy the command that runs this lab outside the app
""",
    "Exercises": """
- `enter` checks your answer. One that cannot be read costs nothing.
- `f2` hint; `f3` solution; `f4` the same exercise with new numbers
- `ctrl+n` `ctrl+b` next and previous exercise
- `esc` leaves the answer box, so that letters are shortcuts again: `h` hint, `s` solution,
  `v` new numbers, `←` `→` another exercise
- `1/3`, `0.333`, `0,333`, `sqrt(2)/2`, `2x`, `x^2` and `rho` all read as you mean them
- In a programming exercise, `enter` writes a starter file, and after that checks it
- **Keypad** lets you answer with the mouse alone
""",
}


class HelpScreen(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,f1,q", "dismiss", show=False)]

    def __init__(self, focused: Widget | None) -> None:
        super().__init__("Help")
        chain = focused.ancestors_with_self if focused else []
        first = next((t for t in _TOPICS for node in chain if node.name == t), "Getting around")
        topics = sorted(_TOPICS, key=lambda topic: topic != first)
        self._markdown = "\n".join(f"## {topic}\n{_TOPICS[topic]}" for topic in topics)

    def body(self) -> ComposeResult:
        yield LinesView(lambda width, _, look: render_prose(self._markdown, width=width, look=look))
