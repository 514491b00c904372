"""Two ways to the maximum when the times must be simulated: Geyer's, and Monte Carlo EM."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.birth.hidden import Draws, HiddenTimes
from engine.birth.ladder import Ladder, reach
from engine.birth.results import MonteCarloReport, Stages, relay
from engine.birth.search import summit

_MOST_RECENTRINGS = 6
MOST_EM_STEPS = 300


@dataclass(frozen=True)
class Peak:
    """An estimate, the last draws behind it, and how far it may still be from their maximum."""

    strength: float
    draws: Draws
    centres: list[float]
    converged: bool
    shortfall: float = 0.0


def geyer_peak(ladder: Ladder, start: float, samples: int) -> Stages[Peak]:
    """Climb the ladder to the top, draw a large sample there, and maximise its likelihood."""
    ladder.add(ladder.draw(start, rung_size(samples)))
    yield from relay(ladder.grow(), lambda share: 0.8 * share)
    strength = ladder.summit()
    for _ in range(_MOST_RECENTRINGS):
        yield 0.8
        draws = ladder.draw(strength, samples)
        ladder.add(draws)
        strength = draws.maximum()
        if settled := abs(strength - draws.strength) <= reach(draws):
            break
        strength = draws.strength + math.copysign(reach(draws), strength - draws.strength)
    return Peak(strength, draws, list(ladder.visited), settled)


def em_peak(ladder: Ladder, start: float, samples: int) -> Stages[Peak]:
    """Monte Carlo EM, doubling the sample whenever a step is lost in its own noise.

    The size of a step says little when EM is slow, so the test is whether the slope of the
    likelihood can be told from 0.
    """
    iterates, size, draws, settled = [start], max(samples // 16, 25), None, False
    while not settled and len(iterates) <= MOST_EM_STEPS:
        draws = ladder.draw(iterates[-1], size, draws)
        iterates.append(m_step(draws))
        if abs(draws.own_slope.value) <= draws.own_slope.error + 1e-9 / ladder.hidden.unit:
            settled, size = size == samples, min(2 * size, samples)
        yield 0.5 * len(iterates) / (len(iterates) + 20)
    assert draws is not None
    ladder.add(draws)
    yield from relay(ladder.grow(), lambda share: 0.5 + share / 2)
    # EM also comes to rest where the likelihood has levelled out without a top, which this refuses.
    ladder.summit()
    slope = draws.slope(iterates[-1])
    shortfall = slope.value / slope.information
    return Peak(iterates[-1], draws, iterates, settled, shortfall)


def m_step(draws: Draws) -> float:
    """The strength that maximises the mean complete-data log-likelihood of these draws."""
    source = draws.source
    return summit(
        lambda strength: float(draws.log_weights(strength).mean()),
        source.unit / 2,
        source.limits,
        draws.strength,
    )


def em_iterates(
    hidden: HiddenTimes, start: float, samples: int, rng: np.random.Generator
) -> Iterator[tuple[Draws, float]]:
    """Without end: the draws of each E-step, and the strength that its M-step moves to."""
    strength, draws = start, None
    while True:
        draws = hidden.draw(strength, samples, burn_in=20, after=draws, rng=rng)
        strength = m_step(draws)
        yield draws, strength


def rung_size(samples: int) -> int:
    return max(samples // 5, 50)


def assess(peak: Peak, ladder: Ladder) -> tuple[float, MonteCarloReport]:
    """The standard error of the estimate, and the diagnostics of the simulation."""
    slope = peak.draws.slope(peak.strength)
    return 1 / math.sqrt(slope.information), MonteCarloReport(
        strength_error=math.hypot(slope.peak_error, peak.shortfall),
        log_likelihood_error=ladder.error(peak.strength),
        sampler=ladder.sampler,
        centres=peak.centres,
        samples=len(peak.draws),
        acceptance=peak.draws.acceptance,
        chain_ess=slope.chain_ess,
        weight_ess=peak.draws.weight_ess(peak.strength),
        least_ess=min(rung.own_slope.chain_ess for rung in ladder.rungs),
        missing_information=slope.missing_share,
        converged=peak.converged,
    )
