from typing import Annotated

import numpy as np

from chapters.controls import Count
from chapters.figures import Curves, Frame, Guide, Series, Verdict
from chapters.labs import lab
from chapters.simulation.settings import Attraction, Side, chain_picture, exact_product, ising_torus
from engine.simulation.samplers import Chain
from engine.wording import fixed

_RUNS = 100


@lab()
def ten_sweeps(
    rng: np.random.Generator,
    beta: Attraction = 0.45,
    burn_in: Annotated[int, Count("burn-in", "Sweeps before the draw", 1, 1_000)] = 10,
    side: Side = 64,
) -> Frame:
    """A hundred chains from each of two starts, averaged sweep by sweep, against the exact mean."""
    model = ising_torus(side, beta)
    chain, (exact, sd) = Chain(model, rng=rng), exact_product(model)
    length = max(50, burn_in * 3 // 2)

    def path(start: str) -> np.ndarray:
        chain.restart(start)
        return chain.statistics(length)[:, 1] / model.graph.n_edges

    noisy, ordered = (np.array([path(start) for _ in range(_RUNS)]) for start in ("random", "high"))
    chain.restart()
    chain.sweep(burn_in)
    ends, sweeps = noisy[:, burn_in - 1], np.arange(1, length + 1)
    found, error = float(ends.mean()), float(ends.std(ddof=1)) / _RUNS**0.5
    biased, gap = abs(found - exact) > 3.5 * error, abs(found - exact) / sd
    return Frame(
        [
            chain_picture(f"From noise, sweep {burn_in:,}", model, chain.field),
            Curves(
                "Mean of xᵢxⱼ over the edges",
                [
                    Series("from noise", sweeps, noisy.mean(axis=0)),
                    Series("from all +1", sweeps, ordered.mean(axis=0)),
                ],
                "sweep",
                guides=[Guide("y", exact, "exact"), Guide("x", burn_in)],
            ),
            Verdict(
                "no" if biased else "yes",
                "The start still shows" if biased else f"{_RUNS} runs can detect no bias here",
                f"From noise {fixed(found)}; exact {fixed(exact)}. The gap is {fixed(gap, 1)} "
                "standard deviations of one field.",
            ),
        ],
        {"found": found, "monte_carlo_error": error, "exact": exact, "sd": sd, "biased": biased},
        {"sweep": sweeps, "from_noise": noisy.mean(axis=0), "from_order": ordered.mean(axis=0)},
    )
