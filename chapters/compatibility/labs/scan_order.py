from collections.abc import Iterator
from itertools import count
from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Series, Verdict
from chapters.labs import Animation, lab
from engine.compatibility.chains import Last, gibbs_sweep, normal_scan_covariance
from engine.compatibility.law import parse_law
from engine.wording import fixed

_CHAINS = 400
_ORDERS: dict[Last, str] = {"y": "X, then Y", "x": "Y, then X"}


@lab(animation=Animation(per_second=4, still=30))
def scan_order(
    rng: np.random.Generator,
    beta: Annotated[float, Slider("β", "X given y is N(βy, 1)", -1.2, 1.2, 0.05)] = 0.8,
    gamma: Annotated[float, Slider("γ", "Y given x is N(γx, 1)", -1.2, 1.2, 0.05)] = -0.5,
) -> Iterator[Frame]:
    """400 Gibbs samplers in each order, all started at the origin."""
    limits = {last: normal_scan_covariance(beta, gamma, last=last) for last in _ORDERS}
    a, b = parse_law(f"Normal({beta}*y, 1)", "x"), parse_law(f"Normal({gamma}*x, 1)", "y")
    reach = 3.2 * float(np.sqrt(limits["x"].diagonal().max()))
    window = (-reach, reach)
    covariances = " and ".join(fixed(limit[0, 1], 2) for limit in limits.values())
    if beta == gamma:
        verdict = Verdict("yes", "Compatible.", f"The long-run covariances are {covariances}.")
    else:
        verdict = Verdict("no", "Incompatible.", f"The long-run covariances are {covariances}.")
    states = dict.fromkeys(_ORDERS, np.zeros((2, _CHAINS)))
    for sweep in count(1):
        states = {last: gibbs_sweep(a, b, states[last], last=last, rng=rng) for last in _ORDERS}
        seen = {last: float(np.cov(state)[0, 1]) for last, state in states.items()}
        clouds = [
            Curves(
                f"{order}: cov {fixed(seen[last], 2)}",
                [Series("", states[last][0], states[last][1], "points")],
                "x",
                "y",
                window,
                window,
                square=True,
            )
            for last, order in _ORDERS.items()
        ]
        results = {
            f"{last}_last": {"covariance": seen[last], "limit": limits[last]} for last in _ORDERS
        }
        data = {
            f"{name}_with_{last}_last": values
            for last, state in states.items()
            for name, values in zip("xy", state, strict=True)
        }
        yield Frame([*clouds, verdict], {"sweeps": sweep, **results}, data)
