"""A pair's covariance, walk by walk, for `mrf correlation --walks` and its lab."""

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import Curves, Frame, Note, Series, Table
from chapters.gmrf.named_models import NamedField
from engine.arrays import Floats
from engine.gmrf import WalkSeries, walk_series
from engine.gmrf.walks import long_run_shares, tails, walk_distributions
from engine.wording import fixed, number

_LANDMARKS = (1, 2, 3, 4, 10, 30)
_MOST_REMEMBERED = 20_000_000


def walk_report(model: NamedField, first: str, second: str, steps: int) -> Frame:
    graph, series = model.field.graph, walk_series(model.field, first, second, steps=steps)
    lengths, sums = np.arange(steps + 1), series.sums
    columns: dict[str, Floats] = {}
    if model.name == "car" and graph.degrees[graph.index(first)] and _fits(steps, graph.n_sites):
        columns["probability"] = walk_distributions(graph, first, steps)[:, graph.index(second)]
    columns |= {"term": series.terms, "sum": sums}
    curves = [Series("sum", lengths, sums)]
    verdict = f"After {steps} steps the sum is {number(sums[-1])}"
    if series.converges and (tail := _tail(model, first, second, steps)) is not None:
        columns["with_tail"] = sums + tail
        curves.append(Series("with tail", lengths, sums + tail))
        verdict += f", or {number(sums[-1] + tail[-1])} with the tail"
    curves.append(Series("exact", [0, steps], [series.limit] * 2, "dashed"))
    if series.converges:
        verdict += f"; its limit is {number(series.limit)}."
    else:
        verdict += f". The series diverges, though the exact value is {number(series.limit)}."
    correlation = model.field.correlation(first, second)
    scaling = f"Times {number(series.scale, 3)}, that is the covariance."
    data: dict[str, ArrayLike] = {"steps": lengths, **columns, "correlation": series.correlations}
    return Frame(
        [
            Curves(f"Walks from {first} to {second}", curves, "k", x_range=(0, steps)),
            _table(columns, steps),
            Note(f"{verdict} {scaling} The correlation is {fixed(correlation, 4)}."),
        ],
        {"correlation": correlation, "walks": {**data, **_totals(series)}},
        data,
    )


def _fits(steps: int, n_sites: int) -> bool:
    return steps * n_sites <= _MOST_REMEMBERED


def _totals(series: WalkSeries) -> dict[str, object]:
    return {"limit": series.limit, "scale": series.scale, "converges": series.converges}


def _tail(model: NamedField, first: str, second: str, steps: int) -> Floats | None:
    graph, by_degree = model.field.graph, model.parameters.get("variance") == "degree"
    if not (model.name == "car" or by_degree) or not graph.degrees[graph.index(first)]:
        return None
    share = long_run_shares(graph, first)[graph.index(second)]
    return tails(share, model.parameters["rho"], steps, simultaneous=by_degree)


def _table(columns: dict[str, Floats], steps: int) -> Table:
    shown = [*(k for k in _LANDMARKS if k < steps), steps]
    headings = {"probability": "Wᵏ", "term": "term", "sum": "sum"}
    names = [name for name in headings if name in columns]
    rows = [columns[name][shown].tolist() for name in names]
    return Table(
        "", [f"k = {k}" for k in shown], rows, [headings[name] for name in names], decimals=4
    )
