"""Matrices, cases and aligned equations."""

from dataclasses import replace
from itertools import dropwhile

from companion.display.maths.boxes import (
    Box,
    as_lines,
    beside,
    blank,
    delimiter,
    padded,
    stacked,
    text_box,
)
from companion.display.maths.breaking import INDENT, cut, fitted
from companion.display.maths.faces import glyphs
from companion.display.maths.nodes import QUAD, Atom, Fenced, Grid, Node, Row, kind_of, text_of
from companion.display.maths.pieces import Break, Layout, Mode, Piece, joined, width_of

_COMMA = Atom(",", "punctuation")
_SEMICOLON = Atom(";", "punctuation")
_INFIX = {"relation", "binary"}
_QUAD = Atom(" " * QUAD, "space")


def grid(node: Grid, mode: Mode, layout: Layout) -> list[Piece]:
    if mode.flat:
        return _flat(node, mode, layout)
    match node.kind:
        case "aligned":
            box = _aligned(node, mode, layout)
        case "gathered":
            box = as_lines([fitted(cells[0], mode, layout) for cells in node.rows], "c")
        case "cases":
            box = _cases(node, replace(mode, inner=True), layout)
        case _:
            box = _matrix(node, replace(mode, inner=True), layout)
    return [Piece(box)]


def _flat(node: Grid, mode: Mode, layout: Layout) -> list[Piece]:
    match node.kind:
        case "binomial":
            parts = [cells[0] for cells in node.rows]
            return layout(_separated(parts, Atom(" choose ", "text")), mode)
        case "substack":
            return layout(_separated([cells[0] for cells in node.rows], _COMMA), mode)
        case "cases":
            cases = _separated([_flat_case(cells) for cells in node.rows], _SEMICOLON)
            end = len(cases) - (cases[-1:] in ((Atom("."),), (_COMMA,)))
            return layout((Fenced("{", cases[:end], "}"), *cases[end:]), mode)
        case "matrix":
            return _flat_matrix(node, mode, layout)
    return layout(_run_together([_equation(cells) for cells in node.rows]), mode)


def _flat_matrix(node: Grid, mode: Mode, layout: Layout) -> list[Piece]:
    pieces: list[Piece] = []
    for index, cells in enumerate(node.rows, 1):
        ending = (_SEMICOLON,) if index < len(node.rows) else ()
        if drawn := layout((*_separated(list(cells), _COMMA), *ending), mode):
            pieces += [replace(drawn[0], gap=1, cost=Break.ROW), *drawn[1:]]
    return pieces


def _run_together(lines: list[Row]) -> Row:
    """Lines that continue one another become one formula; others are parted by semicolons."""
    row: Row = ()
    for line in lines:
        content = tuple(dropwhile(lambda node: kind_of(node) == "space", line))
        if not row or not content or {kind_of(row[-1]), kind_of(content[0])} & _INFIX:
            row += content
        elif content != line or kind_of(row[-1]) == "punctuation":
            row += (_QUAD, *content)
        else:
            row += (_SEMICOLON, _QUAD, *content)
    return row


def _flat_case(cells: tuple[Row, ...]) -> Row:
    value, *conditions = cells
    condition = _separated(conditions, _COMMA)
    if not condition:
        return value
    if value and kind_of(value[-1]) == "punctuation":
        value = value[:-1]
    if kind_of(condition[0]) == "text":
        return (*value, Atom(" " + text_of(condition[0]).lstrip(), "text"), *condition[1:])
    return (*value, Atom(" if ", "text"), *condition)


def _separated(rows: list[Row], separator: Node) -> Row:
    nodes: list[Node] = []
    for index, row in enumerate(rows):
        if index:
            if rows[index - 1] and kind_of(nodes[-1]) == kind_of(separator) == "punctuation":
                nodes.pop()
            nodes.append(separator)
        nodes.extend(row)
    return tuple(nodes)


def _equation(cells: tuple[Row, ...]) -> Row:
    """The cells of an aligned row as one formula, with a quad between pairs of columns."""
    pairs = [sum(cells[start : start + 2], ()) for start in range(0, len(cells), 2)]
    return _separated([pair for pair in pairs if pair], _QUAD)


def _table(cells: list[list[Box]], aligns: str, gaps: list[str]) -> list[Box]:
    """One box a row. `gaps` holds what stands before each column."""
    widths = [
        max(row[index].width for row in cells if index < len(row)) for index in range(len(gaps))
    ]
    lines = []
    for row in cells:
        full = [*row, *[blank(0)] * (len(gaps) - len(row))]
        parts = zip(gaps, full, widths, aligns, strict=False)
        lines.append(
            beside(
                *(
                    beside(text_box(gap), padded(box, width, align))
                    for gap, box, width, align in parts
                )
            )
        )
    return lines


