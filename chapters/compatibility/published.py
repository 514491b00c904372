"""What the book's chapters 1 and 2, and Cecilio Ayala's chapter 2, state."""

from functools import partial

import numpy as np

from chapters.published import Published
from engine.compatibility import check_laws
from engine.compatibility.ising import plus_probability
from engine.compatibility.joints import Kernel


def _verdict(x_given_y: str, y_given_x: str) -> str:
    compatible = check_laws(x_given_y, y_given_x).compatible
    return {True: "a joint exists", False: "no joint", None: "undecided"}[compatible]


def _pair(name: str, source: str, a: str, b: str, printed: str) -> Published:
    return Published(
        id=f"compatibility.{name}",
        source=source,
        what=f"X given y is {a} and Y given x is {b}.",
        printed=printed,
        compute=partial(_verdict, a, b),
    )


def _conditional_variance(rho: float) -> float:
    kernel = Kernel(
        lambda x, y: np.exp(-(x**2 - 2 * rho * x * y + y**2) / (2 - 2 * rho**2)), (-8, 8)
    )
    x = np.linspace(*kernel.reach, 2001)
    return float(np.cov(x, aweights=kernel.density(x, 1.0), ddof=0))


def _recovered_correlation() -> float:
    joint = check_laws("Normal(0.6*y, 0.64)", "Normal(0.6*x, 0.64)").joint
    assert joint is not None
    points = np.reshape(np.meshgrid(joint.x, joint.y, indexing="ij"), (2, -1))
    covariance = np.cov(points, aweights=joint.probability.ravel(), ddof=0)
    return float(covariance[0, 1] / np.sqrt(covariance.diagonal().prod()))


def _triangle_unevenness() -> float:
    joint = check_laws("Uniform(0, y)", "Uniform(x, 1)").joint
    assert joint is not None
    inside = joint.probability[joint.probability > 0]
    return float(inside.max() / inside.min())


def _logistic_slopes() -> list[float]:
    return [
        slope
        for slope in np.arange(0.25, 2.01, 0.25).tolist()
        if check_laws("Normal(2y, 4)", f"Bernoulli(1/(1 + exp(-{slope}*x)))").compatible
    ]


RESULTS = [
    Published(
        id="compatibility.conditional-variance",
        source="Book §1.2.1",
        what="The variance of X given Y in a standard bivariate normal, at ρ = 0.6.",
        printed=0.8,
        corrected=0.64,
        compute=partial(_conditional_variance, 0.6),
        tolerance=1e-6,
        reason="Our copy's √(1 − ρ²) is the standard deviation.",
    ),
    Published(
        id="compatibility.ising-probability",
        source="Book (1.7.10)",
        what="The last form of P(+1), at β = 0.25 with four +1 neighbours.",
        printed=0.2689,
        corrected=0.8808,
        compute=lambda: float(plus_probability(0.25, 4)),
        tolerance=5e-5,
        reason="Our copy has exp(βs) for exp(−2βs).",
    ),
    Published(
        id="compatibility.example-2.1.1",
        source="Book, Example 2.1.1",
        what="The correlation of the joint rebuilt from the conditionals at ρ = 0.6.",
        printed=0.6,
        compute=_recovered_correlation,
        tolerance=0.005,
    ),
    Published(
        id="compatibility.example-2.1.2",
        source="Book, Example 2.1.2",
        what="The rebuilt joint is flat on the triangle: its largest value over its smallest.",
        printed=1,
        compute=_triangle_unevenness,
    ),
    _pair(
        "example-2.5.1",
        "Book, Examples 1.2.1 and 2.5.1",
        "Uniform(0, y)",
        "Uniform(0, x)",
        "no joint",
    ),
    _pair(
        "example-2.5.2",
        "Book, Examples 1.2.2 and 2.5.2",
        "Normal(y^2, 1)",
        "Normal(x, 1)",
        "no joint",
    ),
    _pair("example-2.5.3-equal", "Book, Example 2.5.3", "Normal(y, 1)", "Normal(x, 1)", "no joint"),
    _pair(
        "example-2.5.3-triple", "Book, Example 2.5.3", "Normal(y, 1)", "Normal(3x, 1)", "no joint"
    ),
    Published(
        id="compatibility.example-2.5.4",
        source="Book, Example 2.5.4, last line",
        what="Of the slopes 0.25, 0.5, …, 2, those that fit μ₀ = 0, μ₁ = 2 and σ = 2.",
        printed=[1],
        corrected=[0.5],
        compute=_logistic_slopes,
        reason="Our copy divides by σ where σ² belongs.",
    ),
    _pair("example-2.5.5", "Book, Example 2.5.5", "Poisson(2y)", "Poisson(x/2)", "no joint"),
    _pair("hyperbola", "Cecilio Ayala ch. 2", "Uniform(0, 1/y)", "Uniform(0, 1/x)", "no joint"),
]
