"""Bold and italic letters.

Terminal fonts lack Unicode's bold and script alphabets, so a letter's face travels through
the layout as a zero-width mark after it, and becomes a text attribute or is dropped at the end.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Literal

Face = Literal["plain", "bold", "italic"]

BOLD = "\u200b"
ITALIC = "\u200c"

_GLYPH = re.compile(f"(.[\u0300-\u036f]*)([{BOLD}{ITALIC}]*)")
_FACES: dict[str, Face] = {"": "plain", BOLD: "bold", ITALIC: "italic"}


def unmarked(text: str) -> str:
    return text.replace(BOLD, "").replace(ITALIC, "")


def glyphs(text: str) -> list[tuple[str, str]]:
    """Each character with its accents, paired with its face mark."""
    return _GLYPH.findall(text)


def face_runs(text: str) -> Iterator[tuple[str, Face]]:
    """Split marked text into stretches of one face, with the marks removed."""
    if BOLD not in text and ITALIC not in text:
        yield text, "plain"
        return
    for mark, run in groupby(glyphs(text), key=lambda glyph: glyph[1][:1]):
        yield "".join(letter for letter, _ in run), _FACES[mark]
