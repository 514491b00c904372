"""One picture of a field, whatever graph the reader has chosen."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import Curves, Guide, Lattice, Network, Range, RegionMap, Scale, Series
from engine.graphs import Graph
from engine.graphs.layout import MAX_LAYOUT_SITES

# Up to here a lattice is better shown with its edges and labels.
_FEW_SITES = 16
_LONGEST_ROW = 60


def field_picture(
    title: str,
    graph: Graph,
    values: ArrayLike,
    *,
    categories: Mapping[int, str] | None = None,
    scale: Scale = "sequential",
    limits: Range | None = None,
    marked: Sequence[str] = (),
    marked_label: str = "",
    selected: str | None = None,
    picks: str | None = None,
) -> Lattice | RegionMap | Network | Curves:
    """A map if the graph has regions, a lattice if it is one, and otherwise a network.

    A long path or ring, or a graph too large to lay out, is plotted against the site's number.
    `values` follow the order of the graph's ids.
    """
    field, shape = np.asarray(values).reshape(graph.n_sites), graph.lattice
    if selected is not None:
        selected = graph.ids[graph.index(selected)]
    if shape and shape.rows == 1 and graph.n_sites > _LONGEST_ROW and picks is None:
        return _by_number(title, graph, field, limits, marked, marked_label, selected)
    if shape and graph.n_sites > _FEW_SITES:
        return Lattice(
            title,
            field.reshape(shape.rows, shape.columns),
            categories,
            scale,
            limits,
            [divmod(graph.index(site), shape.columns) for site in marked],
            marked_label=marked_label,
            selected=selected,
            picks=picks,
        )
    if graph.positions is None and graph.n_sites > MAX_LAYOUT_SITES:
        return _by_number(title, graph, field, limits, marked, marked_label, selected)
    return (RegionMap if graph.regions else Network)(
        title,
        graph,
        field,
        categories=categories,
        scale=scale,
        limits=limits,
        marked=marked,
        marked_label=marked_label,
        selected=selected,
        picks=picks,
    )


def _by_number(
    title: str,
    graph: Graph,
    values: ArrayLike,
    limits: Range | None,
    marked: Sequence[str],
    marked_label: str,
    selected: str | None,
) -> Curves:
    field, numbers = np.asarray(values), np.arange(1, graph.n_sites + 1)
    joined = graph.lattice is not None and field.dtype.kind == "f"
    series = [Series("", numbers, field, "line" if joined else "points")]
    if chosen := [graph.index(site) for site in marked]:
        series.append(Series(marked_label, numbers[chosen], field[chosen], "points"))
    guides = [] if selected is None else [Guide("x", graph.index(selected) + 1, selected)]
    return Curves(title, series, x_label="site number", y_range=limits, guides=guides)
