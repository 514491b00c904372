"""Pictures of chains that several labs share."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from chapters.figures import Curves, Guide, Range, Series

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
