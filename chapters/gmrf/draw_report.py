"""Exact draws from a Gaussian model, as `mrf simulate` and the labs show them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chapters.fields import field_picture
from chapters.figures import Figure, Frame, Note, Picture
from chapters.gmrf.named_models import NamedField
from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.remarks import counted
from engine.gmrf.summaries import likeness
from engine.graphs import Graph
from engine.wording import fixed, number

_MOST_PICTURES = 3
_MOST_VALUES = 20_000_000


def draw_report(model: NamedField, *, samples: int, seed: int) -> Frame:
    graph = model.field.graph
    if samples * graph.n_sites > _MOST_VALUES:
        raise InputError(
            f"{samples:,} draws of {graph.n_sites:,} sites are more than {_MOST_VALUES:,} values. "
            "Ask for fewer, and run again with another seed."
        )
    draws = model.field.draw(samples, rng=seed)
    titles = [f"Draw {index + 1}" for index in range(min(samples, _MOST_PICTURES))]
    summary = (
        f"{model.title}: {counted(samples, 'exact draw')} on {counted(graph.n_sites, 'site')}, "
        f"with seed {seed}. The values have mean {number(draws.mean(), 3)} and standard "
        f"deviation {number(draws.std(), 3)}."
    )
    if graph.n_edges:
        summary += (
            f" Neighbours correlate at {fixed(likeness(graph, draws - model.field.mean), 2)}."
        )
    figures: list[Figure] = [
        *draw_pictures(titles, graph, draws[: len(titles)], centre=float(model.field.mean.mean())),
        Note(summary),
        *model.notes,
    ]
    results = {
        **model.heading,
        "sampler": "exact",
        "sites": graph.ids,
        "samples": draws,
        "seed": seed,
    }
    return Frame(figures, results, sample_columns(graph, draws))


def draw_pictures(
    titles: Sequence[str], graph: Graph, draws: Floats, *, centre: float = 0.0
) -> list[Picture]:
    """Fields on one scale, whose middle is the model's mean."""
    reach = float(np.abs(draws - centre).max()) or 1.0
    return [
        field_picture(
            title, graph, draw, scale="diverging", limits=(centre - reach, centre + reach)
        )
        for title, draw in zip(titles, draws, strict=True)
    ]


def sample_columns(graph: Graph, samples: NDArray[np.generic]) -> dict[str, ArrayLike]:
    """A row a site: its id, its place on a lattice, then `value`, or `value_1`, `value_2`, …"""
    columns: dict[str, ArrayLike] = {"id": graph.ids}
    if graph.lattice:
        row, column = np.divmod(np.arange(graph.n_sites), graph.lattice.columns)
        columns |= {"row": row + 1, "col": column + 1}
    if len(samples) == 1:
        return columns | {"value": samples[0]}
    return columns | {f"value_{index}": values for index, values in enumerate(samples, start=1)}
