from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Guide, HeatMap, Note, Series
from chapters.labs import lab
from engine.compatibility.joints import Kernel
from engine.compatibility.law import parse_law
from engine.wording import number

# Each joint, with the law of X given y that its kernel reveals.
JOINTS = {
    "normal": (
        Kernel(
            lambda x, y: np.exp(-((x - 3) ** 2 - 1.4 * (x - 3) * (y - 3) + (y - 3) ** 2) / 1.02),
            (-4, 10),
        ),
        "Normal(3 + 0.7*(y - 3), 0.51)",
    ),
    "independent": (Kernel(lambda x, y: np.exp(-(x + y) / 2), (0, 30)), "Exponential(0.5)"),
    "exponential": (
        Kernel(lambda x, y: np.exp(-(x + y + x * y) / 2), (0, 30)),
        "Exponential((1 + y)/2)",
    ),
    "two-peaks": (
        Kernel(lambda x, y: np.exp(-((x * y) ** 2 + x**2 + y**2 - 8 * x - 8 * y) / 2), (-4, 10)),
        "Normal(4/(1 + y^2), 1/(1 + y^2))",
    ),
    "triangle": (Kernel(lambda x, y: np.heaviside(y - x, 0.5), (0, 6)), "Uniform(0, y)"),
}
_GRID = (np.arange(120) + 0.5) / 20


@lab()
def slice_joint(
    joint: Annotated[str, Choice("joint", "The joint density to cut", list(JOINTS))] = "normal",
    y: Annotated[float, Slider("y", "Where to cut it", 0.1, 5.9, 0.1)] = 4.0,
) -> Frame:
    """Cut a joint density along a line. Scaled to area 1, the cut is the conditional."""
    kernel, conditional = JOINTS[joint]
    cut, area = kernel.density(_GRID, y), kernel.area_of_slice(y)
    law = parse_law(conditional, "x")
    parameters = [float(value[0]) for value in law.parameters(np.array([y]))]
    named = f"{law.family.name}({', '.join(number(value, 3) for value in parameters)})"
    surface = kernel.density(_GRID[:, None], _GRID)
    curves = [Series("f(x | y)", _GRID, cut / area), Series("f(x, y)", _GRID, cut, "dashed")]
    return Frame(
        [
            HeatMap(
                "The joint",
                _GRID,
                _GRID,
                np.where(surface > 0, surface, np.nan),
                limits=(0, surface.max()),
                guides=[Guide("y", y)],
            ),
            Curves(f"The slice at y = {number(y)}", curves, "x", "", (0, 6)),
            Note(f"The slice has area f(y) = {number(area, 3)}. Divided by that, it is {named}."),
        ],
        {"marginal_density": area, "law": law.family.name, "law_parameters": parameters},
        {"x": _GRID, "joint": cut, "conditional": cut / area},
    )
