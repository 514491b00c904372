from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Count
from chapters.figures import Curves, Figure, Frame, Lattice, Note, Series, Verdict
from chapters.labs import Animation, lab
from chapters.simulation.settings import SPINS, Attraction, ising_torus
from engine.formats.remarks import counted
from engine.simulation.samplers import Coupling
from engine.wording import number

_MOST_SWEEPS = 2_048
_FRAMES_A_TRY = 32


@lab(animation=Animation(per_second=8, still=400))
def closing_in(
    rng: np.random.Generator,
    beta: Attraction = 0.35,
    side: Annotated[int, Count("side", "The torus's rows and columns", 4, 64, 4)] = 24,
) -> Iterator[Frame]:
    """Chains from all +1 and all −1 share their random numbers, and start ever further back."""
    earlier: list[Series] = []
    tops, bottoms = list[float](), list[float]()
    for bounds in Coupling(ising_torus(side, beta), rng=rng, most_sweeps=_MOST_SWEEPS).steps():
        tops.append(float(bounds.upper.mean()))
        bottoms.append(float(bounds.lower.mean()))
        if bounds.time == bounds.start or bounds.time % max(1, -bounds.start // _FRAMES_A_TRY):
            continue
        times = np.arange(bounds.start, bounds.time + 1)
        chains = [Series("top", times, list(tops)), Series("bottom", times, list(bottoms))]
        done = not bounds.time and not bounds.undecided
        agreed = np.where(bounds.lower == bounds.upper, bounds.lower, np.nan).reshape(side, side)
        span = min(bounds.start, -4), 0
        yield Frame(
            [
                Lattice(f"Where they agree, at time {number(bounds.time)}", agreed, SPINS),
                Curves("Mean spin", [*earlier, *chains], "time", x_range=span, y_range=(-1, 1)),
                _state(-bounds.start, bounds.time, bounds.undecided),
            ],
            {
                "start": bounds.start,
                "time": bounds.time,
                "undecided": bounds.undecided,
                "exact": done,
            },
        )
        if not bounds.time:
            earlier = [Series("", times, path, muted=True) for path in (tops, bottoms)]
            tops, bottoms = [], []


def _state(back: int, time: int, undecided: int) -> Figure:
    began = f"The chains began {counted(back, 'sweep')} back"
    if undecided:
        verdict = "." if time else ", so go back twice as far."
        return Note(f"{began}. They differ at {counted(undecided, 'site')}{verdict}")
    if time:
        return Note(f"{began}, and have met. The draw is the field at time 0, so carry on.")
    return Verdict("yes", "An exact draw", f"{began}. Any earlier start gives this same field.")
