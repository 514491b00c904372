"""One section: its lesson, labs and exercises, side by side or as tabs."""

from typing import ClassVar

from rich.segment import Segment
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.events import Click, DescendantFocus
from textual.screen import Screen
from textual.widgets import Footer

from chapters.catalogue import Place, places
from companion.display.look import Line, Look
from companion.tui.base import as_text, companion_of
from companion.tui.header import draw_header
from companion.tui.lesson import LessonPane
from companion.tui.widgets.lines_view import LinesLabel
from companion.tui.widgets.links import follow_link, link
from companion.tui.widgets.pane import Pane

SIDE_BY_SIDE = 120
_LESSON = 0


class SectionScreen(Screen[None]):
    """Tabs are numbered: the lesson, each lab, then the exercises. A pane is built when first
    seen, so that the lesson is on screen before anything else has been imported."""

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "lesson", "text", tooltip="Read the lesson"),
        Binding("l", "lab_offered", "lab"),
        Binding("l", "lab", show=False, tooltip="Open the lab"),
        Binding("e", "exercises", "exercises", tooltip="Open the exercises"),
        Binding("n", "next", "next", tooltip="Next section"),
        Binding("p", "previous", "back", show=False, tooltip="Previous section"),
        Binding("escape", "home", "home"),
        Binding("escape", "app.home", show=False, tooltip="Home"),
    ]

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        lab_ids = [lab.id for lab in place.section.labs]
        self._labs = range(1, len(lab_ids) + 1)
        self._exercises = len(lab_ids) + 1
        self._tab = self._exercises if place.kind == "exercise" else _LESSON
        if place.kind == "lab":
            self._tab = self._labs[lab_ids.index(place.id)]
        self._beside = self._tab or 1
        self._panes: dict[int, Pane] = {}
        self._header = LinesLabel(self._draw_header, id="header")
        self._body = Horizontal()

    @property
    def active(self) -> Pane:
        return self._panes[self._tab]

    @property
    def _wide(self) -> bool:
        return self.app.size.width >= SIDE_BY_SIDE

    def compose(self) -> ComposeResult:
        self.set_class(self._wide, "-wide", update=False)
        yield self._header
        with self._body:
            yield self._build(_LESSON)
        yield Footer(compact=True, show_command_palette=False)

    def _build(self, tab: int) -> Pane:
        section = self.place.section
        if tab in self._labs:
            from companion.tui.lab.pane import LabPane

            self._panes[tab] = LabPane(section.labs[tab - 1])
        elif tab == self._exercises:
            from companion.tui.exercise.pane import ExercisePane

            self._panes[tab] = ExercisePane(section.exercises, self.place.id)
        else:
            self._panes[tab] = LessonPane(section)
        return self._panes[tab]

    async def _mount_pane(self, tab: int) -> None:
        if tab not in self._panes:
            pane = self._build(tab)
            self._arrange()
            await self._body.mount(pane)

    async def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self._arrange())
        await self.action_tab(self._tab)

    def on_resize(self) -> None:
        self.set_class(self._wide, "-wide")
        self._arrange()
        if self._wide:
            self.call_after_refresh(self._mount_pane, self._beside)

    async def on_click(self, click: Click) -> None:
        await follow_link(self, click)

    def on_descendant_focus(self, focus: DescendantFocus) -> None:
        for tab, pane in self._panes.items():
            if tab != self._tab and focus.widget.has_focus and pane in focus.widget.ancestors:
                self._tab = tab
                self.on_pane_moved()

    def on_pane_moved(self) -> None:
        companion_of(self).journal.remember(screen="section", place=self.active.place_id)
        self._header.show(self._draw_header)
        self._arrange()
        self.refresh_bindings()

    def on_exercise_pane_finished(self) -> None:
        self.action_next()

    def _arrange(self) -> None:
        self._beside = self._tab or self._beside
        every = range(self._exercises + 1)
        for tab, pane in self._panes.items():
            pane.display = tab in ((_LESSON, self._beside) if self._wide else (self._tab,))
            offered = every[1:] if tab else every[:1]
            pane.border_title = as_text(self._draw_tabs(offered if self._wide else every, tab))

    def _draw_tabs(self, tabs: range, current: int) -> Line:
        look = companion_of(self).look
        line: Line = []
        for tab in tabs:
            label = "Exercises" if tab else "Lesson"
            if tab in self._labs:
                label = f"Lab {tab}" if len(self._labs) > 1 else "Lab"
                label += f": {self.place.section.labs[tab - 1].title}" if tab == current else ""
            style = look.style("accent", bold=True) if tab == current else look.style("muted")
            if tab == current and len(tabs) > 1 and look.depth == "none":
                label = f"[{label}]"
            line += [Segment(" ─ ", look.style("faint"))] if line else []
            line.append(link(label, style, f"tab({tab})"))
        return line

    def _draw_header(self, width: int, height: int, look: Look) -> list[Line]:
        solved = companion_of(self).journal.record.solved
        return [draw_header(self.place, solved, 24 if self._wide else 6, width, look)]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        # A lab's keys leave no room for some of these in a narrow footer.
        room = self._wide or self._tab not in self._labs
        another_lab = any(tab != self._tab for tab in self._labs)
        return {
            "home": room,
            "lab_offered": room and another_lab,
            "lesson": self._tab != _LESSON,
            "lab": another_lab,
            "exercises": self._tab != self._exercises,
        }.get(action, True)

    async def action_tab(self, tab: int) -> None:
        self._tab = tab
        await self._mount_pane(tab)
        self.on_pane_moved()
        self.active.take_focus()

    async def action_lesson(self) -> None:
        await self.action_tab(_LESSON)

    async def action_lab(self) -> None:
        if self._tab in self._labs:
            await self.action_tab(self._tab % len(self._labs) + 1)
        else:
            await self.action_tab(self._beside if self._beside in self._labs else 1)

    action_lab_offered = action_lab

    async def action_exercises(self) -> None:
        await self.action_tab(self._exercises)

    def action_home(self) -> None:
        companion_of(self).action_home()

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
