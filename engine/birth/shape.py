"""Complete data with more unknowns than the strength: the base rate, the power, the offset."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.optimize import minimize

from engine.arrays import Floats
from engine.birth.complete import CompleteLikelihood
from engine.birth.model import LARGEST_EXPONENT, BirthModel
from engine.birth.pattern import Pattern
from engine.birth.quadrature import Rule
from engine.birth.results import Estimate, Stages
from engine.birth.search import DROP, Function, interval
from engine.errors import InputError

POWERS = (0.1, 16.0)
_WIDEST_OFFSET = 20.0
_NUDGE = 2e-3

# The logarithms of whichever of the power and the offset are free.
Shape = tuple[float, ...]


class Surface:
    """The complete-data likelihood, with the strength and a free rate maximised out.

    The offset is sought from the spacing of the nodes, below which they could miss a peak, up to
    20 diameters of the window, beyond which the kernel is flat.
    """

    def __init__(
        self, pattern: Pattern, model: BirthModel, rule: Rule, free: Collection[str]
    ) -> None:
        window = pattern.window
        spacing = (window.size / len(rule)) ** (1 / window.dimension)
        ranges = {"power": POWERS, "offset": (spacing, _WIDEST_OFFSET * window.diameter)}
        self.names = [name for name in ranges if name in free]
        self.bounds = [(math.log(ranges[n][0]), math.log(ranges[n][1])) for n in self.names]
        self._pattern, self._model, self._rule = pattern, model, rule
        self._rate = None if "rate" in free else model.rate
        self.likelihood = lru_cache(maxsize=8)(self._likelihood)

    def _likelihood(self, shape: Shape) -> CompleteLikelihood:
        return CompleteLikelihood.of(self._pattern, self._shaped(shape), self._rule)

    def _shaped(self, shape: Shape) -> BirthModel:
        model, free = self._model, dict(zip(self.names, map(math.exp, shape), strict=True))
        return replace(
            model, power=free.get("power", model.power), offset=free.get("offset", model.offset)
        )

    def in_strength(self, shape: Shape) -> Function:
        likelihood = self.likelihood(shape)
        return lambda strength: likelihood(strength, self._rate)

    def model(self, shape: Shape) -> BirthModel:
        likelihood = self.likelihood(shape)
        strength = likelihood.best_strength(self._rate)
        rate = self._rate or likelihood.best_rate(strength)
        return replace(self._shaped(shape), strength=strength, rate=rate)

    def height(self, shape: Shape) -> float:
        try:
            return self.in_strength(shape)(self.likelihood(shape).best_strength(self._rate))
        except InputError:
            return -math.inf

    def top(self) -> Shape:
        """From the best of a coarse grid, since the surface can have more than one hill."""
        grid = product(*(np.linspace(*bounds, 7)[1:-1].tolist() for bounds in self.bounds))
        return _climb(self.height, max(grid, key=self.height), self.bounds, 1e-4)[0]

    def estimates(self, top: Shape) -> Stages[dict[str, Estimate]]:
        model, level = self.model(top), self.height(top) - DROP
        errors = self._standard_errors(top, model)
        found = {}
        for done, (name, error) in enumerate(errors.items()):
            yield (done + 1) / (len(errors) + 1)
            if name in self.names:
                low, high = self._shape_interval(self.names.index(name), top)
            else:
                low, high = (self._furthest(name, way, top, level) for way in (-1, 1))
            found[name] = Estimate(getattr(model, name), error, (low, high))
        return found

    def _shape_interval(self, axis: int, top: Shape) -> tuple[float, float]:
        others, bounds = top[:axis] + top[axis + 1 :], self.bounds[:axis] + self.bounds[axis + 1 :]

        def profile(value: float) -> float:
            def height(rest: Shape) -> float:
                return self.height((*rest[:axis], value, *rest[axis:]))

            starts = [others, *product(*(np.linspace(*ends, 5).tolist() for ends in bounds))]
            return _climb(height, max(starts, key=height), bounds, 1e-2)[1]

        low, high = interval(profile, top[axis], 0.3, self.bounds[axis])
        return math.exp(low), math.exp(high)

    def _furthest(self, name: str, way: int, top: Shape, level: float) -> float:
        """The end of the strength's or the rate's interval: its extreme over the region."""

        def extent(shape: Shape) -> float:
            if (room := self.height(shape) - level) <= 0:
                return -math.inf
            likelihood, model = self.likelihood(shape), self.model(shape)
            if name == "strength":
                ends = interval(self.in_strength(shape), model.strength, likelihood.unit, drop=room)
            else:
                ends = interval(_in_log_rate(likelihood), math.log(model.rate), 0.3, drop=room)
            return way * ends[way > 0]

        shape, end = _climb(extent, top, self.bounds, 1e-2)
        if name == "rate":
            return math.exp(way * end)
        # At an edge of the search the strength would go on shrinking towards 0, or growing.
        return way * (end if not self._at_edge(shape) else math.inf if end > 0 else 0.0) + 0.0

    def _at_edge(self, shape: Shape) -> bool:
        pairs = zip(shape, self.bounds, strict=True)
        return any(min(value - low, high - value) < 0.02 for value, (low, high) in pairs)

    def _standard_errors(self, top: Shape, model: BirthModel) -> dict[str, float]:
        """The Hessian is taken in strength × unit⁻¹ and logarithms, where ridges are mild."""
        names = ["strength", *(["rate"] if self._rate is None else []), *self.names]
        first = len(names) - len(top)

        def natural(z: Floats) -> list[float]:
            unit = self.likelihood(tuple(z[first:])).unit
            return [z[0] * unit, *np.exp(z[1:])]

        def height(z: Floats) -> float:
            strength, *rest = natural(z)
            return self.likelihood(tuple(z[first:]))(strength, self._rate or rest[0])

        logs = [math.log(getattr(model, name)) for name in names[1:first]]
        centre = np.array([model.strength / self.likelihood(top).unit, *logs, *top])
        steps = _NUDGE * np.diag([max(1, abs(centre[0]) / 10), *np.ones(len(names) - 1)])
        signs = list(product((1, -1), repeat=2))
        information = -np.array(
            [
                [sum(s * t * height(centre + s * a + t * b) for s, t in signs) / 4 for b in steps]
                for a in steps
            ]
        )
        if self._at_edge(top) or np.linalg.eigvalsh(information)[0] <= 0:
            return dict.fromkeys(names, math.nan)
        changes = (
            np.array([np.subtract(natural(centre + a), natural(centre - a)) for a in steps]) / 2
        )
        variances = np.sum(changes * np.linalg.solve(information, changes), axis=0)
        return dict(zip(names, np.sqrt(variances).tolist(), strict=True))


def _in_log_rate(likelihood: CompleteLikelihood) -> Function:
    def profile(log_rate: float) -> float:
        rate = math.exp(min(max(log_rate, -LARGEST_EXPONENT), LARGEST_EXPONENT))
        return likelihood(likelihood.best_strength(rate), rate)

    return profile


def _climb(
    height: Callable[[Shape], float],
    start: Shape,
    bounds: Sequence[tuple[float, float]],
    tolerance: float,
) -> tuple[Shape, float]:
    """Nelder–Mead, by way of a sine that keeps it within the bounds without sticking to them."""
    if not start:
        return start, height(start)
    middle, half = np.mean(bounds, axis=1), np.ptp(bounds, axis=1) / 2

    def shape(angles: Floats) -> Shape:
        return tuple((middle + half * np.sin(angles)).tolist())

    angles = np.arcsin(np.clip((start - middle) / half, -1, 1))
    # SciPy's stubs lack the option initial_simplex.
    found = minimize(  # type: ignore[call-overload]
        lambda angles: float(np.clip(-height(shape(angles)), -1e300, 1e300)),
        angles,
        method="Nelder-Mead",
        options={
            "initial_simplex": np.vstack([angles, angles + 0.1 * np.eye(len(start))]),
            "xatol": tolerance / 4,
            "fatol": math.inf,
        },
    )
    return shape(found.x), height(shape(found.x))
