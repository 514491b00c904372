"""Match ids that were spelt differently, never by position."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence

from engine.errors import InputError
from engine.formats.remarks import quoted, remark, shown

_WHOLE_NUMBER = re.compile(r"'?0*([0-9]+)(?:[.,]0+)?")


def loose(name: str) -> str:
    """What is left of a name without case, accents, blanks and a spreadsheet's habits."""
    if number := _WHOLE_NUMBER.fullmatch(name):
        return number[1]
    letters = unicodedata.normalize("NFKD", name.strip().casefold())
    return re.sub(r"[\s_]+", " ", re.sub("[\u0300-\u036f]", "", letters))


def repeated(ids: Sequence[str]) -> list[str]:
    return [name for name, count in Counter(ids).items() if count > 1]


def match_ids(wanted: Sequence[str], found: Sequence[str], source: str) -> list[int | None]:
    """For each wanted id, its position in `found`. Loose matches must be unambiguous."""
    position = {name: index for index, name in enumerate(found)}
    matches = [position.pop(name, None) for name in wanted]
    if not position or None not in matches:
        return matches
    spellings = defaultdict(list)
    for name in position:
        spellings[loose(name)].append(name)
    claims = defaultdict(list)
    for index, name in enumerate(wanted):
        if matches[index] is None:
            claims[loose(name)].append(index)
    respelt = []
    for key, indices in claims.items():
        if not (names := spellings.get(key)):
            continue
        if len(names) > 1 or len(indices) > 1:
            raise InputError(
                f"{source}: cannot tell how {quoted(names)} should match the graph's "
                f"{quoted([wanted[index] for index in indices])}. Write the ids as the graph does."
            )
        matches[indices[0]] = position[names[0]]
        respelt.append((names[0], wanted[indices[0]]))
    if respelt:
        theirs, ours = respelt[0]
        others = f", and likewise {len(respelt) - 1:,} more" if len(respelt) > 1 else ""
        cause = " Spreadsheets drop leading zeros." if ours.lstrip("0") == theirs else ""
        remark(f"{source}: took the id {shown(theirs)} for {shown(ours)}{others}.{cause}")
    return matches
