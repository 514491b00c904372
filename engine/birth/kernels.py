"""Compiled loops over the hidden birth times.

A history is an `order` of the n points and n + 1 `gaps`, where gaps[k] is how long there were k
points. Gaps, unlike times, keep their precision when births come in a rush. `factors[i, q]` is
what point i multiplies the rate by at node q, and `weights` include the base rate.
"""

import math

import numpy as np
from numba import njit

from engine.arrays import Floats, Integers

_compiled = njit(cache=True, nogil=True, fastmath={"reassoc", "contract"}, error_model="numpy")


@_compiled
def total_rates(factors: Floats, weights: Floats, orders: Integers) -> Floats:
    """Λ₀, …, Λₙ for each order."""
    totals = np.empty((len(orders), len(factors) + 1))
    for draw in range(len(orders)):
        rates, totals[draw, 0] = weights.copy(), weights.sum()
        for k, point in enumerate(orders[draw]):
            total, factor = 0.0, factors[point]
            for q in range(len(rates)):
                rates[q] *= factor[q]
                total += rates[q]
            totals[draw, k + 1] = total
    return totals


@_compiled
def rate_derivatives(
    factors: Floats, influence: Floats, weights: Floats, orders: Integers
) -> Floats:
    """The first and second derivatives of `total_rates` in the strength."""
    derivatives = np.zeros((2, len(orders), len(factors) + 1))
    for draw in range(len(orders)):
        rates, crowding = weights.copy(), np.zeros(len(weights))
        for k, point in enumerate(orders[draw]):
            first, second, factor, added = 0.0, 0.0, factors[point], influence[point]
            for q in range(len(rates)):
                rates[q] *= factor[q]
                crowding[q] += added[q]
                first += rates[q] * crowding[q]
                second += rates[q] * crowding[q] * crowding[q]
            derivatives[0, draw, k + 1], derivatives[1, draw, k + 1] = first, second
    return derivatives


@_compiled
def propose_whole(
    factors: Floats,
    weights: Floats,
    shapes: tuple[float, float],
    orders: Integers,
    gaps: Floats,
    thin: int,
    rng: np.random.Generator,
) -> int:
    """Metropolis–Hastings with all n times proposed afresh from a scaled beta law.

    Row 0 is the start. Each later row is filled after `thin` steps. Returns the moves accepted.
    """
    count, horizon, (a, b) = len(factors), gaps[0].sum(), shapes
    uniform = a == 1 and b == 1
    order, gap, shares = orders[:1].copy(), gaps[0].copy(), np.empty(count)
    score, accepted = _log_importance(factors, weights, shapes, order, gap), 0
    for row in range(1, len(orders)):
        _copy(orders[row - 1], gaps[row - 1], orders[row], gaps[row])
        for _ in range(thin):
            for i in range(count):
                shares[i] = rng.random() if uniform else rng.beta(a, b)
            previous = 0.0
            for k, point in enumerate(np.argsort(shares)):
                order[0, k], gap[k] = point, horizon * (shares[point] - previous)
                previous = shares[point]
            gap[count] = horizon * (1 - previous)
            proposed = _log_importance(factors, weights, shapes, order, gap)
            if -rng.standard_exponential() < proposed - score:
                _copy(order[0], gap, orders[row], gaps[row])
                score, accepted = proposed, accepted + 1
    return accepted


@_compiled
def _log_importance(
    factors: Floats, weights: Floats, shapes: tuple[float, float], order: Integers, gaps: Floats
) -> float:
    """log target − log proposal, whose differences are the logarithm of the Hastings ratio."""
    score = -(total_rates(factors, weights, order)[0] * gaps).sum()
    if shapes[0] != 1 or shapes[1] != 1:
        since = until = 0.0
        for k in range(len(factors)):
            since, until = since + gaps[k], until + gaps[-1 - k]
            score -= (shapes[0] - 1) * math.log(since) + (shapes[1] - 1) * math.log(until)
    return float(score)


@_compiled
def sweep_times(
    factors: Floats,
    weights: Floats,
    stopped: bool,
    orders: Integers,
    gaps: Floats,
    rng: np.random.Generator,
) -> None:
    """Gibbs sweeps, one for each row after the first: every time in turn, then the gaps."""
    count, inverses = len(factors), 1 / factors
    rates = np.empty((count + 1, len(weights)))
    totals = np.empty(count + 1)
    _multiply(weights, np.ones(len(weights)), rates[0])
    for row in range(1, len(orders)):
        _copy(orders[row - 1], gaps[row - 1], orders[row], gaps[row])
        order, gap = orders[row], gaps[row]
        for k in range(count):
            _multiply(rates[k], factors[order[k]], rates[k + 1])
        for point in range(count):
            _redraw_time(point, factors[point], inverses[point], rates, stopped, order, gap, rng)
        for k in range(count + 1):
            totals[k] = rates[k].sum()
        _redraw_gaps(totals, stopped, gap, rng)


