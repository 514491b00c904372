import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from chapters.figures import Frame, Lattice, Note
from chapters.labs import Animation, lab
from chapters.simulation.settings import Attraction, Side, chain_picture, ising_torus, running_chain
from engine.formats.remarks import counted

_RANKS = {0: "others", 1: "largest", 2: "2nd", 3: "3rd"}


@lab(animation=Animation(per_second=1, still=20, autoplay=False))
def cluster_steps(
    rng: np.random.Generator, memory: dict[str, Any], beta: Attraction = 0.42, side: Side = 24
) -> Iterator[Frame]:
    """Each step bonds like neighbours at random, and then tosses one coin for each cluster."""
    model = ising_torus(side, beta)
    chain = running_chain(memory, model, rng, key="ising", sampler="swendsen-wang")
    bond = -math.expm1(-2 * beta)
    if not chain.sweeps:
        chain.sweep(30)
    while True:
        before = chain.field
        chain.sweep()
        _, which, sizes = np.unique(chain.clusters, return_inverse=True, return_counts=True)
        ranks = np.argsort(np.argsort(-sizes, kind="stable"))[which] + 1
        flipped = chain.field != before
        fate = "flipped" if flipped[ranks == 1].all() else "stayed as it was"
        shown = np.where(ranks < len(_RANKS), ranks, 0).reshape(side, side)
        yield Frame(
            [
                Lattice(counted(len(sizes), "cluster"), shown, _RANKS),
                chain_picture("After a coin for each", model, chain.field),
                Note(
                    f"Like neighbours were bonded with probability {bond:.3f}. The largest "
                    f"cluster, of {counted(int(sizes.max()), 'site')}, {fate}. In all, "
                    f"{flipped.mean():.0%} of the sites flipped."
                ),
            ],
            {"bond_probability": bond, "clusters": len(sizes), "largest": sizes.max()},
        )
