"""Numbers as a reader expects to see them."""

import math
from fractions import Fraction
from numbers import Integral, Real

from chapters.figures import Cell
from companion.display.lines import clean


def true_minus(text: str) -> str:
    return text.replace("-", "−")


def scientific(value: float, decimals: int, *, trim: bool = True) -> str:
    mantissa, exponent = f"{value:.{decimals}e}".split("e")
    if trim and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return true_minus(f"{mantissa}e{int(exponent)}")


def brief(value: float, digits: int = 3) -> str:
    """A number to a few significant digits."""
    if not math.isfinite(value):
        return _not_finite(value)
    if value == 0:
        return "0"
    if not 1e-3 <= abs(value) < 1e6:
        return scientific(value, digits - 1)
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return true_minus(text.rstrip("0").rstrip(".") if decimals else text)


def distinct(values: list[float]) -> list[str]:
    """Brief labels, with as many digits as it takes to tell the values apart."""
    for digits in range(3, 16):
        labels = [brief(value, digits) for value in values]
        if len(set(labels)) == len(set(values)):
            break
    return labels


def cell_text(cell: Cell, decimals: int) -> str:
    """A table's cell. A small probability never shows as zero: positivity is the subject."""
    if cell is None:
        return ""
    if isinstance(cell, Integral | Fraction):
        return true_minus(str(cell))
    if not isinstance(cell, Real):
        return clean(str(cell))
    value, decimals = float(cell), max(decimals, 0)
    if not math.isfinite(value):
        return _not_finite(value)
    text = f"{value + 0.0:.{decimals}f}"
    if abs(value) >= 1e9:
        return scientific(value, decimals, trim=False)
    if value != 0 and float(text) == 0:
        return scientific(value, 1)
    return true_minus(text)


def _not_finite(value: float) -> str:
    return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
