from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.fields import TorusField
from chapters.estimation.pictures import histogram, meanwhile
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import lab
from engine.estimation.monte_carlo import neighbourhood, simulator_for
from engine.estimation.posterior import proposals
from engine.wording import fixed

_MOST_DOTS = 600


@lab(examples={"middling": {}, "loose": {"tolerance": 4.0}, "tight": {"tolerance": 0.1}})
def abc_tolerance(
    rng: np.random.Generator,
    memory: dict[str, Any],
    tolerance: Annotated[
        float,
        Slider("tolerance ε", "How far a field's T may be, in standard deviations", 0, 5, 0.1),
    ] = 1.0,
    steps: Annotated[int, Count("proposals", "Each needs one field", 200, 6000, 200)] = 1200,
) -> Iterator[Frame]:
    """ABC on a 20×20 Ising field drawn at β = 0.2: keep the proposals whose fields come close."""
    field = TorusField.drawn(20, 0.2, rng)
    # Moving the tolerance only sorts the same proposals again.
    key = f"{steps} {field.values.tobytes().hex()}"
    if memory.get("key") != key:
        near = neighbourhood(*simulator_for(field.terms(), rng))
        drawn = yield from meanwhile(proposals(near, steps), "Drawing a field for each proposal…")
        memory.update(key=key, drawn=drawn, posterior=field.posterior(), exact=field.exact)
    (thetas, distances), (grid, density), exact = (
        memory[k] for k in ("drawn", "posterior", "exact")
    )
    betas, close = thetas[:, 0], distances <= tolerance + 1e-9
    kept, few = betas[close], np.arange(steps) < _MOST_DOTS
    cloud = [
        Series("rejected", betas[few & ~close], distances[few & ~close], "points", muted=True),
        Series("kept", betas[few & close], distances[few & close], "points"),
    ]
    bars = histogram("kept", kept, limits=(grid[0], grid[-1]), bins=18)
    words = f"{len(kept):,} of {steps:,} kept. "
    if len(kept) > 1:
        words += (
            f"Their mean is {fixed(kept.mean())} and their sd {fixed(kept.std(ddof=1))}. The exact "
            f"estimate is {fixed(exact.estimate)}, with standard error {fixed(exact.se)}."
        )
    else:
        words += "Raise the tolerance, or make more proposals."
    yield Frame(
        [
            Curves("Distance from the data", cloud, "β", guides=[Guide("y", tolerance, "ε")]),
            Curves("Posterior", [bars, Series("exact", grid, density)], "β"),
            Note(words),
        ],
        {"kept": len(kept), "draws": kept, "exact": exact},
        {"beta": betas, "distance": distances, "kept": close.astype(int)},
    )
