"""A problem sheet and its answer key, as lesson markup."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from chapters.catalogue import Place, locate, places
from engine.errors import InputError
from exercises.dice import Dice
from exercises.problem import Problem, load_problem

_VARIANTS = 9999


@dataclass(frozen=True)
class Entry:
    place: Place
    variant: int
    problem: Problem


def choose_entries(identifiers: Sequence[str], count: int, seed: int) -> list[Entry]:
    """In reading order. Exercises that are named are all there; the rest are spread evenly over
    the chapters, and within each over its sections."""
    wanted = [locate(identifier, "chapter", "section", "exercise") for identifier in identifiers]
    ids, dice, course = {p.id for p in wanted}, Dice("sheet", seed), places("exercise")
    named = [place for place in course if place.id in ids]
    pool: dict[str, dict[str, list[Place]]] = {}
    for place in dice.shuffled(course):
        within = not ids or place.chapter.id in ids or place.section.id in ids
        if within and not place.is_program and place.id not in ids:
            pool.setdefault(place.chapter.id, {}).setdefault(place.section.id, []).append(place)
    if len(named) > count:
        raise InputError(f"{len(named)} exercises are named. Give --count {len(named)} or more.")
    dealt = _in_turn([_in_turn(list(sections.values())) for sections in pool.values()])
    chosen = {place.id for place in (named + dealt)[:count]}
    variants = {p.id: Dice(p.id, seed).integer(1, _VARIANTS) for p in course if p.id in chosen}
    return [Entry(locate(key), n, load_problem(key, n)) for key, n in variants.items()]


def _in_turn(piles: Sequence[Sequence[Place]]) -> list[Place]:
    return [place for layer in zip_longest(*piles) for place in layer if place]


def _heading(title: str, entries: Sequence[Entry], seed: int) -> str:
    topics = dict.fromkeys(entry.place.chapter.title for entry in entries)
    return f"# {title}\n\n*{' · '.join(topics)}. Seed {seed}.*"


def _literal(text: str) -> str:
    return "".join(f"\\{letter}" if letter in "\\`*_[]<>$|&#" else letter for letter in text)


def problem_sheet(entries: Sequence[Entry], seed: int) -> str:
    """Without the IDs, which would lead straight to the solutions."""
    parts = [_heading("Markov random fields: problems", entries, seed)]
    for number, entry in enumerate(entries, start=1):
        parts += [f"## {number}. {entry.place.title}", entry.problem.prompt]
        parts.append(f"*{_literal(entry.problem.answer.format)}*")
    return "\n\n".join(parts) + "\n"


def answer_key(entries: Sequence[Entry], seed: int) -> str:
    parts = [_heading("Markov random fields: answer key", entries, seed)]
    for number, entry in enumerate(entries, start=1):
        place, problem = entry.place, entry.problem
        parts.append(f"## {number}. {place.title}")
        if place.is_program:
            parts.append(f"```python\n{problem.solution}```")
        else:
            parts.append(f"**{problem.solution_label}:** {_literal(problem.solution)}")
        parts += [problem.working, f"`mrf exercise show {place.id} --variant {entry.variant}`"]
    return "\n\n".join(parts) + "\n"
