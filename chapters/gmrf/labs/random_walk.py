from typing import Annotated

import numpy as np

from chapters.controls import Count, Site
from chapters.fields import field_picture
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.gmrf.settings import Islands, Map, lab_graph
from chapters.graph_settings import chosen_site
from chapters.labs import lab
from engine.gmrf.walks import long_run_shares, walk_distributions
from engine.wording import fixed, number

_LONGEST = 100


@lab()
def random_walk(
    graph: Map = "us48",
    site: Annotated[str, Site("from", "Where the walk starts")] = "",
    steps: Annotated[int, Count("steps", "How many steps it takes", 0, _LONGEST)] = 8,
    islands: Islands = "keep",
) -> Frame:
    """Where a walk may be after k steps, and how slowly it forgets its start."""
    sites, notes = lab_graph(graph, islands)
    site = chosen_site(sites, site, prefer=["ME"])
    rows, modulus = walk_distributions(sites, site, _LONGEST), sites.second_eigenvalue_modulus
    gaps = abs(rows - long_run_shares(sites, site)).sum(axis=1) / 2
    lengths = np.arange(_LONGEST + 1)
    curves = [
        Series("distance", lengths, gaps),
        Series("|λ₂|ᵏ", lengths, modulus**lengths, muted=True),
    ]
    return Frame(
        [
            field_picture(
                f"Row {site} of Wᵏ, k = {steps}", sites, rows[steps], selected=site, picks="site"
            ),
            Curves(
                "Distance from π", curves, "steps k", y_range=(0, 1), guides=[Guide("x", steps)]
            ),
            Note(
                f"|λ₂| = {number(modulus)}. To reach π, {fixed(gaps[steps])} of the probability "
                f"must move."
            ),
            *notes,
        ],
        {
            "second_eigenvalue_modulus": modulus,
            "distance": gaps[steps],
            "probabilities": rows[steps],
        },
        {"id": sites.ids, "probability": rows[steps]},
        settled={"site": site},
    )
