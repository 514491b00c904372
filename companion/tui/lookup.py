"""The search and glossary windows. Each closes with the place to go to, if one was chosen."""

import asyncio
from collections.abc import Callable
from typing import ClassVar

from rich.segment import Segment
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from chapters.catalogue import Place, locate
from chapters.lookup.glossary import find_terms
from companion.display.findings import draw_hit, draw_term
from companion.display.look import Line, Look
from companion.tui.base import as_text, companion_of
from companion.tui.widgets.background import in_background
from companion.tui.widgets.dialogs import Dialog
from exercises.search import search

Finder = Callable[[str, int, Look], list[tuple[Place, list[Line]]]]

_MOST_HITS = 30


def _hits(query: str, width: int, look: Look) -> list[tuple[Place, list[Line]]]:
    return [(hit.place, draw_hit(hit, width, look)) for hit in search(query)[:_MOST_HITS]]


def _terms(query: str, width: int, look: Look) -> list[tuple[Place, list[Line]]]:
    return [(locate(term.section), draw_term(term, width, look)) for term in find_terms(query)]


class Lookup(Dialog[Place]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, f"menu('{action}')", show=False)
        for key, action in (
            ("down", "cursor_down"),
            ("up", "cursor_up"),
            ("pagedown", "page_down"),
            ("pageup", "page_up"),
        )
    ]

    def __init__(self, title: str, advice: str, finder: Finder) -> None:
        super().__init__(title)
        self._advice, self._finder = advice, finder
        self._menu = OptionList(compact=True)
        self._places: list[Place] = []

    def body(self) -> ComposeResult:
        yield Input(placeholder=self._advice, compact=True, max_length=200)
        yield self._menu

    def on_mount(self) -> None:
        self._find("")

    def on_input_changed(self, changed: Input.Changed) -> None:
        self._find(changed.value, pause=0.1)

    def on_input_submitted(self, submitted: Input.Submitted) -> None:
        if any(worker.node is self and not worker.is_finished for worker in self.workers):
            self._find(submitted.value, then_go=True)
        else:
            self._menu.action_select()

    @work(exclusive=True)
    async def _find(self, query: str, *, pause: float = 0, then_go: bool = False) -> None:
        await asyncio.sleep(pause)
        width, look = min(self.app.size.width, 78) - 8, companion_of(self).look
        found = await in_background(lambda: self._finder(query, width, look))
        self._places = [place for place, _ in found]
        options = [Option(as_text(*lines)) for _, lines in found]
        if query.strip() and not found:
            options = [Option(as_text([Segment("Nothing matches.")]), disabled=True)]
        self._menu.set_options(options)
        self._menu.highlighted = 0 if found else None
        if then_go:
            self._menu.action_select()

    async def action_menu(self, action: str) -> None:
        await self._menu.run_action(action)

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        self.close(self._places[selected.option_index])


def search_window() -> Lookup:
    return Lookup("Search", "words, or a number in a text, such as 2.5.4 or Teorema 6.3.1", _hits)


def glossary_window() -> Lookup:
    return Lookup("Glossary", "a term in English, Portuguese or Spanish, or a symbol", _terms)
