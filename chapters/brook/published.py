"""What the book's §2.3, §4.4 and Exercise 7.5.1, and Cecilio Ayala's Annex A, state."""

import numpy as np

from chapters.published import Published
from engine.brook import Conditionals, StateSpace, autologistic, brook_walk, recover_gaussian
from engine.brook.gaussian import gaussian_log_ratios
from engine.graphs import lattice


def _triangle() -> str:
    space = StateSpace({"x": [0.1, 0.8], "y": [0.2, 0.9]})
    inside = space.values(0) < space.values(1)
    walk = brook_walk(Conditionals(space, [inside, inside]), (0.8, 0.9))
    return "the expansion fails" if walk.ratio is None else "the expansion works"


def _cross_term() -> float:
    """With k = 1 and the book's β = 0.4, which is −0.4 in our sign."""
    both, first, second = (
        gaussian_log_ratios([[0, -0.4], [-0.4, 0]], [1, 1], target, (0, 1)).sum()
        for target in ((1, 1), (1, 0), (0, 1))
    )
    return float(both - first - second)


def _clustering() -> str:
    covariance = recover_gaussian([[0, -0.4], [-0.4, 0]], [1, 1]).covariance
    assert covariance is not None
    return "alike" if covariance[0, 1] > 0 else "opposed"


def _covariance() -> list[float]:
    covariance = recover_gaussian([[0, 0.8], [0.4, 0]], [1, 2]).covariance
    assert covariance is not None
    return [float(entry) for entry in covariance.ravel()]


def _autologistic_square() -> float:
    system = autologistic(lattice(2, 2), alpha=-1, beta=0.5)
    return float(np.log(brook_walk(system, "1111").ratio or 0))


RESULTS = [
    Published(
        id="brook.triangle",
        source="Book §2.2",
        what="On the triangle, the walk from (0.1, 0.2) to (0.8, 0.9) that moves x first.",
        printed="the expansion fails",
        compute=_triangle,
    ),
    Published(
        id="brook.cross-term",
        source="Book (4.4.11)",
        what="The coefficient of x₁x₂ in log f(x)/f(0), for k = 1 and β₁₂ = β₂₁ = 0.4.",
        printed=-0.2,
        corrected=-0.4,
        reason="The double sum meets each pair once, so it has no factor ½.",
        compute=_cross_term,
    ),
    Published(
        id="brook.clustering",
        source="Book (4.4.10)",
        what="Two neighbours with β₁₂ = β₂₁ = 0.4, in the book's sign, tend to be",
        printed="alike",
        corrected="opposed",
        reason="The mean subtracts βᵢⱼxⱼ, so it is negative coefficients that cluster.",
        compute=_clustering,
    ),
    Published(
        id="brook.normal-covariance",
        source="Cecilio Ayala (2.5), Annex A",
        what="The covariance (I − C)⁻¹M, for c₁₂ = 0.8, c₂₁ = 0.4 and the variances 1 and ½.",
        printed=[25 / 17, 10 / 17, 10 / 17, 25 / 34],
        compute=_covariance,
    ),
    Published(
        id="brook.autologistic-joint",
        source="Book Exercise 7.5.1",
        what="log f(x)/f(0) = 4α + 4β for a 2×2 grid of ones, at α = −1 and β = 0.5.",
        printed=-2.0,
        compute=_autologistic_square,
    ),
]
