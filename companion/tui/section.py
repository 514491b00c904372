"""One section: its lesson, labs and exercises, side by side or as tabs."""

from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.events import Click, DescendantFocus
from textual.screen import Screen
from textual.widgets import Footer

from chapters.catalogue import Place, places
from companion.display.lines import line_width, shorten
from companion.display.look import Line, Look
from companion.display.tally import draw_tally
from companion.tui.base import as_text, companion_of
from companion.tui.exercise import ExercisePane
from companion.tui.lab.pane import LabPane
from companion.tui.lesson import LessonPane
from companion.tui.widgets.lines_view import LinesLabel
from companion.tui.widgets.links import follow_link, link
from companion.tui.widgets.pane import Pane

SIDE_BY_SIDE = 120


class SectionScreen(Screen[None]):
    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (SIDE_BY_SIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "lesson", "text", tooltip="Read the lesson"),
        Binding("l", "lab", "lab", tooltip="Open the lab"),
        Binding("e", "exercises", "exercises", tooltip="Open the exercises"),
        Binding("n", "next", "next", tooltip="Next section"),
        Binding("p", "previous", "back", show=False, tooltip="Previous section"),
        Binding("escape", "home", "home"),
        Binding("escape", "app.home", show=False, tooltip="Home"),
    ]

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        section = place.section
        self._lesson = LessonPane(section)
        self._labs = [LabPane(lab) for lab in section.labs]
        self._exercises = [ExercisePane(section.exercises, place.id)] if section.exercises else []
        self._panes: list[Pane] = [self._lesson, *self._labs, *self._exercises]
        self.active: Pane = next((p for p in self._labs if p.place_id == place.id), self._lesson)
        if place.kind == "exercise":
            self.active = self._exercises[0]
        self._beside = self._panes[min(1, len(self._panes) - 1)]

    def compose(self) -> ComposeResult:
        yield LinesLabel(self._draw_header, id="header")
        yield Horizontal(*self._panes)
        yield Footer(compact=True, show_command_palette=False)

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self._arrange())
        self._activate(self.active)

    def on_resize(self) -> None:
        self._arrange()

    async def on_click(self, click: Click) -> None:
        await follow_link(self, click)

    def on_descendant_focus(self, focus: DescendantFocus) -> None:
        pane = next((node for node in focus.widget.ancestors if isinstance(node, Pane)), None)
        if pane and pane is not self.active and focus.widget.has_focus:
            self.active = pane
            self.on_pane_moved()

    def on_pane_moved(self) -> None:
        companion_of(self).journal.remember("place", self.active.place_id)
        self.query_one("#header", LinesLabel).show(self._draw_header)
        self._arrange()

    def on_exercise_pane_finished(self) -> None:
        self.action_next()

    def _activate(self, pane: Pane) -> None:
        self.active = pane
        self.on_pane_moved()
        pane.take_focus()

    def _arrange(self) -> None:
        wide = self.app.size.width >= SIDE_BY_SIDE
        if self.active is not self._lesson:
            self._beside = self.active
        for pane in self._panes:
            pane.display = pane in ((self._lesson, self._beside) if wide else (self.active,))
            tabs = [
                p for p in self._panes if not wide or (p is self._lesson) == (pane is self._lesson)
            ]
            pane.border_title = as_text(self._draw_tabs(tabs, pane))
        self.refresh_bindings()

    def _draw_tabs(self, tabs: list[Pane], current: Pane) -> Line:
        look = companion_of(self).look
        line: Line = []
        for pane in tabs:
            label = "Lesson" if pane is self._lesson else "Exercises"
            if isinstance(pane, LabPane):
                label = f"Lab {self._labs.index(pane) + 1}" if len(self._labs) > 1 else "Lab"
                label += f": {pane.lab_title}" if pane is current else ""
            style = look.style("accent", bold=True) if pane is current else look.style("muted")
            if pane is current and len(tabs) > 1 and look.depth == "none":
                label = f"[{label}]"
            line += [Segment(" ─ ", look.style("faint"))] if line else []
            line.append(link(label, style, f"tab({self._panes.index(pane)})"))
        return line

    def _draw_header(self, width: int, height: int, look: Look) -> list[Line]:
        chapter, section = self.place.chapter, self.place.section
        accent, muted = look.style("accent"), look.style("muted")
        solved = companion_of(self).journal.record.solved
        left = [link(" Home ", accent, "app.home")]
        right = [
            link(" ‹ ", accent, "previous"),
            Segment(f"{chapter.sections.index(section) + 1}/{len(chapter.sections)}", muted),
            link(" › ", accent, "next"),
            *draw_tally(chapter.exercises, solved, 24 if width >= SIDE_BY_SIDE else 6, look),
            link(" ≡ ", accent, "app.command_palette"),
        ]
        room = width - line_width(left + right)
        trail = f"› {chapter.number} {chapter.title} › "
        if cell_len(trail + section.title) > room:
            trail = f"› {chapter.number} › "
        title = shorten(section.title, room - cell_len(trail))
        gap = Segment(" " * (room - cell_len(trail + title)))
        return [
            [
                *left,
                Segment(trail, muted),
                Segment(title, look.style("text", bold=True)),
                gap,
                *right,
            ]
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "home":  # a lab's keys leave no room for it in a narrow footer
            return self.active not in self._labs or self.app.size.width >= SIDE_BY_SIDE
        if action == "lesson":
            return self.active is not self._lesson
        if action == "lab":
            return any(lab is not self.active for lab in self._labs)
        if action == "exercises":
            return any(pane is not self.active for pane in self._exercises)
        return True

    def action_home(self) -> None:
        companion_of(self).action_home()

    def action_tab(self, index: int) -> None:
        self._activate(self._panes[index])

    def action_lesson(self) -> None:
        self._activate(self._lesson)

    def action_lab(self) -> None:
        labs = self._labs
        index = labs.index(self._beside) if isinstance(self._beside, LabPane) else 0
        self._activate(labs[(index + (self.active in labs)) % len(labs)])

    def action_exercises(self) -> None:
        self._activate(self._exercises[0])

    def action_next(self) -> None:
        self._turn(1)

    def action_previous(self) -> None:
        self._turn(-1)

    def _turn(self, step: int) -> None:
        sections = places("section")
        index = [place.section for place in sections].index(self.place.section) + step
        if 0 <= index < len(sections):
            companion_of(self).go_to(sections[index])
        else:
            self.action_home()
