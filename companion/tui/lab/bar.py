"""A lab's controls, built from its declaration and wrapped into rows."""

from itertools import groupby
from typing import Any

from textual.app import ComposeResult
from textual.widget import Widget

from chapters.controls import (
    Choice,
    Control,
    EdgeEdits,
    Entry,
    OpenChoice,
    Site,
    SiteSet,
    Slider,
    Value,
)
from chapters.figures import Frame
from companion.tui.base import after_each_layout
from companion.tui.lab.chooser import ChoiceWidget, OpenChoiceWidget
from companion.tui.lab.control import ControlWidget
from companion.tui.lab.entry import EntryWidget
from companion.tui.lab.settings import LabSettings
from companion.tui.lab.sites import EdgeEditsWidget, SiteSetWidget, SiteWidget
from companion.tui.lab.slider import SliderWidget

_GAP = 3
_WIDGETS: dict[type[Control], type[ControlWidget[Any]]] = {
    Slider: SliderWidget,
    Choice: ChoiceWidget,
    OpenChoice: OpenChoiceWidget,
    Entry: EntryWidget,
    Site: SiteWidget,
    SiteSet: SiteSetWidget,
    EdgeEdits: EdgeEditsWidget,
}


def _widget(name: str, control: Control, value: Value) -> ControlWidget[Any]:
    kind = next(kind for kind in type(control).__mro__ if kind in _WIDGETS)
    return _WIDGETS[kind](name, control, value)


def _rows(widgets: list[ControlWidget[Any]], width: int) -> list[list[ControlWidget[Any]]]:
    def fits(row: list[ControlWidget[Any]]) -> bool:
        return sum(widget.widths[0] + _GAP for widget in row) - _GAP <= width

    rows: list[list[ControlWidget[Any]]] = [[]]
    # Neighbouring text boxes are usually a pair, and read best on one row.
    for _, group in groupby(widgets, lambda widget: type(widget) is EntryWidget or widget):
        run = list(group)
        for piece in [run] if fits(run) else [[widget] for widget in run]:
            if rows[-1] and not fits(rows[-1] + piece):
                rows.append([])
            rows[-1] += piece
    return rows


class ControlBar(Widget):
    def __init__(self, settings: LabSettings) -> None:
        super().__init__()
        self._settings = settings
        self._width = 0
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

    def on_mount(self) -> None:
        after_each_layout(self, self.on_resize)

    def on_resize(self) -> None:
        if self.size.width not in (0, self._width):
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
        """A picture's sites go to the focused control if that takes sites, or else to its own."""
        takers = (SiteWidget, SiteSetWidget, EdgeEditsWidget)
        focused = (w for w in self._controls.values() if isinstance(w, takers) and w.is_active)
        next(focused, self._controls[parameter]).pick(label)

    def _arrange(self) -> None:
        width = self._width = self.size.width
        for widget in self._controls.values():
            widget.display = widget.control.applies(self._settings.values)
        rows = _rows([widget for widget in self._controls.values() if widget.display], width)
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
