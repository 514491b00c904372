from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Note, Series, Table
from chapters.labs import lab
from engine.brook.gaussian import gaussian_log_ratios
from engine.wording import number

_ORDERS = {"x first": (0, 1), "y first": (1, 0)}
_REACH = (-2.6, 2.6)


@lab()
def two_steps(
    x: Annotated[float, Slider("x", "The target's first coordinate", -2, 2, 0.1)] = 1.0,
    y: Annotated[float, Slider("y", "The target's second coordinate", -2, 2, 0.1)] = 2.0,
    rho: Annotated[
        float, Slider("ρ", "X given y is N(ρy, 1 − ρ²), and so back", -0.9, 0.9, 0.05)
    ] = 0.5,
) -> Frame:
    """Two ways from the origin to a target, using only the conditionals of a bivariate normal."""
    slopes, precisions = [[0, rho], [rho, 0]], [1 / (1 - rho**2)] * 2
    ratios = {
        name: np.exp(gaussian_log_ratios(slopes, precisions, (x, y), order))
        for name, order in _ORDERS.items()
    }
    height = float(ratios["x first"].prod())
    radius, angle = np.sqrt(-2 * np.log(height) + 0.0), np.linspace(0, 2 * np.pi, 200)
    contour = radius * np.cos(angle), radius * np.cos(angle - np.arccos(rho))
    picture = Curves(
        "Two walks to one contour",
        [
            Series("", *contour, muted=True),
            Series("x first", [0, x, x], [0, 0, y]),
            Series("y first", [0, 0, x], [0, y, y]),
        ],
        "x",
        "y",
        _REACH,
        _REACH,
        square=True,
    )
    columns = [[*map(number, steps), number(steps.prod())] for steps in ratios.values()]
    table = Table(
        "Ratios of conditionals",
        list(_ORDERS),
        list(zip(*columns, strict=True)),
        ["step 1", "step 2", "product"],
    )
    note = Note(
        f"Either way, the joint at ({number(x)}, {number(y)}) is {number(height)} times its height "
        "at the origin. So is every point of the grey contour."
    )
    steps = {name.replace(" ", "_"): values for name, values in ratios.items()}
    return Frame([picture, table, note], {"ratio": height, **steps})
