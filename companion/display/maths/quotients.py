"""Fractions, stacked or with a slash."""

from dataclasses import replace

from companion.display.maths.boxes import stacked, text_box
from companion.display.maths.breaking import fitted
from companion.display.maths.grouping import denominator, numerator
from companion.display.maths.nodes import Fraction
from companion.display.maths.pieces import Break, Layout, Mode, Piece


def quotient(node: Fraction, mode: Mode, layout: Layout) -> list[Piece]:
    if mode.flat or node.small:
        return _slashed(node, replace(mode, flat=True), layout)
    inner = replace(mode, inner=True)
    top, bottom = (fitted(row, inner, layout) for row in (node.top, node.bottom))
    width = max(top.width, bottom.width)
    # The rule must be longer than a minus sign, and than the rule of any fraction inside.
    if width < 3 or any("─" in row for row in top.rows + bottom.rows):
        width += 2
    return [Piece(stacked([top, text_box("─" * width), bottom], top.height))]


def _slashed(node: Fraction, mode: Mode, layout: Layout) -> list[Piece]:
    top, bottom = (_held(layout(row, mode)) for row in (numerator(node), denominator(node)))
    # e^β / 2, because e^β/2 could be read as a power of β/2.
    gap = int(top[-1].ending == "power")
    slash = Piece(text_box("/"), gap, Break.NESTED)
    return [*top, slash, replace(bottom[0], gap=gap), *bottom[1:]]


def _held(pieces: list[Piece]) -> list[Piece]:
    return [
        piece if piece.cost is None else replace(piece, cost=piece.cost + 1) for piece in pieces
    ] or [Piece(text_box(""))]
