"""Puts a variant's numbers into LaTeX and Markdown."""

from collections.abc import Sequence
from fractions import Fraction
from string import Template

Exact = int | Fraction


class _Text(Template):
    # LaTeX needs braces and dollars, so f-strings and the usual $name would both be unreadable.
    delimiter = "@"


def tex(value: object) -> str:
    if isinstance(value, Fraction) and value.denominator != 1:
        sign = "-" if value < 0 else ""
        return rf"{sign}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
    if isinstance(value, float):
        return f"{round(value, 4) + 0.0:.10g}"
    return str(value)


def fill(text: str, **values: object) -> str:
    """Replace `@name` or `@{name}` with the value, typeset."""
    return _Text(text).substitute({name: tex(value) for name, value in values.items()})


def linear(*terms: tuple[Exact | float, str]) -> str:
    """A sum of (coefficient, symbol) terms as one would write it: no 1x, + -2 or 0y."""
    text = ""
    for coefficient, name in terms:
        if coefficient:
            size = "" if abs(coefficient) == 1 and name else tex(abs(coefficient))
            text += (" - " if coefficient < 0 else " + ") + size + name
    return text.removeprefix(" + ").strip() or "0"


def table(
    corner: str,
    rows: Sequence[Sequence[Exact | float | str]],
    row_labels: Sequence[str],
    column_labels: Sequence[str],
) -> str:
    """A Markdown table whose cells are maths."""
    lines = [[corner, *column_labels], ["---", *["---:"] * len(column_labels)]]
    for label, row in zip(row_labels, rows, strict=True):
        lines.append([label, *(f"${tex(cell)}$" for cell in row)])
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def matrix(rows: Sequence[Sequence[Exact | float | str]]) -> str:
    """For a display. Fractions keep their slash, so that each row takes one line."""
    lines = (" & ".join(str(x) if isinstance(x, Fraction) else tex(x) for x in row) for row in rows)
    return r"\begin{bmatrix} " + r" \\ ".join(lines) + r" \end{bmatrix}"


def exact(value: float) -> Fraction:
    """The simple fraction that a computed value stands for."""
    fraction = Fraction(value).limit_denominator(10_000)
    if abs(fraction - value) > 1e-9:
        raise ValueError(f"{value} is no simple fraction")
    return fraction
