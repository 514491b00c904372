from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from chapters.controls import GraphChoice
from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.graph_settings import chosen_graph
from chapters.labs import Animation, lab
from chapters.simulation.settings import Attraction, chain_picture, running_chain
from engine.auto_models import AutoModel
from engine.formats.remarks import counted
from engine.wording import listed

_GRAPHS = ("grid:8x8", "grid:8x8:2", "torus:8x8", "torus:7x7", "book-six", "us48", "north-carolina")
_MOST_SETS_IN_A_LEGEND = 8


@lab(animation=Animation(per_second=1.5, still=0, autoplay=False))
def coding_sets(
    rng: np.random.Generator,
    memory: dict[str, Any],
    graph: Annotated[str, GraphChoice("graph", "The graph to colour", _GRAPHS)] = "grid:8x8",
    beta: Attraction = 0.4,
) -> Iterator[Frame]:
    """No two neighbours share a colour, so each step redraws a whole colour of spins."""
    sites = chosen_graph(graph, most_sites=2_500)
    model = AutoModel("ising", sites, beta=beta)
    chain = running_chain(memory, model, rng, key="ising")
    sizes = [len(members) for members in chain.coding_sets]
    names = {k + 1: str(k + 1) for k in range(len(sizes))}
    colours = field_picture(
        counted(len(sizes), "coding set"),
        sites,
        sites.colouring + 1,
        categories=names if len(sizes) <= _MOST_SETS_IN_A_LEGEND else None,
    )
    while True:
        before, sweep, turn = chain.field, chain.sweeps + 1, chain.update_set()
        changed = [sites.ids[i] for i in np.flatnonzero(chain.field != before)]
        title = f"Sweep {sweep}, after set {turn + 1}"
        yield Frame(
            [
                colours,
                chain_picture(title, model, chain.field, marked=changed, marked_label="flipped"),
                Note(
                    f"The sets hold {listed(list(map(str, sizes)))} sites. All of set {turn + 1} "
                    f"was redrawn at once, and {counted(len(changed), 'site')} flipped."
                ),
            ],
            {"sizes": sizes, "set": turn + 1, "flipped": changed},
            {"id": sites.ids, "set": sites.colouring + 1},
        )
