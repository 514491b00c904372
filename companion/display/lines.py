"""Measuring, cutting and joining lines of segments."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style

from companion.display.look import Line

# A short bracket such as (2, 3) stays on one line.
_WORD = re.compile(r"(?:\([^()]{1,12}\)|\S)+")


def clean(text: str) -> str:
    """The text on one line, without anything that could steer the terminal."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_harmless, text))


def _harmless(character: str) -> str:
    if character.isspace():
        return " "
    # Joiners and variation selectors make the width depend on the terminal.
    if unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return ""
    return character if character.isprintable() else "\ufffd"


def shorten(text: str, width: int) -> str:
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, width - 1).rstrip() + "…" if width > 0 else ""


def line_width(line: Line) -> int:
    return cell_len("".join([segment.text for segment in line]))


def block_width(lines: Iterable[Line]) -> int:
    return max(map(line_width, lines), default=0)


def crop(line: Line, width: int) -> Line:
    """The line, ending in an ellipsis if it had to be cut."""
    if line_width(line) <= width:
        return line
    return [*Segment.adjust_line_length(line, width - 1), Segment("…")] if width > 0 else []


def indent(line: Line, columns: int) -> Line:
    return [Segment(" " * columns), *line] if columns > 0 else line


def wrap(text: str, width: int, style: Style | None = None, *, most: int = 0) -> list[Line]:
    """Plain text broken at spaces, into `most` lines at most if that is given."""
    lines = flow(([Segment(word, style)] for word in words_within(text, width)), width, gap=1)
    if 0 < most < len(lines):
        rest = " ".join("".join(segment.text for segment in line) for line in lines[most - 1 :])
        lines[most - 1 :] = [[Segment(shorten(rest, width), style)]]
    return [[Segment("".join(segment.text for segment in line), style)] for line in lines]


def words_within(text: str, width: int) -> Iterable[str]:
    for word in _WORD.findall(clean(text)):
        while cell_len(word) > width > 1:
            head = set_cell_size(word[: 2 * width], width).rstrip()
            yield head
            word = word[len(head) :]
        if word:
            yield word


def flow(items: Iterable[Line], width: int, *, gap: int = 2) -> list[Line]:
    """Items in reading order, starting a new line rather than splitting one."""
    lines: list[Line] = []
    used = 0
    for item in items:
        size = line_width(item)
        if lines and used + gap + size <= width:
            lines[-1] += indent(item, gap)
            used += gap + size
        elif size:
            lines.append(list(crop(item, width)))
            used = size
    return lines


def side_by_side(blocks: Sequence[list[Line]], widths: Sequence[int], gap: int) -> list[Line]:
    """Blocks next to each other with their tops level, each in a column of the given width."""
    joined: list[Line] = []
    for row in range(max(map(len, blocks), default=0)):
        line: Line = []
        owed = 0
        for block, width in zip(blocks, widths, strict=True):
            if row < len(block) and block[row]:
                line += indent(block[row], owed)
                owed = -line_width(block[row])
            owed += width + gap
        joined.append(line)
    return joined
