from dataclasses import replace
from typing import Annotated

from chapters.controls import Site
from chapters.figures import Frame
from chapters.gmrf.correlation_report import site_report
from chapters.gmrf.settings import Islands, Map, Model, Rho, Variance, autoregression, lab_graph
from chapters.graph_settings import chosen_site
from chapters.labs import lab


@lab()
def implied_correlation(
    graph: Map = "us48",
    model: Model = "car",
    rho: Rho = 0.8,
    site: Annotated[str, Site("site", "The site to correlate with all the others")] = "",
    variance: Variance = "degree",
    islands: Islands = "keep",
) -> Frame:
    """One site's correlation with the whole map, and every pair of neighbours as ρ moves."""
    sites, notes = lab_graph(graph, islands)
    site = chosen_site(sites, site, prefer=["AL"])
    frame = site_report(autoregression(sites, model, rho, variance), site)
    return replace(frame, figures=[*frame.figures, *notes])
