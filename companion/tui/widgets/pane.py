"""A framed part of the section screen, with tabs along its top."""

from textual.containers import Vertical
from textual.message import Message


class Pane(Vertical):
    DEFAULT_CLASSES = "pane"

    class Moved(Message):
        """The reader's place or progress has changed."""

    @property
    def place_id(self) -> str:
        """Where to resume, if this pane was in use last."""
        raise NotImplementedError

    def take_focus(self) -> None:
        self.query_one("LinesView").focus()
