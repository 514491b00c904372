from typing import Annotated

import numpy as np

from chapters.controls import EdgeEdits, Entry
from chapters.figures import Frame, Network, Note, Table
from chapters.graph_settings import chosen_graph, edge_ids
from chapters.hammersley_clifford.notation import monomial, signed_sum
from chapters.hammersley_clifford.settings import changed_edges
from chapters.labs import lab
from engine.brook import StateSpace
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.graphs import Graph
from engine.hammersley_clifford.expansion import expand_logs
from engine.hammersley_clifford.potentials import induced_graph

_SITES = ("1", "2", "3", "4", "5")
_PLACES = [(0, 1), (0, 0), (1.2, 0), (1.2, 1), (2.2, 0.5)]
_ROW = "x1 - 2 x1 x2 - x2 x3 + x3 x4"
_Terms = dict[tuple[str, ...], float]


@lab(
    examples={
        "a row": {"energy": _ROW},
        "a triple": {"energy": f"{_ROW} - x3 x4 x5"},
        "cancelling": {"energy": "(x1 - x2)^2 + 2 x1 x2 + max(x3, x4)"},
        "a crowd": {"energy": "(x1 + x2 + x3 + x4 - 2)^2"},
    }
)
def add_potential(
    energy: Annotated[str, Entry("U =", "The energy, in x1 to x5, each 0 or 1", 40)] = _ROW,
    edits: Annotated[
        str, EdgeEdits("edit", "Edges to cut or add, such as 2-3 4-5", 10, belongs_to=None)
    ] = "",
) -> Frame:
    """Type potentials and see the graph and conditionals; or edit the graph and see the energy."""
    terms = _terms(energy)
    before = _graph(terms)
    for pair in edge_ids(chosen_graph("edges:1,2,3,4,5", edits, most_sites=5)):
        if before.has_edge(*pair):
            terms = {sites: size for sites, size in terms.items() if not {*pair} <= {*sites}}
        else:
            terms[pair] = -1.0
    graph = _graph(terms)
    log_odds = {
        site: signed_sum(
            (-size, monomial(other for other in sites if other != site))
            for sites, size in terms.items()
            if site in sites
        )
        for site in _SITES
    }
    total = signed_sum((size, monomial(sites)) for sites, size in terms.items())
    text = f"{'After the edits' if edits else 'Multiplied out'}, U = {total}, plus a constant."
    if edits:
        text += " A cut removes every term with both sites; a new edge gets a term of its own."
    return Frame(
        [
            Network("The induced graph", graph, edges=changed_edges(before, graph), picks="edits"),
            Table("Full conditionals", ["site", "log-odds of a 1"], list(log_odds.items())),
            Note(text),
        ],
        {"edges": edge_ids(graph), "energy": total, "log_odds": log_odds},
    )


def _terms(energy: str) -> _Terms:
    space = StateSpace(dict.fromkeys(_SITES, (0, 1)))
    values = {f"x{site}": space.values(axis) for axis, site in enumerate(_SITES)}
    table = parse_expression(energy, variables=list(values))(**values)
    if not np.abs(table).max() < 1e100:
        raise InputError("The energy must be finite at every configuration. Correct the formula.")
    expansion = expand_logs(space, table, 1e-13 * np.abs(table))
    return {term.sites: term.value for term in expansion.terms()}


def _graph(terms: _Terms) -> Graph:
    return Graph(induced_graph(_SITES, terms).adjacency, positions=_PLACES)
