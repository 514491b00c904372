"""Fit a formula into a width, breaking it where that harms reading least."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from companion.display.maths.boxes import Box, as_lines, beside, blank, text_box
from companion.display.maths.faces import glyphs
from companion.display.maths.nodes import Row
from companion.display.maths.pieces import Break, Layout, Mode, Piece, joined, width_of

INDENT = 2
_LINE_COST = 6
_BURIED_BREAK_COST = 40
_LAST_RESORT = 10 * Break.FACTOR


def fitted(
    row: Row, mode: Mode, layout: Layout, *, indent: int = 0, hang: int | None = None
) -> Box:
    """The row within `mode.room`: whole, else broken, else with narrower parts, else flat.

    The first line starts at `indent`, and continuation lines line up on the column `hang`,
    which by default is that of the first relation.
    """
    if mode.room is None:
        return beside(blank(indent), joined(layout(row, mode)))
    width = max(mode.room, 5 * INDENT)
    # Later attempts leave room for an indent, an operator and a full stop.
    for room in (None, width - indent, width - 4 * INDENT):
        pieces = layout(row, replace(mode, room=room))
        if box := _broken(pieces, width, indent, hang):
            return box
    pieces = layout(row, replace(mode, flat=True, room=None))
    box = _broken(pieces, width, indent, hang)
    box = box or _broken(splintered(pieces, width - 3 * INDENT), width, min(indent, INDENT), None)
    assert box is not None
    return box


def splintered(pieces: Sequence[Piece], width: int) -> list[Piece]:
    """One-row pieces that can break anywhere, none wider than `width`."""
    return [
        splinter
        for piece in pieces
        for splinter in _splinters(
            piece if piece.cost is not None else replace(piece, cost=_LAST_RESORT), width
        )
    ]


def cut(pieces: Sequence[Piece], limit: int) -> list[list[Piece]]:
    """The pieces parted at every break that costs no more than `limit`."""
    parts: list[list[Piece]] = []
    for piece in pieces:
        if not parts or (piece.cost is not None and piece.cost <= limit):
            parts.append([])
        parts[-1].append(piece)
    return parts


def _splinters(piece: Piece, width: int) -> Iterator[Piece]:
    if piece.box.width <= width:
        yield piece
        return
    gap, cost, previous = piece.gap, piece.cost, ""
    for letter, face in glyphs(piece.box.rows[0]):
        if letter == " ":
            gap, cost = gap + 1, Break.NESTED
            continue
        if previous and not gap:
            cost = Break.FACTOR if letter in "+−=" or previous == "," else 2 * _LAST_RESORT
        yield Piece(text_box(letter + face), gap, cost)
        gap, previous = 0, letter


def _broken(pieces: Sequence[Piece], width: int, indent: int, hang: int | None) -> Box | None:
    if indent + width_of(pieces) <= width:
        return beside(blank(indent), joined(pieces))
    hangs = [INDENT] if hang is None else [hang]
    if hang is None and INDENT < (relation := indent + _first_relation(pieces)) <= width // 2:
        hangs.insert(0, relation)
    plans = [plan for column in hangs if (plan := _cheapest(pieces, width, indent, column))]
    if not plans:
        return None
    _, starts = min(plans, key=lambda plan: plan[0])
    ends = [*(start for start, _ in starts[1:]), len(pieces)]
    return as_lines(
        [
            beside(blank(margin), _lead(pieces[start]), joined(pieces[start:end]))
            for (start, margin), end in zip(starts, ends, strict=True)
        ]
    )


def _lead(first: Piece) -> Box:
    return text_box("× " if first.multiplies else "")


def _first_relation(pieces: Sequence[Piece]) -> int:
    for index, piece in enumerate(pieces):
        if piece.cost == Break.RELATION:
            return width_of(pieces[:index]) + piece.gap
    return 0


def _outranks(inside: int, start: int) -> bool:
    if inside <= Break.RELATION:
        return inside < start or inside <= Break.QUAD
    return inside + Break.SUM < start


def _cost_at(pieces: Sequence[Piece], index: int) -> int:
    return (pieces[index].cost or 0) if index < len(pieces) else 0


def _margin(cost: int, hang: int) -> int:
    if cost == Break.ROW:
        return 0
    if cost < Break.RELATION:
        return INDENT
    return hang if cost == Break.RELATION else hang + INDENT


def _cheapest(
    pieces: Sequence[Piece], width: int, indent: int, hang: int
) -> tuple[float, list[tuple[int, int]]] | None:
    """The least total cost, with the first piece and the margin of each line."""
    best: dict[int, tuple[float, list[tuple[int, int]]]] = {len(pieces): (0, [])}
    for start in reversed(range(len(pieces))):
        cost = pieces[start].cost if start else Break.ROW
        if cost is None:
            continue
        margin = _margin(cost, hang) if start else indent
        used = margin + _lead(pieces[start]).width - pieces[start].gap
        buried, relations = False, 0
        for end, piece in enumerate(pieces[start:], start + 1):
            used += piece.gap + piece.box.width
            if used > width:
                break
            # A line that starts mid-sum should not run on past the next equals sign.
            if end > start + 1 and piece.cost is not None:
                buried = buried or _outranks(piece.cost, cost)
            relations += piece.cost == Break.RELATION
            if end in best:
                # Nor should the second equation on a line be left unfinished.
                unfinished = relations > 1 and _cost_at(pieces, end) > Break.RELATION
                penalty = (buried + unfinished) * _BURIED_BREAK_COST
                slack = ((width - used) / width) ** 2
                total = best[end][0] + cost + _LINE_COST + penalty + slack
                if start not in best or total < best[start][0]:
                    best[start] = (total, [(start, margin), *best[end][1]])
    # Rounding lets two plans with the same breaks tie, so the aligned one is kept.
    return (best[0][0] // 4, best[0][1]) if 0 in best else None
