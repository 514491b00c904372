"""Reading a drawing back, cell by cell, as a person or a mouse would."""

import re
from dataclasses import dataclass

import numpy as np

from companion.display.layout import render_figures
from companion.display.look import Look

PLAIN = Look(depth="none")
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
_BRAILLE = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (3, 0), (3, 1)]


@dataclass(frozen=True)
class Cell:
    glyph: str
    ink: tuple | None
    paper: tuple | None
    pick: tuple | None

    def colour(self, lower=False, right=False):
        """Of one quarter of the cell, leaving thin marks aside."""
        bits = max(_QUADRANTS.find(self.glyph), 0)
        return self.ink if bits >> (2 * lower + right) & 1 else self.paper


def _rgb(colour):
    return colour and tuple(colour.get_truecolor())


def _cell(glyph, style):
    if style is None:
        return Cell(glyph, None, None, None)
    return Cell(glyph, _rgb(style.color), _rgb(style.bgcolor), style.meta.get("pick"))


class Screen:
    def __init__(self, *figures, width=76, height=15, look=None):
        lines = render_figures(figures, width=width, height=height, look=look or Look())
        self.rows = ["".join(segment.text for segment in line) for line in lines]
        self.text = "\n".join(self.rows)
        self.words = " ".join(self.text.split())
        self.cells = {
            (row, column): cell
            for row, line in enumerate(lines)
            for column, cell in enumerate(_cell(g, s.style) for s in line for g in s.text)
        }

    def find(self, text):
        """The (row, column) at which the text first starts."""
        return next((k, row.index(text)) for k, row in enumerate(self.rows) if text in row)

    def swatch(self, label):
        """The colour that the legend gives this label."""
        return self.cells[self.find(f"■ {label}")].ink

    def sites(self):
        """The cells that pick each site."""
        found = {}
        for place, cell in self.cells.items():
            if cell.pick:
                found.setdefault(cell.pick[1], []).append(place)
        return found

    def dots(self):
        """The (down, across) of each braille dot, in cells."""
        return np.array(
            [
                (row + (down + 0.5) / 4, column + (across + 0.5) / 2)
                for (row, column), cell in self.cells.items()
                if 0x2800 <= ord(cell.glyph) <= 0x28FF
                for bit, (down, across) in enumerate(_BRAILLE)
                if ord(cell.glyph) >> bit & 1
            ]
        ).reshape(-1, 2)

    def axes(self):
        """Functions from rows to y and from columns to x, going by the printed ticks alone."""
        foot = next(k for k, row in enumerate(self.rows) if "┬" in row)
        ups = [
            (k + (1.0 if match[2] == "_" else 0.5), _number(match[1]))
            for k, row in enumerate(self.rows)
            if (match := re.match(r" *(−?[\d.]+)([┤┴┼_])", row))
        ]
        labels = list(re.finditer(r"−?[\d.]+", self.rows[foot + 1]))
        alongs = [
            (column + 0.5, _number(label[0]))
            for column, glyph in enumerate(self.rows[foot])
            for label in labels
            if glyph == "┬" and label.start() <= column < label.end()
        ]
        return [np.poly1d(np.polyfit(*zip(*ticks, strict=True), 1)) for ticks in (ups, alongs)]


def _number(text):
    return float(text.replace("−", "-"))
