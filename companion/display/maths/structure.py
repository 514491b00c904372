"""Find what LaTeX leaves implicit: which brackets pair up, and which minus is a sign."""

from dataclasses import replace

from companion.display.maths.nodes import (
    Atom,
    Brace,
    Fenced,
    Kind,
    MathsError,
    Node,
    Row,
    Scripts,
    kind_of,
    nucleus,
    text_of,
)
from companion.display.maths.symbols import ADDITIVE

_AWAITS_OPERAND = ("binary", "sign", "relation", "punctuation", "open", "big", "function", "slash")


def structured(nodes: list[Node], *, continues: bool = False) -> Row:
    """`continues` says that an operand stands before the row, so a leading minus subtracts."""
    return _with_signs(_with_bars_paired(_with_brackets_paired(nodes)), continues)


def _with_brackets_paired(nodes: list[Node]) -> list[Node]:
    # Any opening bracket pairs with any closing one, for the sake of [0, 1).
    row: list[Node] = []
    openings: list[int] = []
    for node in nodes:
        if isinstance(node, Atom) and node.kind == "open":
            openings.append(len(row))
        if kind_of(node) == "close" and openings:
            _close(row, openings.pop(), node)
        else:
            row.append(node)
    return row


def _with_bars_paired(nodes: list[Node]) -> list[Node]:
    row: list[Node] = []
    openings: list[int] = []
    for node in nodes:
        if kind_of(node) != "bar":
            row.append(node)
        elif openings and _is_modulus(row[openings[-1] :], node):
            _close(row, openings.pop(), node)
        elif isinstance(node, Atom):
            openings.append(len(row))
            row.append(node)
        else:
            row.append(_as_kind(node, "postfix"))
    # A bar left alone means "given".
    return [_as_kind(node, "relation") if kind_of(node) == "bar" else node for node in row]


def _is_modulus(opened: list[Node], closing: Node) -> bool:
    """Whether a bar and what follows it are closed by this one, unlike in X|Y ∼ Y|X."""
    if text_of(opened[0]) != text_of(closing) or "relation" in map(kind_of, opened):
        return False
    last = opened[-1]
    return text_of(last) == "·" or kind_of(last) not in (*_AWAITS_OPERAND, "bar")


def _close(row: list[Node], start: int, closing: Node) -> None:
    fenced = Fenced(text_of(row[start]), structured(row[start + 1 :]), text_of(closing))
    row[start:] = [replace(closing, base=fenced) if isinstance(closing, Scripts) else fenced]


def _with_signs(nodes: list[Node], continues: bool) -> Row:
    row: list[Node] = []
    after_operand = continues
    for node in nodes:
        if kind_of(node) == "binary" and not after_operand:
            node = _as_kind(node, "sign" if text_of(node) in ADDITIVE else "ordinary")
        if after_operand and isinstance(brace := nucleus(node), Brace) and _is_signed(brace.body):
            raise MathsError("A brace that follows a term cannot start with a sign; move it out")
        if kind_of(node) == "text":
            after_operand = not text_of(node).endswith(" ")
        elif kind_of(node) != "space":
            after_operand = kind_of(node) not in _AWAITS_OPERAND
        row.append(node)
    return tuple(row)


def _is_signed(row: Row) -> bool:
    return kind_of(row[0]) == "sign"


def _as_kind(node: Node, kind: Kind) -> Node:
    if isinstance(node, Scripts):
        return replace(node, base=_as_kind(node.base, kind))
    return Atom(text_of(node), kind)
