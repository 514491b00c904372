from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Choice
from chapters.figures import Curves, Frame, Series, Table
from chapters.labs import Animation, lab
from chapters.simulation.plots import whole
from chapters.simulation.sampling import StudyModel
from chapters.simulation.study_chains import SETTINGS, headline_names, named_chains
from engine.simulation import autocorrelation, n_eff
from engine.simulation.bayes.schemes import SCHEMES
from engine.simulation.bayes.study import ITERATIONS, simulate_study

_STRIDE = 75
_WATCHED = ("field", "σ²", "W")
_STARTS = {"zero": 0.0, "a draw": None}


@lab(animation=Animation(per_second=6, still=ITERATIONS // _STRIDE))
def scheme_race(
    rng: np.random.Generator,
    model: StudyModel = "smoothing",
    watch: Annotated[str, Choice("watch", "The middle site, or a variance", _WATCHED)] = "field",
    start: Annotated[
        str, Choice("start", "Scheme 1's first field. The study uses zero", list(_STARTS))
    ] = "zero",
) -> Iterator[Frame]:
    """The three schemes run for 1,500 iterations on one data set, as in the study's chapter 6."""
    data = simulate_study(SETTINGS[model], rng=rng)
    chains = [data.chain(scheme, field=_STARTS[start], rng=rng) for scheme in SCHEMES]
    names, labels = headline_names(data), [f"scheme {scheme}" for scheme in SCHEMES]
    shown, paths = _WATCHED.index(watch), np.empty((len(SCHEMES), len(names), ITERATIONS))
    for done in range(_STRIDE, ITERATIONS + 1, _STRIDE):
        for path, chain in zip(paths, chains, strict=True):
            stretch = named_chains(data, chain.advance(_STRIDE))
            path[:, done - _STRIDE : done] = [stretch[name] for name in names]
        at, seen = np.arange(0, done, 5), dict(zip(labels, paths[:, shown, :done], strict=True))
        lanes = [
            Series(str(k + 1), k * ITERATIONS + at, x[at]) for k, x in enumerate(seen.values())
        ]
        decay = [
            Series(k, np.arange(51), autocorrelation(x))
            for k, x in zip("123", seen.values(), strict=True)
        ]
        sizes = [[whole(n_eff(chain)) for chain in path[:, :done]] for path in paths]
        yield Frame(
            [
                Curves(
                    f"{names[shown]} by scheme",
                    lanes,
                    "three runs, end to end",
                    x_range=(0, 3 * ITERATIONS),
                ),
                Curves("Autocorrelation", decay, "lag", y_range=(-0.25, 1)),
                Table("", [f"n_eff of {name}" for name in names], sizes, labels),
            ],
            {
                "iterations": done,
                "n_eff": {
                    k: dict(zip(names, row, strict=True))
                    for k, row in zip(labels, sizes, strict=True)
                },
            },
        )
