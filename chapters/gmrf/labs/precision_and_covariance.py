from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Figure, Frame, MatrixPattern, Network, Note, Table
from chapters.gmrf.settings import Edits, SmallGraph, lab_graph
from chapters.labs import lab
from engine.gmrf import car

_MOST_TABULATED = 7


@lab()
def precision_and_covariance(
    graph: SmallGraph = "book-six",
    edges: Edits = "",
    rho: Annotated[float, Slider("ρ", "Each edge puts −ρ into Q", 0, 0.9, 0.1)] = 0.7,
) -> Frame:
    """Q has each site's number of neighbours on its diagonal, and −ρ on each edge. Σ is Q⁻¹."""
    sites, notes = lab_graph(graph, edits=edges, most_sites=200)
    field = car(sites, rho=rho, islands="keep")
    precision, covariance = field.precision.toarray(), field.covariance_matrix()
    zeros = [int(np.count_nonzero(matrix == 0)) for matrix in (precision, covariance)]
    titles = [f"{name}: {count:,} zeros" for name, count in zip("QΣ", zeros, strict=True)]
    figures: list[Figure] = [Network("", sites, picks="edges")]
    brief = max(map(len, sites.ids)) <= 4
    for title, matrix in zip(titles, (precision, covariance), strict=True):
        if sites.n_sites <= _MOST_TABULATED and brief:
            rows = [[entry or "·" for entry in row] for row in matrix.tolist()]
            decimals = 1 if np.allclose(matrix, matrix.round(1)) else 2
            figures.append(Table(title, sites.ids, rows, sites.ids, decimals=decimals))
        else:
            figures.append(MatrixPattern(title, matrix, sites.ids, signed=True))
    if rho and sites.n_components > 1:
        notes = notes or [Note("Σ is zero between components.")]
    return Frame(
        [*figures, *notes], {"sites": sites.ids, "precision": precision, "covariance": covariance}
    )
