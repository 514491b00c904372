"""Monte Carlo likelihoods from many centres, joined into one curve.

Draws at one strength only tell about strengths nearby. So centres are set out in steps, each
answering for the stretch up to the midpoints beside it, until they span the whole profile
interval and strength 0, where the likelihood is known.
"""

import math
from itertools import pairwise

import numpy as np

from engine.birth.hidden import THINNING, Draws, HiddenTimes
from engine.birth.results import Sampler, Stages
from engine.birth.search import DROP, Limits, no_maximum, summit_between
from engine.errors import InputError
from engine.wording import number

_MOST_RUNGS = 400
_FEWEST_MOVES = 20
_COLD_BURN_IN = 100


class Ladder:
    """Called with a strength θ, it estimates ℓ(θ) − ℓ(0)."""

    def __init__(
        self, hidden: HiddenTimes, sampler: Sampler, rung_size: int, rng: np.random.Generator
    ) -> None:
        self.hidden, self.sampler, self._rung_size, self._rng = hidden, sampler, rung_size, rng
        self.rungs: list[Draws] = []
        self.visited: list[float] = []

    def draw(self, strength: float, samples: int, after: Draws | None = None) -> Draws:
        """New draws, going on from `after` or from the nearest rung."""
        after = after or min(self.rungs, key=lambda r: abs(r.strength - strength), default=None)
        burn_in = _COLD_BURN_IN if after is None else 10
        draws = self.hidden.draw(
            strength, samples, sampler=self.sampler, burn_in=burn_in, after=after, rng=self._rng
        )
        if draws.acceptance * THINNING * samples < _FEWEST_MOVES:
            raise InputError(
                f"At strength {number(strength, 3)} the {self.sampler} proposal is accepted "
                f"{draws.acceptance:.2%} of the time, so the chain hardly moves. Use the sampler "
                "one-at-a-time."
            )
        return draws

    def add(self, draws: Draws) -> None:
        others = [rung for rung in self.rungs if rung.strength != draws.strength]
        self.rungs = sorted([*others, draws], key=lambda rung: rung.strength)
        self.visited.append(draws.strength)

    def grow(self) -> Stages[None]:
        """Add rungs at whichever end is higher, while either falls short."""
        while unfinished := self._unfinished_ends():
            if len(self.rungs) >= _MOST_RUNGS:
                raise InputError(
                    f"{_MOST_RUNGS} centres have not spanned the likelihood. Check the window, the "
                    "horizon and the offset, and start nearer 0."
                )
            _, strength = max(unfinished)
            self.add(self.draw(strength, self._rung_size))
            yield len(self.rungs) / (len(self.rungs) + 8)

    @property
    def span(self) -> Limits:
        return self._step(self.rungs[0], -1), self._step(self.rungs[-1], 1)

    def __call__(self, strength: float) -> float:
        return sum(
            rung.log_likelihood_ratio(end) - rung.log_likelihood_ratio(start)
            for rung, start, end in self._stretches(0, strength)
        )

    def error(self, strength: float) -> float:
        errors = (rung.ratio_error(start, end) for rung, start, end in self._stretches(0, strength))
        return math.hypot(*errors)

    def summit(self) -> float:
        low, high = self.span
        places = [low, *(rung.strength for rung in self.rungs), high]
        heights = [self(place) for place in places]
        best = int(np.argmax(heights[1:-1])) + 1
        for end, limit in zip((0, -1), self.hidden.limits, strict=True):
            if places[end] == limit and heights[end] > heights[best] - 1e-6:
                raise no_maximum(limit)
        return summit_between(self, places[best - 1], places[best + 1])

    def _unfinished_ends(self) -> list[tuple[float, float]]:
        """For each end that needs another rung, the height there and the rung's strength."""
        heights = [0.0]
        for lower, upper in pairwise(self.rungs):
            middle = (lower.strength + upper.strength) / 2
            rise = lower.log_likelihood_ratio(middle) - upper.log_likelihood_ratio(middle)
            heights.append(heights[-1] + rise)
        ends = []
        for index, way in ((0, -1), (-1, 1)):
            rung = self.rungs[index]
            edge = self._step(rung, way)
            height = heights[index] + rung.log_likelihood_ratio(edge)
            short = height > max(heights) - DROP - 0.5 or way * edge < 0
            if short and edge not in self.hidden.limits:
                ends.append((height, self._step(rung, 2 * way)))
        return ends

    def _step(self, rung: Draws, reaches: int) -> float:
        return float(np.clip(rung.strength + reaches * reach(rung), *self.hidden.limits))

    def _stretches(self, start: float, end: float) -> list[tuple[Draws, float, float]]:
        middles = [(a.strength + b.strength) / 2 for a, b in pairwise(self.rungs)]
        borders = pairwise([-math.inf, *middles, math.inf])
        parts = (
            (rung, min(max(start, low), high), min(max(end, low), high))
            for rung, (low, high) in zip(self.rungs, borders, strict=True)
        )
        return [part for part in parts if part[1] != part[2]]


def reach(draws: Draws) -> float:
    """How far from their centre the log-weights have a standard deviation of about 0.6.

    Under strong repulsion the slope says little, as the rates grow exponentially with the
    strength. So the guess is halved until the weights bear it out.
    """
    slope, highest = draws.own_slope, draws.source.limits[1]
    spread = max(slope.missing_information, slope.complete_information / 10)
    guess = 0.6 / max(math.sqrt(max(spread, 0)), 1 / highest)
    while guess > draws.source.unit:
        logs = draws.log_weights(min(draws.strength + 2 * guess, highest))
        if np.abs(logs - logs.mean()).mean() < 2:
            break
        guess /= 2
    return guess
