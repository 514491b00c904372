from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from chapters.controls import Slider
from chapters.figures import Frame, Lattice, Note, Table
from chapters.labs import Animation, lab
from engine.compatibility.ising import agreement, ising_sweep, plus_probability, random_spins

_SIDE = 128
_SUMS = (-4, -2, 0, 2, 4)


@lab(animation=Animation(per_second=32, still=200))
def ising_field(
    rng: np.random.Generator,
    memory: dict[str, Any],
    beta: Annotated[float, Slider("β", "How strongly a site copies its neighbours", -1, 1)] = 0.35,
) -> Iterator[Frame]:
    """Each of 128×128 sites is redrawn again and again from its conditional."""
    if not memory:
        memory.update(spins=random_spins((_SIDE, _SIDE), rng), sweeps=0, rng=rng)
    spins, chances = memory["spins"], plus_probability(beta, _SUMS)
    rule = Table("The rule", ["neighbours' sum", "P(+1)"], list(zip(_SUMS, chances, strict=True)))
    rows, columns = np.indices(spins.shape).reshape(2, -1) + 1
    while True:
        field, alike, sweeps = spins.copy(), agreement(spins), memory["sweeps"]
        yield Frame(
            [
                Lattice(f"Sweep {sweeps}", field, {-1: "−1", 1: "+1"}, crop=True),
                rule,
                Note(
                    f"{alike:.0%} of neighbouring pairs agree.\n{(field > 0).mean():.0%} of "
                    f"sites are +1."
                ),
            ],
            {
                "sweeps": sweeps,
                "agreement": alike,
                "mean": field.mean(),
                "plus_probability": chances,
            },
            {"row": rows, "col": columns, "spin": field.ravel()},
        )
        ising_sweep(spins, beta, memory["rng"])
        memory["sweeps"] += 1
