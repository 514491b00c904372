"""What the lab and the experiment on naive errors show."""

from collections.abc import Mapping

import numpy as np

from chapters.estimation.pictures import bell, histogram
from chapters.figures import Cell, Curves, Frame, Note, Series, Table
from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.options import SE_KINDS
from engine.estimation.size_study import rejection_rate


def size_report(beta: float, runs: Mapping[str, Floats]) -> Frame:
    kept = ~np.isnan(sum(runs.values(), np.zeros(1)))
    if kept.sum() < 2:
        raise InputError("Hardly any of these fields has a finite estimate. Use a larger grid.")
    estimates = runs["beta"][kept]
    errors = {kind: float(np.median(runs[kind][kept])) for kind in SE_KINDS}
    sizes = {kind: rejection_rate(estimates, runs[kind][kept], beta) for kind in SE_KINDS}
    spread, reach = float(estimates.std(ddof=1)), 4 * errors["bootstrap"]
    x = np.linspace(beta - reach, beta + reach, 121)
    plot = Curves(
        "Estimates of β",
        [
            histogram("seen", estimates, limits=(x[0], x[-1])),
            *(Series(kind, x, bell(x, beta, errors[kind])) for kind in ("naive", "bootstrap")),
        ],
        "β",
    )
    rows: list[list[Cell]] = [[errors[kind], f"{sizes[kind]:.1%}"] for kind in SE_KINDS]
    table = Table(
        f"{len(estimates):,} data sets",
        ["se", "rejects"],
        [*rows, [spread, "5.0%"]],
        [*SE_KINDS, "should be"],
        frozenset({(0, 1)}),
    )
    noise = (0.05 * 0.95 / len(estimates)) ** 0.5
    words = (
        f"A sound test would land from {max(0, 0.05 - 2 * noise):.1%} to {0.05 + 2 * noise:.1%}."
    )
    if lost := int((~kept).sum()):
        words += f" Left out, for want of an estimate or an error: {lost}."
    results = {"sets": len(estimates), "sd": spread, "se": errors, "size": sizes}
    return Frame([plot, table, Note(words)], results)
