from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from chapters.simulation.sampling import StudyModel
from chapters.simulation.study_chains import SETTINGS, headline_names, named_chains
from engine.errors import InputError
from engine.simulation import n_eff
from engine.simulation.bayes.schemes import SCHEMES
from engine.simulation.bayes.study import ITERATIONS, simulate_study
from engine.wording import listed, number

_BANDS = (2, 10, 20, 50, 100, 200, 300)


@lab()
def more_neighbours(
    rng: np.random.Generator,
    model: StudyModel = "smoothing",
    sites: Annotated[int, Count("sites", "The length of the line", 30, 500, 10)] = 100,
    watch: Annotated[str, Choice("watch", "What to plot beside W", ("field", "σ²"))] = "field",
) -> Iterator[Frame]:
    """One run of each scheme for each neighbourhood, from 2 neighbours a site to all."""
    if model == "regression" and sites > SETTINGS[model].sites:
        raise InputError(
            "With three coefficients a site this lab takes up to 150 sites. Use fewer."
        )
    counts = [count for count in _BANDS if count < sites - 1] + [sites - 1]
    seed, sizes = int(rng.integers(2**62)), np.full((3, len(SCHEMES), len(counts)), np.nan)
    setting, estimates = replace(SETTINGS[model], sites=sites), list[float]()
    cases = list(product(range(len(counts)), SCHEMES))
    for done, (at, scheme) in enumerate(cases, start=1):
        data = simulate_study(setting, counts[at], rng=seed)
        names, chain = headline_names(data), data.chain(scheme, rng=rng)
        run = named_chains(data, chain.advance(ITERATIONS))
        sizes[:, scheme - 1, at] = [n_eff(run[name]) for name in names]
        estimates = [*estimates[: scheme - 1], float(run["σ²"].mean())]
        found = listed([f"{number(x, 3)} by scheme {s}" for s, x in enumerate(estimates, start=1)])
        note = (
            f"With {counts[at]} neighbours, σ² = 10 is estimated as {found}. The data average "
            f"{number(data.model.data.y.mean(), 2)}, and scheme 1's field starts at 0."
        )
        logs = np.log10(np.clip(sizes, 1, ITERATIONS))
        plots = [
            Curves(
                f"{names[k]}: log₁₀ n_eff by scheme",
                [Series(str(s), counts, logs[k, s - 1]) for s in SCHEMES],
                "neighbours",
                x_range=(0, sites),
                y_range=(1, 3.25),
            )
            for k in (int(watch != "field"), 2)
        ]
        yield Frame(
            [*plots, Note(note)],
            {
                "neighbours": counts,
                "n_eff": dict(zip(names, sizes.copy(), strict=True)),
                "sigma2": estimates,
            },
            progress=done / len(cases) if done < len(cases) else None,
        )
