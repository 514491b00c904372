"""Answers given by letter: one option of several, or the order of a proof's steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from engine.errors import InputError
from engine.wording import listed
from exercises.answers.base import Answer
from exercises.answers.sets import read_labels


def lettered(items: Sequence[str]) -> str:
    """Markdown paragraphs headed (a), (b), …"""
    return "\n\n".join(
        f"**({letter})** {item}" for letter, item in zip(letters(items), items, strict=True)
    )


def letters(items: Sequence[object]) -> tuple[str, ...]:
    return tuple(ascii_lowercase[: len(items)])


@dataclass(frozen=True)
class Choice(Answer[str]):
    """`correct` and the named mistakes are among `options`, which are shown in the given order."""

    correct: str
    options: Sequence[str]
    kind = "choice"

    @property
    def format(self) -> str:
        return f"One letter: {listed(self.keys, conjunction='or')}."

    @property
    def keys(self) -> tuple[str, ...]:
        return letters(self.options)

    @property
    def listing(self) -> str:
        return lettered(self.options)

    def read(self, text: str) -> str:
        chosen = read_labels(text, self.keys)
        if len(chosen) > 1:
            raise InputError("Only one option is right. Give one letter.")
        return chosen[0]

    def show(self, reading: str) -> str:
        return f"({reading})"

    def write(self, value: str) -> str:
        return self.keys[self.options.index(value)]

    def matches(self, reading: str, value: str) -> bool:
        return reading == self.write(value)


@dataclass(frozen=True)
class Order(Answer[Sequence[str]]):
    """`correct` is one sound order of the steps, and `shown` the order in which they are listed.

    A step needs the one before it in `correct`, unless `needs` names the steps that it rests on.
    Every order that respects these passes.
    """

    correct: Sequence[str]
    shown: Sequence[str]
    needs: Mapping[str, Sequence[str]] | None = None
    kind = "order"

    @property
    def format(self) -> str:
        return f"All {len(self.shown)} letters, first step first, with spaces or commas between."

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(f"{letter} " for letter in letters(self.shown))

    @property
    def listing(self) -> str:
        return lettered(self.shown)

    def letter(self, step: str) -> str:
        return letters(self.shown)[self.shown.index(step)]

    def read(self, text: str) -> Sequence[str]:
        chosen = read_labels(text, letters(self.shown))
        if twice := sorted({letter for letter in chosen if chosen.count(letter) > 1}):
            raise InputError(f"Use each step once: {listed(twice)} is there twice.")
        if missing := [letter for letter in letters(self.shown) if letter not in chosen]:
            raise InputError(f"Still to place: {listed(missing)}.")
        return [self.shown[ascii_lowercase.index(letter)] for letter in chosen]

    def show(self, reading: Sequence[str]) -> str:
        return " → ".join(map(self.letter, reading))

    def write(self, value: Sequence[str]) -> str:
        return " ".join(map(self.letter, value))

    def matches(self, reading: Sequence[str], value: Sequence[str]) -> bool:
        return list(reading) == list(value)

    def accepts(self, reading: Sequence[str]) -> bool:
        return not self.diagnose(reading)

    def diagnose(self, reading: Sequence[str]) -> str:
        for position, step in enumerate(reading):
            index = self.correct.index(step)
            before = self.correct[index - 1 : index] if index else ()
            if any(need not in reading[:position] for need in (self.needs or {}).get(step, before)):
                return f"Step ({self.letter(step)}) comes too early: it rests on a later one."
        return ""
