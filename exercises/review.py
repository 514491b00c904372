"""Choosing what to practise, from the log of attempts alone."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import groupby
from typing import Literal

from chapters.catalogue import Place, places
from exercises.progress import Event, Record
from exercises.progress.events import LAST_VARIANT

USUAL_COUNT = 6
# How long a skill is taken to last, after one, two, … clean solutions in a row.
_DAYS_OF_REST = (3, 7, 16, 35, 80)

Reason = Literal["missed", "hinted", "stale", "recent"]


@dataclass(frozen=True)
class Standing:
    """How an exercise stands. `variant` is one that the reader has not met."""

    place: Place
    reason: Reason
    urgency: float
    days: int
    variant: int

    @property
    def explanation(self) -> str:
        when = {0: "today", 1: "yesterday"}.get(self.days, f"{self.days} days ago")
        return {"missed": "missed", "hinted": "needed a hint"}.get(
            self.reason, "solved"
        ) + f" {when}"


def standings(record: Record, now: datetime | None = None) -> list[Standing]:
    """Every exercise that has been tried, most urgent first."""
    now = now or datetime.now(UTC)
    logs: dict[str, list[Event]] = {}
    for event in record.events:
        logs.setdefault(event.exercise, []).append(event)
    tried = [place for place in places("exercise") if place.id in logs and not place.is_program]
    return sorted((_standing(p, logs[p.id], now) for p in tried), key=lambda s: -s.urgency)


def _standing(place: Place, events: Sequence[Event], now: datetime) -> Standing:
    outcomes = [_outcome(list(sitting)) for _, sitting in groupby(events, lambda e: e.variant)]
    days = _days_since(events[-1], now)
    used = {event.variant for event in events}
    fresh = max(used) + 1 if max(used) < LAST_VARIANT else min(set(range(1, len(used) + 2)) - used)
    reason = outcomes[-1]
    if reason == "recent":
        streak = next((n for n, o in enumerate(reversed(outcomes)) if o != "recent"), len(outcomes))
        overdue = days / _DAYS_OF_REST[min(streak, len(_DAYS_OF_REST)) - 1]
        reason, urgency = "stale" if overdue >= 1 else "recent", overdue / (1 + overdue)
    else:
        urgency = (2 if reason == "missed" else 1) + days / (1 + days)
    return Standing(place, reason, urgency, int(days), fresh)


def _outcome(sitting: Sequence[Event]) -> Reason:
    """Reading the solution after solving it is no weakness, so only what came before counts."""
    actions = [event.action for event in sitting]
    before = set(actions[: actions.index("correct")] if "correct" in actions else actions)
    if before & {"incorrect", "solution"}:
        return "missed"
    return "hinted" if before else "recent"


def _days_since(event: Event, now: datetime) -> float:
    try:
        return max((now - datetime.fromisoformat(event.at)).total_seconds(), 0) / 86400
    except (ValueError, TypeError):
        return 0.0


def choose_review(ranked: Sequence[Standing], count: int = USUAL_COUNT) -> list[Standing]:
    """The most urgent, spread over sections, and ordered so that topics alternate."""
    waiting, chosen = list(ranked), list[Standing]()
    taken: Counter[str] = Counter()
    while waiting and len(chosen) < count:
        best = max(waiting, key=lambda s: s.urgency * 0.6 ** taken[s.place.section.id])
        waiting.remove(best)
        taken[best.place.section.id] += 1
        chosen.append(best)
    mixed: list[Standing] = []
    while chosen:
        last = mixed[-1].place if mixed else None
        mixed.append(min(chosen, key=lambda s: _likeness(s.place, last)))
        chosen.remove(mixed[-1])
    return mixed


def _likeness(place: Place, other: Place | None) -> int:
    return (
        0 if other is None else (place.chapter is other.chapter) + (place.section is other.section)
    )


def weak_spots(ranked: Sequence[Standing]) -> list[Place]:
    """The sections where the latest tries went wrong or needed hints, worst first."""
    weakness: Counter[str] = Counter()
    for standing in ranked:
        weakness[standing.place.section.id] += {"missed": 2, "hinted": 1}.get(standing.reason, 0)
    sections = {place.id: place for place in places("section")}
    return [sections[identifier] for identifier, weight in weakness.most_common() if weight]
