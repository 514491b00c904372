from collections.abc import Sequence
from itertools import groupby
from typing import Annotated

from chapters.controls import GraphChoice, Site
from chapters.figures import Cell, Frame, Network, Note, Table
from chapters.graph_settings import chosen_graph, chosen_site
from chapters.hammersley_clifford.notation import monomial
from chapters.hammersley_clifford.settings import EDITS, changed_edges
from chapters.labs import lab
from engine.wording import listed

_GRAPHS = ["grid:4x4", "path:4", "ring:4", "book-six", "grid:3x3:2", "complete:5"]
_MOST_SITES = 16


@lab()
def allowed_terms(
    graph: Annotated[str, GraphChoice("graph", "Up to 16 sites", _GRAPHS)] = _GRAPHS[0],
    site: Annotated[str, Site("site", "Whose conditional to write out")] = "",
    edits: Annotated[str, EDITS] = "",
) -> Frame:
    """From a graph to the most general positive joint and conditional, for sites of 0 and 1."""
    original, chosen = (chosen_graph(graph, text, most_sites=_MOST_SITES) for text in ("", edits))
    here, cliques, earlier = chosen_site(chosen, site), chosen.cliques(), original.cliques()
    by_size = {size: list(group) for size, group in groupby(cliques, len)}
    rows: list[list[Cell]] = [
        [size, len(group), monomial(group[0])] for size, group in by_size.items()
    ]
    own = [[other for other in clique if other != here] for clique in cliques if here in clique]
    text = f"The log-odds at site {here} may be any constant"
    text += f" plus multiples of {_products(own[1:])}." if own[1:] else "."
    for verb, now, then in (("allow", cliques, {*earlier}), ("forbid", earlier, {*cliques})):
        if changed := [clique for clique in now if clique not in then]:
            text += f" The edits {verb} {_products(changed)} in H."
    title = f"{len(cliques):,} free numbers, of {2**chosen.n_sites - 1:,}"
    edges = changed_edges(original, chosen)
    return Frame(
        [
            Network("The graph", chosen, edges=edges, selected=here, picks="site"),
            Table(title, ["sites", "terms of H", "such as"], rows),
            Note(text),
        ],
        {"parameters": len(cliques), "log_odds_terms": own},
        settled={"site": here},
    )


def _products(sets: Sequence[Sequence[str]]) -> str:
    return listed([monomial(sites) for sites in sets], most=10)
