"""A map filled in from some of its sites, for `mrf fill` and its lab."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.gmrf.named_models import NamedField
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.formats import read_table
from engine.gmrf import Prediction
from engine.graphs import Graph
from engine.wording import number


def fill_report(graph: Graph, filled: Prediction, *, picks: str | None = None) -> Frame:
    seen = [graph.ids[site] for site in np.flatnonzero(filled.observed)]
    loosest = int(filled.sd.argmax())
    sentence = f"{len(seen):,} of {graph.n_sites:,} sites are seen."
    if len(seen) < graph.n_sites:
        sentence += (
            f" Least certain is {graph.ids[loosest]}: mean "
            f"{number(filled.mean[loosest], 3)}, sd {number(filled.sd[loosest], 3)}."
        )
    straddles = filled.mean.min() < 0 < filled.mean.max()
    columns = {"observed": filled.observed, "mean": filled.mean, "sd": filled.sd}
    return Frame(
        [
            field_picture(
                "Conditional mean",
                graph,
                filled.mean,
                scale="diverging" if straddles else "sequential",
                marked=seen,
                marked_label="seen",
                picks=picks,
            ),
            field_picture("Standard deviation", graph, filled.sd, picks=picks),
            Note(sentence),
        ],
        {"sites": graph.ids, **columns},
        {"id": graph.ids, **columns},
    )


def filled_model(model: NamedField, values: Mapping[str, float]) -> Frame:
    graph = model.field.graph
    filled = model.field.given([values.get(site, np.nan) for site in graph.ids])
    frame = fill_report(graph, filled)
    return Frame([*frame.figures, *model.notes], {**model.heading, **frame.results}, frame.data)


def observed_values(
    graph: Graph, table: Path | None, typed: Sequence[str], *, response: str, by: str
) -> dict[str, float]:
    """By id: those in the table, then those typed as SITE=X."""
    values = {}
    if table is not None:
        rows = read_table(table).join(graph.ids, by=by, allow_absent=True)
        values = dict(zip(graph.ids, rows.numbers(response, allow_missing=True), strict=True))
    for setting in typed:
        site, equals, text = setting.rpartition("=")
        if not equals:
            raise InputError(
                f"Cannot read --observe {setting}. Write SITE=X, such as {graph.ids[0]}=1.5."
            )
        if not np.isfinite(value := float(parse_expression(text)())):
            raise InputError(f"--observe {setting} is not a finite number. Check the arithmetic.")
        values[graph.ids[graph.index(site.strip())]] = value
    return values
