"""The reader's record of attempts, kept in SQLite."""

from exercises.progress.events import Action, Event, Record
from exercises.progress.journal import Journal
from exercises.progress.store import Store

__all__ = ["Action", "Event", "Journal", "Record", "Store"]
