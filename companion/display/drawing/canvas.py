"""A grid of character cells held in arrays, which turns into Rich segments."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from companion.display.drawing.palette import NO_COLOUR, style_of
from companion.display.look import Line
from engine.arrays import Integers

SPACE = ord(" ")
BOLD, REVERSE = 1, 2
_FIRST_PRIVATE_CODE = 0xF0000


def codes(glyphs: str) -> Integers:
    return np.array([ord(glyph) for glyph in glyphs], dtype=np.int64)


class Canvas:
    """Row 0 is on top. A cell has a glyph, ink, paper, emphasis and perhaps something to pick."""

    def __init__(self, rows: int, columns: int) -> None:
        layers = np.empty((5, rows, columns), dtype=np.int64)
        layers[:] = np.array([SPACE, NO_COLOUR, NO_COLOUR, 0, -1])[:, None, None]
        self._hold(layers)
        # An accented or double-width character sits in the grid as a private code.
        self._stand_ins: dict[int, str] = {}

    def _hold(self, layers: Integers) -> None:
        self._layers = layers
        self.rows: int = layers.shape[1]
        self.columns: int = layers.shape[2]
        self.glyphs: Integers = self._layers[0]
        self.ink: Integers = self._layers[1]
        self.paper: Integers = self._layers[2]
        self.emphasis: Integers = self._layers[3]
        self.picks: Integers = self._layers[4]

    def write(self, row: int, column: int, text: str, ink: int, *, emphasis: int = 0) -> None:
        """Put cleaned text on the canvas, keeping the paper. What falls outside is dropped."""
        if not 0 <= row < self.rows:
            return
        for place, content in enumerate(_cells(text), column):
            if 0 <= place < self.columns:
                self.glyphs[row, place] = self._code(content)
                self.ink[row, place] = ink
                self.emphasis[row, place] = emphasis

    def trim(self) -> None:
        """Drop the empty rows and columns round the edge."""
        used = (self.glyphs != SPACE) | (self.paper != NO_COLOUR)
        if used.any():
            rows, columns = (np.flatnonzero(used.any(axis=axis)) for axis in (1, 0))
            self._hold(self._layers[:, rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1])

    def lines(self, parameter: str | None = None, labels: Sequence[str] = ()) -> list[Line]:
        """A segment for each run of one style. `picks` index `labels`, values of `parameter`."""
        if not self.rows or not self.columns:
            return [[] for _ in range(self.rows)]
        text = self.glyphs.astype("<u4").tobytes().decode("utf-32-le")
        styling = self._layers[1:]
        begins = np.ones((self.rows, self.columns), dtype=bool)
        begins[:, 1:] = (styling[:, :, 1:] != styling[:, :, :-1]).any(axis=0)
        starts = np.flatnonzero(begins).tolist()
        runs = [text[start:stop] for start, stop in pairwise([*starts, len(text)])]
        if self._stand_ins:
            runs = [run.translate(self._stand_ins) for run in runs]
        ink, paper, emphasis, picks = styling[:, begins]
        # A shaded field has thousands of runs, so each distinct style is looked up once.
        packed = ((ink + 1) << 25 | (paper + 1)) << 2 | emphasis
        kinds, which = np.unique(packed, return_inverse=True)
        table = list(map(_unpacked, kinds.tolist()))
        styles = [table[kind] for kind in which.tolist()]
        if parameter is not None:
            for run, pick in enumerate(picks.tolist()):
                if pick >= 0:
                    styles[run] += _pick_style(parameter, labels[pick])
        segments = list(map(Segment, runs, styles))
        stops = begins.sum(axis=1).cumsum().tolist()
        return [segments[start:stop] for start, stop in pairwise([0, *stops])]

    def _code(self, content: str) -> int:
        if len(content) == 1:
            return ord(content)
        code = _FIRST_PRIVATE_CODE + len(self._stand_ins)
        self._stand_ins[code] = content
        return code


def _cells(text: str) -> list[str]:
    """What each cell holds: accents join their letter, and a wide character empties the next."""
    cells: list[str] = []
    for character in text:
        width = cell_len(character)
        if width:
            cells += [character] + [""] * (width - 1)
        elif cells:
            cells[-1] += character
    return cells


@lru_cache(maxsize=8192)
def _unpacked(packed: int) -> Style:
    ink, paper = divmod(packed >> 2, 1 << 25)
    return style_of(ink - 1, paper - 1, bool(packed & BOLD), bool(packed & REVERSE))


@lru_cache(maxsize=16384)
def _pick_style(parameter: str, label: str) -> Style:
    return Style(meta={"pick": (parameter, label)})
