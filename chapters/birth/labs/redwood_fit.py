from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.birth.fit_report import figure, fit_results, span
from chapters.birth.pictures import scatter
from chapters.controls import Choice, Slider
from chapters.figures import Frame, Note
from chapters.labs import lab
from engine.birth import BirthModel, read_pattern, simulate
from engine.birth.fitting import fit_stages
from engine.birth.results import relay

_SAMPLES, _NEAR = 400, 0.05


@lab()
def redwood_fit(
    rng: np.random.Generator,
    offset: Annotated[float, Slider("C", "The offset; the power is 2", 0.1, 1, 0.05)] = 0.1,
    until: Annotated[
        str, Choice("until", "What ended the watching", ["62 births", "a horizon"])
    ] = "62 births",
    horizon: Annotated[
        float, Slider("T", "Nobody knows it", 10, 80, 2, when={"until": ["a horizon"]})
    ] = 30,
) -> Iterator[Frame]:
    """Fit the redwood seedlings, then grow a forest from the fit. Redraw for another."""
    end = horizon if until == "a horizon" else None
    pattern = read_pattern("redwood", window="0,1,-1,0", horizon=end)
    seen = scatter(f"Redwoods: {pattern.close_pairs(_NEAR)} close pairs", pattern)
    stages = fit_stages(pattern, BirthModel(0, offset=offset), samples=_SAMPLES, rng=rng)
    result = yield from relay(
        stages, lambda share: Frame([seen, Note("Drawing birth orders…")], progress=share)
    )
    grown = simulate(result.model, window=pattern.window, horizon=None, cap=62, rng=rng).pattern
    found, close = result.parameters["strength"], grown.close_pairs(_NEAR)
    note = f"Strength {figure(found.estimate, 2)} (95%: {span(found)})"
    note += "." if end else f", log-likelihood {result.log_likelihood:.1f}."
    yield Frame(
        [seen, scatter(f"Model: {close} close pairs", grown), Note(note)],
        fit_results(pattern, result) | {"simulated_close_pairs": close},
        {"x": grown.positions[:, 0], "y": grown.positions[:, 1]},
    )
