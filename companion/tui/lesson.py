"""The lesson pane."""

from textual.app import ComposeResult

from chapters.catalogue import Section
from companion.display.look import Line, Look
from companion.display.prose import render_prose, wrap_plain
from companion.tui.widgets.lines_view import LinesView
from companion.tui.widgets.pane import Pane

_LONGEST_LINE = 84


class LessonPane(Pane):
    def __init__(self, section: Section) -> None:
        super().__init__()
        self._section = section

    @property
    def place_id(self) -> str:
        return self._section.id

    def compose(self) -> ComposeResult:
        yield LinesView(self._draw)

    def _draw(self, width: int, height: int, look: Look) -> list[Line]:
        section, width = self._section, min(width - 1, _LONGEST_LINE)
        return [
            *wrap_plain(section.title, width=width, style=look.style("accent", bold=True)),
            *wrap_plain(section.source, width=width, style=look.style("muted")),
            [],
            *render_prose(section.lesson(), width=width, look=look),
        ]
