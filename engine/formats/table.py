"""Named columns of text, turned into numbers on request."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.formats.cells import Row, read_sheet
from engine.formats.header import ROW_NAMES, header_and_body
from engine.formats.ids import loose, match_ids, repeated
from engine.formats.numbers import Notation, NumberError, is_missing, is_number
from engine.formats.remarks import counted, quoted, remark, shown
from engine.formats.text import FilePath

MAX_LATTICE_SITES = 5_000_000

_YES = "y yes t true s sim si verdadeiro verdadero present"
_NO = "n no f false nao falso absent"
_TRUTH_VALUES = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)


@dataclass(frozen=True, eq=False)
class Table:
    """Rows under named columns, as `read_table` gives them. Names match in any letter case.

    Example::

        plants = read_table("pepper.txt").where("field", "F1")
        plants, shape = plants.on_lattice(row="row", column="quadrat")
        diseased = plants.numbers("disease").reshape(shape)
    """

    source: str
    columns: tuple[str, ...]
    _rows: Sequence[Row] = field(repr=False)
    _notation: Notation = field(repr=False)

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, name: str) -> bool:
        return bool(self._positions(name))

    def text(self, name: str) -> tuple[str, ...]:
        """A column as it was written: `01001` keeps its zero."""
        position = self._position(name)
        return tuple(row.cells[position] for row in self._rows)

    def numbers(self, name: str, *, allow_missing: bool = False) -> Floats:
        """A column of numbers. One of Y and N, yes and no, or TRUE and FALSE gives 1 and 0.

        With `allow_missing`, empty cells and NA become NaN.
        """
        cells = self.text(name)
        known = dict.fromkeys(cells, math.nan)
        words = _truth_values([cell for cell in known if not is_missing(cell)])
        for cell in known:
            try:
                if not is_missing(cell):
                    known[cell] = words[cell] if cell in words else self._notation.value(cell)
                elif not allow_missing:
                    raise NumberError("is a missing value. Fill it in, or remove the row")
            except NumberError as error:
                subject = shown(cell) if cell else "an empty cell"
                place = self._place(cells.index(cell))
                raise InputError(f"{place}, column {shown(name)}: {subject} {error}.") from None
        return np.array([known[cell] for cell in cells], dtype=np.float64)

    def where(self, name: str, value: str) -> "Table":
        """The rows whose cell in this column is `value`."""
        cells = self.text(name)
        distinct = list(dict.fromkeys(cells))
        equal = {value} if value in distinct else {c for c in distinct if loose(c) == loose(value)}
        if not equal:
            raise InputError(
                f"{self.source}: no row has {shown(value)} in column {shown(name)}. "
                f"Choose from {quoted(distinct)}."
            )
        return self._take([index for index, cell in enumerate(cells) if cell in equal])

    def join(self, ids: Sequence[str], *, by: str = "id", allow_absent: bool = False) -> "Table":
        """One row for each of a graph's `ids`, in that order, matched through the column `by`.

        An id that lost its leading zeros or changed case is matched if that is unambiguous, with
        a warning. With `allow_absent`, a site without a row gets missing values.
        """
        by = self._id_column(by)
        found = self.text(by)
        if "" in found:
            raise InputError(f"{self._place(found.index(''))}: the id is empty. Fill it in.")
        if doubled := repeated(found):
            lines = [str(self._rows[i].line) for i, name in enumerate(found) if name == doubled[0]]
            raise InputError(
                f"{self.source}: more than one row has the id {quoted(doubled)} (lines "
                f"{lines[0]} and {lines[1]}). Keep one row for each site."
            )
        matches = match_ids(ids, found, self.source)
        absent = [name for name, match in zip(ids, matches, strict=True) if match is None]
        used = set(matches)
        unknown = [name for index, name in enumerate(found) if index not in used]
        if unknown or (absent and not allow_absent):
            faults = [f"the graph has no site {quoted(unknown)}"] if unknown else []
            faults += [f"there is no row for {quoted(absent)}"] if absent else []
            raise InputError(
                f"{self.source}: {'; '.join(faults)}. Check that column {shown(by)} holds the "
                "graph's ids, with one row for each site."
            )
        return self._take(matches)._with_text(by, ids)

    def on_lattice(
        self, *, row: str, column: str, allow_absent: bool = False
    ) -> tuple["Table", tuple[int, int]]:
        """One row for each site of a grid, row by row, and that grid's shape.

        With `allow_absent`, a site without a row gets missing values.
        """
        (down, top), (across, left) = self._steps(row), self._steps(column)
        height, width = int(down.max()) + 1, int(across.max()) + 1
        if height * width > min(MAX_LATTICE_SITES, 100 * len(self)):
            raise InputError(
                f"{self.source}: {counted(len(self), 'row')} cannot fill the {height:,}×{width:,} "
                f"grid that {shown(row)} and {shown(column)} span. Number them 1, 2, 3 and so on."
            )
        matches: list[int | None] = [None] * (height * width)
        for index, site in enumerate((down * width + across).tolist()):
            if (earlier := matches[site]) is not None:
                raise InputError(
                    f"{self._place(index)}: the same {shown(row)} and {shown(column)} as line "
                    f"{self._rows[earlier].line}. Keep one row for each site; if the file holds "
                    "several lattices, select one."
                )
            matches[site] = index
        if None in matches and not allow_absent:
            gap_down, gap_across = divmod(matches.index(None), width)
            raise InputError(
                f"{self.source}: the {height}×{width} grid lacks "
                f"{counted(matches.count(None), 'site')}, first at {row} {top + gap_down}, "
                f"{column} {left + gap_across}. Add a row for each."
            )
        return self._take(matches), (height, width)

    def _steps(self, name: str) -> tuple[Integers, int]:
        """A column of whole numbers, counted from its smallest; and that smallest."""
        values = self.numbers(name)
        unfit = np.flatnonzero((values != np.round(values)) | (np.abs(values) > 1e9))
        if unfit.size:
            raise InputError(
                f"{self._place(unfit[0])}, column {shown(name)}: {values[unfit[0]]:g} is not a "
                "place on a grid. Number rows and columns 1, 2, 3 and so on."
            )
        return (values - values.min()).astype(np.int64), int(values.min())

    def _take(self, indices: Sequence[int | None]) -> "Table":
        blank = Row(0, [""] * len(self.columns))
        return replace(self, _rows=[blank if i is None else self._rows[i] for i in indices])

    def _with_text(self, name: str, values: Sequence[str]) -> "Table":
        position = self._position(name)
        rows = [
            Row(line, [*cells[:position], value, *cells[position + 1 :]])
            for (line, cells), value in zip(self._rows, values, strict=True)
        ]
        return replace(self, _rows=rows)

    def _id_column(self, name: str) -> str:
        # R's default row names only count the rows, and to use them would be to join by position.
        unnamed = name == "id" and name not in self and ROW_NAMES in self.columns
        if unnamed and sorted(map(loose, self.text(ROW_NAMES))) not in (
            sorted(str(start + n) for n in range(len(self))) for start in (0, 1)
        ):
            remark(f"{self.source} has no column 'id', so its row names were taken as ids.")
            return ROW_NAMES
        return name

    def _place(self, index: int) -> str:
        line = self._rows[index].line
        return f"{self.source}, line {line}" if line else f"{self.source}, a site without a row"

    def _positions(self, name: str) -> list[int]:
        exact = [position for position, column in enumerate(self.columns) if column == name]
        return exact or [p for p, column in enumerate(self.columns) if _key(column) == _key(name)]

    def _position(self, name: str) -> int:
        positions = self._positions(name)
        if not positions:
            raise InputError(
                f"{self.source} has no column {shown(name)}. "
                f"Choose from {quoted(self.columns, limit=20)}."
            )
        if len(positions) > 1:
            raise InputError(
                f"{self.source} has {len(positions)} columns named {shown(name)}. Rename one."
            )
        return positions[0]


def read_table(path: FilePath) -> Table:
    """Read named columns from CSV, TSV, blank-separated text or a workbook.

    Example::

        counties = read_table("counties.csv").join(graph.ids, by="fips")
        births = counties.numbers("births")
    """
    sheet = read_sheet(path)
    names, body = header_and_body(sheet)
    return Table(sheet.source, tuple(names), body, sheet.notation())


def _key(name: str) -> str:
    """R turns the blanks and hyphens of a column's name into points."""
    return re.sub(r"[ .-]+", " ", loose(name))


def _truth_values(cells: list[str]) -> dict[str, float]:
    """The cells that say yes or no, unless this is a column of numbers with a slip in it."""
    if len(cells) > 20 or any(is_number(cell) and cell not in ("0", "1") for cell in cells):
        return {}
    return {cell: _TRUTH_VALUES[loose(cell)] for cell in cells if loose(cell) in _TRUTH_VALUES}
