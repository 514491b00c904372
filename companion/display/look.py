"""The colours of the two themes, and how much colour the terminal has."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from rich.segment import Segment
from rich.style import Style

Line = list[Segment]
Role = Literal["text", "muted", "faint", "accent", "maths", "good", "bad", "warning"]


@dataclass(frozen=True)
class Colours:
    """One theme. Good is blue-green and bad is orange: colour-blind readers tell them apart."""

    background: str
    surface: str
    text: str
    muted: str
    faint: str
    accent: str
    maths: str
    good: str
    bad: str
    warning: str


DARK = Colours(
    background="#12161c",
    surface="#1e2530",
    text="#dde3ea",
    muted="#93a0b0",
    faint="#4a5666",
    accent="#6cb8f0",
    maths="#ecd9a4",
    good="#4fd0a8",
    bad="#ff8c5a",
    warning="#e8c547",
)
LIGHT = Colours(
    background="#fbfaf7",
    surface="#eae8e1",
    text="#20262e",
    muted="#5c6672",
    faint="#b0b5bc",
    accent="#0b63a8",
    maths="#6a4300",
    good="#00765a",
    bad="#b8430a",
    warning="#856400",
)


@dataclass(frozen=True)
class Look:
    """Where the output is going: a dark or light background, and the colours on offer."""

    dark: bool = True
    depth: Literal["truecolor", "256", "none"] = "truecolor"

    @classmethod
    def of(cls, *, dark: bool, colour_system: str | None) -> "Look":
        """From Rich's name for what the terminal can do."""
        if colour_system is None:
            return cls(dark, "none")
        return cls(dark, "truecolor" if colour_system == "truecolor" else "256")

    @property
    def colours(self) -> Colours:
        return DARK if self.dark else LIGHT

    def style(self, role: Role, *, bold: bool = False, italic: bool = False) -> Style:
        """The style of a role. Ordinary text keeps the terminal's own colour."""
        return _style(self, role, bold, italic)


@cache
def _style(look: Look, role: Role, bold: bool, italic: bool) -> Style:
    plain = look.depth == "none" or role == "text"
    colour = None if plain else getattr(look.colours, role)
    return Style(color=colour, bold=bold or None, italic=italic or None)
