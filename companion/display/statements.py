"""Verdicts, notes and formulas: the figures that are read like text."""

from rich.cells import cell_len
from rich.segment import Segment

from chapters.figures import Formula, Note, Verdict
from companion.display.lines import crop, indent, line_width, words_within, wrap
from companion.display.look import Line, Look, Role
from companion.display.maths import display

VERDICT_MARKS: dict[str, tuple[str, Role]] = {
    "yes": ("✓", "good"),
    "no": ("✗", "bad"),
    "undecided": ("?", "warning"),
    "skipped": ("–", "muted"),
}


def draw_verdict(verdict: Verdict, width: int, look: Look) -> list[Line]:
    """The detail runs on from the headline, and both hang clear of the mark."""
    mark, role = VERDICT_MARKS[verdict.outcome]
    strong, room = look.style(role, bold=True), max(width - 2, 1)
    plain = look.style("muted" if verdict.outcome == "skipped" else "text")
    lines = wrap(verdict.headline, room, strong) or [[]]
    words = list(words_within(verdict.detail, room))
    # Two spaces set the detail apart even where bold does not show.
    left = room - line_width(lines[-1]) - 2
    taken = 0
    while taken < len(words) and cell_len(" ".join(words[: taken + 1])) <= left:
        taken += 1
    for opening in wrap(" ".join(words[:taken]), room, plain):
        lines[-1] += indent(opening, 2)
    lines += wrap(" ".join(words[taken:]), room, plain)
    hanging = [[Segment(f"{mark} ", strong), *lines[0]], *(indent(line, 2) for line in lines[1:])]
    return [crop(line, width) for line in hanging]


def draw_note(note: Note, width: int, look: Look) -> list[Line]:
    style = look.style("text")
    return [line for part in note.text.splitlines() for line in wrap(part, width, style) or [[]]]


def draw_formula(formula: Formula, width: int, look: Look) -> list[Line]:
    rows = display(formula.latex, width)
    margin = min(2, width - max(map(cell_len, rows), default=0))
    return [crop(indent([Segment(row, look.style("maths"))], margin), width) for row in rows]
