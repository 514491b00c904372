"""A framed part of the section screen, with tabs along its top."""

from textual.containers import Vertical
from textual.message import Message

from companion.tui.base import after_each_layout


class Pane(Vertical):
    DEFAULT_CLASSES = "pane"
    _in_sight = False

    class Moved(Message):
        """The reader's place or progress has changed."""

    @property
    def place_id(self) -> str:
        """Where to resume, if this pane was in use last."""
        raise NotImplementedError

    def on_mount(self) -> None:
        after_each_layout(self, self._notice_sight)

    def _notice_sight(self) -> None:
        if self.display != self._in_sight:
            self._in_sight = self.display
            self.sight_changed(self.display)

    def sight_changed(self, in_sight: bool) -> None:
        """The pane has come into view, perhaps for the first time, or has left it."""

    def take_focus(self) -> None:
        self.query_one("LinesView").focus()
