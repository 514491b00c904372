"""Python source, with keywords, numbers and docstrings told apart."""

import keyword
import re
import textwrap

from rich.segment import Segment

from companion.display.look import Line, Look, Role

_PIECE = re.compile(r'""".*?"""|#[^\n]*|\w+|.', re.DOTALL)


def _role(piece: str) -> Role:
    if piece.startswith(('"""', "#")):
        return "muted"
    return "accent" if keyword.iskeyword(piece) else "maths" if piece.isdigit() else "text"


def _folded(line: str, width: int) -> str:
    """A line that is too long goes on further in, so that the nesting can still be read."""
    hang = " " * min(len(line) - len(line.lstrip()) + 2, width // 2)
    return textwrap.fill(line, max(width, 2), subsequent_indent=hang, break_on_hyphens=False)


def python_lines(source: str, width: int, look: Look) -> list[Line]:
    lines: list[Line] = [[]]
    for piece in _PIECE.findall("\n".join(_folded(line, width) for line in source.split("\n"))):
        for number, part in enumerate(piece.split("\n")):
            lines += [[]] if number else []
            lines[-1] += [Segment(part, look.style(_role(piece)))] if part else []
    return [list(Segment.simplify(line)) for line in lines]
