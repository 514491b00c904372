from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Series, Table, Verdict
from chapters.labs import lab
from engine.brook import GaussianRecovery, recover_gaussian
from engine.brook.gaussian import gaussian_log_ratios
from engine.wording import number

_ORDERS = {"order 1 2 3": (0, 1, 2), "order 3 2 1": (2, 1, 0)}


@lab()
def build_precision(
    end: Annotated[
        float, Slider("β₁₂ = β₃₂", "The weight that each end gives the middle", -1.2, 1.2, 0.05)
    ] = 0.8,
    middle: Annotated[
        float, Slider("β₂₁ = β₂₃", "The weight that the middle gives each end", -1.2, 1.2, 0.05)
    ] = 0.4,
    k1: Annotated[float, Slider("k₁", "The conditional precision of site 1", 0.5, 4, 0.25)] = 1.0,
    k2: Annotated[float, Slider("k₂", "The conditional precision of site 2", 0.5, 4, 0.25)] = 1.0,
) -> Frame:
    """Three normal sites in a row, with k₃ = 1. Set the rest so that a joint exists."""
    slopes, precisions = [[0, end, 0], [middle, 0, middle], [0, end, 0]], [k1, k2, 1]
    result = recover_gaussian(slopes, precisions)
    q, second = result.precision, np.linspace(-2, 3, 81)
    series: list[Series] = []
    for name, order in _ORDERS.items():
        # The ends differ, so that a fault on one edge cannot cancel a fault on the other.
        logs = [gaussian_log_ratios(slopes, precisions, (1.5, x, 0.5), order).sum() for x in second]
        series.append(Series(name, second, np.exp(logs), "dashed" if series else "line"))
    sites = ["1", "2", "3"]
    unequal = frozenset((int(i), int(j)) for i, j in np.argwhere(~np.isclose(q, q.T)))
    return Frame(
        [
            Table("Q: kᵢ and −kᵢβᵢⱼ", sites, q.tolist(), sites, unequal, decimals=2),
            _verdict(result),
            Curves("f(1.5, x₂, 0.5)/f(0, 0, 0)", series, "x₂"),
        ],
        {"compatible": result.compatible, "precision": q, "covariance": result.covariance},
    )


def _verdict(result: GaussianRecovery) -> Verdict:
    if result.clash:
        i, j = result.clash
        one, other = (number(-result.precision[at]) for at in ((i, j), (j, i)))
        a, b = "₁₂₃"[i], "₁₂₃"[j]
        detail = f"k{a}β{a}{b} = {one} but k{b}β{b}{a} = {other}."
        return Verdict("no", "The orders disagree.", detail)
    if result.covariance is None:
        detail = "The orders agree, but Q is not positive definite, so the total mass is infinite."
        return Verdict("no", "No joint.", detail)
    variances = ", ".join(number(variance, 3) for variance in result.covariance.diagonal())
    return Verdict("yes", "A normal joint.", f"Its marginal variances are {variances}.")
