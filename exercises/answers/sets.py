"""Sets of labelled things, and sets of such sets."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from engine.errors import InputError
from engine.expressions.lists import unwrap
from engine.expressions.tokens import normalise
from engine.wording import listed
from exercises.answers.base import Answer, right_side

Members = frozenset[str]

_EMPTY = re.compile(r"∅|ø|none|empty(?: set)?|[({\[]\s*[)}\]]", re.IGNORECASE)


def read_labels(text: str, labels: Sequence[str]) -> list[str]:
    """The labels in `text`, in order. One-character labels may be run together, as in `acd`."""
    known = {normalise(label).lower(): label for label in labels}
    found = []
    for word in re.findall(r"[^\W_]+", normalise(text).lower()):
        if word in known:
            found.append(known[word])
        elif word == "and":
            continue
        elif word[0] == "x" and word[1:] in known:
            found.append(known[word[1:]])
        elif all(len(key) == 1 for key in known) and all(letter in known for letter in word):
            found += [known[letter] for letter in word]
        else:
            raise InputError(f"'{word}' is not one of {listed(labels, conjunction='or')}.")
    if not found:
        raise InputError(f"There is nothing to read yet. Use the labels {listed(labels)}.")
    return found


def _braced(members: Collection[str], labels: Sequence[str]) -> str:
    return "{" + ", ".join(label for label in labels if label in members) + "}"


def _count(count: int) -> str:
    """In words, since a digit would read as the name of a site."""
    return ("one", "two", "three", "four")[count - 1] if count <= 4 else "several"


def _difference(given: Collection[object], expected: Collection[object], noun: str) -> str:
    extra, missing = len(set(given) - set(expected)), len(set(expected) - set(given))
    if not extra:
        more = "one more does" if missing == 1 else f"{_count(missing)} more do"
        return f"All of those belong, but {more} too."
    wrong = f"{_count(extra)} of your {noun} {'does' if extra == 1 else 'do'} not belong"
    return f"Something is missing, and {wrong}." if missing else f"Nothing is missing, but {wrong}."


@dataclass(frozen=True)
class Set(Answer[Members]):
    correct: Collection[str]
    labels: Sequence[str]
    kind = "set"

    @property
    def format(self) -> str:
        return (
            f"A set in any order, such as {_braced(self.labels[:2], self.labels)}; {{}} if empty."
        )

    @property
    def keys(self) -> tuple[str, ...]:
        return (*(f"{label} " for label in self.labels), "{}")

    def read(self, text: str) -> Members:
        text = right_side(text)
        return frozenset(() if _EMPTY.fullmatch(text) else read_labels(text, self.labels))

    def show(self, reading: Members) -> str:
        return _braced(reading, self.labels)

    def write(self, value: Collection[str]) -> str:
        return _braced(value, self.labels)

    def matches(self, reading: Members, value: Collection[str]) -> bool:
        return reading == frozenset(value)

    def diagnose(self, reading: Members) -> str:
        return _difference(reading, self.correct, "members")


@dataclass(frozen=True)
class SetOfSets(Answer[frozenset[Members]]):
    correct: Collection[Collection[str]]
    labels: Sequence[str]
    kind = "set-of-sets"

    @property
    def format(self) -> str:
        first, second, third = (*self.labels, "…")[:3]
        return f"Sets in braces, in any order, such as {{{first}, {second}}}, {{{third}}}."

    @property
    def keys(self) -> tuple[str, ...]:
        return ("{", "} ", *(f"{label} " for label in self.labels))

    def read(self, text: str) -> frozenset[Members]:
        text = right_side(text)
        if _EMPTY.fullmatch(text):
            return frozenset()
        if re.search(r"[({\[]", inner := unwrap(text)):
            text = inner
        if re.search(r"[(){}\[\]]", text):
            group = r"[({\[]([^(){}\[\]]*)[)}\]]"
            if re.sub(group + r"|[\s,;]|and", "", text):
                raise InputError("Put each set in its own braces, and close every brace.")
            groups = [found for found in re.findall(group, text) if found.strip()]
        elif re.search("[;|]", text):
            groups = [piece for piece in re.split("[;|]", text) if piece.strip()]
        else:
            groups = re.split(r"\s*,\s*" if "," in text else r"\s+", text.strip(", "))
            if len(groups) > 1 and all(len(read_labels(g, self.labels)) == 1 for g in groups):
                raise InputError("Is that one set or several? Put each set in its own braces.")
        return frozenset(frozenset(read_labels(group, self.labels)) for group in groups)

    def show(self, reading: frozenset[Members]) -> str:
        return self.write(reading)

    def write(self, value: Collection[Collection[str]]) -> str:
        ordered = sorted(value, key=lambda members: sorted(map(self.labels.index, members)))
        return ", ".join(_braced(members, self.labels) for members in ordered) or "{}"

    def matches(self, reading: frozenset[Members], value: Collection[Collection[str]]) -> bool:
        return reading == frozenset(map(frozenset, value))

    def diagnose(self, reading: frozenset[Members]) -> str:
        expected = list(map(frozenset, self.correct))
        for members in sorted(reading - set(expected), key=sorted):
            if any(members < whole for whole in expected):
                return f"{_braced(members, self.labels)} is only part of a larger set."
        return _difference(reading, expected, "sets")
