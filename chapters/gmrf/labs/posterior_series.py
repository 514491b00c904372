from typing import Annotated

import numpy as np

from chapters.controls import Site
from chapters.figures import Cell, Curves, Frame, Note, Series, Table
from chapters.gmrf.correlation_report import correlation_picture
from chapters.gmrf.settings import Islands, Map, PriorShare, Rho, chosen_pair, lab_graph
from chapters.labs import lab
from engine.gmrf import posterior, walk_series
from engine.gmrf.updating import damped_eigenvalues
from engine.wording import number

_STEPS = 30
_ORDERS = (1, 2, 3, 5, 10, _STEPS)


@lab()
def posterior_series(
    graph: Map = "us48",
    rho: Rho = 1.0,
    tau_b: PriorShare = 0.3,
    first: Annotated[str, Site("from", "One site of the pair")] = "",
    second: Annotated[str, Site("to", "The other site, or the same one for a variance")] = "",
    islands: Islands = "keep",
) -> Frame:
    """A posterior covariance, summed over walks that the data cut short."""
    sites, notes = lab_graph(graph, islands)
    i, j = chosen_pair(sites, first, second, prefer=("AL", "GA"))
    field = posterior(
        sites, rho=rho, prior_precision=tau_b, data_precision=1 - tau_b, islands="keep"
    )
    series = walk_series(field, i, j, steps=_STEPS)
    sums, exact = series.scale * series.sums, series.scale * series.limit
    largest, following = damped_eigenvalues(sites, tau_b)
    ratio = following / largest if largest else None
    spectrum = f"W* has largest eigenvalue {number(largest, 3)}."
    if ratio is not None:
        spectrum += (
            f" The next modulus is {number(ratio, 3)} of that; for W the ratio is "
            f"{number(sites.second_eigenvalue_modulus, 3)}."
        )
    shown = [*sums[list(_ORDERS)], exact]
    rows: list[list[Cell]] = [shown, [f"{value / exact:.0%}" if exact else "" for value in shown]]
    curves = [
        Series("sum", np.arange(_STEPS + 1), sums),
        Series("exact", [0, _STEPS], [exact] * 2, "dashed"),
    ]
    return Frame(
        [
            correlation_picture(field, i, marked=j, picks="first"),
            Curves(f"Covariance of {i} and {j}", curves, "k"),
            Table(
                "", [*(f"k = {k}" for k in _ORDERS), "exact"], rows, ["sum", "share"], decimals=4
            ),
            Note(spectrum + " The series diverges." * (not series.converges)),
            *notes,
        ],
        {
            "approximations": sums,
            "covariance": exact,
            "largest_eigenvalue": largest,
            "ratio": ratio,
        },
        {"order": np.arange(_STEPS + 1), "covariance": sums},
        settled={"first": i, "second": j},
    )
