"""Subscripts, superscripts and the limits of big operators."""

from dataclasses import replace

from companion.display.maths.boxes import Box, beside, column, stacked, text_box
from companion.display.maths.faces import glyphs, unmarked
from companion.display.maths.grouping import script_base
from companion.display.maths.nodes import Atom, Brace, Grid, Row, Scripts, kind_of
from companion.display.maths.pieces import SCRIPT, Layout, Mode, Piece, joined
from companion.display.maths.symbols import SUBSCRIPTS, SUPERSCRIPTS

INTEGRAL = Atom("∫", "big")


def scripted(node: Scripts, mode: Mode, layout: Layout) -> list[Piece]:
    sub, sup = (joined(layout(script, SCRIPT)).rows[0] for script in (node.sub, node.sup))
    small_sub, small_sup = small(sub, SUBSCRIPTS), small(sup, SUPERSCRIPTS)
    if isinstance(node.base, Brace):
        small_sub, small_sup = (None if label else "" for label in (sub, sup))
    # Inside a fraction a short index saves two rows, but both limits would be hard to read.
    is_compact = small_sub is not None and small_sup is not None and not (node.limits and sup)
    if not mode.flat and not (mode.inner and is_compact and kind_of(node) == "big"):
        if node.limits:
            return [Piece(_with_limits(node, mode, layout))]
        if node.base == INTEGRAL:
            return [Piece(tall_integral(sub, sup))]

    *pieces, last = layout((script_base(node.base),), mode) or [Piece(text_box(""))]
    primes = "′" * node.primes
    if not mode.flat:
        box = _with_corners(last.box, primes, sub, sup)
        return [*pieces, replace(last, box=box, ending="index" if sup.endswith("*") else "")]

    if kind_of(node) == "big" and small_sub is None and sup:
        small_sup = None
    index = small_sub if small_sub is not None else "_" + _bracketed(sub, "{}")
    power = small_sup if small_sup is not None else "^" + _bracketed(sup, "()")
    # σ²_Y, because σ_Y² would seem to square Y.
    power_first = small_sub is None and small_sup is not None
    suffix = primes + (power + index if power_first else index + power)
    last = replace(last, box=beside(last.box, text_box(suffix)), ending="")
    if small_sup is None:
        last = replace(last, ending="power")
    elif small_sub is None or sup.endswith("*"):
        last = replace(last, ending="index")
    return [*pieces, last]


def small(script: str, alphabet: dict[str, str]) -> str | None:
    """The script in Unicode's small characters, if it has them all."""
    letters = glyphs(script)
    if any(letter not in alphabet for letter, _ in letters) or "*" in script.rstrip("*"):
        return None
    return "".join(alphabet[letter] + mark for letter, mark in letters)


def tall_integral(lower: str = "", upper: str = "") -> Box:
    return column(("⌠" + upper, "⎮", "⌡" + lower), 1, tall=True)


def _bracketed(script: str, brackets: str) -> str:
    is_one_symbol = len(glyphs(script)) == 1 or unmarked(script).isdecimal()
    return script if is_one_symbol else brackets[0] + script + brackets[1]


def _with_corners(base: Box, primes: str, sub: str, sup: str) -> Box:
    small_sub, small_sup = small(sub, SUBSCRIPTS), small(sup, SUPERSCRIPTS)
    if base.tall and base.height > 1:
        top = primes + (sup if small_sup is None else small_sup)
        bottom = sub if small_sub is None else small_sub
        return beside(base, column((top, *[""] * (base.height - 2), bottom), base.baseline))
    above = [sup] if small_sup is None else []
    below = [sub] if small_sub is None else []
    level = primes + (small_sub or "") + (small_sup or "")
    return beside(base, column((*above, level, *below), len(above)))


def _with_limits(node: Scripts, mode: Mode, layout: Layout) -> Box:
    base = beside(joined(layout((node.base,), mode)), text_box("′" * node.primes))
    # A brace's label is a formula in its own right, not a cramped index.
    style = replace(SCRIPT, tight=not isinstance(node.base, Brace))
    above, below = (
        [joined(layout(line, style)) for line in _lines(limit)] for limit in (node.sup, node.sub)
    )
    return stacked([*above, base, *below], len(above) + base.baseline)


def _lines(limit: Row) -> list[Row]:
    match limit:
        case (Grid(kind="substack", rows=rows),):
            return [cells[0] for cells in rows]
    return [limit] if limit else []
