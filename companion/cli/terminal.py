"""Standard output for results, standard error for everything else."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from chapters.figures import Figure
    from companion.display.look import Line, Role

_WIDEST_PROSE, _WIDEST_FIGURES = 88, 120


def tell(message: str) -> None:
    """A warning or an error. It stays on one line in a pipe, for grep."""
    message = "".join(c if c.isprintable() or c == "\n" else "�" for c in message)
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns
        message = "\n".join(
            textwrap.fill(line, width, break_long_words=False, break_on_hyphens=False)
            for line in message.splitlines()
        )
    print(message, file=sys.stderr)


def _background_is_dark() -> bool:
    if theme := os.environ.get("MRF_THEME"):
        return theme.lower() != "light"
    return os.environ.get("COLORFGBG", "").rpartition(";")[2] not in ("7", "15")


class Page:
    """Output for a person."""

    def __init__(self) -> None:
        from rich.console import Console

        from companion.display.look import Look

        self._console = Console()
        system = None if self._console.no_color else self._console.color_system
        self.look = Look.of(dark=_background_is_dark(), colour_system=system)
        self.width = max(20, min(self._console.width, _WIDEST_PROSE))

    def lines(self, lines: Iterable["Line"]) -> None:
        from rich.segment import SegmentLines

        self._console.print(SegmentLines(lines, new_lines=True), crop=False, end="")

    def blank(self) -> None:
        self.lines([[]])

    def text(self, text: str, role: "Role" = "text", *, bold: bool = False) -> None:
        from companion.display.prose import wrap_plain

        self.lines(wrap_plain(text, width=self.width, style=self.look.style(role, bold=bold)))

    def command(self, text: str) -> None:
        """Never wrapped, so that it can be copied."""
        from rich.segment import Segment

        from companion.display.lines import clean

        self.lines([[Segment(f"$ {clean(text)}", self.look.style("muted"))]])

    def prose(self, markdown: str) -> None:
        from companion.display.prose import render_prose

        self.lines(render_prose(markdown, width=self.width, look=self.look))

    def figures(self, figures: Sequence["Figure"]) -> None:
        from companion.display.layout import render_figures

        width = max(20, min(self._console.width, _WIDEST_FIGURES))
        self.lines(render_figures(figures, width=width, height=None, look=self.look))
