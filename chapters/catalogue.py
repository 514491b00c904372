"""The table of contents. It is read from TOML, so listing the course imports no mathematics."""

import difflib
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from engine.errors import InputError
from engine.wording import listed

Kind = Literal["chapter", "section", "lab", "exercise"]

_ROOT = Path(__file__).parent


def python_name(identifier: str) -> str:
    """The module or function named by the last part of an ID."""
    return identifier.rpartition(".")[2].replace("-", "_")


@dataclass(frozen=True)
class Item:
    """A lab or an exercise. The answer to a program is a Python file."""

    id: str
    title: str
    is_program: bool = False


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    source: str
    labs: tuple[Item, ...]
    exercises: tuple[Item, ...]
    covers: tuple[str, ...]

    def lesson(self) -> str:
        chapter, _, name = self.id.partition(".")
        return (_ROOT / python_name(chapter) / "lessons" / f"{name}.md").read_text("utf-8")


@dataclass(frozen=True)
class Chapter:
    id: str
    number: int
    title: str
    question: str
    sections: tuple[Section, ...]

    @property
    def exercises(self) -> tuple[Item, ...]:
        return tuple(item for section in self.sections for item in section.exercises)

    def read_toml(self, name: str) -> dict[str, Any]:
        return _read_toml(_ROOT / python_name(self.id) / name)


@dataclass(frozen=True)
class Place:
    """Anything with an ID, and where it stands. A chapter stands at its first section."""

    kind: Kind
    id: str
    title: str
    chapter: Chapter
    section: Section
    is_program: bool = False


def exercise_module(place: Place) -> str:
    """Where, within the package `exercises`, the function of this exercise is."""
    chapter = python_name(place.chapter.id)
    if place.is_program:
        return f"programs.problems.{chapter}"
    return f"{chapter}.{python_name(place.section.id)}"


def _read_toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text("utf-8")) if path.exists() else {}


def _section(chapter: str, name: str, entry: dict[str, Any]) -> Section:
    def items(kind: str) -> tuple[Item, ...]:
        titles = entry.get(kind, {}).items()
        return tuple(Item(f"{chapter}.{key}", title, kind == "programs") for key, title in titles)

    labs, exercises = items("labs"), items("exercises") + items("programs")
    covers = tuple(entry.get("covers", ()))
    return Section(f"{chapter}.{name}", entry["title"], entry["source"], labs, exercises, covers)


@cache
def chapters() -> tuple[Chapter, ...]:
    found = []
    for number, (key, entry) in enumerate(_read_toml(_ROOT / "contents.toml").items(), start=1):
        outline = _read_toml(_ROOT / python_name(key) / "outline.toml")
        sections = tuple(_section(key, name, section) for name, section in outline.items())
        found.append(Chapter(key, number, entry["title"], entry["question"], sections))
    return tuple(found)


def places(*kinds: Kind) -> list[Place]:
    """Everything of these kinds, or of every kind, in reading order."""
    return [place for place in _course() if not kinds or place.kind in kinds]


@cache
def _course() -> tuple[Place, ...]:
    return tuple(_walk())


def _walk() -> Iterator[Place]:
    for chapter in chapters():
        if chapter.sections:
            yield Place("chapter", chapter.id, chapter.title, chapter, chapter.sections[0])
        for section in chapter.sections:
            yield Place("section", section.id, section.title, chapter, section)
            for lab in section.labs:
                yield Place("lab", lab.id, lab.title, chapter, section)
            for item in section.exercises:
                yield Place("exercise", item.id, item.title, chapter, section, item.is_program)


def locate(identifier: str, *kinds: Kind) -> Place:
    """Find an ID among these kinds, or among all, or say what might have been meant."""
    wanted = identifier.strip().lower()
    candidates = {place.id: place for place in places(*kinds)}
    if wanted in candidates:
        return candidates[wanted]
    noun = listed(kinds or get_args(Kind), conjunction="or")
    for other in places():
        if other.id == wanted:
            nearby = [key for key, place in candidates.items() if place.section == other.section]
            advice = f"Try {nearby[0]}." if nearby else "`mrf contents` lists every ID."
            raise InputError(f"'{wanted}' is among the {other.kind}s, not the {noun}s. {advice}")
    for chapter in chapters():
        if chapter.id == wanted:
            raise InputError(f"The chapter '{chapter.title}' has no lessons in this version.")
    close = [key for key in candidates if key.endswith(f".{wanted}")]
    close += difflib.get_close_matches(wanted, candidates, n=1, cutoff=0.75)
    advice = f"Did you mean {close[0]}?" if close else "`mrf contents` lists every ID."
    raise InputError(f"There is no {noun} '{identifier}'. {advice}")
