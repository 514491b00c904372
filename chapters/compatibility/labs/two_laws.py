from typing import Annotated

from chapters.compatibility.law_report import law_report
from chapters.controls import Entry
from chapters.figures import Frame
from chapters.labs import lab

PAIRS = {
    "normal": ("Normal(y/2, 1)", "Normal(x/2, 1)"),
    "triangle": ("Uniform(0, y)", "Uniform(x, 1)"),
    "two-uniforms": ("Uniform(0, y)", "Uniform(0, x)"),
    "unequal-slopes": ("Normal(y/2, 1)", "Normal(x/4, 1)"),
    "parabola": ("Normal(y^2, 1)", "Normal(x, 1)"),
    "random-walk": ("Normal(y, 1)", "Normal(x, 1)"),
    "hyperbola": ("Uniform(0, 1/y)", "Uniform(0, 1/x)"),
    "logistic": ("Normal(2y, 1)", "Bernoulli(1/(1+exp(2-2x)))"),
    "poisson": ("Poisson(2y)", "Poisson(x/2)"),
    "repelling-poisson": ("Poisson(exp(2-y/5))", "Poisson(exp(2-x/5))"),
    "exponential": ("Exponential(1+y)", "Exponential(1+x)"),
    "beta-binomial": ("Binomial(10, y)", "Beta(x+2, 12-x)"),
}
_HELP = "Normal(mean, variance), Uniform, Exponential, Gamma, Beta, Poisson…"


@lab(examples={name: {"x_given_y": a, "y_given_x": b} for name, (a, b) in PAIRS.items()})
def two_laws(
    x_given_y: Annotated[str, Entry("a: X|y", _HELP, 27)] = PAIRS["normal"][0],
    y_given_x: Annotated[str, Entry("b: Y|x", _HELP, 27)] = PAIRS["normal"][1],
) -> Frame:
    """Type a law for X in terms of y and one for Y in terms of x, such as Normal(y/2, 1)."""
    return law_report(x_given_y, y_given_x)
