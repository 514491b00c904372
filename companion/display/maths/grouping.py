"""The parentheses that keep a formula's meaning when it loses its second dimension."""

from companion.display.maths.faces import unmarked
from companion.display.maths.nodes import (
    QUAD,
    Accent,
    Atom,
    Brace,
    Fenced,
    Fraction,
    Group,
    Node,
    Root,
    Row,
    Scripts,
    kind_of,
    nucleus,
    parenthesised,
    text_of,
)
from companion.display.maths.pieces import Mode
from companion.display.maths.symbols import ADDITIVE, VULGAR_FRACTIONS


def protected(row: Row, mode: Mode) -> Row:
    """The row with parentheses round each slash or root that could capture a neighbour."""
    nodes = [_simplified(node, mode) for node in row]
    for index, node in enumerate(nodes):
        if isinstance(node, Fraction) and (mode.flat or node.small):
            before, after = _neighbour(nodes[:index][::-1]), _neighbour(nodes[index + 1 :])
            if not (_may_precede_slash(before) and _may_follow_slash(after)):
                nodes[index] = parenthesised(node)
        elif isinstance(node, Root) and is_bare_radicand(node.body):
            after = _neighbour(nodes[index + 1 :])
            if not (_may_follow_slash(after) or (after and kind_of(after) == "binary")):
                nodes[index] = parenthesised(node)
    return tuple(nodes)


def numerator(fraction: Fraction) -> Row:
    top = _without_spaces(fraction.top)
    factors = top[1:] if kind_of(top[0]) == "sign" else top
    ends_in_root = isinstance(top[-1], Root) and is_bare_radicand(top[-1].body)
    if _is_product(factors) and not ends_in_root:
        return fraction.top
    return (parenthesised(*fraction.top),)


def denominator(fraction: Fraction) -> Row:
    bottom = _without_spaces(fraction.bottom)
    if _is_one_factor(bottom) or _is_derivative(fraction.top, bottom):
        return fraction.bottom
    return (parenthesised(*fraction.bottom),)


def script_base(node: Node) -> Node:
    """The base, in parentheses if a script would seem to belong to only its last part."""
    if isinstance(node, Fraction | Root):
        return parenthesised(node)
    if isinstance(node, Scripts):
        node = Group((node,))
    if isinstance(node, Group):
        last = node.body[-1]
        has_power = isinstance(last, Scripts) and bool(last.sup)
        if has_power or isinstance(last, Root) or not _is_product(node.body):
            return parenthesised(*node.body)
    return node


def fence_body(fenced: Fenced, mode: Mode) -> Row:
    """An invisible bracket does not hold in a slash."""
    if _is_shut(fenced) or not mode.flat:
        return fenced.body
    return tuple(parenthesised(n) if isinstance(n, Fraction) else n for n in fenced.body)


def is_bare_radicand(body: Row) -> bool:
    match body:
        case (Atom(kind="ordinary") | Accent() | Scripts(base=Atom(kind="ordinary"), sup=()),):
            return True
    return False


def enclosed(body: Row) -> Fenced:
    match body:
        case (Fenced() as fenced,) if fenced.left and fenced.right:
            return fenced
    return parenthesised(*body)


def _simplified(node: Node, mode: Mode) -> Node:
    match node:
        case Fraction((Atom(top),), (Atom(bottom),), True) if glyph := VULGAR_FRACTIONS.get(
            f"{top}/{bottom}"
        ):
            return Atom(glyph)
        case Brace(body) if mode.flat:
            return enclosed(body)
    return node


def _neighbour(nodes: list[Node]) -> Node | None:
    """The nearest node that is drawn, unless a wide space comes first."""
    for node in nodes:
        if kind_of(node) == "space" and len(text_of(node)) >= QUAD:
            return None
        if kind_of(node) != "space" and node != Atom(""):
            return node
    return None


def _may_precede_slash(node: Node | None) -> bool:
    if node is None or text_of(node).endswith(" "):
        return True
    if kind_of(node) == "binary":
        return text_of(node) in (*ADDITIVE, "·", "×")
    return kind_of(node) in ("sign", "relation", "punctuation", "open", "big")


def _may_follow_slash(node: Node | None) -> bool:
    if node is None or node == Atom(".") or text_of(node).startswith(" "):
        return True
    return text_of(node) in ADDITIVE or kind_of(node) in ("relation", "punctuation", "close")


def _without_spaces(row: Row) -> Row:
    return tuple(node for node in row if kind_of(node) != "space")


def _is_product(row: Row) -> bool:
    """Only factors side by side, each function with its argument in brackets."""
    for node, following in zip(row, (*row[1:], None), strict=False):
        base = nucleus(node)
        if kind_of(node) in ("function", "text"):
            applied = following is None or isinstance(nucleus(following), Fenced)
            has_limits = isinstance(node, Scripts) and node.limits
            if not applied or has_limits or not text_of(node).isalnum():
                return False
        elif (
            kind_of(node) not in ("ordinary", "postfix", "dots", "space")
            or isinstance(node, Fraction)
            or (isinstance(base, Fenced) and not _is_shut(base))
        ):
            return False
    return True


def _is_shut(fenced: Fenced) -> bool:
    return bool(fenced.left and fenced.right)


def _is_one_factor(row: Row) -> bool:
    if not _is_product(row) or any(isinstance(nucleus(node), Group) for node in row):
        return False
    match row:
        case (_,) | (_, Atom(kind="postfix")):
            return True
        case (name, Fenced(left="(" | "[" | "{") as argument):
            if kind_of(name) in ("function", "text"):
                return True
            return unmarked(text_of(name)).isalpha() and _reads_as_arguments(argument.body)
    return False


def _reads_as_arguments(row: Row) -> bool:
    """f(x | y) and Z(β) are single values, but n(n − 1) and n(2k) may be products."""
    match row:
        case (Atom() | Accent() | Scripts(sup=() | (Atom("*"),)),):
            return True
    return any(kind_of(node) in ("relation", "punctuation") for node in row)


def _is_derivative(top: Row, bottom: Row) -> bool:
    is_differential = len(bottom) == 2 and bottom[0] in (Atom("d"), Atom("∂"))
    return is_differential and _is_product(bottom) and nucleus(top[0]) == bottom[0]
