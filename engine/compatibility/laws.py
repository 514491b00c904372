"""The Arnold–Press theorem for two typed laws, judged numerically from their densities."""

from dataclasses import dataclass

import numpy as np

from engine.compatibility.law import Law, parse_law
from engine.compatibility.law_conditions import (
    Windows,
    judge_integrability,
    judge_separability,
    judge_support,
)
from engine.compatibility.pieces import count_pieces
from engine.compatibility.probes import Comparison, admissible, compare, spread, wide_points
from engine.compatibility.results import NOT_REACHED, LawCompatibility
from engine.compatibility.windows import explored_windows, joint_grid


@dataclass(frozen=True)
class Survey:
    """Two laws compared on every scale, and most closely in the windows where they live."""

    comparison: Comparison
    windows: Windows


def check_laws(x_given_y: str, y_given_x: str) -> LawCompatibility:
    """Judge whether two conditional laws come from one joint.

    Each law is one of `Normal(mean, variance)`, `Uniform(a, b)`, `Exponential(rate)`,
    `Gamma(shape, rate)`, `Beta(a, b)`, `Poisson(mean)`, `Bernoulli(p)` and `Binomial(n, p)`,
    with parameters that are formulas in the other variable.

    A joint exists when the supports agree, a/b = u(x)·v(y), and u has a finite integral. The
    first two are tested on a grid from 10⁻⁹ to 10¹¹ that is densest where the laws live, so a
    failure comes with a witness, while success is strong evidence and not a proof. The third
    is read from the decay of the tails. What the numbers cannot settle is reported as None.

    >>> check_laws("Exponential(1 + y)", "Exponential(1 + x)").compatible
    True
    >>> check_laws("Normal(y, 1)", "Normal(x, 1)").integrability.status
    'fails'
    """
    return judge(survey(parse_law(x_given_y, "x"), parse_law(y_given_x, "y")))


def survey(a: Law, b: Law) -> Survey:
    x, y = wide_points(a, b)
    windows = explored_windows(compare(a, b, x, y).reachable())
    close = []
    for points, window, law in ((x, windows[0], a), (y, windows[1], b)):
        even = spread(window, law, 60)
        rounded = np.round(even, -int(np.floor(np.log10((window[1] - window[0]) / 4 or 1))))
        close.append(admissible(np.concatenate([points, even, rounded]), law))
    return Survey(compare(a, b, *close).reachable(), windows)


def judge(surveyed: Survey) -> LawCompatibility:
    comparison, windows = surveyed.comparison, surveyed.windows
    support, witness = judge_support(comparison, windows)
    separability, cycle = judge_separability(comparison, windows)
    integrability, divergence, pieces = NOT_REACHED, None, 0
    if support.status == separability.status == "holds":
        pieces = count_pieces(comparison)
        integrability, divergence = judge_integrability(comparison, windows, pieces)

    conditions = (support, separability, integrability)
    failed = [condition for condition in conditions if condition.status == "fails"]
    unsettled = [condition for condition in conditions if condition.status != "holds"]
    if unsettled:
        reason = (failed or unsettled)[0].explanation
    else:
        reason = "The supports agree, a/b separates and u(x) has a finite total."
        if pieces > 1:
            reason += " The support falls into pieces, whose masses are free."
    return LawCompatibility(
        compatible=False if failed else None if unsettled else True,
        unique=None if unsettled else pieces == 1,
        reason=reason,
        witness=witness or cycle or divergence,
        support=support,
        separability=separability,
        integrability=integrability,
        joint=None if unsettled else joint_grid(comparison.a, comparison.b, windows),
    )
