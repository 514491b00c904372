"""A lab's controls, built from its declaration and wrapped into rows."""

from typing import Any

from textual.app import ComposeResult
from textual.widget import Widget

from chapters.controls import Choice, Control, Entry, Slider, Value
from chapters.figures import Frame
from companion.tui.lab.chooser import ChoiceWidget
from companion.tui.lab.control import ControlWidget
from companion.tui.lab.entry import EntryWidget
from companion.tui.lab.settings import LabSettings
from companion.tui.lab.slider import SliderWidget

_GAP = 3
_WIDGETS: dict[type[Control], type[ControlWidget[Any]]] = {
    Slider: SliderWidget,
    Choice: ChoiceWidget,
    Entry: EntryWidget,
}


def _widget(name: str, control: Control, value: Value) -> ControlWidget[Any]:
    kind = next(kind for kind in type(control).__mro__ if kind in _WIDGETS)
    return _WIDGETS[kind](name, control, value)


class ControlBar(Widget):
    def __init__(self, settings: LabSettings) -> None:
        super().__init__()
        self._settings = settings
        lab = settings.lab
        controls = {"example": lab.example_control} if lab.examples else {}
        values = self._values()
        self._controls = {
            name: _widget(name, control, values[name])
            for name, control in {**controls, **lab.controls}.items()
        }

    def _values(self) -> dict[str, Value]:
        return {"example": self._settings.example, **self._settings.values}

    def compose(self) -> ComposeResult:
        yield from self._controls.values()

    def on_resize(self) -> None:
        self._arrange()

    def update(self) -> None:
        values = self._values()
        for name, widget in self._controls.items():
            widget.show(values[name])
        self._arrange()

    def follow(self, frame: Frame) -> None:
        for widget in self._controls.values():
            widget.follow(frame)

    def pick(self, parameter: str, label: str) -> None:
        self._controls[parameter].pick(label)

    def _arrange(self) -> None:
        width = self.size.width
        rows: list[list[ControlWidget[Any]]] = []
        for widget in self._controls.values():
            widget.display = widget.control.applies(self._settings.values)
            if not widget.display:
                continue
            if rows and sum(w.widths[0] + _GAP for w in rows[-1]) + widget.widths[0] <= width:
                rows[-1].append(widget)
            else:
                rows.append([widget])
        for y, row in enumerate(rows):
            spare = width + _GAP - sum(widget.widths[0] + _GAP for widget in row)
            wanted = sum(most - least for least, most in (widget.widths for widget in row))
            x = 0
            for widget in row:
                least, most = widget.widths
                size = least + max(min(spare, wanted), 0) * (most - least) // max(wanted, 1)
                widget.styles.offset = (x, y)
                widget.styles.width = min(size, width)
                x += size + _GAP
        self.styles.height = len(rows)
