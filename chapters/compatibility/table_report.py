"""The report on two conditional tables, for the lab and for `mrf compat`."""

from collections.abc import Sequence

import numpy as np

from chapters.compatibility.conditions import condition_verdicts, headline, summary
from chapters.figures import Figure, Frame, Note, Table
from engine.arrays import Floats
from engine.compatibility import TableCompatibility, check_tables
from engine.compatibility.alignment import aligned
from engine.formats import Matrix
from engine.wording import listed, number


def table_report(x_given_y: Matrix, y_given_x: Matrix, *, tolerance: float | None = None) -> Frame:
    a, b, x_labels, y_labels = aligned(x_given_y, y_given_x)
    allowed = max(x_given_y.rounding, y_given_x.rounding) if tolerance is None else tolerance
    result = check_tables(a, b, tolerance=allowed, x_labels=x_labels, y_labels=y_labels)
    witness = result.witness.cells if result.witness else ()
    marked = frozenset((int(row), int(column)) for row, column in witness)

    def table(title: str, values: Floats) -> Table:
        rows = [[None if np.isnan(value) else value for value in row] for row in values.tolist()]
        columns, labels = _named("y", y_labels), _named("x", x_labels)
        return Table(title, columns, rows, labels, highlight=marked)

    if result.witness and result.witness.kind == "support":
        tables = [table("a: X given Y", a), table("b: Y given X", b)]
    else:
        ratio = np.divide(a, b, out=np.full_like(a, np.nan), where=(a > 0) & (b > 0))
        tables = [table("a/b", ratio)]
    data = None
    if result.joint is not None:
        tables.append(table("The joint" if result.unique else "One of the joints", result.joint))
        x, y = np.meshgrid(x_labels, y_labels, indexing="ij")
        data = {"x": x.ravel(), "y": y.ravel(), "p": result.joint.ravel()}

    figures: list[Figure] = [headline(result), *condition_verdicts(result)[:2], *tables]
    figures.append(Note(f"{_family(result, x_labels, y_labels)}{_precision(result, allowed)}"))
    results = {
        **summary(result),
        "joint": result.joint,
        "pieces": result.pieces,
        "tolerance": result.tolerance,
        "x_labels": x_labels,
        "y_labels": y_labels,
    }
    return Frame(figures, results, data)


def _named(variable: str, labels: Sequence[str]) -> list[str]:
    return [f"{variable}={label}" if label.lstrip("-").isdigit() else label for label in labels]


def _family(result: TableCompatibility, x_labels: Sequence[str], y_labels: Sequence[str]) -> str:
    if len(result.pieces) < 2:
        return ""
    pieces = [
        " × ".join(
            "{" + ", ".join(labels[index] for index in indices) + "}"
            for labels, indices in ((x_labels, piece.rows), (y_labels, piece.columns))
        )
        for piece in result.pieces
    ]
    return (
        f"The pieces are {listed(pieces, most=6)}. They have equal masses here; any positive "
        "masses that sum to 1 give the same conditionals. "
    )


def _precision(result: TableCompatibility, allowed: float) -> str:
    if result.tolerance:
        return f"Tolerance: each entry may be off by {number(result.tolerance)}, from rounding."
    if allowed:
        return f"The tables agree exactly; the tolerance of {number(allowed)} was not needed."
    return "The entries were taken as exact (tolerance 0)."
