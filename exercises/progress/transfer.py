"""Export, import and reset."""

import json
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any, get_args

from chapters.catalogue import locate
from engine.errors import InputError
from engine.formats.atomic import replacing
from exercises.progress.events import LAST_VARIANT, Action, Event, Record
from exercises.progress.store import Store, timestamp

FORMAT = "mrf-companion progress"
VERSION = 1


def export_record(record: Record, path: Path, store: Store) -> None:
    if path.expanduser().resolve() == store.path.resolve():
        raise InputError(f"{path} is the progress file itself. Export to another name.")
    document = {
        "format": FORMAT,
        "version": VERSION,
        "solved": sorted(record.solved),
        "events": [asdict(event) for event in record.events],
        "settings": dict(record.settings),
    }
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=1, ensure_ascii=False) + "\n", "utf-8")


def import_record(store: Store, path: Path) -> int:
    """Merge an export into the store, all or nothing, and return the number of new events."""
    not_ours = InputError(f"{path} is not a progress export. Make one with `mrf progress export`.")
    try:
        document = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    except (ValueError, RecursionError):
        raise not_ours from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise not_ours
    if isinstance(version := document.get("version"), int) and version > VERSION:
        raise InputError(f"{path} comes from a newer mrf-companion. Upgrade to import it.")
    events, settings = document.get("events"), document.get("settings", {})
    sound = isinstance(events, list) and all(map(_is_event, events))
    if not (sound and isinstance(settings, dict) and _all_text(*settings, *settings.values())):
        raise InputError(f"{path} has a damaged entry, so nothing was imported. Export it again.")
    return store.add([Event(**entry) for entry in document["events"]], settings)


def _is_event(entry: Any) -> bool:
    return (
        isinstance(entry, dict)
        and entry.keys() == {field.name for field in fields(Event)}
        and entry["action"] in get_args(Action)
        and isinstance(entry["variant"], int)
        and 0 <= entry["variant"] <= LAST_VARIANT
        and all(isinstance(value, str) for name, value in entry.items() if name != "variant")
    )


def _all_text(*values: object) -> bool:
    return all(isinstance(value, str) and value.isprintable() for value in values)


def reset_record(store: Store, identifier: str | None) -> Path | None:
    """Forget what lies under an ID, or all. Returns the backup, if there was anything to forget."""
    record = store.read()
    events = list(record.events)
    if identifier is not None:
        doomed = _exercises_under(identifier, record)
        events = [event for event in events if event.exercise in doomed]
    if not events:
        return None
    backup = store.path.with_name(f"before-reset-{timestamp()}.json")
    export_record(record, backup, store)
    store.remove(events)
    return backup


def _exercises_under(identifier: str, record: Record) -> set[str]:
    # The record may hold IDs that this version does not know.
    if any(event.exercise == identifier for event in record.events):
        return {identifier}
    place = locate(identifier, "chapter", "section", "exercise")
    if place.kind == "exercise":
        return {place.id}
    whole = place.chapter if place.kind == "chapter" else place.section
    return {exercise.id for exercise in whole.exercises}
