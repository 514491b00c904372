"""Integrability: does the would-be marginal have finite mass towards each end of its range?

For fixed y, a(x, y)/b(x, y) is proportional to the marginal of X. We walk towards an end,
doubling the distance out (or halving the distance to a finite end), and measure the *growth*:
the power of 2 by which the mass of one stretch exceeds that of the one before. The mass is
finite if the growth settles below 0 and infinite if it settles at or above 0. A growth that
creeps towards 0, as for 1/(x log x), is beyond any finite calculation.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.compatibility.law import Law
from engine.compatibility.probes import Window

_STEPS = 2.0 ** -np.arange(0, 45, 4)
_LEAST_DECAY = 1e-6


@dataclass(frozen=True)
class Tail:
    """`finite` is None when the numbers cannot tell. `growth` is the last one measured."""

    variable: str
    end: float
    finite: bool | None
    growth: float = math.nan


def tails(own: Law, other: Law, window: Window, partners: Floats) -> list[Tail]:
    """Judge each open end of `own`'s variable. `partners` are typical values of the other."""
    judged = []
    for end, outward in zip(own.family.widest, (-1, 1), strict=True):
        if math.isinf(end):
            anchor = 0.0 if own.family.widest[0] == 0 else (window[0] + window[1]) / 2
            scale = 1.0 if own.family.discrete else (window[1] - window[0]) / 8
            direction = outward
            distances = scale * 2.0 ** np.arange(50 if own.family.discrete else 100)
        elif not own.family.discrete:
            anchor, direction = end, -outward
            distances = 2.0 ** -np.arange(2, 44 if end else 100)
        else:
            continue
        offsets = direction * distances
        if math.isinf(end) and _stops_short(own, other, anchor + offsets, partners):
            continue
        growth, error = _growth(own, other, anchor, offsets, partners)
        judged.append(_judge(own.variable, end, growth if math.isinf(end) else -growth, error))
    return judged


def _partners_for(points: Floats, other: Law, typical: Floats) -> Floats:
    """For each point, values of the other variable through which to read the ratio."""
    return np.column_stack([other.centre(points), np.tile(typical, (len(points), 1))])


def _stops_short(own: Law, other: Law, points: Floats, typical: Floats) -> bool:
    """Whether the farthest points that doubles can judge all lie outside the support."""
    far = points[~other.saturated(points)][-3:]
    partners = _partners_for(far, other, typical)
    excluded = np.isneginf(own.log_density(far[:, None], partners))
    excluded |= np.isneginf(other.log_density(partners, far[:, None]))
    return bool(far.size and excluded.all())


@np.errstate(all="ignore")
def _growth(
    own: Law, other: Law, anchor: float, offsets: Floats, typical: Floats
) -> tuple[Floats, Floats]:
    """1 + d log(marginal)/d log(distance) at each offset, by the most precise of many routes."""
    near = (anchor + offsets)[:, None, None]
    far = anchor + offsets[:, None, None] * (1 + _STEPS[None, :, None])
    if own.family.discrete:
        far = np.ceil(far)
    partners = _partners_for(anchor + offsets, other, typical)[:, None, :]

    def log_ratio(points: Floats) -> tuple[Floats, Floats]:
        value = own.log_density(points, partners) - other.log_density(partners, points)
        return value, own.rounding_error(points, partners) + other.rounding_error(partners, points)

    (start, start_error), (finish, finish_error) = log_ratio(near), log_ratio(far)
    span = np.log1p((far - near) / (near - anchor))
    growth = ((finish - start) / span + 1).reshape(len(offsets), -1)
    error = ((start_error + finish_error) / span).reshape(len(offsets), -1)
    error = np.where(np.isfinite(growth) & np.isfinite(error), error, np.inf)
    best = (np.arange(len(offsets)), error.argmin(axis=1))
    return growth[best], error[best]


def _judge(variable: str, end: float, growth: Floats, error: Floats) -> Tail:
    trusted = np.isfinite(error) & (error < np.fmax(1e-4, np.abs(growth) / 100))
    growth, error = growth[trusted], error[trusted]
    if len(growth) < 4:
        return Tail(variable, end, None)
    recent = max(3, len(growth) // 3)
    late, doubt = growth[-recent:], error[-recent:] + 1e-9
    last = float(late[-1])
    if (late + doubt < -_LEAST_DECAY).all() and (last < -0.5 or last <= 0.9 * late[0]):
        return Tail(variable, end, True, last)
    steady = (late + doubt >= 0).all() and (last > 0.5 or last + doubt[-1] >= 0.9 * late[0] - 1e-3)
    soaring = 1 < late[-3] < late[-2] < last
    return Tail(variable, end, False if steady or soaring else None, last)
