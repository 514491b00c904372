"""The table that saving a lab's data writes."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import (
    Curves,
    Figure,
    Frame,
    HeatMap,
    Lattice,
    MatrixPattern,
    Network,
    RegionMap,
    Table,
)
from engine.errors import InputError

_COLUMNS = ("figure", "series", "x", "y", "value")


def data_of(frame: Frame) -> Mapping[str, ArrayLike]:
    """The lab's own table or, failing that, every number in its figures, one to a row."""
    if frame.data is not None:
        return frame.data
    rows = [row for figure in frame.figures for row in _rows(figure)]
    if not rows:
        raise InputError("With these settings there are no numbers to save. Save the figure.")
    return dict(zip(_COLUMNS, np.array(rows, dtype=object).T, strict=True))


def _rows(figure: Figure) -> Iterator[tuple[object, ...]]:
    match figure:
        case Curves():
            for series in figure.series:
                for x, y in zip(np.ravel(series.x), np.ravel(series.y), strict=True):
                    yield figure.title, series.label, x, y, None
        case HeatMap():
            xs, ys = np.ravel(figure.x), np.ravel(figure.y)
            for (i, j), value in np.ndenumerate(np.asarray(figure.values)):
                yield figure.title, "", xs[i], ys[j], value
        case Lattice():
            for (row, column), value in np.ndenumerate(np.asarray(figure.values)):
                yield figure.title, "", column + 1, row + 1, value
        case Network() | RegionMap():
            ids = figure.graph.ids
            if figure.values is not None:
                for site, value in zip(ids, np.ravel(figure.values), strict=True):
                    yield figure.title, "site", site, None, value
            for i, j in figure.graph.edges if isinstance(figure, Network) else ():
                yield figure.title, "edge", ids[i], ids[j], None
        case MatrixPattern():
            from scipy.sparse import coo_array

            matrix = coo_array(figure.matrix)  # type: ignore[arg-type]
            labels = figure.labels or range(1, matrix.shape[0] + 1)
            for i, j, value in zip(matrix.row, matrix.col, matrix.data, strict=True):
                yield figure.title, "", labels[int(j)], labels[int(i)], value
        case Table():
            names = figure.row_labels or range(1, len(figure.rows) + 1)
            for name, cells in zip(names, figure.rows, strict=True):
                for heading, cell in zip(figure.columns, cells, strict=True):
                    plain = float(cell) if isinstance(cell, Fraction) else cell
                    yield figure.title, "", heading, name, plain
