"""Finds the part of the plane where two laws live, and their joint on it."""

import numpy as np

from engine.arrays import Floats, Integers
from engine.compatibility.law import Law
from engine.compatibility.probes import Comparison, Window, admissible, compare, modest, spread
from engine.compatibility.ratios import margins_along_forest
from engine.compatibility.results import JointGrid

GRID_POINTS = 120
_CHAINS, _SWEEPS = 240, 80
_TAIL = 0.001


def explored_windows(wide: Comparison) -> tuple[Window, Window]:
    """Where Gibbs chains settle or, if they drift or die, where they go first."""
    a, b = wide.a, wide.b
    rng = np.random.default_rng(0)  # fixed, so that a verdict never varies between runs
    starts = modest(wide.y[np.isfinite(wide.log_a).any(axis=0)], 6)
    y = np.resize(starts if len(starts) else modest(wide.y, 6), _CHAINS)
    visits = np.empty((2, _SWEEPS, _CHAINS))
    for sweep in range(_SWEEPS):
        visits[0, sweep] = x = a.draw(y, rng)
        visits[1, sweep] = y = b.draw(x, rng)
    quarter = _SWEEPS // 4
    windows = []
    for path, law, fallback in ((visits[0], a, wide.x), (visits[1], b, wide.y)):
        earlier, later = _extent(path[quarter // 2 : quarter]), _extent(path[-quarter // 2 :])
        widths = [window[1] - window[0] if window else 0.0 for window in (earlier, later)]
        settled = 0 < widths[0] / 1.5 < widths[1] < 1.5 * widths[0]
        window = later if settled else _extent(path[:1]) or _extent(modest(fallback, 6))
        windows.append(_padded(window or (0.0, 1.0), law))
    return windows[0], windows[1]


def _extent(values: Floats) -> Window | None:
    values = values[np.abs(values) < 1e12]
    if not values.size:
        return None
    return _trimmed(np.quantile(values, [_TAIL, 0.05, 0.95, 1 - _TAIL]))


def _trimmed(quantiles: Floats) -> Window:
    """From the outer to the inner quantiles and back: a heavy tail must not shrink the rest."""
    lowest, low, high, highest = map(float, quantiles)
    room = high - low if high > low else np.inf
    return max(lowest, low - room), min(highest, high + room)


def _padded(window: Window, law: Law) -> Window:
    low, high = window
    margin = (high - low) / 25 or max(1.0, abs(low) * 1e-6)
    if law.family.discrete:
        margin = max(margin, 1.0)
    return max(low - margin, law.family.widest[0]), min(high + margin, law.family.widest[1])


def joint_grid(a: Law, b: Law, windows: tuple[Window, Window]) -> JointGrid | None:
    """The joint of compatible laws, after moving the windows onto its mass."""
    for _ in range(12):
        x, y = (_with_outposts(window, law) for window, law in zip(windows, (a, b), strict=True))
        if (mass := _mass(compare(a, b, x, y), windows)) is None:
            return None
        before, windows = windows, (_holding(x, mass.sum(1), a), _holding(y, mass.sum(0), b))
        if all(
            np.abs(np.subtract(old, new)).max() <= (old[1] - old[0]) / 10
            for old, new in zip(before, windows, strict=True)
        ):
            break
    x, y = spread(windows[0], a, GRID_POINTS), spread(windows[1], b, GRID_POINTS)
    mass = _mass(compare(a, b, x, y), windows)
    return None if mass is None else JointGrid(x, y, mass)


def _with_outposts(window: Window, law: Law) -> Floats:
    """An even grid on the window and ever sparser points outside, in case the mass is there."""
    reach = (window[1] - window[0]) / 60 * np.cumsum(1.5 ** np.arange(40))
    points = [spread(window, law, 60), window[0] - reach, window[1] + reach]
    return admissible(np.concatenate(points), law)


def _holding(points: Floats, mass: Floats, law: Law) -> Window:
    ranks = np.searchsorted(np.cumsum(mass), [_TAIL, 0.05, 0.95, 1 - _TAIL])
    if not law.family.discrete:
        ranks += [-1, -1, 1, 1]
    return _padded(_trimmed(points[np.clip(ranks, 0, len(points) - 1)]), law)


def _widths(points: Floats) -> Floats:
    return np.gradient(points) if len(points) > 1 else np.ones(1)


@np.errstate(all="ignore")
def _mass(comparison: Comparison, windows: tuple[Window, Window]) -> Floats | None:
    """Cell masses of b·u, shared equally by the pieces that meet the windows."""
    ratios = comparison.ratios()
    x, y = comparison.x, comparison.y
    (left, right), (bottom, top) = windows
    in_view = np.outer((left <= x) & (x <= right), (bottom <= y) & (y <= top))
    precise = ratios.support & (ratios.upper - ratios.lower < 1)
    if not (precise & in_view).any():
        return None
    margins = margins_along_forest(ratios)
    area = np.outer(_widths(x), _widths(y))
    log_mass = np.where(precise, margins.rows[:, None] + comparison.log_b + np.log(area), -np.inf)
    mass = np.zeros_like(log_mass)
    pieces: Integers = np.unique(margins.row_piece[(precise & in_view).any(axis=1)])
    for piece in pieces:
        rows = margins.row_piece == piece
        weights = np.exp(log_mass[rows] - log_mass[rows].max())
        mass[rows] = weights / weights.sum() / len(pieces)
    return mass
