"""Progress for someone who is in the middle of studying."""

from collections.abc import Callable
from pathlib import Path

from engine.errors import InputError
from exercises.progress.events import Event, Record
from exercises.progress.store import Store


class Journal:
    """Never fails. If the file cannot be used, `notify` hears of it once, and work is held in
    memory and saved with the next write that succeeds."""

    def __init__(self, notify: Callable[[str], None], folder: Path | None = None) -> None:
        self._store = Store(notify, folder)
        self._notify = notify
        self._warned = False
        self._unsaved: list[Event] = []
        self._settings: dict[str, str] = {}
        self._stored = Record()

    @property
    def record(self) -> Record:
        """As of the last `refresh` or `log`."""
        if not self._unsaved and self._settings.items() <= self._stored.settings.items():
            return self._stored
        events = [*self._stored.events, *self._unsaved]
        return Record(events, {**self._stored.settings, **self._settings})

    def refresh(self) -> None:
        """Take in what other programs have stored."""
        try:
            self._stored = self._store.read()
        except InputError as error:
            self._warn(error)

    def log(self, event: Event) -> None:
        self._unsaved.append(event)
        try:
            self._store.add(self._unsaved)
        except InputError as error:
            self._warn(error)
        else:
            self._unsaved = []
            self.refresh()

    def remember(self, **settings: str) -> None:
        if not settings.items() <= self.record.settings.items():
            self._settings |= settings
            try:
                self._store.remember(**settings)
            except InputError as error:
                self._warn(error)

    def _warn(self, error: InputError) -> None:
        if not self._warned:
            self._warned = True
            self._notify(f"{error} Until then, your work is not saved.")
