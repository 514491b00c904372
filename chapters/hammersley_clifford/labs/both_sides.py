from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.figures import Cell, Curves, Frame, Guide, Series, Table
from chapters.labs import lab
from engine.hammersley_clifford.series import ar1_series, between, regress_on_lags

_LENGTH, _SHOWN = 20_000, 20
_LAGS = [-2, -1, 1, 2]


@lab()
def both_sides(
    phi: Annotated[float, Slider("φ", "xₜ is φxₜ₋₁ plus N(0, 1) noise", -0.95, 0.95, 0.05)] = 0.8,
    time: Annotated[int, Count("t", "The value to hide", 2, _SHOWN - 1)] = 10,
    *,
    rng: np.random.Generator,
) -> Frame:
    """Hide one value of an AR(1) series, and predict it from its past or from both sides."""
    series, times = ar1_series(_LENGTH, phi=phi, rng=rng), np.arange(1, _SHOWN + 1)
    before, hidden, after = series[time - 2 : time + 1]
    laws = {"past": (phi * before, 1.0), "both sides": between(before, after, phi=phi)}
    x = laws["both sides"][0] + np.linspace(-3.5, 3.5, 120)
    densities = [
        Series(name, x, np.exp(-((x - mean) ** 2) / (2 * v)) / np.sqrt(2 * np.pi * v))
        for name, (mean, v) in laws.items()
    ]
    gapped = Series("", times, np.where(times == time, np.nan, series[:_SHOWN]))
    past, past_variance = regress_on_lags(series, _LAGS[:2])
    weights, variance = regress_on_lags(series, _LAGS)
    weight, exact_variance = between(1, 0, phi=phi)
    rows: list[list[Cell]] = [
        [*past, "", "", past_variance],
        [*weights, variance],
        [0.0, weight, weight, 0.0, exact_variance],
    ]
    return Frame(
        [
            Curves("The series", [gapped], "t", guides=[Guide("x", time, "hidden")]),
            Curves(
                "The hidden value, given", densities, "xₜ", guides=[Guide("x", hidden, "truth")]
            ),
            Table(
                f"Regression of xₜ on the values around it, over {_LENGTH:,} steps",
                ["xₜ₋₂", "xₜ₋₁", "xₜ₊₁", "xₜ₊₂", "variance"],
                rows,
                ["past", "both sides", "theory, both sides"],
                decimals=2,
            ),
        ],
        {"hidden": hidden, "laws": laws, "weights": weights, "variance": variance},
        {"t": times, "x": series[:_SHOWN]},
    )
