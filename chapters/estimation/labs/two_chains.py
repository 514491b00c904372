from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Slider
from chapters.estimation.fields import TorusField
from chapters.estimation.pictures import histogram, meanwhile
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.estimation.monte_carlo import neighbourhood, simulator_for
from engine.estimation.posterior import auxiliary_chain
from engine.simulation import ess
from engine.wording import fixed


@lab(
    examples={
        "exchange": {},
        "Møller": {"method": "auxiliary"},
        "poor ψ": {"method": "auxiliary", "miss": 2.0},
    }
)
def two_chains(
    rng: np.random.Generator,
    method: Annotated[
        str, Choice("method", "Which chain to run", ("exchange", "auxiliary"))
    ] = "exchange",
    miss: Annotated[
        float,
        Slider(
            "ψ off by",
            "How far ψ is below the estimate, in standard errors",
            0,
            3,
            0.5,
            when={"method": ["auxiliary"]},
        ),
    ] = 0.0,
    steps: Annotated[int, Count("steps", "Each needs one exact draw", 400, 6000, 200)] = 1000,
) -> Iterator[Frame]:
    """Sample the exact posterior of a 20×20 Ising field's β without ever computing Z."""
    field = TorusField.drawn(20, 0.2, rng)
    near, exchange = neighbourhood(*simulator_for(field.terms(), rng)), method == "exchange"
    anchor = None if exchange else near.centre - miss * near.root[0]
    found = yield from meanwhile(auxiliary_chain(near, steps, anchor), "Running the chain…")
    draws, (grid, density) = found.draws[:, 0], field.posterior()
    recent, size = draws[-400:], ess(draws)
    stays = np.diff(np.flatnonzero(np.diff(draws, prepend=np.inf, append=np.inf))).max()
    words = (
        f"{found.acceptance:.0%} accepted; the longest stall is {stays} steps, and the draws are "
        f"worth {size:.0f} independent ones. Mean {fixed(draws.mean())}, against the exact "
        f"{fixed(float(grid @ density / density.sum()))}."
    )
    bars = histogram("chain", draws, limits=(grid[0], grid[-1]), bins=18)
    yield Frame(
        [
            Curves(
                "β in the last steps",
                [Series("", np.arange(steps - len(recent), steps) + 1, recent)],
                "step",
            ),
            Curves("Posterior", [bars, Series("exact", grid, density)], "β"),
            Note(words),
        ],
        {"mean": draws.mean(), "acceptance": found.acceptance, "ess": size, "exact": field.exact},
        {"beta": draws},
    )
