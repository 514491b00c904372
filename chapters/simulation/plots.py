"""Pictures of chains that several labs share."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import Curves, Guide, Range, Series
from engine.arrays import Floats

_MOST_POINTS = 600


def traces(
    title: str,
    chains: Mapping[str, ArrayLike],
    *,
    step: str = "iteration",
    first: int = 1,
    guides: Sequence[Guide] = (),
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Curves:
    """Each label has one chain, or several as rows. Long ones are thinned to what can be seen."""
    series = []
    for label, values in chains.items():
        for chain in np.atleast_2d(np.asarray(values, dtype=float)):
            at = np.arange(0, len(chain), -(-len(chain) // _MOST_POINTS) or 1)
            series.append(Series(label, first + at, chain[at]))
    return Curves(title, series, x_label=step, x_range=x_range, y_range=y_range, guides=guides)


def band(label: str, draws: Floats) -> list[Series]:
    """The mean and central 95% at each site, from a row a draw."""
    sites = np.arange(1, draws.shape[1] + 1)
    low, high = np.quantile(draws, [0.025, 0.975], axis=0)
    outline = np.concatenate([sites, [np.nan], sites]), np.concatenate([low, [np.nan], high])
    return [Series(label, sites, draws.mean(axis=0)), Series("95%", *outline, muted=True)]


def coverage(draws: Floats, truth: Floats) -> float:
    """The share of sites whose central 95% holds the truth."""
    low, high = np.quantile(draws, [0.025, 0.975], axis=0)
    return float(((low <= truth) & (truth <= high)).mean())


def whole(size: float) -> int | None:
    """A sample size for a table. A chain that never moved has none."""
    return round(size) if np.isfinite(size) else None
