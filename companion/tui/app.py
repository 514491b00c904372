"""The app: which screen is showing, the theme, and the reader's progress."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen

from chapters.catalogue import Place, places
from companion.display.look import Look
from companion.tui.themes import THEMES
from exercises.progress import Journal

if TYPE_CHECKING:
    from textual.command import Provider

    from companion.tui.lab.settings import LabSettings
    from companion.tui.lookup import Lookup
    from exercises.review import Standing


def _places_provider() -> type["Provider"]:
    from companion.tui.palette import Places

    return Places


class Companion(App[None]):
    TITLE = "Markov random fields"
    CSS_PATH = "companion.tcss"
    COMMANDS = App.COMMANDS | {_places_provider}
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("slash", "search_offered", "search", key_display="/"),
        Binding("slash", "search", show=False),
        Binding("g", "glossary", show=False),
        Binding("question_mark", "help", "help", key_display="?"),
        Binding("f1", "help", show=False),
        Binding("q", "quit", "quit"),
        Binding("d", "toggle_dark", show=False),
    ]

    def __init__(self, start: Place | None = None, review: Sequence["Standing"] = ()) -> None:
        super().__init__()
        self.journal = Journal(self.warn)
        # Kept for the length of a run, so that coming back finds things as they were left.
        self.lab_settings: dict[str, LabSettings] = {}
        self.drafts: dict[tuple[str, int], str] = {}
        self._start, self._review = start, review
        for theme in THEMES:
            self.register_theme(theme)
        self.journal.refresh()
        self.theme = "light" if self.journal.record.settings.get("theme") == "light" else "dark"

    @property
    def look(self) -> Look:
        system = None if self.no_color else self.console.color_system
        return Look.of(dark=self.current_theme.dark, colour_system=system)

    @property
    def last_place(self) -> Place | None:
        saved = self.journal.record.settings.get("place")
        return next((place for place in places() if place.id == saved), None)

    def warn(self, message: str) -> None:
        self.notify(message, severity="warning", timeout=15, markup=False)

    def on_mount(self) -> None:
        settings = self.journal.record.settings
        start = self._start or (self.last_place if settings.get("screen") == "section" else None)
        if self._review:
            self.review(self._review)
        elif start is None:
            self.action_home()
        else:
            self.go_to(start)

    def go_to(self, place: Place) -> None:
        from companion.tui.section import SectionScreen

        self.journal.refresh()
        self.show_screen(SectionScreen(place))

    def action_home(self) -> None:
        from companion.tui.home import HomeScreen

        self.journal.refresh()
        if self.journal.record.settings.get("screen") == "section":
            self.journal.remember(screen="home")
        self.show_screen(HomeScreen())

    def action_review(self) -> None:
        from exercises.review import choose_review, standings

        self.journal.refresh()
        if chosen := choose_review(standings(self.journal.record)):
            self.review(chosen)
        else:
            self.notify("There is nothing to review until you have tried an exercise.")

    def review(self, chosen: Sequence["Standing"]) -> None:
        from companion.tui.review import ReviewScreen

        self.show_screen(ReviewScreen(chosen))

    def action_search(self) -> None:
        from companion.tui.lookup import search_window

        self._look_up(search_window())

    action_search_offered = action_search

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """In the footer, / is a character to a text box, and a lab's keys leave it no room."""
        if action != "search_offered" or self.focused is None:
            return True
        in_lab = any(node.name == "Labs" for node in self.focused.ancestors)
        return not (
            self.focused.check_consume_key("slash", "/") or (in_lab and self.size.width < 100)
        )

    def action_glossary(self) -> None:
        from companion.tui.lookup import glossary_window

        self._look_up(glossary_window())

    def _look_up(self, window: "Lookup") -> None:
        self.push_screen(window, lambda place: self.go_to(place) if place else None)

    def show_screen(self, screen: Screen[None]) -> None:
        """Replace whatever is showing. The screen that goes takes its workers with it."""
        while len(self.screen_stack) > 2:
            self.pop_screen()
        if len(self.screen_stack) > 1:
            self.switch_screen(screen)
        else:
            self.push_screen(screen)

    def action_help(self) -> None:
        from companion.tui.help import HelpScreen

        if not isinstance(self.screen, HelpScreen):
            self.push_screen(HelpScreen(self.focused))

    def action_toggle_dark(self) -> None:
        self.theme = "light" if self.current_theme.dark else "dark"
        self.journal.remember(theme=self.theme)

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        from companion.tui.palette import commands_at

        yield from commands_at(screen)
        yield SystemCommand("Search the course", "/", self.action_search)
        yield SystemCommand("Glossary", "g", self.action_glossary)
        yield SystemCommand("Review what you have tried", "r, at home", self.action_review)
        other = "light" if self.current_theme.dark else "dark"
        yield SystemCommand(f"Use the {other} theme", "d", self.action_toggle_dark)
        yield SystemCommand("Help", "?", self.action_help)
        yield SystemCommand("Quit", "q", self.action_quit)
