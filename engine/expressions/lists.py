"""Splits a typed list into items, where a comma may be a separator or a decimal mark."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations, islice, pairwise

from engine.errors import InputError
from engine.expressions.tokens import CLOSING, OPENING, normalise

# A gap between two operands. In "1 -2" the sign starts an item; in "1 - 2" it subtracts.
_GAP = re.compile(r"(?<=[\w)\]}!%.])\s+(?=[\w(\[{.]|[-+]\S)")
# Two numbers in one item: the "0,5,1" or "5 0" that a wrong cut leaves.
_RUN_TOGETHER = re.compile(r"[0-9](?:[.,][0-9]+[.,]|\s+)[0-9]")
_MOST_READINGS = 2000


def outermost(text: str) -> Iterator[int]:
    """The positions in `text` that lie outside every bracket."""
    depth = 0
    for position, character in enumerate(text):
        depth += character in OPENING
        if depth == 0:
            yield position
        depth -= character in CLOSING and depth > 0


def unwrap(text: str) -> str:
    """Remove one pair of brackets around the whole text, R's c(…) included."""
    text = text.strip()
    bare = text[1:] if text.startswith("c(") else text
    if len(bare) < 2 or bare[0] not in OPENING or bare[-1] not in CLOSING:
        return text
    depth = 0
    for character in bare[:-1]:
        depth += (character in OPENING) - (character in CLOSING)
        if depth == 0:
            return text
    return bare[1:-1].strip()


def cut(text: str, positions: Iterable[int]) -> list[str]:
    """The pieces between the separators at `positions`, without an empty last one."""
    ends = [-1, *sorted(positions), len(text)]
    pieces = [text[start + 1 : end].strip() for start, end in pairwise(ends)]
    return pieces if pieces[-1] else pieces[:-1]


def split_items(text: str, count: int, *, noun: str = "values") -> list[str]:
    """Split `text` into exactly `count` items at semicolons, commas or spaces.

    The count settles whether a comma between digits is a decimal mark; if it cannot, we ask.
    """
    text = normalise(text).strip()
    outside = set(outermost(text))
    semicolons = [at for at in outside if text[at] == ";"]
    commas = [at for at in outside if text[at] == ","]
    doubtful = [at for at in commas if re.fullmatch("[0-9],[0-9]", text[at - 1 : at + 2])]
    certain = [at for at in commas if at not in doubtful]
    gaps = [gap.start() for gap in _GAP.finditer(text) if gap.start() in outside]

    if semicolons:
        readings = [semicolons, semicolons + certain, semicolons + commas]
    else:
        readings = [commas, certain] if certain else [commas, gaps, []]
    for separators in readings:
        items = cut(text, separators)
        if len(items) == count and not any(map(_RUN_TOGETHER.search, items)):
            return items

    if not semicolons and 0 < (needed := count - 1 - len(certain)) < len(doubtful):
        choices = islice(combinations(doubtful, needed), _MOST_READINGS)
        mixed = [cut(text, [*certain, *chosen]) for chosen in choices]
        possible = [items for items in mixed if not any(map(_RUN_TOGETHER.search, items))]
        if len(possible) == 1 and "." not in text:
            return possible[0]
        if possible and "." not in text:
            raise InputError(
                "Some of these commas could be decimal marks. "
                f"Separate the {noun} with semicolons, or write decimals with a point."
            )
    found = len(cut(text, semicolons or certain or gaps or commas))
    raise InputError(f"Expected {count} {noun} but found {found}. Separate them with commas.")
