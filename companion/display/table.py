"""Tables: aligned numbers under a light rule, cut down honestly when they do not fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from chapters.figures import Cell, Table
from companion.display.lines import clean, crop, line_width, shorten, wrap
from companion.display.look import Line, Look
from companion.display.numbers import cell_text

_NARROWEST_PROSE = 12
# None stands for a run of rows or columns that is left out.
_Kept = list[int | None]


@dataclass
class _Column:
    heading: str
    cells: dict[int, str]
    is_prose: bool
    width: int


def draw_table(table: Table, width: int, most_rows: int, look: Look) -> list[Line]:
    count = max([len(table.columns), *map(len, table.rows)])
    marked_rows, marked_columns = ([cell[k] for cell in sorted(table.highlight)] for k in (0, 1))
    rows = _keep(len(table.rows), marked_rows, lambda kept: len(kept) <= most_rows)
    shown = [row for row in rows if row is not None]
    columns = [_column(table, index, shown) for index in range(count)]
    labels = {row: clean(str(_at(table.row_labels or (), row) or "")) for row in shown}
    stub = max(map(cell_len, labels.values()), default=0)
    if stub + 2 + sum(column.width + 2 for column in columns) > width:
        stub = min(stub, max(width // 3, width - 2 - sum(c.width + 2 for c in columns)))
    room = width - (stub + 2 if stub else 0)
    _narrow(columns, room)
    kept = _keep(
        count,
        marked_columns,
        lambda kept: sum(3 if k is None else columns[k].width + 2 for k in kept) <= room,
    )
    grid = _Grid([None if k is None else (k, columns[k]) for k in kept], stub, look)

    lines = wrap(table.title, width, look.style("text", bold=True))
    if any(column.heading for column in columns):
        lines += grid.row("", lambda _, column: (column.heading, False), look.style("muted"))
        lines.append(grid.rule())
    for row in rows:
        lines += grid.gap() if row is None else grid.body(row, labels[row], table.highlight)
    omitted = [
        f"{total - found:,} of {total:,} {name}"
        for name, total, found in (
            ("rows", len(table.rows), len(shown)),
            ("columns", count, count and len(kept) - kept.count(None)),
        )
        if found < total
    ]
    if omitted:
        lines += wrap(" and ".join(omitted) + " not shown", width, look.style("muted"))
    return [crop(line, width) for line in lines]


def _at(cells: Sequence[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else None


def _column(table: Table, index: int, rows: list[int]) -> _Column:
    given = {row: _at(table.rows[row], index) for row in rows}
    cells = {row: cell_text(cell, table.decimals) for row, cell in given.items()}
    heading = clean(str(table.columns[index])) if index < len(table.columns) else ""
    is_prose = all(cell is None or isinstance(cell, str) for cell in given.values()) and not all(
        _reads_as_number(text) for text in cells.values() if text
    )
    return _Column(heading, cells, is_prose, max(map(cell_len, [heading, *cells.values(), " "])))


def _reads_as_number(text: str) -> bool:
    return not text.strip("0123456789.,/%+-−–e∞ ")


def _narrow(columns: list[_Column], room: int) -> None:
    """Wrap long headings and prose, widest first. Numbers are never broken."""
    least = [
        min(column.width, _NARROWEST_PROSE)
        if column.is_prose
        else max(map(cell_len, [*column.cells.values(), *column.heading.split(), " "]))
        for column in columns
    ]
    excess = sum(column.width + 2 for column in columns) - room
    loose = [(c, floor) for c, floor in zip(columns, least, strict=True) if c.width > floor]
    while excess > 0 and loose:
        widest = max(column.width for column, _ in loose)
        for column, floor in loose:
            if column.width == widest and excess > 0:
                cut = max(1, column.width - max(room, floor))
                column.width -= cut
                excess -= cut
        loose = [(column, floor) for column, floor in loose if column.width > floor]


def _keep(count: int, wanted: list[int], fits: Callable[[_Kept], bool]) -> _Kept:
    """Everything if it fits; otherwise the wanted ones, the last, and the first few."""
    everything: _Kept = list(range(count))
    if not count or fits(everything):
        return everything
    chosen: set[int] = set()
    for group in (wanted, [0], [count - 1], range(1, count)):
        for index in group:
            if 0 <= index < count:
                if chosen and not fits(_with_gaps(chosen | {index}, count)):
                    break
                chosen.add(index)
    return _with_gaps(chosen, count)


def _with_gaps(chosen: set[int], count: int) -> _Kept:
    kept: _Kept = []
    for index in sorted(chosen):
        kept += [None, index] if index and index - 1 not in chosen else [index]
    return kept if count - 1 in chosen else [*kept, None]


@dataclass(frozen=True)
class _Grid:
    """Each cell has a space on either side, which become brackets when it is highlighted."""

    columns: list[tuple[int, _Column] | None]
    stub: int
    look: Look

    def rule(self) -> Line:
        body = sum(3 if column is None else column[1].width + 2 for column in self.columns)
        stub = "─" * (self.stub + 1) + "┼" if self.stub else ""
        return [Segment(stub + "─" * body, self.look.style("faint"))]

    def gap(self) -> list[Line]:
        return self.row("⋮", lambda *_: ("⋮", False), self.look.style("muted"))

    def body(self, row: int, label: str, highlight: frozenset[tuple[int, int]]) -> list[Line]:
        return self.row(label, lambda k, column: (column.cells[row], (row, k) in highlight), None)

    def row(
        self, label: str, content: Callable[[int, _Column], tuple[str, bool]], style: Style | None
    ) -> list[Line]:
        muted = self.look.style("muted")
        stacks = [
            [[Segment(" … ", muted)]]
            if column is None
            else self._cell(*content(*column), column[1], style)
            for column in self.columns
        ]
        lines = []
        for depth in range(max(map(len, stacks), default=1)):
            line: Line = []
            if self.stub:
                text = "" if depth else shorten(label, self.stub)
                line.append(Segment(text + " " * (self.stub + 1 - cell_len(text)), muted))
                line.append(Segment("│", self.look.style("faint")))
            for stack in stacks:
                line += (
                    stack[depth] if depth < len(stack) else [Segment(" " * line_width(stack[0]))]
                )
            lines.append(line)
        return lines

    def _cell(self, text: str, marked: bool, column: _Column, style: Style | None) -> list[Line]:
        parts = [text]
        if cell_len(text) > column.width:
            parts = [line[0].text for line in wrap(text, column.width)] or [""]
        if marked:
            style = self.look.style("warning", bold=True)
        lines = []
        for part in parts:
            padding = Segment(" " * (column.width - cell_len(part)))
            body = Segment(f"[{part}]" if marked else f" {part} ", style)
            lines.append([body, padding] if column.is_prose else [padding, body])
        return lines
