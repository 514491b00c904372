"""Tables with light rules. Cells wrap, and a table too wide for that becomes a list of records."""

from rich.segment import Segment

from companion.display.look import Line, Look
from companion.display.prose.blocks import Span, Table
from companion.display.prose.spans import words_of
from companion.display.prose.wrapping import Word, filled

_GAP = 2


def table_lines(table: Table, width: int, look: Look) -> list[Line]:
    cells = [
        [words_of(cell, width, look, bold=index == 0) for cell in row]
        for index, row in enumerate(table.rows)
    ]
    columns = list(zip(*cells, strict=True))
    widths = _column_widths(columns, width - _GAP * (len(columns) - 1))
    if widths is None:
        return _records(table, width, look)
    spare = width - sum(widths)
    gap = _GAP + (spare >= (_GAP + 1) * (len(columns) - 1))
    header, *rows = [_row_lines(row, widths, table.aligns, gap) for row in cells]
    rule = [Segment("─" * (sum(widths) + gap * (len(widths) - 1)), look.style("faint"))]
    lines = [*header, rule] if any(table.rows[0]) else []
    wraps = any(len(row) > 1 for row in rows)
    for index, row in enumerate(rows):
        lines += [[], *row] if wraps and index else row
    return lines


def _column_widths(columns: list[tuple[list[Word], ...]], room: int) -> list[int] | None:
    """Narrow the widest columns first, but never below their longest word or formula."""
    least = [max(1, *(word.width for cell in column for word in cell)) for column in columns]
    if sum(least) > room:
        return None
    widths = [max(1, *map(_unwrapped_width, column)) for column in columns]
    while sum(widths) > room:
        shrinkable = [index for index, size in enumerate(widths) if size > least[index]]
        widths[max(shrinkable, key=widths.__getitem__)] -= 1
    return widths


def _unwrapped_width(words: list[Word]) -> int:
    return sum(word.width + (len(word.gap.text) if word.gap else 0) for word in words)


def _row_lines(
    row: list[list[Word]], widths: list[int], aligns: tuple[str, ...], gap: int
) -> list[Line]:
    cells = [filled(words, width) for words, width in zip(row, widths, strict=True)]
    lines: list[Line] = []
    for index in range(max(map(len, cells))):
        line: Line = []
        owed = 0
        for cell, width, align in zip(cells, widths, aligns, strict=True):
            content = cell[index] if index < len(cell) else []
            spare = width - Segment.get_line_length(content)
            before = {"left": 0, "center": spare // 2, "right": spare}[align]
            owed += before
            if content:
                line += [Segment(" " * owed), *content] if owed else content
                owed = 0
            owed += spare - before + gap
        lines.append(line)
    return lines


def _records(table: Table, width: int, look: Look) -> list[Line]:
    header, *rows = table.rows
    lines: list[Line] = []
    for row in rows or [((),) * len(header)]:
        if lines:
            lines.append([Segment("─" * width, look.style("faint"))])
        for name, cell in zip(header, row, strict=True):
            label = words_of((*name, Span(":")), width - _GAP, look, bold=True) if name else []
            value = words_of((Span(" "), *cell), width - _GAP, look)
            first, *rest = filled([*label, *value], width - _GAP)
            lines += [first, *([Segment(" " * _GAP), *line] for line in rest)]
    return lines
