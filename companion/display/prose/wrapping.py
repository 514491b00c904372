"""Fill lines with words, where a word may hold spaces and several styles."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from rich.cells import cell_len, chop_cells
from rich.segment import Segment
from rich.style import Style

from companion.display.look import Line

_TOKENS = re.compile(r"\n| +|[^ \n]+")
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]")


@dataclass
class Word:
    """What stays on one line. `gap` is the space before it, dropped where the line breaks."""

    gap: Segment | None = None
    segments: Line = field(default_factory=list)
    width: int = 0
    starts_line: bool = False


class Words:
    """Collects text into words."""

    def __init__(self) -> None:
        self.words = [Word()]

    def add_text(self, text: str, style: Style) -> None:
        for token in _TOKENS.findall(text):
            if token == "\n":
                self.words.append(Word(starts_line=True))
            elif token[0] == " ":
                self.allow_break(token, style)
            else:
                self.attach(token, style)

    def attach(self, text: str, style: Style) -> None:
        word = self.words[-1]
        word.segments.append(Segment(text, style))
        word.width += cell_len(text)

    def allow_break(self, spaces: str, style: Style) -> None:
        self.words.append(Word(Segment(spaces, style) if spaces else None))


def filled(words: Iterable[Word], width: int) -> list[Line]:
    lines: list[Line] = [[]]
    used = 0
    for word in words:
        gap = len(word.gap.text) if word.gap and used else 0
        if word.starts_line or (used and word.width and used + gap + word.width > width):
            lines.append([])
            used = gap = 0
        if not word.width:
            continue
        if word.gap and gap:
            lines[-1].append(word.gap)
        if word.width <= width:
            lines[-1] += word.segments
            used += gap + word.width
        else:
            lines[-1:] = folded(word.segments, width)
            used = Segment.get_line_length(lines[-1])
    return [list(Segment.simplify(line)) for line in lines]


def wrap_plain(text: str, *, width: int, style: Style | None = None) -> list[Line]:
    """Wrap text that is never read as markup. Line breaks and indents are kept.

    Control characters are shown as �, so that nothing typed can steer the terminal.
    """
    style = style or Style()
    lines: list[Line] = []
    for line in text.replace("\r\n", "\n").expandtabs(4).split("\n"):
        content = _CONTROLS.sub("�", line.lstrip(" "))
        indent = min(len(line) - len(content), width // 2) if content else 0
        words = Words()
        words.add_text(content, style)
        margin = [Segment(" " * indent, style)] if indent else []
        lines += [margin + part for part in filled(words.words, width - indent)]
    return lines


def folded(segments: Line, width: int) -> list[Line]:
    lines: list[Line] = [[]]
    used = 0
    for text, style, _ in segments:
        for glyph in filter(None, chop_cells(text, 1)):
            if used and used + cell_len(glyph) > width:
                lines.append([])
                used = 0
            lines[-1].append(Segment(glyph, style))
            used += cell_len(glyph)
    return lines
