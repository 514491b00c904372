from collections.abc import Iterator
from typing import Annotated, cast, get_args

import numpy as np

from chapters.birth.samples import LINE
from chapters.controls import Choice, Count
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.birth import BirthModel, Pattern, simulate
from engine.birth.hidden import HiddenTimes
from engine.birth.results import Sampler
from engine.formats.remarks import counted
from engine.simulation import autocorrelation, ess

_STEPS, _BATCH, _LAGS = 600, 50, 40


@lab()
def time_samplers(
    rng: np.random.Generator,
    sampler: Annotated[
        str, Choice("sampler", "Propose all the times at once, or redraw each", get_args(Sampler))
    ] = "uniform",
    points: Annotated[int, Count("points", "How many times are hidden", 10, 300, 2)] = 34,
) -> Iterator[Frame]:
    """Draw the hidden times at the true strength, 34/points, and follow their median."""
    model = BirthModel(34 / points)
    run = simulate(model, window=LINE, horizon=None, cap=points + 1, rng=rng)
    horizon = float(run.times[-1])
    hidden = HiddenTimes(
        Pattern.of(run.pattern.positions[:-1], window=LINE, horizon=horizon), model
    )
    medians, rates, draws = np.empty(0), [], None
    while len(medians) < _STEPS:
        how = cast("Sampler", sampler)
        draws = hidden.draw(model.strength, _BATCH, sampler=how, thin=1, after=draws, rng=rng)
        medians = np.append(medians, np.median(draws.times, axis=1) / horizon)
        rates.append(draws.acceptance)
        size = min(float(np.nan_to_num(ess(medians), nan=1)), len(medians))
        trace = Series("", np.arange(1, len(medians) + 1), medians)
        lags = Series("", np.arange(_LAGS + 1), autocorrelation(medians, lags=_LAGS), "bars")
        moves = "Nothing is rejected"
        if sampler != "one-at-a-time":
            moves = f"{np.mean(rates):.1%} are accepted"
        worth = counted(round(size), "independent draw")
        yield Frame(
            [
                Curves("Median birth time / T", [trace], "step", x_range=(0, _STEPS)),
                Curves("Autocorrelation", [lags], "lag", y_range=(-0.2, 1)),
                Note(f"{moves}. The {len(medians)} steps are worth {worth}."),
            ],
            {"acceptance": np.mean(rates), "ess": size, "steps": len(medians)},
            {"median": medians},
            progress=len(medians) / _STEPS if len(medians) < _STEPS else None,
        )
