"""From LaTeX to finished text. The `marked` forms still carry bold and italic faces."""

from functools import lru_cache

from companion.display.maths.boxes import Box
from companion.display.maths.breaking import cut, fitted, splintered
from companion.display.maths.faces import unmarked
from companion.display.maths.layout import layout
from companion.display.maths.parser import parse
from companion.display.maths.pieces import FLAT, Break, Mode, Piece, joined, width_of


def inline(latex: str) -> str:
    r"""The formula on one line: `\frac{a+b}{2c}` is `(a + b)/(2c)`."""
    return unmarked(marked_inline(latex))


def display(latex: str, width: int) -> list[str]:
    """The formula in two dimensions, flush left, broken into lines if wider than `width`."""
    return [unmarked(row) for row in marked_display(latex, width)]


@lru_cache(maxsize=2048)
def marked_inline(latex: str) -> str:
    return joined(_flat_pieces(latex)).rows[0]


@lru_cache(maxsize=512)
def marked_display(latex: str, width: int) -> tuple[str, ...]:
    box = _unbroken(latex)
    if box.width > width:
        box = fitted(parse(latex), Mode(room=width), layout)
    return tuple(row.rstrip(" ") for row in box.rows)


@lru_cache(maxsize=2048)
def marked_chunks(latex: str, width: int) -> tuple[str, ...]:
    """The inline form cut at its relations, and at weaker places until each chunk fits `width`.

    A chunk starts with the spaces that part it from the one before.
    """
    pieces = splintered(_flat_pieces(latex), width)
    chunks = [chunk for part in cut(pieces, Break.RELATION) for chunk in _cut_to_fit(part, width)]
    return tuple(
        " " * (chunk[0].gap if index else 0) + joined(chunk).rows[0]
        for index, chunk in enumerate(chunks)
    )


@lru_cache(maxsize=2048)
def _flat_pieces(latex: str) -> tuple[Piece, ...]:
    return tuple(layout(parse(latex), FLAT))


@lru_cache(maxsize=512)
def _unbroken(latex: str) -> Box:
    return joined(layout(parse(latex), Mode()))


def _cut_to_fit(pieces: list[Piece], width: int) -> list[list[Piece]]:
    costs = [piece.cost for piece in pieces[1:] if piece.cost is not None]
    if width_of(pieces) <= width or not costs:
        return [pieces]
    return [chunk for part in cut(pieces, min(costs)) for chunk in _cut_to_fit(part, width)]
