"""The Arnold–Press theorem for finite tables."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats, TableLike
from engine.compatibility.ratios import (
    Cycle,
    LogRatios,
    Margins,
    failing_cycle,
    least_squares,
    margins_along_forest,
)
from engine.compatibility.results import NOT_REACHED, Condition, Piece, TableCompatibility, Witness
from engine.compatibility.table_input import FLOAT_SLACK, TablePair, as_table, table_pair
from engine.errors import InputError
from engine.wording import number, unlike_one

# A zero may be a rounded small number only when the other table is small there too.
_SMALL_IN_TOLERANCES = 20
_FINITE = Condition("holds", "A finite table always has a finite sum.")


def conditionals(joint: TableLike) -> tuple[Floats, Floats]:
    """The tables of X given Y and of Y given X. The joint need not be normalised.

    >>> conditionals([[1, 1], [3, 1]])[0].tolist()
    [[0.25, 0.5], [0.75, 0.5]]
    """
    table = as_table(joint, "The joint")
    for axis, line in ((1, "Row"), (0, "Column")):
        if (empty := np.flatnonzero(table.sum(axis=axis) == 0)).size:
            raise InputError(
                f"{line} {empty[0] + 1} of the joint is all zeros, so nothing can be conditioned "
                "on it. Leave it out."
            )
    return table / table.sum(axis=0), table / table.sum(axis=1, keepdims=True)


def check_tables(
    x_given_y: TableLike,
    y_given_x: TableLike,
    *,
    tolerance: float = 0.0,
    x_labels: Sequence[str] | None = None,
    y_labels: Sequence[str] | None = None,
) -> TableCompatibility:
    """Find the joint that has these two conditional tables, or a witness that none has.

    Both tables have X down the rows and Y across, so the first's columns and the second's rows
    sum to 1. A joint that gives every row and column positive probability exists exactly when
    the tables have the same zeros and a/b = u(x)·v(y) on the other cells. It is unique when
    those cells link all rows and columns into one piece.

    `tolerance` is how far rounding may have moved an entry: 0.005 for two decimals. The labels
    name the values of X and Y in explanations.

    >>> result = check_tables([[1 / 4, 1 / 3], [3 / 4, 2 / 3]], [[1 / 3, 2 / 3], [3 / 7, 4 / 7]])
    >>> result.compatible, result.joint.round(3).tolist()
    (True, [[0.1, 0.2], [0.3, 0.4]])
    """
    pair = table_pair(x_given_y, y_given_x, tolerance, x_labels, y_labels)
    exact = _judge(pair, 0.0)
    return exact if exact.compatible or tolerance == 0 else _judge(pair, tolerance)


def _judge(pair: TablePair, tolerance: float) -> TableCompatibility:
    ratios = _log_ratios(pair, tolerance)
    margins = margins_along_forest(ratios)
    cycle = failing_cycle(ratios, margins)

    one_sided = np.where((pair.a > 0) != (pair.b > 0), pair.a + pair.b, 0)
    if one_sided.any():
        row, column = map(int, np.unravel_index(one_sided.argmax(), one_sided.shape))
        rounding_explains = tolerance > 0 and cycle is None
        if not rounding_explains or one_sided.max() > _SMALL_IN_TOLERANCES * tolerance:
            return _supports_differ(pair, (row, column), tolerance, rounding_explains)
        support = Condition(
            "holds", f"The supports agree if the 0 at {pair.place((row, column))} is rounded down."
        )
    else:
        support = Condition("holds", "Both tables are positive on the same cells.")

    if cycle is not None:
        return _cycle_fails(pair, cycle, ratios, support, tolerance)
    if tolerance > 0:
        margins = least_squares(ratios, margins)
    return _compatible(pair, margins, support, tolerance)


def _log_ratios(pair: TablePair, tolerance: float) -> LogRatios:
    support = (pair.a > 0) | (pair.b > 0) if tolerance else (pair.a > 0) & (pair.b > 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        (a, a_low, a_high), (b, b_low, b_high) = (
            np.log(
                [
                    np.where(table > 0, table, tolerance / 2),
                    np.maximum(table - tolerance, 0),
                    table + tolerance,
                ]
            )
            for table in (pair.a, pair.b)
        )
        value, lower, upper = np.where(support, [a - b, a_low - b_high, a_high - b_low], 0.0)
    return LogRatios(value, lower - FLOAT_SLACK, upper + FLOAT_SLACK, support)


def _no_joint(
    support: Condition, separability: Condition, witness: Witness, tolerance: float
) -> TableCompatibility:
    return TableCompatibility(
        compatible=False,
        unique=None,
        reason=(support if support.status == "fails" else separability).explanation,
        witness=witness,
        support=support,
        separability=separability,
        integrability=NOT_REACHED,
        joint=None,
        pieces=(),
        tolerance=tolerance,
    )


def _supports_differ(
    pair: TablePair, cell: tuple[int, int], tolerance: float, rounding_explains: bool
) -> TableCompatibility:
    explanation = (
        f"The supports differ at (x, y) = {pair.place(cell)}: X given Y has "
        f"{number(pair.a[cell])} there and Y given X has {number(pair.b[cell])}."
    )
    if rounding_explains:
        explanation += " If that 0 is a rounded small number, give more decimals: the rest fits."
    witness = Witness(kind="support", cells=(cell,))
    return _no_joint(Condition("fails", explanation), NOT_REACHED, witness, tolerance)


def _cycle_fails(
    pair: TablePair, cycle: Cycle, ratios: LogRatios, support: Condition, tolerance: float
) -> TableCompatibility:
    ratio = float(np.exp(np.clip(ratios.around(cycle), -700, 700)))
    route = " → ".join(map(pair.place, cycle[:12])) + (" → …" if len(cycle) > 12 else "")
    rounding = f" Rounding by ±{number(tolerance)} cannot explain that." if tolerance else ""
    explanation = (
        f"Around the cells {route}, multiplying and dividing by a/b in turn gives "
        f"{unlike_one(ratio)}, where a joint gives 1.{rounding}"
    )
    witness = Witness(kind="cycle", cells=tuple(cycle), ratio=ratio)
    return _no_joint(support, Condition("fails", explanation), witness, tolerance)


def _compatible(
    pair: TablePair, margins: Margins, support: Condition, tolerance: float
) -> TableCompatibility:
    pieces = tuple(
        Piece(
            tuple(np.flatnonzero(margins.row_piece == label).tolist()),
            tuple(np.flatnonzero(margins.column_piece == label).tolist()),
        )
        for label in dict.fromkeys(margins.row_piece.tolist())
    )
    joint = np.zeros_like(pair.a)
    for piece in pieces:
        block = np.ix_(piece.rows, piece.columns)
        log_x, log_y = margins.rows[list(piece.rows)], margins.columns[list(piece.columns)]
        # Both products are the joint; their mean treats the two tables' rounding alike.
        through_x = pair.b[block] * np.exp(log_x - log_x.max())[:, None]
        through_y = pair.a[block] * np.exp(log_y - log_x.max())
        joint[block] = (through_x + through_y) / (through_x + through_y).sum() / len(pieces)

    within = f", to within rounding of ±{number(tolerance)} in each entry" if tolerance else ""
    separability = Condition("holds", f"a/b is a row factor times a column factor{within}.")
    reason = f"The supports agree and a/b separates{within}."
    if ((pair.a > 0) != (pair.b > 0)).any():
        reason = f"{support.explanation} Then a/b separates{within}."
    if len(pieces) > 1:
        reason += f" The support falls into {len(pieces)} pieces, whose masses are free."
    return TableCompatibility(
        compatible=True,
        unique=len(pieces) == 1,
        reason=reason,
        witness=None,
        support=support,
        separability=separability,
        integrability=_FINITE,
        joint=joint,
        pieces=pieces,
        tolerance=tolerance,
    )
