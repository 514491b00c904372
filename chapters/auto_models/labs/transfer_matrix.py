import math
from typing import Annotated

import numpy as np

from chapters.auto_models.partition_report import exponential
from chapters.auto_models.settings import Alpha, Beta, dot
from chapters.controls import Count
from chapters.figures import Curves, Figure, Frame, Guide, HeatMap, Note, Series, Table
from chapters.labs import lab
from engine.auto_models.trace import log_traces, spin_matrix
from engine.wording import fixed

_LENGTHS = np.arange(3, 41)


@lab(
    examples={
        "four rows": {},
        "a ring": {"rows": 1, "columns": 4, "beta": 0.5},
        "opposed": {"beta": -0.6},
    }
)
def transfer_matrix(
    rows: Annotated[int, Count("rows", "The spins in a column", 1, 7)] = 4,
    columns: Annotated[int, Count("columns", "The columns round the cylinder", 3, 40)] = 10,
    beta: Beta = 0.5,
    alpha: Alpha = 0.0,
) -> Frame:
    """The Ising model's matrix T from one column to the next, and Z as the trace of its power."""
    states, matrix = spin_matrix(rows, alpha=alpha, beta=beta)
    logs, top = log_traces(matrix, _LENGTHS)
    log_z, numbers = logs[columns - _LENGTHS[0]], np.arange(1, len(states) + 1)
    shown: Figure = HeatMap("log T", numbers, numbers, np.log(matrix), "a column's state", "next")
    if rows <= 2:
        names = ["".join("+" if spin > 0 else "−" for spin in state) for state in states]
        shown = Table("T", names, matrix.tolist(), names, decimals=2)
    approach = Curves(
        "log Z for each column",
        [Series("", _LENGTHS, logs / _LENGTHS), dot(columns, log_z / columns)],
        x_label="columns",
        guides=[Guide("y", top, "log λ₁")],
    )
    note = (
        f"A {len(states)}×{len(states)} matrix sums {exponential(rows * columns * math.log(2))} "
        f"fields: log Z = {fixed(log_z, 4)}. Its largest eigenvalue λ₁ alone gives "
        f"{fixed(columns * top, 4)}."
    )
    results = {"log_z": log_z, "largest_eigenvalue": math.exp(top)}
    return Frame([shown, approach, Note(note)], results, {"columns": _LENGTHS, "log_z": logs})
