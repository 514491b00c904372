from typing import Annotated

import numpy as np

from chapters.controls import Count, Entry
from chapters.figures import Curves, Frame, Series, Table, Verdict
from chapters.labs import lab
from engine.arrays import Floats
from engine.auto_models.two_sites import interactions
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.wording import number


@lab(
    examples={
        "squares": {},
        "straight": {"first": "0.5y - 1", "second": "0.5x + 2"},
        "unequal slopes": {"first": "0.5y - 1", "second": "0.8x - 1"},
        "square root": {"first": "sqrt(y)", "second": "sqrt(x)"},
    }
)
def straight_or_bent(
    first: Annotated[str, Entry("η of X", "The log-odds of X, as a formula in y", 12)] = "y^2/4",
    second: Annotated[str, Entry("η of Y", "The log-odds of Y, as a formula in x", 12)] = "x^2/4",
    trials: Annotated[int, Count("trials", "X and Y are binomial with this many", 1, 4)] = 3,
) -> Frame:
    """Two binomial sites with any log-odds you like, and the pair term that each one demands."""
    values = np.arange(trials + 1.0)
    etas = _log_odds(first, "y", values), _log_odds(second, "x", values)
    by_x, by_y = interactions(*etas)
    clashes = [(int(x), int(y)) for x, y in np.argwhere(~np.isclose(by_x, by_y, 1e-9, 1e-9))]
    if clashes:
        x, y = clashes[0]
        detail = f"At x = {x}, y = {y} they ask for {number(by_x[x, y])} and {number(by_y[x, y])}."
        verdict = Verdict("no", "No joint.", detail)
    else:
        detail = f"Both ask for βxy, with β = {number(by_x[1, 1])}."
        verdict = Verdict("yes", "A joint exists.", detail)
    counts = range(1, trials + 1)
    tables = [
        Table(
            f"The pair term, by {name}",
            [f"y={y}" for y in counts],
            terms[1:, 1:].tolist(),
            [f"x={x}" for x in counts],
            frozenset((x - 1, y - 1) for x, y in clashes),
            decimals=2,
        )
        for name, terms in (("X's law", by_x), ("Y's law", by_y))
    ]
    curves = Curves(
        "The natural parameters",
        [Series("of X", values, etas[0]), Series("of Y", values, etas[1], "dashed")],
        x_label="the other site",
        y_label="η",
    )
    results = {"compatible": not clashes, "pair_term_by_x": by_x, "pair_term_by_y": by_y}
    return Frame([verdict, *tables, curves], results)


def _log_odds(text: str, variable: str, values: Floats) -> Floats:
    with np.errstate(all="ignore"):
        eta = parse_expression(text, variables=[variable])(**{variable: values}) + 0 * values
    if not (fine := np.abs(eta) < 1e6).all():
        raise InputError(
            f"{text} is undefined or huge at {variable} = {values[~fine][0]:g}. Give a formula "
            f"that is finite from 0 to {values[-1]:g}."
        )
    return np.asarray(eta)
