import numpy as np

from chapters.figures import Curves, Frame, Note, Series
from chapters.gmrf.settings import Islands, Map, Model, Rho, Variance, autoregression, lab_graph
from chapters.labs import lab
from engine.wording import number


@lab()
def degree_effect(
    graph: Map = "us48",
    model: Model = "car",
    rho: Rho = 0.83,
    variance: Variance = "degree",
    islands: Islands = "keep",
) -> Frame:
    """Variances, and correlations with neighbours, against each site's number of neighbours."""
    sites, notes = lab_graph(graph, islands)
    field = autoregression(sites, model, rho, variance).field
    degrees, variances, across = sites.degrees, field.variances, field.neighbour_correlations
    counts = np.linspace(max(degrees.min(), 1), max(degrees.max(), 1), 40)
    spread = [
        Series("a site", degrees, variances, "points"),
        Series("1/nᵢ", counts, 1 / counts, muted=True),
    ]
    ends = [Series("", degrees[sites.edges].ravel(), across.repeat(2), "points")]
    extremes = [
        f"{sites.ids[at]} ({number(variances[at], 3)}, nᵢ = {degrees[at]})"
        for at in (variances.argmax(), variances.argmin())
    ]
    reach = (degrees.min() - 0.5, degrees.max() + 0.5)
    return Frame(
        [
            Curves("Variance", spread, "neighbours nᵢ", x_range=reach),
            Curves("Correlation with a neighbour", ends, "neighbours nᵢ", x_range=reach),
            Note(f"Variance is largest at {extremes[0]} and least at {extremes[1]}."),
            *notes,
        ],
        {
            "sites": sites.ids,
            "degrees": degrees,
            "variances": variances,
            "neighbour_correlations": across,
        },
        {"id": sites.ids, "degree": degrees, "variance": variances},
    )
