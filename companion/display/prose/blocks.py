"""A parsed lesson, which depends on neither the width nor the colours."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from companion.display.look import Role


@dataclass(frozen=True)
class Span:
    """A stretch of one style. The text of a maths span is its LaTeX."""

    text: str
    kind: Literal["text", "code", "maths"] = "text"
    bold: bool = False
    italic: bool = False


Spans: TypeAlias = tuple[Span, ...]


@dataclass(frozen=True)
class Paragraph:
    spans: Spans


@dataclass(frozen=True)
class Heading:
    spans: Spans
    level: int


@dataclass(frozen=True)
class Display:
    latex: str


@dataclass(frozen=True)
class Code:
    text: str
    language: str = ""


@dataclass(frozen=True)
class Rule:
    pass


@dataclass(frozen=True)
class Callout:
    blocks: "Blocks"
    role: Role


@dataclass(frozen=True)
class Listing:
    """Numbered from `start`, or bulleted if that is None."""

    items: tuple["Blocks", ...]
    start: int | None


@dataclass(frozen=True)
class Table:
    """The first row is the header."""

    rows: tuple[tuple[Spans, ...], ...]
    aligns: tuple[str, ...]


Block: TypeAlias = Paragraph | Heading | Display | Code | Rule | Callout | Listing | Table
Blocks: TypeAlias = tuple[Block, ...]
