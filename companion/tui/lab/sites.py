"""Controls whose values are sites of the graph in a picture."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from textual.binding import Binding, BindingType

from chapters.controls import EdgeEdits, Site, SiteSet
from chapters.figures import Figure, Frame, Lattice, Network, RegionMap
from companion.tui.lab.chooser import Carousel
from companion.tui.lab.entry import EntryWidget
from companion.tui.widgets.dialogs import Ask

if TYPE_CHECKING:
    from companion.display.picking import Direction

# Naming every site of a larger graph would be a wait, and the list would be no use.
_MOST_LISTED = 3000


class SiteWidget(Carousel[Site]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "move('left')", "move", key_display="←↑↓→"),
        *(Binding(way, f"move('{way}')", show=False) for way in ("right", "up", "down")),
    ]

    _figures: Sequence[Figure] = ()
    _settled = ""

    @property
    def widths(self) -> tuple[int, int]:
        return self.label_width + 4 + 5, self.label_width + 4 + 11

    @property
    def shown(self) -> str:
        return str(self.value) or self._settled

    @property
    def options(self) -> Mapping[str, str]:
        from companion.display.picking import pickable, site_name

        sites = pickable(self._figures, self.parameter)
        if len(sites) > _MOST_LISTED:
            return {}
        return {site: site_name(self._figures, self.parameter, site) for site in sites}

    def follow(self, frame: Frame) -> None:
        # A picture picks for one parameter only, but its sites serve for moving any other.
        pictures = [f for f in frame.figures if isinstance(f, Lattice | Network | RegionMap)]
        pictures.sort(key=lambda picture: picture.picks != self.parameter)
        self._figures = [replace(picture, picks=self.parameter) for picture in pictures[:1]]
        self._settled = frame.settled.get(self.parameter, "")
        self.refresh()

    def pick(self, label: str) -> None:
        self.choose(label)

    def action_move(self, direction: "Direction") -> None:
        from companion.display.picking import site_towards

        self.choose(site_towards(self._figures, self.parameter, self.shown, direction))

    def action_list(self) -> None:
        control = self.control
        if self.options:
            super().action_list()
        else:
            self.app.push_screen(
                Ask(control.label, control.help, self.shown, control.read), self.choose
            )


class _WordsWidget(EntryWidget[SiteSet | EdgeEdits]):
    def _toggle(self, word: str, *synonyms: str) -> None:
        from chapters.graph_settings import words

        before = words(str(self.value))
        kept = [other for other in before if other not in (word, *synonyms)]
        self.choose(" ".join([*kept, word] if kept == before else kept))


class SiteSetWidget(_WordsWidget):
    def pick(self, label: str) -> None:
        self._toggle(label)


class EdgeEditsWidget(_WordsWidget):
    _first: str | None = None

    def pick(self, label: str) -> None:
        first, self._first = self._first, None
        if first is None:
            self._first = label
        elif first != label:
            self._toggle(f"{first}-{label}", f"{label}-{first}")
        prompt = f"From {label}: now click the other end of the edge" if self._first else ""
        self.post_message(self.Advised(prompt))