@_compiled
def _redraw_time(
    point: int,
    factor: Floats,
    inverse: Floats,
    rates: Floats,
    stopped: bool,
    order: Integers,
    gaps: Floats,
    rng: np.random.Generator,
) -> None:
    """Between the other births, the log-density of this time is a line. Its slope is what the
    point adds to the total rate, which a later birth would spare for longer."""
    count, old = len(order), 0
    while order[old] != point:
        old += 1
    slopes, spans, log_masses = np.empty(count), np.empty(count), np.empty(count)
    height = 0.0
    for k in range(count):
        slope = 0.0
        if k < old:
            for q in range(len(factor)):
                slope += rates[k, q] * (factor[q] - 1)
        else:
            for q in range(len(factor)):
                slope += rates[k + 1, q] * (1 - inverse[q])
        span = gaps[k] if k < old else gaps[k + 1] + (gaps[k] if k == old else 0.0)
        if stopped and k == count - 1:
            slope, span = 0.0, math.inf
            for q in range(len(factor)):
                slope -= rates[count, q] * inverse[q]
        rise = slope * span
        width = span if rise == 0 else -math.expm1(-abs(rise)) / abs(slope)
        slopes[k], spans[k] = slope, span
        log_masses[k] = height + max(rise, 0.0) + math.log(width)
        height += rise
    new = _pick(log_masses, rng)
    for k in range(old, new):
        order[k] = order[k + 1]
        _multiply(rates[k + 2], inverse, rates[k + 1])
    for k in range(old, new, -1):
        order[k] = order[k - 1]
        _multiply(rates[k - 1], factor, rates[k])
    order[new] = point
    for k in range(count):
        gaps[k + (k > new)] = spans[k]
    gaps[new], gaps[new + 1] = _split(spans[new], slopes[new], rng)
    if stopped:
        gaps[count] = 0


@_compiled
def _redraw_gaps(totals: Floats, stopped: bool, gaps: Floats, rng: np.random.Generator) -> None:
    """Given the order, the gaps are exponentials with rates Λₖ, held to their sum by a horizon.

    Trading time between two gaps shifts every birth between them, which single times do slowly.
    """
    if stopped:
        for k in range(len(gaps) - 1):
            gaps[k] = rng.standard_exponential() / totals[k]
        return
    for _ in range(4):
        for k in range(len(gaps)):
            other = (k + 1 + int(rng.random() * (len(gaps) - 1))) % len(gaps)
            gaps[k], gaps[other] = _split(gaps[k] + gaps[other], totals[other] - totals[k], rng)


@_compiled
def _split(span: float, slope: float, rng: np.random.Generator) -> tuple[float, float]:
    """The two parts of a span, cut at a place whose density is proportional to exp(slope · t)."""
    share = rng.random()
    if slope == 0:
        return share * span, (1 - share) * span
    short = min(-math.log1p(share * math.expm1(-abs(slope) * span)) / abs(slope), span)
    return (span - short, short) if slope > 0 else (short, span - short)


@_compiled
def _pick(log_masses: Floats, rng: np.random.Generator) -> int:
    largest, total = -math.inf, 0.0
    for value in log_masses:
        largest = max(largest, value)
    cumulative = np.empty(len(log_masses))
    for k in range(len(log_masses)):
        total += math.exp(log_masses[k] - largest)
        cumulative[k] = total
    target, chosen = rng.random() * total, 0
    while chosen < len(log_masses) - 1 and cumulative[chosen] <= target:
        chosen += 1
    return chosen


@_compiled
def _copy(order: Integers, gaps: Floats, new_order: Integers, new_gaps: Floats) -> None:
    """Assigning whole rows would do, but takes seconds to compile."""
    for k in range(len(order)):
        new_order[k] = order[k]
    for k in range(len(gaps)):
        new_gaps[k] = gaps[k]


@_compiled
def _multiply(first: Floats, second: Floats, product: Floats) -> None:
    for q in range(len(product)):
        product[q] = first[q] * second[q]
