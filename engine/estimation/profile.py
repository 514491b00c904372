"""A normal likelihood with its coefficients and σ² maximised out, as a curve in one parameter.

The search runs over a coordinate u that stretches the ends of the parameter's range, since
estimates such as ρ = 0.9998 are common and the curve is steep there.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import lambertw

from engine.arrays import Floats
from engine.estimation.results import DROP, Estimate

_SCAN = 25
_POINTS = 41


class Section(NamedTuple):
    """Generalised least squares for one precision matrix Q/σ².

    `squares` is rᵀQr at the best coefficients, and `inverse` is (XᵀQX)⁻¹.
    """

    size: int
    log_determinant: float
    squares: float
    coefficients: Floats
    inverse: Floats

    @property
    def log_likelihood(self) -> float:
        level = math.log(2 * math.pi * self.squares / self.size) + 1
        return (self.log_determinant - self.size * level) / 2


def section(size: int, log_determinant: float, gram: Floats) -> Section:
    """From ZᵀQZ, where Z holds the design and then the response."""
    inverse = np.asarray(np.linalg.pinv(gram[:-1, :-1], rcond=1e-18, hermitian=True), float)
    coefficients = inverse @ gram[:-1, -1]
    squares = max(float(gram[-1, -1] - coefficients @ gram[:-1, -1]), 1e-300)
    return Section(size, log_determinant, squares, coefficients, inverse)


@dataclass(frozen=True)
class Peak:
    """The maximum and the ends of the 95% profile interval, in the coordinate u."""

    at: float
    low: float
    high: float
    on_boundary: bool


class Profile:
    def __init__(self, sections: Callable[[float], Section], limits: tuple[float, float]) -> None:
        self.section, self.limits = cache(sections), limits
        self.peak = self._search()
        self.best = self.section(self.peak.at)

    def height(self, u: float) -> float:
        return self.section(float(u)).log_likelihood

    def _search(self) -> Peak:
        # The curve can have several maxima, so scan it before climbing.
        grid = np.linspace(*self.limits, _SCAN).tolist()
        best = int(np.argmax([self.height(u) for u in grid]))
        around = grid[max(best - 1, 0)], grid[min(best + 1, _SCAN - 1)]
        climbed = minimize_scalar(
            lambda u: -self.height(u), bounds=around, method="bounded", options={"xatol": 1e-9}
        )
        at = float(climbed.x)
        ends = [end for end in self.limits if self.height(end) >= self.height(at) - 1e-7]
        at = ends[0] if ends else at
        floor = self.height(at) - DROP

        def crossing(outwards: list[float]) -> float:
            inside = at
            for u in outwards:
                if self.height(u) < floor:
                    return float(brentq(lambda v: self.height(v) - floor, inside, u, xtol=1e-9))
                inside = u
            return inside

        below, above = [u for u in grid[::-1] if u < at], [u for u in grid if u > at]
        return Peak(at, crossing(below), crossing(above), bool(ends))

    def _slopes(self) -> tuple[float, float]:
        """The variance of u from the curvature, and the derivative of σ² along the profile."""
        at, step = self.peak.at, min(self.peak.high - self.peak.low, 1) / 100
        if self.peak.on_boundary:
            return math.nan, 0.0
        before, after = self.section(at - step), self.section(at + step)
        bend = 2 * self.best.log_likelihood - before.log_likelihood - after.log_likelihood
        drift = (after.squares - before.squares) / (2 * step * self.best.size)
        return (step**2 / bend, drift) if bend > 0 else (math.nan, 0.0)

    def dependence(self, value: Callable[[float], float]) -> Estimate:
        """For the parameter that `value` gives at each u."""
        at, low, high = self.peak.at, self.peak.low, self.peak.high
        stretch = (value(at + 1e-4) - value(at - 1e-4)) / 2e-4
        se = stretch * math.sqrt(self._slopes()[0])
        return Estimate(value(at), se, (value(low), value(high)))

    def variance(self, unit: float) -> Estimate:
        """σ², whose profile interval is the shadow of the region within `DROP` of the top."""
        size, sigma2 = self.best.size, self.best.squares / self.best.size
        spread, drift = self._slopes()
        se = math.sqrt(2 * sigma2**2 / size + (drift**2 * spread if drift else 0))
        sections = [self.best, *(self.section(u) for u in self._across(0.0))]
        slack = np.array([s.log_likelihood for s in sections]) - self.best.log_likelihood + DROP
        ends = np.array([s.squares for s in sections]) / size * variance_ratios(slack, size)
        return Estimate(
            unit * sigma2, unit * se, (unit * float(ends.min()), unit * float(ends.max()))
        )

    def curve(self) -> tuple[Floats, Floats]:
        """Values of u in and around the interval, and their log-likelihoods."""
        places = sorted({*self._across(0.0), *self._across(0.35), self.peak.at})
        return np.array(places), np.array([self.height(u) for u in places])

    def _across(self, margin: float) -> list[float]:
        low, high = self.peak.low, self.peak.high
        places = np.linspace(low - margin * (high - low), high + margin * (high - low), _POINTS)
        wanted = places[(places < low) | (places > high)] if margin else places
        return [float(u) for u in np.clip(wanted, *self.limits)]


def variance_ratios(slack: Floats, size: int) -> Floats:
    """The two σ²/σ̂² at which a normal log-likelihood has fallen by `slack`, as two rows."""
    argument = -np.exp(-1 - np.maximum(2 * slack / size, 1e-14))
    return np.array([-1 / lambertw(argument, branch).real for branch in (-1, 0)])
