"""Draw blocks one under another."""

from dataclasses import dataclass, replace
from itertools import takewhile

from rich.cells import cell_len
from rich.segment import Segment

from companion.display.look import Line, Look, Role
from companion.display.maths.typeset import marked_display
from companion.display.prose.blocks import (
    Block,
    Blocks,
    Callout,
    Code,
    Display,
    Heading,
    Listing,
    Paragraph,
    Rule,
    Table,
)
from companion.display.prose.code import python_lines
from companion.display.prose.markdown import parse
from companion.display.prose.spans import maths_segments, words_of
from companion.display.prose.tables import table_lines
from companion.display.prose.wrapping import filled, folded, wrap_plain

_PLAIN_WIDTH = 76
_UNLIMITED = 1_000_000
_NARROWEST = 8


@dataclass(frozen=True)
class _Page:
    """With `plain`, text is not wrapped and displays are not centred."""

    width: int
    look: Look
    plain: bool = False

    @property
    def text_width(self) -> int:
        return _UNLIMITED if self.plain else self.width

    def narrowed(self, cells: int) -> "_Page":
        return replace(self, width=max(self.width - cells, _NARROWEST))


def render_prose(markdown: str, *, width: int, look: Look) -> list[Line]:
    """Lines no wider than `width`. Raises MathsError for a formula that cannot be drawn."""
    width = max(width, 1)
    lines = _lines(parse(markdown), _Page(max(width, _NARROWEST), look))
    return [part for line in lines for part in _within(line, width)]


def plain_prose(markdown: str) -> str:
    """The text without markup, a paragraph a line, with its maths in Unicode."""
    lines = _lines(parse(markdown), _Page(_PLAIN_WIDTH, Look(), plain=True))
    return "\n".join("".join(segment.text for segment in line).rstrip() for line in lines)


def _within(line: Line, width: int) -> list[Line]:
    """Only a pane of a few columns, as in mid-resize, leaves a line too long."""
    return [line] if Segment.get_line_length(line) <= width else folded(line, width)


def _lines(blocks: Blocks, page: _Page, *, in_item: bool = False) -> list[Line]:
    lines: list[Line] = []
    for block in blocks:
        if lines and not (in_item and isinstance(block, Listing)):
            lines.append([])
        lines += _block_lines(block, page)
    return lines


def _block_lines(block: Block, page: _Page) -> list[Line]:
    look, width = page.look, page.text_width
    match block:
        case Paragraph():
            return filled(words_of(block.spans, width, look), width)
        case Heading():
            return _heading(block, page)
        case Display():
            return _display(block, page)
        case Code(language="python"):
            return [[Segment("  "), *line] for line in python_lines(block.text, width - 2, look)]
        case Code():
            code = wrap_plain(block.text, width=width - 2, style=look.style("accent"))
            return [[Segment("  "), *line] if line else [] for line in code]
        case Rule():
            return [[Segment("─" * page.width, look.style("faint"))]]
        case Callout():
            return _callout(block, page)
        case Listing():
            return _listing(block, page)
        case Table():
            return table_lines(block, width, look)


def _heading(heading: Heading, page: _Page) -> list[Line]:
    role: Role = "accent" if heading.level <= 2 else "text"
    words = words_of(heading.spans, page.text_width, page.look, role=role, bold=True)
    lines = filled(words, page.text_width)
    if page.look.depth == "none" and heading.level <= 2:
        lines.append([Segment("─" * max(map(Segment.get_line_length, lines)))])
    return lines


def _display(display: Display, page: _Page) -> list[Line]:
    rows = marked_display(display.latex, page.width)
    spare = page.width - max(map(cell_len, rows))
    margin = " " * (min(spare, 4) if page.plain else spare // 2)
    return [list(maths_segments(margin + row, page.look)) if row else [] for row in rows]


def _callout(callout: Callout, page: _Page) -> list[Line]:
    inner, blocks = page.narrowed(2), callout.blocks
    if blocks and isinstance(first := blocks[0], Paragraph):
        lead = tuple(takewhile(lambda span: span.bold, first.spans))
        words = words_of(lead, inner.text_width, page.look, role=callout.role)
        words += words_of(first.spans[len(lead) :], inner.text_width, page.look)
        lines = filled(words, inner.text_width)
        if rest := _lines(blocks[1:], inner):
            lines += [[], *rest]
    else:
        lines = _lines(blocks, inner)
    bar = Segment("▌", page.look.style(callout.role))
    return [[bar, Segment(" "), *line] if line else [bar] for line in lines]


def _listing(listing: Listing, page: _Page) -> list[Line]:
    count = len(listing.items)
    if listing.start is None:
        markers = ["•"] * count
    else:
        markers = [f"{listing.start + index}." for index in range(count)]
    indent = len(markers[-1]) + 1
    items = [_lines(item, page.narrowed(indent), in_item=True) or [[]] for item in listing.items]
    spaced = any(not line for item in items for line in item[1:])
    lines: list[Line] = []
    for marker, (first, *rest) in zip(markers, items, strict=True):
        if spaced and lines:
            lines.append([])
        lines.append([Segment(f"{marker} ".rjust(indent), page.look.style("accent")), *first])
        lines += [[Segment(" " * indent), *line] if line else [] for line in rest]
    return lines
