"""Progress is a log of events. Everything else is worked out from it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from typing import Literal

Action = Literal["correct", "incorrect", "hint", "solution"]

FIRST_VARIANT = 1
LAST_VARIANT = 10**9


@dataclass(frozen=True)
class Event:
    """The random `id` lets two logs merge without counting anything twice."""

    exercise: str
    variant: int
    action: Action
    answer: str = ""
    at: str = field(default_factory=lambda: datetime.now(UTC).isoformat(timespec="microseconds"))
    id: str = field(default_factory=lambda: os.urandom(12).hex())


@dataclass(frozen=True)
class Record:
    """All events, oldest first, with the app's settings (its place and theme)."""

    events: Sequence[Event] = ()
    settings: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def solved(self) -> frozenset[str]:
        return frozenset(event.exercise for event in self.events if event.action == "correct")

    @cached_property
    def attempted(self) -> frozenset[str]:
        return frozenset(event.exercise for event in self.events if event.action == "incorrect")

    def latest_variant(self, exercise: str) -> int:
        variants = (event.variant for event in reversed(self.events) if event.exercise == exercise)
        return next(variants, FIRST_VARIANT)

    def history(self, exercise: str, variant: int) -> list[Event]:
        return [e for e in self.events if (e.exercise, e.variant) == (exercise, variant)]
