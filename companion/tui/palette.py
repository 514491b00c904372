"""What the command palette offers: the actions that apply now, and every place in the course."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from textual.app import SystemCommand
from textual.command import Hit, Hits, Provider
from textual.screen import Screen

from chapters.catalogue import places
from companion.tui.base import companion_of


def commands_at(screen: Screen[Any]) -> Iterator[SystemCommand]:
    """Each binding with a tooltip, on the screen or in one of its visible panes."""
    seen = set()
    for node in (*(pane for pane in screen.query(".pane") if pane.display), screen):
        for binding in node.BINDINGS:
            if isinstance(binding, tuple) or not binding.tooltip or binding.tooltip in seen:
                continue
            if node.check_action(binding.action, ()):
                seen.add(binding.tooltip)
                keys = " or ".join(binding.key.split(","))
                run = partial(screen.app.run_action, binding.action, node)
                yield SystemCommand(binding.tooltip, binding.key_display or keys, run)


class Places(Provider):
    async def search(self, query: str) -> Hits:
        matcher = self.matcher(query)
        for place in places():
            # Fuzzy matching alone finds scattered letters in nearly every title.
            words = f"{place.title} {place.id}".lower()
            if all(word in words for word in query.lower().split()):
                yield Hit(
                    matcher.match(place.title) or 0.01,
                    matcher.highlight(place.title),
                    partial(companion_of(self.screen).go_to, place),
                    help=f"{place.kind.title()} · {place.chapter.number} {place.chapter.title}",
                )
