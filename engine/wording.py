"""How numbers and lists are written in messages."""

from collections.abc import Sequence
from fractions import Fraction


def number(value: float | Fraction, digits: int = 4) -> str:
    """A number to `digits` significant figures, with a true minus sign and no idle zeros."""
    if isinstance(value, Fraction):
        text = str(value)
    elif value % 1 == 0 and abs(value) < 1e9:
        text = str(int(value))
    else:
        text = f"{float(f'{value:.{digits}g}'):.12g}".replace("inf", "∞")
    return text.replace("-", "−")


def unlike_one(ratio: float) -> str:
    """A ratio, with enough digits to show that it is not 1."""
    return next((text for digits in range(4, 13) if (text := number(ratio, digits)) != "1"), "1")


def listed(items: Sequence[str], *, conjunction: str = "and", most: int = 12) -> str:
    """`a, b and c`, cut short after `most` items."""
    if len(items) > most:
        return f"{', '.join(items[:most])} {conjunction} {len(items) - most} more"
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def fixed(value: float, decimals: int = 3) -> str:
    """A number to so many decimals, with a true minus sign and no −0."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")
