from collections.abc import Iterator
from itertools import count

import numpy as np

from chapters.figures import Frame, Table
from chapters.labs import Animation, lab
from chapters.simulation.settings import Attraction, Side, chain_picture, exact_product, ising_torus
from engine.simulation.demonstrations import redraw_all_at_once
from engine.simulation.samplers import Chain

_BURN_IN = 200


@lab(animation=Animation(per_second=4, still=200))
def all_at_once(
    rng: np.random.Generator, beta: Attraction = 0.35, side: Side = 24
) -> Iterator[Frame]:
    """Two samplers use the same Ising conditionals. One redraws every site at the same moment."""
    model = ising_torus(side, beta)
    chain, (exact, _) = Chain(model, rng=rng), exact_product(model)
    hasty, totals = chain.field, np.zeros(2)
    chain.sweep(_BURN_IN)
    for sweeps in count(1):
        chain.sweep()
        hasty = redraw_all_at_once(model, hasty, rng)
        totals += model.statistics([chain.field, hasty])[:, 1] / model.graph.n_edges
        coding, together = (totals / sweeps).tolist()
        yield Frame(
            [
                chain_picture("One set at a time", model, chain.field),
                chain_picture("All at once", model, hasty),
                Table(
                    "",
                    ["exact", "one set at a time", "all at once"],
                    [[exact, coding, together]],
                    ["mean of xᵢxⱼ so far"],
                ),
            ],
            {"sweeps": sweeps, "exact": exact, "coding": coding, "all_at_once": together},
        )
