from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.birth.pictures import count_curve, rate_map
from chapters.birth.simulation_report import why_stopped
from chapters.controls import Slider
from chapters.figures import Frame, Note
from chapters.labs import Animation, lab
from engine.birth import BirthModel, Window, simulate
from engine.formats.remarks import counted

_SQUARE = Window.of((0, 5, 0, 5))
_HORIZON, _CAP, _FRAMES = 2.0, 150, 60


@lab(
    examples={
        "attraction": {"strength": 0.06, "offset": 0.3},
        "none": {"strength": 0.0},
        "repulsion": {"strength": -0.3, "offset": 0.15},
        "explosion": {"strength": 0.2, "offset": 0.3},
    },
    animation=Animation(per_second=8, still=_FRAMES),
)
def growing_pattern(
    rng: np.random.Generator,
    strength: Annotated[float, Slider("θ", "Above 0 attracts, below 0 repels", -0.5, 0.3)] = 0.06,
    offset: Annotated[float, Slider("C", "Small: sharp and local", 0.1, 2, 0.05)] = 0.3,
) -> Iterator[Frame]:
    """Points are born in a square, over a map of the rate that they make. The power is 2."""
    model = BirthModel(strength, offset=offset)
    run = simulate(model, window=_SQUARE, horizon=_HORIZON, cap=_CAP, rng=rng)
    end = run.pattern.horizon or float(run.times[-1])
    final = np.asarray(rate_map("", model, _SQUARE, run.pattern.positions).values)
    # A few peaks would otherwise take up the whole scale.
    low, high = np.quantile(final, [0.03, 0.99]).clip(-4, 2.5).tolist()
    limits = (min(low, 0), max(high, 0)) if strength else (-1, 1)
    for time in np.linspace(0, end, _FRAMES + 1).tolist():
        times = run.times[run.times <= time]
        points = run.pattern.positions[: len(times)]
        note = f"{counted(len(times), 'birth')} by time {time:.2f}, against {25 * time:.0f} "
        note += "expected at strength 0."
        yield Frame(
            [
                rate_map("log λ(x)", model, _SQUARE, points, limits),
                count_curve(times, time, _SQUARE.size, until=_HORIZON),
                Note(why_stopped(run) if time == end < _HORIZON else note),
            ],
            {"time": time, "births": len(times), "ending": run.ending},
            {"x": points[:, 0], "y": points[:, 1], "t": times},
        )
