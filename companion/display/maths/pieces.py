"""A formula laid out as a run of boxes, with the places where a line may break."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, Protocol

from companion.display.maths.boxes import Box, beside, blank
from companion.display.maths.nodes import Row


class Break(IntEnum):
    """How much a break harms reading. Each enclosing bracket adds `NESTED`."""

    ROW = 0
    QUAD = 1
    IMPLICATION = 3
    RELATION = 5
    SUM = 14
    COMMA = 16
    PRODUCT = 20
    NESTED = 30
    APPLICATION = 36
    FACTOR = 200


@dataclass(frozen=True)
class Piece:
    """`gap` and `cost` describe the place before the box; with no cost, it cannot be broken.

    `multiplies` asks for a × if a line starts here. `ending` marks a one-line script that
    would seem to take in whatever touches it.
    """

    box: Box
    gap: int = 0
    cost: int | None = None
    multiplies: bool = False
    ending: Literal["", "index", "power"] = ""


@dataclass(frozen=True)
class Mode:
    """`flat` keeps to one row, `tight` drops the spaces round operators, as scripts do, and
    `inner` is inside a fraction or matrix. No piece should be wider than `room`."""

    flat: bool = False
    tight: bool = False
    inner: bool = False
    room: int | None = None


FLAT = Mode(flat=True)
SCRIPT = Mode(flat=True, tight=True)


class Layout(Protocol):
    """How a construct lays out the rows inside it."""

    def __call__(self, row: Row, mode: Mode) -> list[Piece]: ...


def joined(pieces: Sequence[Piece]) -> Box:
    boxes: list[Box] = []
    for piece in pieces:
        if boxes and piece.gap:
            boxes.append(blank(piece.gap))
        boxes.append(piece.box)
    return beside(*boxes)


def width_of(pieces: Sequence[Piece]) -> int:
    return sum(piece.box.width for piece in pieces) + sum(piece.gap for piece in pieces[1:])
