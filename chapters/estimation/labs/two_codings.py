from typing import Annotated

import numpy as np

from chapters.controls import Choice
from chapters.estimation.books import BOOK_FIELD, BinaryData, fitted, lattice_data
from chapters.estimation.fit_report import fit_results
from chapters.estimation.pictures import figure
from chapters.figures import Cell, Frame, Lattice, Note, Table
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from chapters.site_data import SiteData
from engine.wording import fixed

_NEIGHBOURS = {"4": 1, "8": 2}


@lab()
def two_codings(
    data: BinaryData = BOOK_FIELD,
    neighbours: Annotated[
        str, Choice("neighbours", "Four, or eight with the diagonals", list(_NEIGHBOURS))
    ] = "4",
) -> Frame:
    """Each coding set gives a true likelihood of its own. How much precision does that cost?"""
    sites = lattice_data(data)
    shape = sites.graph.lattice
    assert shape is not None
    graph = chosen_graph(
        f"grid:{shape.rows}x{shape.columns}:{_NEIGHBOURS[neighbours]}", most_sites=10**6
    )
    sites = SiteData(graph, sites.name, sites.response, {})
    coding, pseudo = (fitted("autologistic", sites, method=m) for m in ("coding", "pseudo"))
    named = {
        c.name.split()[-1] if neighbours == "4" else c.name: c.parameters for c in coding.codings
    }
    named |= {"their mean": coding.parameters, "pseudo": pseudo.parameters}
    rows: list[list[Cell]] = [
        [f"{fixed(item.estimate)} ({figure(item.se, 3)})" for item in both.values()]
        for both in named.values()
    ]
    colours = graph.colouring.reshape(shape.rows, shape.columns)[:8, :8]
    names = (
        ["even", "odd"] if neighbours == "4" else [f"set {k + 1}" for k in range(colours.max() + 1)]
    )
    ratio = (
        np.mean([c.parameters["beta"].se for c in coding.codings]) / pseudo.parameters["beta"].se
    )
    words = (
        f"For β, one set's error is {ratio:.2f} times that of the pseudo-likelihood. The last two "
        f"rows have {pseudo.se_kind} errors, themselves a few per cent out."
    )
    return Frame(
        [
            Lattice("A corner's sets", colours, dict(enumerate(names))),
            Table("", ["α (se)", "β (se)"], rows, list(named)),
            Note(words),
        ],
        {"coding": fit_results(coding), "pseudo": fit_results(pseudo)},
    )
