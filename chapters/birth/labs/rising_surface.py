from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.birth.samples import LINE
from chapters.birth.simulation_report import why_stopped
from chapters.controls import Slider
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import Animation, lab
from engine.birth import BirthModel, simulate
from engine.formats.remarks import counted

_HORIZON, _CEILING, _CAP, _FRAMES = 3.0, 8.0, 150, 90


@lab(
    examples={
        "attraction": {"strength": 0.1, "offset": 0.5},
        "Poisson": {"strength": 0.0},
        "repulsion": {"strength": -0.1, "offset": 0.2},
        "Goto": {"strength": 1.0, "offset": 5.0},
    },
    animation=Animation(per_second=10, still=_FRAMES),
)
def rising_surface(
    rng: np.random.Generator,
    strength: Annotated[float, Slider("θ", "Above 0 attracts, below 0 repels", -1, 1, 0.02)] = 0.1,
    offset: Annotated[float, Slider("C", "Small: sharp and local", 0.1, 5, 0.1)] = 0.5,
) -> Iterator[Frame]:
    """The surface τ rises through Poisson points, which stay put when you change the controls."""
    model = BirthModel(strength, offset=offset)
    run = simulate(model, window=LINE, horizon=_HORIZON, cap=_CAP, ceiling=_CEILING, rng=rng)
    end = run.pattern.horizon or float(run.times[-1])
    places = np.concatenate([run.pattern.positions, run.unborn])[:, 0]
    heights = np.concatenate([run.heights, run.unborn_heights])
    x = np.union1d(np.linspace(0, 5, 151), run.pattern.positions)
    for time in np.linspace(0, end, _FRAMES + 1).tolist():
        born, surface = int((run.times <= time).sum()), run.surface(x, time)
        picture = Curves(
            f"Time {time:.2f}",
            [
                Series("τ(t, x)", x, surface),
                Series("born", places[:born], heights[:born], "points"),
                Series("waiting", places[born:], heights[born:], "points", muted=True),
            ],
            "x",
            "height",
            (0, 5),
            (0, _CEILING),
        )
        area = float(np.trapezoid(surface, x))
        note = f"{counted(born, 'birth')} under a surface of area {area:.1f}."
        if surface.max() > _CEILING:
            note += " More points are being drawn above."
        yield Frame(
            [picture, Note(why_stopped(run) if time == end < _HORIZON else note)],
            {"time": time, "births": born, "area": area, "ending": run.ending},
            {"x": places[:born], "height": heights[:born], "t": run.times[:born]},
        )
