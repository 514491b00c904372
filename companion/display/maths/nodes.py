"""The tree that a formula is parsed into."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Kind = Literal[
    "ordinary",
    "function",
    "text",
    "big",
    "binary",
    "sign",
    "relation",
    "punctuation",
    "open",
    "close",
    "bar",
    "slash",
    "postfix",
    "dots",
    "space",
]
GridKind = Literal["matrix", "cases", "aligned", "gathered", "binomial", "substack"]
QUAD = 3


class MathsError(ValueError):
    """LaTeX that is malformed, outside the subset, or that would be drawn ambiguously."""


@dataclass(frozen=True)
class Atom:
    text: str
    kind: Kind = "ordinary"


@dataclass(frozen=True)
class Group:
    body: "Row"


@dataclass(frozen=True)
class Scripts:
    """With `limits`, a display sets the scripts under and over the base, not beside it."""

    base: "Node"
    sub: "Row" = ()
    sup: "Row" = ()
    primes: int = 0
    limits: bool = False


@dataclass(frozen=True)
class Fraction:
    """A `small` fraction stays on one line, even in a display."""

    top: "Row"
    bottom: "Row"
    small: bool = False


@dataclass(frozen=True)
class Root:
    body: "Row"
    index: "Row" = ()


@dataclass(frozen=True)
class Fenced:
    left: str
    body: "Row"
    right: str


@dataclass(frozen=True)
class Accent:
    name: str
    body: "Row"


@dataclass(frozen=True)
class Brace:
    body: "Row"
    under: bool


@dataclass(frozen=True)
class Grid:
    """`columns` has l, c or r for each column and | for each rule; empty means the default."""

    kind: GridKind
    rows: tuple[tuple["Row", ...], ...]
    columns: str = ""


Node: TypeAlias = Atom | Group | Scripts | Fraction | Root | Fenced | Accent | Brace | Grid
Row: TypeAlias = tuple[Node, ...]


def nucleus(node: Node) -> Node:
    """The node without its scripts."""
    return nucleus(node.base) if isinstance(node, Scripts) else node


def kind_of(node: Node) -> Kind:
    base = nucleus(node)
    return base.kind if isinstance(base, Atom) else "ordinary"


def text_of(node: Node | None) -> str:
    """The symbol that a node is built on, or nothing if it is a larger structure."""
    base = node and nucleus(node)
    return base.text if isinstance(base, Atom) else ""


def parenthesised(*body: Node) -> Fenced:
    return Fenced("(", body, ")")
