from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Guide, Network, Series, Verdict
from chapters.gmrf.settings import Edits, SmallGraph, lab_graph
from chapters.labs import lab
from engine.errors import InputError
from engine.wording import number

_REACH = np.array([-3.2, 1.4])
_MOST_LINES = 12


@lab()
def rho_interval(
    graph: SmallGraph = "ring:6",
    edges: Edits = "",
    rho: Annotated[float, Slider("ρ", "The value to put on trial", *_REACH.tolist(), 0.05)] = -0.5,
) -> Frame:
    """Each eigenvalue λ of W gives a line 1 − ρλ. A CAR exists while all of them are positive."""
    sites, notes = lab_graph(graph, edits=edges, most_sites=200)
    if not sites.n_edges:
        raise InputError("Without edges, ρ has nothing to act on. Add an edge.")
    values, (low, high) = sites.weight_eigenvalues, sites.rho_interval
    lines = [Series("", _REACH, 1 - _REACH * value, muted=True) for value in values[1:-1]]
    lines = lines[:: 1 + len(lines) // _MOST_LINES]
    lines += [
        Series(f"λ = {number(value, 3)}", _REACH, 1 - _REACH * value) for value in values[[0, -1]]
    ]
    least = round(float((1 - rho * values).min()), 10)
    interval = f"This graph allows {number(low, 5)} < ρ < 1."
    if least > 0:
        verdict = Verdict("yes", "Q is positive definite", interval)
    else:
        verdict = Verdict("no", "Q is singular" if least == 0 else "Q is indefinite", interval)
    guides = [Guide("y", 0), Guide("x", rho)]
    return Frame(
        [
            Network("", sites, picks="edges"),
            Curves("1 − ρλ", lines, "ρ", x_range=tuple(_REACH), y_range=(-1, 2), guides=guides),
            verdict,
            *notes,
        ],
        {"interval": [low, high], "eigenvalues": values, "positive_definite": least > 0},
    )
