from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Slider
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.compatibility.joints import normal_pairs
from engine.wording import fixed

_REACH = (-3.5, 3.5)


@lab()
def same_marginals(
    rng: np.random.Generator,
    rho: Annotated[float, Slider("ρ", "The slope of Y on X", -1, 1)] = 0.7,
    sign: Annotated[
        str,
        Choice(
            "sign", "Keep the slope's sign, or toss a coin for it at each point", ["fixed", "coin"]
        ),
    ] = "fixed",
    points: Annotated[int, Count("n", "The number of points", 100, 3000, 100)] = 600,
) -> Frame:
    """X and Y are standard normal whatever the settings. Only their joint changes."""
    x, y = normal_pairs(rho, points, flip=sign == "coin", rng=rng)
    counts, edges = np.histogram(y, bins=14, range=_REACH)
    grid = np.linspace(*_REACH, 141)
    marginal = [
        Series("sample", (edges[1:] + edges[:-1]) / 2, counts / points / np.diff(edges), "bars"),
        Series("N(0, 1)", grid, np.exp(-(grid**2) / 2) / np.sqrt(2 * np.pi)),
    ]
    correlation, of_squares = (float(np.corrcoef(x**k, y**k)[0, 1]) for k in (1, 2))
    return Frame(
        [
            Curves(
                "The joint", [Series("", x, y, "points")], "x", "y", _REACH, _REACH, square=True
            ),
            Curves("The marginal of Y", marginal, "y", "", _REACH, (0, 0.5)),
            Note(
                f"In the sample, corr(X, Y) = {fixed(correlation, 2)} and corr(X², Y²) = "
                f"{fixed(of_squares, 2)}."
            ),
        ],
        {
            "correlation": correlation,
            "correlation_of_squares": of_squares,
            "variance_y": y.var(ddof=1),
        },
        {"x": x, "y": y},
    )
