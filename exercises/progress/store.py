"""The progress file. Each call is one short transaction, so several programs can share it."""

import os
import sqlite3
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import astuple
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from engine.errors import InputError
from exercises.progress.events import Event, Record

T = TypeVar("T")

# Entry n takes a file from version n to version n + 1. Append; never edit a released entry.
MIGRATIONS = (
    (
        """CREATE TABLE events (
            exercise TEXT NOT NULL, variant INTEGER NOT NULL, action TEXT NOT NULL,
            answer TEXT NOT NULL, at TEXT NOT NULL, id TEXT PRIMARY KEY)""",
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    ),
)
SCHEMA_VERSION = len(MIGRATIONS)

_WAIT_SECONDS = 15
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR")


class _Damaged(Exception):
    pass


def data_folder() -> Path:
    if home := os.environ.get("MRF_HOME"):
        return Path(home).expanduser()
    from platformdirs import user_data_path

    return user_data_path("mrf-companion", appauthor=False)


def timestamp() -> str:
    return datetime.now().strftime("%Y%m%d-%H%M%S-%f")


class Store:
    """Every method raises InputError if the file cannot be used. `notify` hears of repairs."""

    def __init__(self, notify: Callable[[str], None], folder: Path | None = None) -> None:
        self.path = (folder or data_folder()) / "progress.sqlite3"
        self._notify = notify

    def read(self) -> Record:
        if not os.path.exists(self.path):  # noqa: PTH110  Path.exists raises in a closed folder
            return Record()
        return self._transact(_read_all, writing=False)

    def add(self, events: Iterable[Event], settings: Mapping[str, str] | None = None) -> int:
        """Store the events that are new, and return their number. Settings fill gaps only."""
        rows = [tuple(map(_storable, astuple(event))) for event in events]

        def insert(database: sqlite3.Connection) -> int:
            pairs = (settings or {}).items()
            database.executemany("INSERT OR IGNORE INTO settings VALUES (?, ?)", pairs)
            statement = "INSERT OR IGNORE INTO events VALUES (?, ?, ?, ?, ?, ?)"
            return database.executemany(statement, rows).rowcount

        return self._transact(insert, writing=True)

    def remember(self, **settings: str) -> None:
        statement, pairs = "INSERT OR REPLACE INTO settings VALUES (?, ?)", settings.items()
        self._transact(lambda database: database.executemany(statement, pairs), writing=True)

    def remove(self, events: Iterable[Event]) -> None:
        ids = [(event.id,) for event in events]
        statement = "DELETE FROM events WHERE id = ?"
        self._transact(lambda database: database.executemany(statement, ids), writing=True)

    def _transact(self, work: Callable[[sqlite3.Connection], T], *, writing: bool) -> T:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            try:
                return self._attempt(work, writing)
            except _Damaged:
                self._set_aside()
                return self._attempt(work, writing)
        except (OSError, sqlite3.Error, _Damaged) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise InputError(
                f"Progress cannot be {'saved to' if writing else 'read from'} {self.path} "
                f"({cause}). Make it writable, or set MRF_HOME to another folder."
            ) from None

    def _attempt(self, work: Callable[[sqlite3.Connection], T], writing: bool) -> T:
        with closing(sqlite3.connect(self.path, _WAIT_SECONDS, isolation_level=None)) as database:
            try:
                outdated = self._version(database) < SCHEMA_VERSION
                database.execute("BEGIN IMMEDIATE" if writing or outdated else "BEGIN")
                if database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                    raise _Damaged
                # Read again under the lock: another program may have migrated meanwhile.
                for version in range(self._version(database), SCHEMA_VERSION):
                    for statement in MIGRATIONS[version]:
                        database.execute(statement)
                    database.execute(f"PRAGMA user_version = {version + 1}")
                result = work(database)
                database.execute("COMMIT")
            except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
                # Errors without a name come from undecodable text, which is damage too.
                if getattr(error, "sqlite_errorname", _DAMAGE[0]).startswith(_DAMAGE):
                    raise _Damaged(error) from None
                raise
        return result

    def _version(self, database: sqlite3.Connection) -> int:
        version: int = database.execute("PRAGMA user_version").fetchone()[0]
        if version < 0:
            raise _Damaged
        if version > SCHEMA_VERSION:
            raise InputError(
                f"{self.path} was written by a newer mrf-companion (format {version}; this one "
                f"knows {SCHEMA_VERSION}) and is left untouched. Upgrade to use it."
            )
        return version

    def _set_aside(self) -> None:
        kept = self.path.with_name(f"progress-damaged-{timestamp()}.sqlite3")
        try:
            self.path.rename(kept)
        except FileNotFoundError:
            return  # another program got there first
        self._notify(
            f"The progress file was damaged. It is kept as {kept}, and a new one has been started. "
            "`mrf progress import FILE` restores an export."
        )


def _read_all(database: sqlite3.Connection) -> Record:
    rows = database.execute(
        "SELECT exercise, variant, action, answer, at, id FROM events ORDER BY at, rowid"
    ).fetchall()
    settings = dict(database.execute("SELECT name, value FROM settings"))
    return Record([Event(*row) for row in rows], settings)


def _storable(value: object) -> object:
    """A command line can carry bytes that are not text, which SQLite refuses."""
    return value.encode(errors="replace").decode() if isinstance(value, str) else value
