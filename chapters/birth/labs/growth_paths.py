from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import lab
from engine.arrays import Floats
from engine.birth.counts import birth_times, yule_probability

_RUNS, _SHOWN, _BIRTHS, _CEILING = 1000, 6, 600, 40


@lab()
def growth_paths(
    rng: np.random.Generator,
    rule: Annotated[
        str,
        Choice("rule", "After n births the rate is a(n + 1), or exp(an)", ["Yule", "exponential"]),
    ] = "Yule",
    growth: Annotated[float, Slider("a", "How much each birth adds", 0.1, 0.8, 0.02)] = 0.5,
    horizon: Annotated[float, Slider("T", "How long to watch", 1, 5, 0.25)] = 4.0,
) -> Frame:
    """A thousand populations grow from one founder. Six are drawn."""
    before = np.arange(_BIRTHS, dtype=np.float64)
    rates = growth * (before + 1) if rule == "Yule" else np.exp(growth * before)
    times = birth_times(rates, _RUNS, rng)
    steps = np.repeat(np.arange(1, _CEILING + 3), 2)
    corners = [[0, *np.repeat(run[: _CEILING + 1], 2), np.nan] for run in times[:_SHOWN]]
    paths = [Series("", np.ravel(corners), np.tile(steps, _SHOWN))]
    sizes = 1 + (times <= horizon).sum(axis=1)
    if rule == "Yule":
        summary = _sizes(sizes, growth, horizon)
        results = {"mean_size": float(sizes.mean()), "expected_size": np.exp(growth * horizon)}
        note = (
            f"Mean size {sizes.mean():.1f}, against exp(aT) = "
            f"{results['expected_size']:.1f}. Yet {np.mean(sizes == 1):.0%} have had no birth."
        )
    else:
        summary = _explosions(times[:, -1], horizon)
        results = {"exploded": np.mean(sizes > _BIRTHS), "mean_time": times[:, -1].mean()}
        note = (
            f"{results['exploded']:.0%} have exploded by T. All of them will: the mean time is "
            f"{results['mean_time']:.2f}, against Σ 1/Λₙ = {np.sum(1 / rates):.2f}."
        )
    growing = Curves(
        "Sizes in six runs", paths, "time", x_range=(0, horizon), y_range=(0, _CEILING)
    )
    return Frame([growing, summary, Note(note)], results, {"size": sizes})


def _sizes(sizes: Floats, growth: float, horizon: float) -> Curves:
    width = int(np.ceil(np.exp(growth * horizon) / 6))
    edges = 0.5 + width * np.arange(25)
    shares = np.histogram(sizes, edges)[0] / (_RUNS * width)
    middles = edges[1:] - width / 2
    series = [
        Series("", middles, shares, "bars", muted=True),
        Series("geometric", middles, yule_probability(middles, growth, horizon)),
    ]
    return Curves("Share of runs", series, "size at T")


def _explosions(times: Floats, horizon: float) -> Curves:
    counts, edges = np.histogram(times, 24, (0, max(np.quantile(times, 0.995), horizon)))
    bars = Series("", (edges[1:] + edges[:-1]) / 2, counts / _RUNS, "bars")
    return Curves("Share of runs", [bars], "time of explosion", guides=[Guide("x", horizon, "T")])
