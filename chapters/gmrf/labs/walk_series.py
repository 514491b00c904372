from dataclasses import replace
from typing import Annotated

from chapters.controls import Count, Site
from chapters.figures import Frame
from chapters.gmrf import settings
from chapters.gmrf.correlation_report import correlation_picture
from chapters.gmrf.walk_report import walk_report
from chapters.labs import lab


@lab()
def walk_series(
    graph: settings.Map = "us48",
    model: settings.Model = "car",
    rho: settings.Rho = 0.97,
    first: Annotated[str, Site("from", "Where the walks start")] = "",
    second: Annotated[str, Site("to", "Where they end")] = "",
    steps: Annotated[int, Count("steps", "The longest walk to count", 1, 200)] = 100,
    variance: settings.Variance = "degree",
    islands: settings.Islands = "keep",
) -> Frame:
    """Add up a pair's covariance from walks of one step, two steps, and so on."""
    sites, notes = settings.lab_graph(graph, islands)
    i, j = settings.chosen_pair(sites, first, second, prefer=("AL", "FL"))
    chosen = settings.autoregression(sites, model, rho, variance)
    frame = walk_report(chosen, i, j, steps)
    return replace(
        frame,
        figures=[
            correlation_picture(chosen.field, i, marked=j, picks="first"),
            *frame.figures,
            *notes,
        ],
        settled={"first": i, "second": j},
    )
