from collections import deque
from collections.abc import Iterator
from typing import Any

import numpy as np

from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import Animation, lab
from chapters.simulation.settings import Attraction, Side, chain_picture, ising_torus, running_chain
from engine.simulation.ising_limit import CRITICAL_BETA, spontaneous_magnetisation
from engine.wording import fixed

_SWEEPS_A_FRAME, _FRAMES_AVERAGED = 40, 40
_BETAS = np.sort(np.append(np.linspace(0, 0.8, 401), CRITICAL_BETA))


@lab(
    examples={"below": {}, "near": {"beta": 0.44}, "above": {"beta": 0.5}},
    animation=Animation(per_second=10, still=100),
)
def phase_transition(
    rng: np.random.Generator, memory: dict[str, Any], beta: Attraction = 0.38, side: Side = 48
) -> Iterator[Frame]:
    """Move β slowly. Each value that you rest on leaves a point beside Onsager's curve."""
    model = ising_torus(side, beta)
    chain = running_chain(memory, model, rng, key="ising")
    visited, recent = memory.setdefault("visited", {}), deque[float](maxlen=_FRAMES_AVERAGED)
    limit = float(spontaneous_magnetisation(beta))
    theory = Series("infinite lattice", _BETAS, spontaneous_magnetisation(_BETAS))
    while True:
        means = chain.statistics(_SWEEPS_A_FRAME)[:, 0] / side**2
        recent.append(float(np.abs(means).mean()))
        visited[beta] = found = float(np.mean(recent))
        points = Series(f"{side}×{side}", list(visited), list(visited.values()), "points")
        yield Frame(
            [
                chain_picture(f"Sweep {chain.sweeps:,}", model, chain.field),
                Curves(
                    "Mean of |m|", [theory, points], "β", y_range=(0, 1), guides=[Guide("x", beta)]
                ),
                Note(
                    f"m is {fixed(means[-1], 2)} now. |m| has lately averaged {fixed(found, 2)}, "
                    f"against {fixed(limit, 2)} on an infinite lattice."
                ),
            ],
            {"sweeps": chain.sweeps, "absolute_magnetisation": found, "infinite_lattice": limit},
        )
