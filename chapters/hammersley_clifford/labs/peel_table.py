from typing import Annotated

import numpy as np

from chapters.controls import Choice, Entry
from chapters.figures import Cell, Frame, Network, Note, Table
from chapters.hammersley_clifford.notation import monomial, signed_sum
from chapters.labs import lab
from engine.brook import Joint, StateSpace
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.expressions.lists import split_items
from engine.graphs import Graph
from engine.hammersley_clifford import besag_expansion
from engine.hammersley_clifford.potentials import induced_graph

_ROWS = ["000", "100", "010", "001", "110", "101", "011", "111"]
_SITES = ("1", "2", "3")


@lab()
def peel_table(
    reference: Annotated[str, Choice("reference", "What plays the part of 0", _ROWS)] = "000",
    weights: Annotated[
        str, Entry("weights", f"In proportion to f at {' '.join(_ROWS)}", 26)
    ] = "2 4 2 6 12 12 3 18",
) -> Frame:
    """Each term is what is left of H once the terms of the smaller sets are taken away."""
    space, table = StateSpace(dict.fromkeys(_SITES, (0, 1))), np.zeros((2, 2, 2))
    for row, item in zip(_ROWS, split_items(weights, len(_ROWS), noun="weights"), strict=True):
        table[space.locate(row)] = parse_expression(item)()
    if not table.min() > 0:
        raise InputError("The expansion takes logarithms, so every weight must be above 0.")
    expansion = besag_expansion(Joint(space, table), reference=reference)
    logs, terms = expansion.log_ratios(), expansion.terms()
    rows: list[list[Cell]] = []
    for changes in _ROWS:
        x = f"{int(changes, 2) ^ int(reference, 2):03b}"
        h, term = float(logs[at := space.locate(x)]), float(expansion.table[at])
        rows.append([x, f"{table[at]:.4g}", h, h - term, term])
    new = frozenset((at, 4) for at, row in enumerate(rows) if row[4])
    graph = Graph(
        induced_graph(_SITES, [term.sites for term in terms]).adjacency,
        positions=[(0, 0), (1, 1), (2, 0)],
    )

    def changed(site: str) -> str:
        return monomial(site) if reference[int(site) - 1] == "0" else f"(1 − {monomial(site)})"

    total = signed_sum((round(t.value, 3), "".join(map(changed, t.sites))) for t in terms)
    return Frame(
        [
            Table("Peeling H", ["x", "weight", "H", "subsets", "term"], rows, highlight=new),
            Note(f"H = {total}"),
            Network("The graph", graph),
        ],
        {"terms": terms, "edges": graph.edges + 1},
    )
