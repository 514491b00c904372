"""Home: the chapters, the progress in each, and Continue."""

from typing import ClassVar

from rich.segment import Segment
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.events import Click
from textual.screen import Screen
from textual.widgets import Button, Footer, OptionList
from textual.widgets.option_list import Option

from chapters.catalogue import Chapter, Place, chapters, locate, places
from companion.display.lines import line_width, shorten
from companion.display.look import Line, Look
from companion.display.tally import draw_dots, draw_tally
from companion.tui.banner import Banner
from companion.tui.base import as_text, companion_of
from companion.tui.widgets.lines_view import LinesLabel
from companion.tui.widgets.links import follow_link, link
from exercises.review import standings, weak_spots


def _spread(left: str, right: Line, width: int) -> Line:
    room = width - line_width(right)
    return [Segment(shorten(left, room - 1).ljust(room)), *right]


class HomeScreen(Screen[None]):
    AUTO_FOCUS = "#continue"
    VERTICAL_BREAKPOINTS = [(0, "-short"), (36, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("c", "continue", "continue", tooltip="Continue"),
        Binding("r", "app.review", "review"),
        Binding("g", "app.glossary", "glossary"),
        Binding("down,up", "enter_list('chapters')", "choose", key_display="↑↓→"),
        Binding("right", "enter_list('sections')", show=False),
        Binding("left,escape", "enter_list('chapters')", show=False),
        *(Binding(str(c.number), f"chapter({c.number})", show=False) for c in chapters()),
    ]

    def compose(self) -> ComposeResult:
        yield LinesLabel(self._draw_header, id="header")
        yield Banner()
        with Horizontal(id="buttons"):
            verb = "Continue" if companion_of(self).last_place else "Start"
            yield Button(
                as_text([Segment(f"▸ {verb}: {self._resume.title}")]), id="continue", compact=True
            )
            yield Button("Review", id="review", compact=True)
        yield LinesLabel(self._draw_weak_spots, id="weak-spots")
        with Horizontal(id="course"):
            yield OptionList(id="chapters")
            yield OptionList(id="sections")
        yield Footer(compact=True, show_command_palette=False)

    @property
    def _resume(self) -> Place:
        return companion_of(self).last_place or places("section")[0]

    @property
    def _chapters(self) -> OptionList:
        return self.query_one("#chapters", OptionList)

    def on_mount(self) -> None:
        self._chapters.border_title = "Chapters"
        self.app.theme_changed_signal.subscribe(self, lambda _: self._list_chapters())

    def on_resize(self) -> None:
        self._list_chapters()

    async def on_click(self, click: Click) -> None:
        await follow_link(self, click)

    def _draw_header(self, width: int, height: int, look: Look) -> list[Line]:
        record = companion_of(self).journal.record
        exercises = [place.id for place in places("exercise")]
        count = f"{len(record.solved.intersection(exercises))} of {len(exercises)} solved"
        right = [
            Segment(count, look.style("muted")),
            link(" ≡ ", look.style("accent"), "app.command_palette"),
        ]
        title, *rest = _spread(" Markov random fields", right, width)
        return [[Segment(title.text, look.style("accent", bold=True)), *rest]]

    def _draw_weak_spots(self, width: int, height: int, look: Look) -> list[Line]:
        spots = weak_spots(standings(companion_of(self).journal.record))
        line = [Segment("Weak spots: ", look.style("warning"))]
        for number, place in enumerate(spots):
            gap = Segment(" · " if number else "", look.style("muted"))
            if line_width(line) + len(gap.text) + len(place.title) > width - 4:
                return [[*line, Segment(f" +{len(spots) - number}", look.style("muted"))]]
            line += [gap, link(place.title, look.style("text"), f"open('{place.id}')")]
        return [line] if spots else []

    def _row_width(self) -> int:
        # Half the screen, less the border, the padding and a scroll bar.
        return self.app.size.width // 2 - 5

    def _list_chapters(self) -> None:
        companion, menu = companion_of(self), self._chapters
        look, solved, width = companion.look, companion.journal.record.solved, self._row_width()
        highlighted = menu.highlighted
        options = []
        for chapter in chapters():
            tally = draw_tally(chapter.exercises, solved, max(width - 32, 3), look)
            rows = [_spread(f"{chapter.number} {chapter.title}", tally, width)]
            if self.app.size.height >= 36:
                rows.append([Segment(shorten(f"  {chapter.question}", width), look.style("muted"))])
            options.append(Option(as_text(*rows), chapter.id, disabled=not chapter.sections))
        menu.set_options(options)
        menu.highlighted = self._resume.chapter.number - 1 if highlighted is None else highlighted
        self._list_sections(chapters()[menu.highlighted or 0])

    def _list_sections(self, chapter: Chapter) -> None:
        companion, menu = companion_of(self), self.query_one("#sections", OptionList)
        look, solved, width = companion.look, companion.journal.record.solved, self._row_width()
        menu.border_title = chapter.question
        menu.set_options(
            Option(as_text(_spread(s.title, draw_dots(s.exercises, solved, 4, look), width)), s.id)
            for s in chapter.sections
        )
        here = self._resume.section
        menu.highlighted = chapter.sections.index(here) if here in chapter.sections else 0

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_list is self._chapters:
            self._list_sections(chapters()[event.option_index])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_list is self._chapters:
            self.action_enter_list("sections")
        else:
            companion_of(self).go_to(locate(str(event.option_id)))

    def on_button_pressed(self, pressed: Button.Pressed) -> None:
        if pressed.button.id == "review":
            companion_of(self).action_review()
        else:
            self.action_continue()

    def action_open(self, identifier: str) -> None:
        companion_of(self).go_to(locate(identifier))

    def action_continue(self) -> None:
        companion_of(self).go_to(self._resume)

    def action_enter_list(self, name: str) -> None:
        self.query_one(f"#{name}").focus()

    def action_chapter(self, number: int) -> None:
        if chapters()[number - 1].sections:
            self._chapters.highlighted = number - 1
            self.action_enter_list("sections")
