"""Two births in a unit window, under a kernel so flat that the maximum can be found by hand."""

import math

from exercises.typeset import fill, linear

FLAT = r"In a window of length 1, the birth rate after $n$ births is $\exp(\theta n)$ everywhere."
# How long there was one point, and two, such that exp(θ̂) is 2, 5/2, 1/2, 1/3 or 1/4.
GAPS = [
    (0.3, 0.05),
    (0.1, 0.1),
    (0.15, 0.05),
    (1.0, 1.0),
    (1.5, 0.5),
    (1.0, 3.0),
    (2.0, 1.5),
    (3.0, 2.0),
    (2.0, 4.0),
]


def best_strength(one: float, two: float) -> float:
    return math.log(2 / (one + math.sqrt(one**2 + 8 * two)))


def maximising(one: float, two: float) -> list[str]:
    curve = linear((1, r"\theta"), (-one, r"\exp(\theta)"), (-two, r"\exp(2\theta)"))
    slope = linear((one, "u"), (2 * two, "u^2"))
    best = best_strength(one, two)
    return [
        f"Up to a constant, that gives ${curve}$.",
        rf"With $u = \exp(\theta)$, the slope is zero where ${slope} = 1$.",
        fill(r"So $u = @u$, and $\theta = \log u = @s$.", u=math.exp(best), s=best),
    ]
