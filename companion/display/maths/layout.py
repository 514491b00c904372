"""Lay out a row of nodes as pieces, in one dimension or two."""

from dataclasses import replace

from companion.display.maths import decorations
from companion.display.maths.boxes import blank, text_box
from companion.display.maths.grids import grid
from companion.display.maths.grouping import protected
from companion.display.maths.nodes import (
    Accent,
    Atom,
    Brace,
    Fenced,
    Fraction,
    Grid,
    Group,
    Node,
    Root,
    Row,
    Scripts,
)
from companion.display.maths.pieces import Break, Mode, Piece
from companion.display.maths.quotients import quotient
from companion.display.maths.scripts import INTEGRAL, scripted, tall_integral
from companion.display.maths.spacing import break_between, gap_between, is_product


def layout(row: Row, mode: Mode) -> list[Piece]:
    nodes = protected(row, mode)
    drawings = [_drawn(node, mode) for node in nodes]
    beside_tall = any(piece.box.tall for drawing in drawings for piece in drawing)
    pieces: list[Piece] = []
    previous: Node | None = None
    asked = 0
    for node, drawing in zip(nodes, drawings, strict=True):
        if isinstance(node, Atom) and (node.kind == "space" or not node.text.strip()):
            asked += len(node.text)
            continue
        if not drawing:
            continue
        first = Piece(tall_integral()) if node == INTEGRAL and beside_tall else drawing[0]
        if previous is not None:
            gap = max(asked, gap_between(previous, node, pieces[-1], first, mode))
            cost = break_between(previous, node, gap)
            multiplies = cost == Break.PRODUCT and is_product(previous, node)
            first = replace(first, gap=gap, cost=cost, multiplies=multiplies)
        elif asked > 1 and not mode.flat:
            pieces.append(Piece(blank(asked)))
        pieces += [first, *drawing[1:]]
        previous, asked = node, 0
    return pieces


def _drawn(node: Node, mode: Mode) -> list[Piece]:
    match node:
        case Atom():
            return [Piece(text_box(node.text.strip()))]
        case Group():
            return layout(node.body, mode)
        case Scripts():
            return scripted(node, mode, layout)
        case Fraction():
            return quotient(node, mode, layout)
        case Fenced():
            return decorations.fenced(node, mode, layout)
        case Root():
            return decorations.root(node, mode, layout)
        case Accent():
            return decorations.accented(node, mode, layout)
        case Brace():
            return decorations.braced(node, mode, layout)
        case Grid():
            return grid(node, mode, layout)
