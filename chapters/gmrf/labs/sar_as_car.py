from typing import Annotated

import numpy as np

from chapters.controls import Choice, Site
from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.gmrf.settings import VARIANCE_HELP, Islands, Map, Rho, lab_graph
from chapters.graph_settings import chosen_site
from chapters.labs import lab
from engine.gmrf import car, sar
from engine.gmrf.models import Variance
from engine.wording import fixed, number


@lab()
def sar_as_car(
    graph: Map = "grid:9x9",
    rho: Rho = 0.9,
    variance: Annotated[
        Variance, Choice("errors", VARIANCE_HELP, ("constant", "degree"))
    ] = "constant",
    site: Annotated[str, Site("site", "The site whose conditional mean is shown")] = "",
    islands: Islands = "keep",
) -> Frame:
    """The weights in one site's conditional mean, under a CAR and a SAR with the same ρ."""
    sites, notes = lab_graph(graph, islands)
    site = chosen_site(sites, site, prefer=["KS"])
    fields = {
        "CAR": car(sites, rho=rho, islands="keep"),
        "SAR": sar(sites, rho=rho, variance=variance, islands="keep"),
    }
    at = sites.index(site)
    weights = {name: f.conditional_weights[[at]].toarray()[0] for name, f in fields.items()}
    reach = float(np.abs(list(weights.values())).max()) or 1.0
    near = sites.adjacency[[at]].toarray()[0] > 0
    pictures = [
        field_picture(
            f"Weights in the {name}",
            sites,
            row,
            scale="diverging",
            limits=(-reach, reach),
            selected=site,
            picks="site",
        )
        for name, row in weights.items()
    ]
    lines = [
        f"{name}: total weight {fixed(row[near].sum(), 2)} on {near.sum()} neighbours, "
        f"{number(round(row[~near].sum(), 2))} on "
        f"{np.count_nonzero(row[~near])} others; variance "
        f"{fixed(1 / fields[name].precision[at, at], 2)}."
        for name, row in weights.items()
    ]
    columns = {name.lower(): row for name, row in weights.items()}
    return Frame(
        [*pictures, Note("\n".join(lines)), *notes],
        {"sites": sites.ids, **columns},
        {"id": sites.ids, **columns},
        settled={"site": site},
    )