def _cells(node: Grid, mode: Mode, layout: Layout) -> list[list[Box]]:
    natural = replace(mode, room=None)
    return [[joined(layout(cell, natural)) for cell in cells] for cells in node.rows]


def _fits(box: Box, mode: Mode) -> bool:
    return mode.room is None or box.width <= mode.room


def _matrix(node: Grid, mode: Mode, layout: Layout) -> Box:
    count = max(map(len, node.rows))
    cells = _cells(node, mode, layout)
    box = _matrix_of(cells, node, count)
    if not _fits(box, mode):
        box = _matrix_of(_cells(node, replace(mode, flat=True), layout), node, count)
    return box


def _matrix_of(cells: list[list[Box]], node: Grid, count: int) -> Box:
    has_spaces = any(" " in box.rows[box.baseline] for row in cells for box in row)
    space = " " * (3 if has_spaces else 2)
    columns = node.columns or "c" * count
    if not node.columns and all(_is_number(box) for row in cells for box in row):
        columns = "r" * count
    ruled = [columns[at - 1 : at] == "|" for at, align in enumerate(columns) if align != "|"]
    gaps = ["", *(" │ " if rule else space for rule in ruled[1:count])]
    lines = _table(cells, columns.replace("|", ""), gaps)
    # Two rows are set apart so that the baseline can pass between them.
    return _with_rules_joined(as_lines(lines, spaced=len(lines) == 2), lines[0], any(ruled))


def _with_rules_joined(box: Box, first: Box, has_rules: bool) -> Box:
    if not has_rules:
        return box
    level = glyphs(first.rows[first.baseline])
    rules = {at for at, (letter, _) in enumerate(level) if letter == "│"}
    rows = tuple(
        "".join(
            "│" if at in rules and letter == " " else letter + face
            for at, (letter, face) in enumerate(glyphs(row))
        )
        for row in box.rows
    )
    return replace(box, rows=rows)


def _is_number(box: Box) -> bool:
    return box.height == 1 and box.rows[0].lstrip("−").replace(".", "").isdecimal()


def _cases(node: Grid, mode: Mode, layout: Layout) -> Box:
    count = max(map(len, node.rows))
    mode = replace(mode, room=mode.room and mode.room - 2)
    lines = _table(_cells(node, mode, layout), "l" * count, ["", *[" " * QUAD] * (count - 1)])
    if not _fits(lines[0], mode):
        lines = [_narrow_case(cells, mode, layout) for cells in node.rows]
    body = replace(as_lines(lines, spaced=len(lines) == 2), tall=True)
    return beside(delimiter("{", body), blank(1), body)


def _narrow_case(cells: tuple[Row, ...], mode: Mode, layout: Layout) -> Box:
    """The condition goes straight under its value, with no blank row to part them."""
    value, *conditions = cells
    lines = [fitted(value, mode, layout)]
    lines += [fitted(cell, mode, layout, indent=2 * INDENT) for cell in conditions if cell]
    return stacked(lines, 0, "l")


def _aligned(node: Grid, mode: Mode, layout: Layout) -> Box:
    count = max(map(len, node.rows))
    cells = _cells(node, mode, layout)
    gaps = ["", *(" " if index % 2 else " " * QUAD for index in range(1, count))]
    if not any(row[0] for row in node.rows) and count > 1:
        gaps[1] = ""
    box = as_lines(_table(cells, "rl" * count, gaps))
    if mode.room is None or box.width <= mode.room:
        return box

    left = max(row[0].width for row in cells)
    keeps_column = _column_has_room(node, left, replace(mode, room=None), mode.room, layout)
    hang = left + 1 if keeps_column else INDENT
    lines = []
    for row, boxes in zip(node.rows, cells, strict=True):
        indent = (left - boxes[0].width if keeps_column else 0) if row[0] else hang
        lines.append(fitted(_equation(row), mode, layout, indent=indent, hang=hang))
    return as_lines(lines)


def _column_has_room(node: Grid, left: int, mode: Mode, room: int, layout: Layout) -> bool:
    """Whether the relations can stay in one column without forcing worse breaks."""
    sides = [
        side for row in node.rows if row[1:] for side in cut(layout(row[1], mode), Break.RELATION)
    ]
    widest = max(map(width_of, sides), default=0)
    must_break_anyway = INDENT + widest > room
    return left + 1 + widest <= room or (must_break_anyway and left <= room // 4)
