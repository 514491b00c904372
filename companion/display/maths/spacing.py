"""The space between two neighbours, and whether a line may break there."""

from companion.display.maths.nodes import (
    QUAD,
    Atom,
    Fenced,
    Fraction,
    Grid,
    Node,
    Root,
    Scripts,
    kind_of,
    nucleus,
    text_of,
)
from companion.display.maths.pieces import Break, Mode, Piece
from companion.display.maths.symbols import ADDITIVE, IMPLICATIONS

_INFIX = ("relation", "binary")
_WORDS = ("function", "text", "big")


def gap_between(left: Node, right: Node, last: Piece, first: Piece, mode: Mode) -> int:
    """`last` and `first` are the pieces of the two nodes that would touch."""
    before, after = kind_of(left), kind_of(right)
    if text_of(left).endswith(" ") or text_of(right).startswith(" "):
        return 1
    if clings(right) or before == "open":
        return 0
    if before == after == "relation":
        return int(not _is_one_relation(left, right))
    if before in _INFIX or after in _INFIX or before == "punctuation":
        return int(not mode.tight or _is_word_operator(left) or _is_word_operator(right))
    if _is_stacked(left, mode) or _is_stacked(right, mode):
        return 1
    if before == "sign":
        return int(after == "big" and not mode.flat)
    if "slash" in (before, after):
        return int(last.ending == "power" or (before == "slash" and last.gap > 0))
    if isinstance(nucleus(right), Fenced):
        has_limits = isinstance(left, Scripts) and left.limits
        is_crowded = last.ending == "power" or (before in _WORDS and first.box.tall)
        return int(before in ("big", "dots") or has_limits or is_crowded)
    if before in _WORDS or after in _WORDS or last.ending or first.gap:
        return 1
    if isinstance(left, Atom) and _is_number(left) and _is_number(right):
        return 1
    if "dots" in (before, after):
        return int(not mode.tight)
    return int(isinstance(left, Root) or last.box.tall)


def break_between(left: Node, right: Node, gap: int) -> int | None:
    before, after = kind_of(left), kind_of(right)
    if clings(right) or before in (*_INFIX, "sign", "open", "slash"):
        return None
    if gap >= QUAD:
        return Break.QUAD
    if after == "relation" and text_of(right) == "|":
        return Break.COMMA
    if after == "relation":
        return Break.IMPLICATION if text_of(right) in IMPLICATIONS else Break.RELATION
    if after == "binary":
        return Break.SUM if text_of(right) in ADDITIVE else Break.PRODUCT
    if text_of(right).startswith(" "):
        return Break.IMPLICATION
    if before == "punctuation":
        return Break.COMMA
    if before in ("function", "big"):
        return None
    if is_product(left, right):
        return Break.PRODUCT
    if after in ("function", "big") or isinstance(nucleus(left), Fenced | Fraction | Grid):
        return Break.APPLICATION
    return None if isinstance(nucleus(right), Fenced) else Break.FACTOR


def is_product(left: Node, right: Node) -> bool:
    """Whether two neighbours are surely multiplied, and not an operator and its operand."""
    if kind_of(right) not in ("ordinary", "function", "big") or text_of(right) in ("d", "∀", "∃"):
        return False
    base = nucleus(left)
    if isinstance(base, Fenced) and len(base.body) == 1 and isinstance(base.body[0], Fraction):
        base = base.body[0]
    if isinstance(base, Fraction):
        return text_of(base.bottom[0]) not in ("d", "∂")
    return isinstance(base, Fenced | Root) or _is_number(base)


def _is_number(node: Node) -> bool:
    return text_of(node)[:1].isdecimal()


def clings(node: Node) -> bool:
    return kind_of(node) in ("punctuation", "close", "postfix") or node == Atom(".")


def _is_one_relation(left: Node, right: Node) -> bool:
    return (text_of(left)[-1:], text_of(right)) in ((":", "="), ("=", ":"), ("⊥", "⊥"))


def _is_word_operator(node: Node) -> bool:
    return kind_of(node) in _INFIX and text_of(node)[:1].isalpha()


def _is_stacked(node: Node, mode: Mode) -> bool:
    stacks = isinstance(node, Grid) or (isinstance(node, Fraction) and not node.small)
    return stacks and not mode.flat
