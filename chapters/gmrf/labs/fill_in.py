from dataclasses import replace
from typing import Annotated

import numpy as np

from chapters.controls import SiteSet, Slider
from chapters.figures import Frame, Note
from chapters.gmrf.fill_report import fill_report
from chapters.gmrf.settings import Islands, Map, Rho, lab_graph
from chapters.graph_settings import chosen_sites
from chapters.labs import lab
from engine.gmrf import car


@lab()
def fill_in(
    rng: np.random.Generator,
    graph: Map = "us48",
    rho: Rho = 0.99,
    share: Annotated[float, Slider("seen", "The share of sites observed", 0, 1, 0.02)] = 0.2,
    flip: Annotated[str, SiteSet("flip", "Click a site to reveal it, or to hide it")] = "",
    islands: Islands = "keep",
) -> Frame:
    """A CAR field is drawn in secret. Reveal some sites, and the model fills in the rest."""
    sites, notes = lab_graph(graph, islands)
    field = car(sites, rho=rho, islands="keep")
    truth, seen = field.draw(rng=rng), rng.permutation(sites.n_sites) < round(share * sites.n_sites)
    for site in chosen_sites(sites, flip):
        seen[sites.index(site)] ^= True
    filled = field.given(np.where(seen, truth, np.nan))
    frame = fill_report(sites, filled, picks="flip")
    covered = int(np.count_nonzero((abs(truth - filled.mean) <= 1.96 * filled.sd)[~seen]))
    if not seen.all():
        check = (
            f"The truth is within 1.96 sd of the mean at {covered} of {(~seen).sum()} hidden sites."
        )
        notes = [Note(check), *notes]
    return replace(
        frame, figures=[*frame.figures, *notes], results={**frame.results, "truth": truth}
    )
