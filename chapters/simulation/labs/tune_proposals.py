from typing import Annotated

import numpy as np

from chapters.controls import Choice
from chapters.figures import Frame, HeatMap, Table
from chapters.labs import lab
from chapters.simulation.plots import traces, whole
from engine.simulation import n_eff
from engine.simulation.bayes.blocks import variance_surface
from engine.simulation.bayes.study import ITERATIONS, TUNING, simulate_study

_LOGS = np.linspace(-0.5, 1.7, 36)
_CONSTANTS = ("0.5", "1", "2", "5", "10", "20", "35", "100", "1000")
_MOVES_SHOWN = 25


@lab()
def tune_proposals(
    rng: np.random.Generator,
    k1: Annotated[str, Choice("K1", "Larger takes smaller steps in σ²", _CONSTANTS)] = "5",
    k2: Annotated[str, Choice("K2", "Larger takes smaller steps in W", _CONSTANTS)] = "5",
) -> Frame:
    """Scheme 3 on 100 sites with σ² = W = 2. The dots are its last 25 iterations."""
    data = simulate_study(TUNING, rng=rng)
    chain = data.chain(3, tuning=(float(k1), float(k2)), rng=rng)
    run = chain.advance(ITERATIONS)
    surface = variance_surface(data.model, np.exp(_LOGS), np.exp(_LOGS))
    sizes = {name: n_eff(run[name]) for name in ("sigma2", "W")}
    logs = np.log(np.column_stack([run["sigma2"], run["W"]]))[-_MOVES_SHOWN:]
    return Frame(
        [
            HeatMap(
                "Posterior, relative to its peak",
                _LOGS,
                _LOGS,
                surface / surface.max(),
                "log σ²",
                "log W",
                points=[(x, y) for x, y in logs.tolist()],
            ),
            traces("W, the last 300 iterations", {"": run["W"][-300:]}, first=ITERATIONS - 299),
            Table(
                "",
                ["accepted", "n_eff of σ²", "n_eff of W", "iterations"],
                [[f"{chain.acceptance:.0%}", *map(whole, sizes.values()), ITERATIONS]],
            ),
        ],
        {"acceptance": chain.acceptance, "n_eff": sizes},
        {"sigma2": run["sigma2"], "W": run["W"]},
    )
