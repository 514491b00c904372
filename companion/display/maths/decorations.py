"""What is drawn round a body: brackets, roots, accents and braces."""

import unicodedata
from dataclasses import replace

from companion.display.maths.boxes import Box, beside, column, delimiter, stacked, text_box
from companion.display.maths.faces import glyphs
from companion.display.maths.grouping import enclosed, fence_body, is_bare_radicand
from companion.display.maths.nodes import (
    Accent,
    Atom,
    Brace,
    Fenced,
    Fraction,
    Root,
    Scripts,
    parenthesised,
)
from companion.display.maths.pieces import FLAT, SCRIPT, Break, Layout, Mode, Piece, joined
from companion.display.maths.scripts import small
from companion.display.maths.symbols import ACCENTS, SUPERSCRIPTS


def fenced(node: Fenced, mode: Mode, layout: Layout) -> list[Piece]:
    inside = layout(fence_body(node, mode), replace(mode, room=mode.room and mode.room - 2))
    body = joined(inside)
    nested = [
        piece if piece.cost is None else replace(piece, cost=piece.cost + Break.NESTED)
        for piece in inside
    ]
    # A fraction's rule would otherwise run into a tall bracket.
    level = body.rows[body.baseline]
    if nested:
        nested[0] = replace(nested[0], gap=int(bool(node.left) and level.startswith("─")))
    closing = Piece(delimiter(node.right, body), int(bool(node.right) and level.endswith("─")))
    return [Piece(delimiter(node.left, body)), *nested, closing]


def root(node: Root, mode: Mode, layout: Layout) -> list[Piece]:
    index = joined(layout(node.index, SCRIPT)).rows[0]
    prefix = small(index, SUPERSCRIPTS)
    if prefix is None:
        return layout((_as_power(node),), mode)
    body = joined(layout(node.body, mode))
    if body.tall:
        return [Piece(_tall_root(body, prefix))]
    radicand = node.body if is_bare_radicand(node.body) else (enclosed(node.body),)
    sign = {"³": "∛", "⁴": "∜"}.get(prefix, prefix + "√")
    # The gap keeps the index from reading as a power of what stands before.
    return [Piece(text_box(sign), gap=int(bool(prefix))), *layout(radicand, mode)]


def accented(node: Accent, mode: Mode, layout: Layout) -> list[Piece]:
    mark, wide = ACCENTS[node.name]
    body = joined(layout(node.body, mode))
    letters = glyphs(joined(layout(node.body, FLAT)).rows[0])
    if len(letters) == 1:
        letter, face = letters[0]
        return [Piece(text_box(_composed(letter, mark) + face))]
    if mode.flat:
        return [Piece(text_box(node.name), gap=1), *layout((parenthesised(*node.body),), mode)]
    if node.name == "bar":
        over = wide * body.width
    elif body.width > 2:
        over = "╭" + wide.center(body.width - 2, "─") + "╮"
    else:
        over = "/\\" if node.name == "hat" else wide
    return [Piece(stacked([text_box(over), body], body.baseline + 1, tall=body.tall))]


def braced(node: Brace, mode: Mode, layout: Layout) -> list[Piece]:
    body = joined(layout(node.body, mode))
    left, point, right = "╰┬╯" if node.under else "╭┴╮"
    arms = max(body.width - 3, 0)
    brace = text_box(left + "─" * (arms // 2) + point + "─" * (arms - arms // 2) + right)
    if node.under:
        return [Piece(stacked([body, brace], body.baseline))]
    return [Piece(stacked([brace, body], body.baseline + 1))]


def _as_power(node: Root) -> Scripts:
    return Scripts(enclosed(node.body), sup=(Fraction((Atom("1"),), node.index),))


def _tall_root(body: Box, index: str) -> Box:
    roof = text_box("─" * (body.width + 1))
    under_roof = stacked([roof, body], body.baseline + 1, "r")
    stem = column(("┌", *"│" * body.height), under_roof.baseline)
    tick = stacked(
        [*[text_box("")] * (body.height - 1), text_box(index), text_box("╲")],
        under_roof.baseline,
        "r",
    )
    return beside(tick, stem, under_roof)


def _composed(letter: str, mark: str) -> str:
    """One character where the Latin blocks that all fonts cover have it, such as ŷ."""
    composed = unicodedata.normalize("NFC", letter + mark)
    return composed if len(composed) == 1 and composed < "\u0180" else letter + mark
