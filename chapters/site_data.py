"""Values at sites: a bundled name, a bare matrix, or a table placed on a lattice or a graph."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from engine.errors import InputError

if TYPE_CHECKING:
    from engine.arrays import Floats
    from engine.formats import Table
    from engine.graphs import Graph


@dataclass(frozen=True)
class SiteData:
    """Values in the order of the graph's ids, with NaN where one is missing."""

    graph: "Graph"
    name: str
    response: "Floats"
    covariates: "dict[str, Floats]"


def read_site_data(
    data: str,
    graph: str | None,
    load: Callable[[str], "Graph"],
    *,
    response: str | None,
    covariates: Sequence[str] = (),
    id_column: str = "id",
    place: tuple[str | None, str | None] = (None, None),
    where: Sequence[str] = (),
) -> SiteData:
    """`load` turns the `graph` argument into a graph, with the command's own options."""
    from engine.datasets import DATASETS
    from engine.formats import read_table

    named = (entry for entry in DATASETS if entry.name == data.strip().lower())
    bundled = None if os.path.lexists(data) else next(named, None)
    if bundled and bundled.kind not in ("map", "lattice"):
        raise InputError(f"{bundled.name} has no values at sites. `mrf data` lists those that do.")
    if response is None:
        if covariates or where or any(place):
            raise InputError("Name the column to model with --response COL.")
        values = bundled.matrix().values if bundled and bundled.kind == "lattice" else None
        if bundled and values is None:
            raise _choose_response(bundled.table())
        values = _bare_matrix(data) if values is None else values
        return SiteData(_lattice(values.shape, graph, load), "value", values.ravel(), {})
    if bundled and bundled.kind == "lattice":
        raise InputError(f"{bundled.name} is a bare matrix, with no columns. Leave out --response.")

    table = bundled.table() if bundled else read_table(data)
    for condition in where:
        name, equals, value = condition.partition("=")
        if not equals:
            raise InputError(f"Cannot read --where {condition}. Write COL=VALUE, such as field=F1.")
        table = table.where(name.strip(), value.strip())
    row, column = place
    if row and column:
        try:
            table, shape = table.on_lattice(row=row, column=column, allow_absent=True)
        except InputError as error:
            advice = str(error).replace("select one.", "select one with --where COL=VALUE.")
            raise InputError(advice) from None
        sites = _lattice(shape, graph, load)
    elif row or column:
        raise InputError("--row and --col go together. Give both.")
    elif graph or bundled:
        sites = load(graph or data)
        table = table.join(sites.ids, by=id_column, allow_absent=True)
    else:
        raise InputError("Say which sites are neighbours: --graph GRAPH, or --row COL --col COL.")
    names = [name.casefold() for name in (response, *covariates)]
    if len(set(names)) < len(names):
        raise InputError("A column is named twice among the response and covariates. Use it once.")
    return SiteData(
        sites,
        response,
        table.numbers(response, allow_missing=True),
        {name: table.numbers(name, allow_missing=True) for name in covariates},
    )


def _choose_response(table: "Table") -> InputError:
    from engine.formats.remarks import quoted

    return InputError(
        f"{table.source} is a table. Name the column to model with --response, from "
        f"{quoted(table.columns, limit=20)}."
    )


def _bare_matrix(path: str) -> "Floats":
    """A table of named columns must not pass for a lattice because --response was forgotten."""
    import re

    from engine.formats import read_matrix, read_table

    try:
        matrix = read_matrix(path, allow_missing=True)
    except InputError as error:
        raise InputError(f"{error} If it is a table, name a column with --response.") from None
    # Lattices are saved under numbered headings: 1, 2, 3 or V1, V2, V3.
    stems = {re.sub(r"\d+$", "#", label) for label in matrix.column_labels or ()}
    if len(stems) > 1 or any(not stem.endswith("#") for stem in stems):
        raise _choose_response(read_table(path))
    return matrix.values


def _lattice(shape: tuple[int, ...], graph: str | None, load: Callable[[str], "Graph"]) -> "Graph":
    rows, columns = shape
    sites = load(graph or f"grid:{rows}x{columns}")
    form = sites.lattice
    reshaped = form and min(shape) > 1 and (form.rows, form.columns) != shape
    if reshaped or sites.n_sites != rows * columns:
        raise InputError(
            f"The data form a {rows}×{columns} lattice, which {graph} does not fit. "
            f"Give a graph such as grid:{rows}x{columns}, or leave out --graph."
        )
    if form is None and sites.ids != tuple(map(str, range(1, rows * columns + 1))):
        raise InputError(
            f"{graph} has ids of its own, and a lattice has none to match them. "
            "Give a table with a column of ids, and --response."
        )
    return sites
