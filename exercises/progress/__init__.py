"""The reader's record of attempts, kept in SQLite."""

from exercises.progress.events import Event, Record
from exercises.progress.store import Store, data_folder

__all__ = ["Event", "Record", "Store", "data_folder"]
