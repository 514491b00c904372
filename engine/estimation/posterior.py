"""Posterior draws without Z: ABC, Møller's auxiliary variable, and the exchange algorithm.

The prior is flat, within any bounds that the reader sets. A short Newton-Raphson run gives a
rough estimate and covariance, which set the size of the proposals and the units of ABC's distance.
"""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.results import Work
from engine.estimation.simulators import Simulator
from engine.estimation.stochastic import Outcome
from engine.simulation import ess, r_hat
from engine.wording import listed, number

# Rejection ABC proposes within this many standard errors of the rough estimate.
REACH = 4.5
_FEWEST_KEPT = 10
_BURN_IN_SHARE = 0.1


class Neighbourhood:
    """θ = centre + root @ z puts z in standard errors, and `distance` does the same for T."""

    def __init__(self, simulator: Simulator, pilot: Outcome) -> None:
        self.simulator, self.centre = simulator, pilot.theta
        self.root = np.linalg.cholesky(pilot.covariance)
        self._metric = simulator.jacobian(pilot.theta) @ self.root
        problem = simulator.problem
        self._bounds = np.tile([-np.inf, np.inf], (len(problem.names), 1))
        for name, (low, high) in (problem.options.prior or {}).items():
            if name not in problem.names:
                raise InputError(f"The prior names '{name}'. The fit has {listed(problem.names)}.")
            if not low < high:
                raise InputError(f"The prior of {name} is empty. Give the lower end first.")
            self._bounds[problem.names.index(name)] = low, high

    def allows(self, theta: Floats) -> bool:
        values, (low, high) = self.simulator.problem.in_units(theta), self._bounds.T
        return self.simulator.allows(theta) and bool(((low <= values) & (values <= high)).all())

    def distance(self, gap: Floats) -> float:
        return float(np.linalg.norm(gap @ self._metric))

    def anywhere(self) -> Floats:
        """A uniform draw from the allowed part of the ball."""
        rng, size = self.simulator.rng, len(self.centre)
        for _ in range(100_000):
            z = rng.standard_normal(size)
            z *= REACH * rng.random() ** (1 / size) / np.linalg.norm(z)
            if self.allows(theta := self.centre + self.root @ z):
                return np.asarray(theta)
        problem = self.simulator.problem
        values = map(number, problem.in_units(self.centre))
        near = listed(
            [f"{name} = {value}" for name, value in zip(problem.names, values, strict=True)]
        )
        raise InputError(f"The prior rules out every value near {near}. Widen it.")

    def start(self) -> Floats:
        return self.centre if self.allows(self.centre) else self.anywhere()

    def propose(self, theta: Floats, scale: float) -> Floats:
        step = self.root @ self.simulator.rng.standard_normal(len(theta))
        return np.asarray(theta + scale * step / math.sqrt(len(theta)))


def proposals(near: Neighbourhood, steps: int) -> Work[tuple[Floats, Floats]]:
    """Values of θ from the prior, and how far the field drawn at each falls from the data."""
    thetas, distances = np.empty((steps, len(near.centre))), np.empty(steps)
    for step in range(steps):
        if step % 50 == 0:
            yield step / steps
        thetas[step] = near.anywhere()
        distances[step] = near.distance(near.simulator.single(thetas[step]))
    return thetas, distances


def rejection(near: Neighbourhood, steps: int, tolerance: float | None) -> Work[Outcome]:
    """Without a tolerance, the nearest 200 are kept, or the nearest tenth if that is fewer."""
    thetas, distances = yield from proposals(near, steps)
    if tolerance is None:
        wanted = max(min(200, steps // 10), steps // 100, _FEWEST_KEPT)
        tolerance = float(np.sort(distances)[min(wanted, steps) - 1])
    kept = thetas[distances <= tolerance]
    if len(kept) < _FEWEST_KEPT:
        raise InputError(
            f"Only {len(kept)} of {steps:,} proposals came within the tolerance, too few for an "
            "estimate. Raise --tolerance or --steps."
        )
    covariance = np.atleast_2d(np.cov(kept.T))
    radii = np.linalg.norm(np.linalg.solve(near.root, (kept - near.centre).T), axis=0)
    # A normal posterior would put about 1% this far out, even with three parameters.
    cut_off = np.mean(radii > 0.9 * REACH) > 0.05 + 0.01 * len(near.centre)
    return Outcome(
        kept.mean(axis=0),
        covariance,
        covariance / len(kept),
        kept,
        "the kept values reach the edge of the proposals" if cut_off else "",
        acceptance=len(kept) / steps,
        tolerance=tolerance,
    )


def marjoram(near: Neighbourhood, steps: int, tolerance: float | None) -> Work[Outcome]:
    """With a flat prior and a symmetric proposal, a move is made whenever its field is close."""
    tolerance = 0.6 * math.sqrt(len(near.centre)) if tolerance is None else tolerance
    theta, path = near.start(), []
    for step in range(steps):
        if step % 50 == 0:
            yield step / steps
        proposal = near.propose(theta, 2.0)
        if near.allows(proposal) and near.distance(near.simulator.single(proposal)) <= tolerance:
            theta = proposal
        path.append(theta)
    return replace(_chain_outcome(np.array(path)), tolerance=tolerance)


def auxiliary_chain(near: Neighbourhood, steps: int, psi: Floats | None) -> Work[Outcome]:
    """Metropolis-Hastings in which a field x′, drawn at the proposal θ′, cancels Z(θ)/Z(θ′).

    With g = T(x) − T(data), the exchange algorithm has log r = (c(θ) − c(θ′))·g′. Given a ψ, the
    chain is Møller's: it keeps its field x, whose target is the model at ψ, and has
    log r = (c(ψ) − c(θ′))·g′ − (c(ψ) − c(θ))·g.
    """
    simulator, theta, path = near.simulator, near.start(), []
    exchange, fixed = psi is None, simulator.canonical(theta if psi is None else psi)
    held = 0.0 if exchange else (fixed - simulator.canonical(theta)) @ simulator.single(theta)
    for step in range(steps):
        if step % 50 == 0:
            yield step / steps
        proposal = near.propose(theta, 1.7 if exchange else 1.4)
        if near.allows(proposal):
            anchor = simulator.canonical(theta) if exchange else fixed
            offered = (anchor - simulator.canonical(proposal)) @ simulator.single(proposal)
            if -simulator.rng.exponential() < offered - held:
                theta, held = proposal, 0.0 if exchange else offered
        path.append(theta)
    return _chain_outcome(np.array(path))


def _chain_outcome(path: Floats) -> Outcome:
    draws = path[int(_BURN_IN_SHARE * len(path)) :]
    moves = int(np.diff(draws, axis=0).any(axis=1).sum())
    if moves < _FEWEST_KEPT:
        raise InputError(
            f"The chain moved only {moves} times in {len(path):,} steps, too few for an estimate. "
            "Raise --steps, or for ABC, --tolerance."
        )
    covariance = np.atleast_2d(np.cov(draws.T))
    size, spread = min(map(ess, draws.T)), max(map(r_hat, draws.T))
    trouble = f"the halves of the chain disagree (R-hat {spread:.2f})" if spread > 1.05 else ""
    acceptance = moves / (len(draws) - 1)
    return Outcome(draws.mean(axis=0), covariance, covariance / size, draws, trouble, acceptance)
