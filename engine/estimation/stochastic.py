"""Maximum likelihood from simulated fields: Gu and Zhu's Newton-Raphson, and Geyer's method."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.climbing import Point
from engine.estimation.results import Work
from engine.estimation.simulators import Simulator, mean_covariance

# The longest Newton step, in standard errors.
_TRUST = 3.0
# Importance weights are trusted while they are worth this share of the fields.
LEAST_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class Outcome:
    """`covariance` is statistical and `noise` is the Monte Carlo covariance of `theta`.

    `trouble` is empty unless the method's own check failed.
    """

    theta: Floats
    covariance: Floats
    noise: Floats
    draws: Floats
    trouble: str = ""
    acceptance: float | None = None
    weight_share: float | None = None
    tolerance: float | None = None


def inverse_information(information: Floats) -> Floats:
    if not np.linalg.eigvalsh(information)[0] > 1e-7:
        raise InputError(
            "The fields drawn at the present estimate are all alike, so they cannot show which "
            "way to move: the model is past its phase transition. Use --method pseudo, or ml if "
            "the graph is narrow."
        )
    return np.asarray(np.linalg.inv(information), dtype=np.float64)


def _covariance(rows: Floats) -> Floats:
    return np.atleast_2d(np.cov(rows.T))


def _towards(simulator: Simulator, theta: Floats, step: Floats) -> Floats:
    """θ + step, halved until it goes at most half-way to the edge of the valid region."""
    while not simulator.allows(theta + 2 * step):
        step = step / 2
    return theta + step


def newton(simulator: Simulator, theta: Floats, steps: int, samples: int) -> Work[Outcome]:
    """Full steps until the score is small. Then the gain falls as 1/k, which averages them."""
    path = [theta]
    targets: list[Floats] = []
    informations: list[Floats] = []
    for step in range(steps):
        yield step / steps
        scores = -simulator.run(theta, samples) @ simulator.jacobian(theta)
        score, information = scores.mean(axis=0), _covariance(scores)
        inverse = inverse_information(np.mean([*informations, information], axis=0))
        move = inverse @ score
        distance = float(move @ score) ** 0.5
        noise = inverse @ mean_covariance(scores) @ inverse
        near = distance**2 < 0.1 + 4 * np.trace(noise @ information)
        if targets or near:
            targets.append(theta + move)
            informations.append(information)
            move = np.mean(targets, axis=0) - theta
        elif distance > _TRUST:
            move *= _TRUST / distance
        path.append(theta := _towards(simulator, theta, move))
    if len(targets) < 2:
        trouble = "the steps were still long when it stopped"
        return Outcome(theta, inverse, noise, np.array(path), trouble)
    noise = (
        _covariance(np.array(targets)) / len(targets) if len(targets) >= 8 else noise / len(targets)
    )
    return Outcome(theta, inverse, noise, np.array(path))


def weights(
    simulator: Simulator, gaps: Floats, centre: Floats, theta: Floats
) -> tuple[Floats, float]:
    """Importance weights that add up to 1, and Geyer's estimate of ℓ(θ) − ℓ(centre).

    `gaps` are T(x) − T(data), for fields drawn at the centre.
    """
    logs = gaps @ (simulator.canonical(theta) - simulator.canonical(centre))
    raw = np.exp(logs - logs.max())
    return raw / raw.sum(), -float(logs.max() + np.log(raw.mean()))


def effective_share(shares: Floats) -> float:
    """1/(m Σw²): 1 for equal weights, and 1/m if one field has them all."""
    return float(1 / (len(shares) * (shares**2).sum()))


def _reweighted(simulator: Simulator, gaps: Floats, centre: Floats, theta: Floats) -> Point | None:
    """None where the weights are too uneven to trust."""
    if not simulator.allows(2 * theta - centre):
        return None
    shares, value = weights(simulator, gaps, centre, theta)
    if effective_share(shares) < LEAST_SHARE:
        return None
    scores = -gaps @ simulator.jacobian(theta)
    score = shares @ scores
    return Point(theta, value, score, ((scores - score).T * shares) @ (scores - score))


def _trusted_top(simulator: Simulator, gaps: Floats, centre: Floats) -> tuple[Point, bool]:
    """The best point that the weights reach, and whether it is the maximum itself."""
    at = partial(_reweighted, simulator, gaps, centre)
    point = at(centre)
    assert point is not None
    for _ in range(30):
        step = inverse_information(point.information) @ point.score
        if step @ point.score < 1e-8:
            return point, True
        trials = (at(point.theta + step / 2**halvings) for halvings in range(12))
        height = point.value
        if (better := next((t for t in trials if t and t.value > height), None)) is None:
            break
        point = better
    return point, False


def geyer(simulator: Simulator, theta: Floats, steps: int, samples: int) -> Work[Outcome]:
    """Maximise the Monte Carlo likelihood, re-centre there, and average the rounds that held."""
    path, tops, noises = [theta], [], []
    for step in range(steps):
        yield step / steps
        gaps, centre = simulator.run(theta, samples), theta
        point, reached = _trusted_top(simulator, gaps, centre)
        shares, inverse = (
            weights(simulator, gaps, centre, point.theta)[0],
            inverse_information(point.information),
        )
        pulls = samples * shares[:, None] * (gaps @ simulator.jacobian(point.theta) @ inverse)
        noise = mean_covariance(pulls)
        if reached:
            tops.append(point)
            noises.append(noise)
        path.append(theta := point.theta)
    share = effective_share(shares)
    if not reached:
        trouble = "the maximum lay beyond the reach of the last importance weights"
        return Outcome(theta, inverse, noise, np.array(path), trouble, weight_share=share)
    # A round far from its centre is noisier, so it counts for less.
    merits = np.array([1 / np.trace(noise @ tops[-1].information) for noise in noises])
    merits = np.minimum(merits, np.median(merits) / 2)
    merits /= merits.sum()
    return Outcome(
        merits @ np.array([top.theta for top in tops]),
        np.asarray(
            np.linalg.inv(np.tensordot(merits, [top.information for top in tops], 1)), float
        ),
        np.tensordot(merits**2, noises, 1),
        np.array(path),
        weight_share=share,
    )
