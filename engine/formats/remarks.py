"""Wording shared by the readers' errors and warnings."""

import warnings
from collections.abc import Sequence


class InputWarning(UserWarning):
    """Input was used, but on an assumption that the reader should hear about."""


def remark(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)


def shown(value: str) -> str:
    """Quote a value from a file: short, and with control characters escaped."""
    return repr(value if len(value) <= 40 else value[:39] + "…")


def quoted(values: Sequence[str], limit: int = 6) -> str:
    """Quote the first few values and count the others."""
    first = ", ".join(shown(value) for value in values[:limit])
    return first if len(values) <= limit else f"{first} and {len(values) - limit:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
