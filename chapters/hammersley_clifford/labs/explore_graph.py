from collections import Counter
from functools import lru_cache
from typing import Annotated

import numpy as np

from chapters.controls import Choice, GraphChoice, Site
from chapters.fields import field_picture
from chapters.figures import Frame, Network, Note, Picture, Table
from chapters.graph_settings import chosen_graph, chosen_site
from chapters.hammersley_clifford.notation import braced
from chapters.hammersley_clifford.settings import EDITS, changed_edges, shades
from chapters.labs import lab
from engine.formats.remarks import counted
from engine.graphs import Graph
from engine.wording import listed

_GRAPHS = ["book-six", "grid:4x4", "grid:4x4:2", "grid:7x7:3", "grid:9x9:5", "torus:4x4"]
_MAPS = ["us48", "north-carolina", "boston"]
_MOST_SITES = 5000
_SHADES = {0: "others", 1: "neighbours", 2: "chosen"}


@lab()
def explore_graph(
    graph: Annotated[
        str, GraphChoice("graph", "Enter lists them, and offers your own file", _GRAPHS + _MAPS)
    ] = _GRAPHS[0],
    site: Annotated[str, Site("site", "Move it with the arrows, or click one")] = "",
    edits: Annotated[str, EDITS] = "",
    draw: Annotated[
        str, Choice("draw", "How to draw a map or a large lattice", ["areas", "edges"])
    ] = "areas",
) -> Frame:
    """The neighbours and cliques of any graph, which you can edit edge by edge."""
    chosen = chosen_graph(graph, edits, most_sites=_MOST_SITES)
    here = chosen_site(chosen, site, prefer=["CO"])
    near, cliques, maximal = chosen.neighbours(here), _cliques(chosen), chosen.maximal_cliques
    values = np.nan_to_num(np.add(shades(chosen, near, [here]), 1))
    title = f"{counted(chosen.n_sites, 'site')}, {counted(chosen.n_edges, 'edge')}"
    picture: Picture = field_picture(
        title, chosen, values, categories=_SHADES, selected=here, picks="site"
    )
    if draw == "edges" or isinstance(picture, Network):
        edges = changed_edges(chosen_graph(graph, most_sites=_MOST_SITES), chosen)
        picture = Network(
            title, chosen, values, categories=_SHADES, edges=edges, selected=here, picks="site"
        )
    own = sorted((clique for clique in maximal if here in clique), key=len, reverse=True)
    counts = [Counter(map(len, group)) for group in (cliques, maximal)]
    counts.append(Counter(len(clique) for clique in cliques if here in clique))
    rows = [[size, *(count[size] for count in counts)] for size in sorted(counts[0])]
    text = f"Site {here} has no neighbours."
    if near:
        text = (
            f"Site {here} has {counted(len(near), 'neighbour')}: {listed(near, most=8)}. Its "
            f"maximal "
            f"cliques: {listed([braced(c) for c in own], most=4 if len(own[0]) < 5 else 1)}."
        )
    if chosen.n_components > 1:
        text += f" The graph is in {chosen.n_components} pieces."
    return Frame(
        [picture, Table("Cliques", ["size", "all", "maximal", f"with {here}"], rows), Note(text)],
        {
            "edges": chosen.n_edges,
            "neighbours": near,
            "cliques_by_size": [row[1] for row in rows],
            "maximal_cliques_of_site": own,
        },
        {"clique": [" ".join(clique) for clique in maximal], "size": list(map(len, maximal))},
        settled={"site": here},
    )


@lru_cache(maxsize=4)
def _cliques(graph: Graph) -> tuple[tuple[str, ...], ...]:
    return graph.cliques()
