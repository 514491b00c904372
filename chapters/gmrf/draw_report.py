"""Drawn fields, as pictures on one scale and as columns of data."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chapters.fields import field_picture
from chapters.figures import Picture
from engine.arrays import Floats
from engine.graphs import Graph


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
