"""The inside of a pair of axes, where bars, lines, points and guides compete for cells."""

import numpy as np
from rich.cells import cell_len

from chapters.figures import Guide, Range
from companion.display.drawing import dots
from companion.display.drawing.canvas import SPACE, Canvas
from companion.display.drawing.palette import faded, role_colour
from companion.display.drawing.ticks import Axis
from companion.display.lines import clean
from companion.display.look import Look
from companion.display.pictures import bars
from companion.display.pictures.traces import Trace
from engine.arrays import Floats, Integers

_FEW_POINTS = 12


def has_markers(trace: Trace, marked: bool) -> bool:
    """Whether points show as glyphs, which are easier to see than dots but less exact."""
    return trace.rank is not None and (marked or len(trace.x) <= _FEW_POINTS)


class PlotArea:
    """The axes run through the first column and the last row, so no space is lost to them."""

    def __init__(
        self, canvas: Canvas, x: Axis, y: Axis, ranges: tuple[Range, Range], look: Look
    ) -> None:
        self.canvas, self.x, self.y, self.look = canvas, x, y, look
        self.x_range, self.y_range = ranges
        self.left = y.label_width
        area = np.s_[: y.cells, self.left : self.left + x.cells]
        self.glyphs, self.ink = canvas.glyphs[area], canvas.ink[area]
        self.paper = canvas.paper[area]
        self._open_rows = y.cells - (not y.ruled)
        self._behind = self.paper.copy()
        self._line_dots = np.zeros_like(self.glyphs)
        corners = self._to_dots(np.array(self.x_range), np.array(self.y_range))
        self._low, self._high = corners.min(axis=0) - 1e-3, corners.max(axis=0) + 1e-3

    def add_guide(self, guide: Guide) -> None:
        colour = role_colour(self.look, "muted")
        cell = self._guide_cell(guide)
        if cell is None:
            return
        if guide.axis == "x":
            for row in range(self._open_rows):
                self.canvas.write(row, self.left + cell, "┊", colour)
        elif abs(self.y.place(guide.value) % 1 - 0.5) < 0.125:
            if cell or self.y.ruled:
                rule = "┈" * (self.x.cells - 1)
                self.canvas.write(self.y.cells - 1 - cell, self.left + 1, rule, colour)
        else:
            across = np.arange(2, 2 * self.x.cells, 2)
            down = int(4 * (self.y.cells - self.y.place(guide.value)) + 1e-6)
            self._stamp(self._patterns(np.column_stack([across * 0 + down, across])), colour)

    def label_guide(self, guide: Guide) -> bool:
        """Write the label by its guide if that hides nothing, and say whether it is dealt with."""
        label, cell = clean(guide.label), self._guide_cell(guide)
        if cell is None or not label:
            return True
        size, rows = cell_len(label), self.y.cells
        if guide.axis == "x":
            spots = [(row, at) for row in range(self._open_rows) for at in (cell + 1, cell - size)]
            guide_glyph = SPACE
        else:
            row = rows - 1 - cell
            spots = [(row, at) for at in range(self.x.cells - size, 0, -1)]
            guide_glyph = int(np.bincount(self.glyphs[row]).argmax())
        colour = role_colour(self.look, "muted")
        for row, column in spots:
            under = np.s_[row, max(column, 0) : column + size]
            is_guide = (self.glyphs[under] == guide_glyph) & (self.ink[under] == colour)
            free = (self.glyphs[under] == SPACE) | (is_guide & (self._line_dots[under] == 0))
            if column > 0 and free.sum() == size:
                self.canvas.write(row, self.left + column, label, colour)
                return True
        return False

    def add_bars(self, trace: Trace, colour: int, texture: str, seat: int, seats: int) -> None:
        """`texture` replaces the solid block where colour cannot tell bars from what is on them."""
        heights = bars.column_heights(trace, self.x, self.x_range, seat, seats)
        begins, ends = (part[::-1] for part in bars.coverage(heights, self.y, self.y_range))
        for row, column in np.argwhere(ends - begins > 1e-9).tolist():
            size = ends[row, column] - begins[row, column]
            glyph = bars.bar_glyph(begins[row, column], ends[row, column])
            if column and glyph != " ":
                self.glyphs[row, column] = ord(texture if glyph == "█" else glyph)
                self.ink[row, column] = colour
                if glyph == "█":
                    self.paper[row, column] = colour
                # A line takes over the whole cell, so a part-filled one shows as a paler tint.
                self._behind[row, column] = faded(self.look, colour, float(size))

    def add_line(self, trace: Trace, *, marked: bool) -> None:
        path = dots.polyline(self._to_dots(trace.x, trace.y), self._low, self._high)
        if trace.mark == "dashed":
            path = dots.dashes(path, 4, 3)
        elif trace.rank is None and self.look.depth == "none":
            path = dots.dashes(path, 1, 1)
        patterns = self._patterns(path)
        if trace.rank is not None:
            shared = (patterns > 0) & (self._line_dots > 0)
            if trace.mark == "line" and shared.sum() > 0.6 * np.count_nonzero(patterns):
                # Lines that coincide take turns, or the first would seem to be missing.
                turn = np.arange(self.x.cells) // 2 % (trace.rank + 1) != 0
                patterns[shared & turn] = 0
            patterns[patterns > 0] |= self._line_dots[patterns > 0]
            self._line_dots |= patterns
        self._stamp(patterns, trace.colour(self.look))
        if marked and trace.rank is not None and len(path):
            shares = (np.arange(3) + (0.3 + 0.382 * trace.rank) % 1) / 3
            self._mark(path[(shares * len(path)).astype(int)], trace)

    def add_points(self, trace: Trace, *, marked: bool) -> None:
        places = self._to_dots(trace.x, trace.y)
        places = places[((places >= self._low) & (places <= self._high)).all(axis=1)]
        if has_markers(trace, marked):
            self._mark(np.floor(places).astype(np.int64), trace)
            return
        if len(places) < self.glyphs.size / 4:
            nudges = np.array([[-0.5, -0.5], [-0.5, 0.5], [0.5, -0.5], [0.5, 0.5]])
            places = (places[:, None] + nudges).reshape(-1, 2)
        self._stamp(self._patterns(np.floor(places).astype(np.int64)), trace.colour(self.look))

    def _guide_cell(self, guide: Guide) -> int | None:
        return (self.x if guide.axis == "x" else self.y).cell(guide.value)

    def _to_dots(self, x: Floats, y: Floats) -> Floats:
        # The nudge settles on one side the values that fall exactly between two dots.
        down = self.y.cells - np.clip(self.y.place(y), -1e11, 1e11)
        return np.column_stack([4 * down + 1e-6, 2 * np.clip(self.x.place(x), -1e11, 1e11) + 1e-6])

    def _patterns(self, path: Integers) -> Integers:
        """Dots on the y axis move just clear of it."""
        return dots.patterns(np.maximum(path, [0, 2]), self.y.cells, self.x.cells)

    def _stamp(self, patterns: Integers, colour: int) -> None:
        inked = patterns > 0
        self.glyphs[inked] = dots.BRAILLE + patterns[inked]
        self.ink[inked] = colour
        self.paper[inked] = self._behind[inked]

    def _mark(self, path: Integers, trace: Trace) -> None:
        rows = np.clip(path[:, 0] // 4, 0, self.y.cells - 1)
        columns = np.clip(path[:, 1] // 2, 0, self.x.cells - 1)
        self.glyphs[rows, columns] = ord(trace.marker)
        self.ink[rows, columns] = trace.colour(self.look)
        self.paper[rows, columns] = self._behind[rows, columns]
