"""Kaufman's (1949) log Z for the Ising model on a torus, without a field.

Z is half a signed sum of four products over wave numbers. On an odd torus with β < 0 the four
nearly cancel, so they are taken in decimal arithmetic of ample precision. The same spare digits
make central differences give the moments to the last bit of a float.
"""

import decimal
import math
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

import numpy as np

from engine.auto_models.conversion import to_ising
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Sums
from engine.graphs import LatticeShape

_DIGITS, _MOST_DIGITS = 75, 2_500
_STEP = Decimal("1e-16")


def applies(model: AutoModel) -> bool:
    shape = model.graph.lattice
    if not (model.is_binary and shape and shape.boundary == "torus" and shape.order == 1):
        return False
    if min(shape.rows, shape.columns) < 3 or model.covariates or model.offset is not None:
        return False
    field, betas = _as_spins(model)
    small = max(map(abs, betas)) < 1e6 and _digits(shape, betas) <= _MOST_DIGITS
    return small and abs(field) <= (0 if model.name == "ising" else 1e-14)


def _as_spins(model: AutoModel) -> tuple[float, Sequence[float]]:
    spins = to_ising(model)
    return spins.alpha, spins.betas


def _digits(shape: LatticeShape, betas: Sequence[float]) -> int:
    """An odd ring of opposed spins has one bad edge, and each such edge costs a factor e^(2β)."""
    along, down = betas[0], betas[-1]
    seams = shape.columns % 2 * shape.rows * min(along, 0)
    seams += shape.rows % 2 * shape.columns * min(down, 0)
    return _DIGITS + math.ceil(-2 * seams / math.log(10))


def kaufman_sums(model: AutoModel, *, with_moments: bool) -> Sums:
    """The variance of Σxᵢ needs a field, so it is NaN, as is all that depends on it."""
    shape, (_, betas) = model.graph.lattice, _as_spins(model)
    assert shape is not None
    size, count = model.graph.n_sites, len(betas)
    with decimal.localcontext(
        prec=_digits(shape, betas), Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN
    ):

        @lru_cache
        def at(*steps: int) -> Decimal:
            moved = [Decimal(beta) + step * _STEP for beta, step in zip(betas, steps, strict=True)]
            return _log_z(shape.rows, shape.columns, moved[0], moved[-1])

        def curvature(steps: Sequence[int]) -> Decimal:
            return (at(*steps) + at(*(-step for step in steps)) - 2 * at(*[0] * count)) / _STEP**2

        log_z = float(at(*[0] * count))
        edges = np.full(count, 2 * size / count)
        if model.name == "autologistic":
            log_z -= float(edges @ betas)
        if not with_moments:
            return Sums(log_z)
        units = np.eye(count, dtype=int).tolist()
        pairs = [float((at(*unit) - at(*(-u for u in unit))) / (2 * _STEP)) for unit in units]
        block = np.diag([float(curvature(unit)) for unit in units])
        if count == 2:
            both = curvature([1, 1]) - curvature([1, 0]) - curvature([0, 1])
            block[0, 1] = block[1, 0] = float(both / 2)
    total = len(model.statistic_names)
    covariance = np.full((total, total), np.nan)
    if model.name == "autologistic":
        linear = model.linear_weights.sum(axis=0) / 2
        return Sums(log_z, np.append(linear, (edges + pairs) / 4), covariance)
    covariance[0, 1:] = covariance[1:, 0] = 0
    covariance[1:, 1:] = block
    return Sums(log_z, np.append(0.0, pairs), covariance)


def _log_z(rows: int, columns: int, along: Decimal, down: Decimal) -> Decimal:
    if columns > rows:
        rows, columns, along, down = columns, rows, down, along
    (cosh_along, sinh_along), (cosh_down, sinh_down) = map(_hyperbolic, (2 * along, 2 * down))
    half_cosh, half_sinh = _hyperbolic(down)
    # For even and for odd multiples of π/columns: the trace, and the trace signed by parity.
    products = [[Decimal(1), Decimal(1)], [Decimal(1), Decimal(1)]]
    for wave, cosine in enumerate(_cosines(columns, decimal.getcontext().prec)):
        if wave in (0, columns):
            tilt = (-along if wave == 0 else along).exp()
            empty, filled = (2 * half_cosh * tilt) ** rows, (2 * half_sinh / tilt) ** rows
            factors = empty + filled, empty - filled
        else:
            middle = cosh_along * cosh_down - sinh_along * cosine
            root = middle + (middle**2 - sinh_down**2).sqrt()
            ratio, scale = (sinh_down / root) ** rows, (2 * root) ** rows
            factors = scale * (1 + ratio) ** 2, scale * (1 - ratio) ** 2
        for sign, factor in enumerate(factors):
            products[wave % 2][sign] *= factor
    even, odd = products
    return ((odd[0] + odd[1] + even[0] - even[1]) / 2).ln()


def _hyperbolic(value: Decimal) -> tuple[Decimal, Decimal]:
    power = value.exp()
    return (power + 1 / power) / 2, (power - 1 / power) / 2


@lru_cache(maxsize=8)
def _cosines(count: int, digits: int) -> list[Decimal]:
    """cos(kπ/count) for k from 0 to count, by Chebyshev's recurrence."""
    # cos(π/count) is a root of Chebyshev's U(count − 1), which Newton's method sharpens.
    first = Decimal(math.cos(math.pi / count))
    for _ in range(math.ceil(math.log2(digits))):
        value, before, slope, earlier = Decimal(1), Decimal(0), Decimal(0), Decimal(0)
        for _ in range(count - 1):
            slope, earlier = 2 * value + 2 * first * slope - earlier, slope
            value, before = 2 * first * value - before, value
        first -= value / slope
    cosines = [Decimal(1), first]
    while len(cosines) <= count:
        cosines.append(2 * first * cosines[-1] - cosines[-2])
    return cosines
