"""Uniqueness for laws: does the support hang together?

Given y, the support of X is an interval. Two values of y are linked when their intervals overlap,
or when the interval slides from one to the other without a jump.
"""

import numpy as np

from engine.compatibility.law import Law
from engine.compatibility.probes import Comparison

_HALVINGS = 40


def count_pieces(comparison: Comparison) -> int:
    """The number of pieces among the compared points. More may lie between them."""
    from scipy.sparse.csgraph import connected_components

    a = comparison.a
    y = comparison.y[comparison.shared.any(axis=0)]
    low, high = a.bounds(y)
    reach = np.minimum.outer(high, high) - np.maximum.outer(low, low)
    linked = reach >= 0 if a.family.discrete else reach > 0
    for index in np.flatnonzero(~np.diagonal(linked, offset=1)):
        linked[index, index + 1] = _slides(a, comparison.b, y[index], y[index + 1])
    return int(connected_components(linked.astype(np.int8), directed=False)[0])


@np.errstate(all="ignore")
def _slides(a: Law, b: Law, left: float, right: float) -> bool:
    """Close in on the widest gap between intervals. A jump never closes."""
    for _ in range(_HALVINGS):
        y = np.linspace(left, right, 3)
        if b.family.discrete:
            y[1] = np.floor(y[1])
        if not left < y[1] < right:
            return False
        low, high = a.bounds(y)
        if np.isnan(low).any():
            return False
        gaps = np.maximum(low[:-1], low[1:]) - np.minimum(high[:-1], high[1:])
        if (gaps <= 0 if a.family.discrete else gaps < 0).all():
            return True
        left, right = y[:2] if gaps[0] > gaps[1] else y[1:]
    return False
