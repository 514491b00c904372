"""The review screen: a mixed set of exercises, each a key away from its lesson."""

from collections.abc import Sequence
from typing import ClassVar

from rich.segment import Segment
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.events import Click
from textual.screen import Screen
from textual.widgets import Footer

from chapters.catalogue import Item, Section, locate
from companion.display.lines import crop
from companion.display.look import Line, Look
from companion.tui.base import companion_of
from companion.tui.exercise.pane import ExercisePane
from companion.tui.lesson import LessonPane
from companion.tui.widgets.dialogs import Dialog, Pick
from companion.tui.widgets.lines_view import LinesLabel
from companion.tui.widgets.links import follow_link, link
from exercises.review import Standing


class LessonWindow(Dialog[None]):
    def __init__(self, section: Section) -> None:
        super().__init__("Lesson")
        self._section = section

    def body(self) -> ComposeResult:
        yield LessonPane(self._section)


class ReviewScreen(Screen[None]):
    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t,f5", "lesson", "lesson", tooltip="Reread the lesson"),
        Binding("escape", "app.home", "home", tooltip="Home"),
    ]

    def __init__(self, chosen: Sequence[Standing]) -> None:
        super().__init__()
        self._chosen = {each.place.id: each for each in chosen}
        items = [Item(each.place.id, each.place.title) for each in chosen]
        variants = {each.place.id: each.variant for each in chosen}
        self.active = ExercisePane(items, items[0].id, fresh=variants)
        self._header = LinesLabel(self._draw_header, id="header")

    def compose(self) -> ComposeResult:
        yield self._header
        yield self.active
        yield Footer(compact=True, show_command_palette=False)

    async def on_click(self, click: Click) -> None:
        await follow_link(self, click)

    def on_pane_moved(self) -> None:
        self._header.show(self._draw_header)

    def _draw_header(self, width: int, height: int, look: Look) -> list[Line]:
        standing = self._chosen[self.active.place_id]
        accent, muted = look.style("accent"), look.style("muted")
        line = [
            link(" Home ", accent, "app.home"),
            Segment("› ", muted),
            Segment("Review", look.style("text", bold=True)),
            Segment(f" · {standing.explanation} · lesson: ", muted),
            link(standing.place.section.title, accent, "lesson"),
        ]
        return [crop(line, width)]

    def action_lesson(self) -> None:
        self.app.push_screen(LessonWindow(self._chosen[self.active.place_id].place.section))

    def on_exercise_pane_finished(self) -> None:
        record = companion_of(self).journal.record
        misses = [
            each.place.section
            for each in self._chosen.values()
            if [e.action for e in record.history(each.place.id, each.variant)][:1] != ["correct"]
        ]
        total = len(self._chosen)
        options = {"": "Home", **{section.id: f"Reread “{section.title}”" for section in misses}}
        title = f"{total - len(misses)} of {total} right first time"
        self.app.push_screen(Pick(title, options, misses[0].id if misses else ""), self._leave)

    def _leave(self, section: str | None) -> None:
        if section:
            companion_of(self).go_to(locate(section))
        elif section is not None:
            companion_of(self).action_home()
