"""The settings of Goto §4.1, and patterns drawn at them."""

from functools import cache
from itertools import count
from pathlib import Path

from engine.arrays import RandomSource
from engine.birth import BirthModel, Pattern, Simulation, Window, simulate
from engine.errors import InputError

LINE = Window.of((0, 5))
GOTO = BirthModel(1.0)
HORIZON = 5.0
# Few runs that pass this many births at her settings fail to explode.
CAP = 400
# Simulated at those settings: 50 births by time 5, and the places of 12 births by time 1.5.
COMPLETE, POSITIONS = (
    Path(__file__).parent / "data" / f"{n}.csv" for n in ("complete", "positions")
)


def run_on_line(model: BirthModel, horizon: float, rng: RandomSource) -> Simulation:
    return simulate(model, window=LINE, horizon=horizon, cap=CAP, rng=rng)


def pattern_to_fit(model: BirthModel, horizon: float, rng: RandomSource) -> Pattern:
    pattern = run_on_line(model, horizon, rng).pattern
    if len(pattern) < 2:
        raise InputError("This run has fewer than two births. Raise the horizon, or redraw.")
    return pattern


@cache
def sample_of(births: int, horizon: float) -> Pattern:
    """The first run at strength 1, over seeds 0, 1, 2, …, with exactly so many births."""
    runs = (run_on_line(GOTO, horizon, seed).pattern for seed in count())
    return next(pattern for pattern in runs if len(pattern) == births)


def thirty_four() -> Pattern:
    """Goto's sample of 34 points is not printed, so this one stands in for it."""
    return sample_of(34, HORIZON)


def twelve() -> Pattern:
    """Few enough points for the exact likelihood."""
    return sample_of(12, 1.5)
