from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Guide, Series, Table, Verdict
from chapters.labs import lab
from engine.arrays import Floats
from engine.compatibility import check_tables, conditionals, round_trip_kernel
from engine.compatibility.chains import evolve

_STEPS = 60


def two_blocks(mass: float, bridge: float) -> Floats:
    """Rows 1 and 2 hold `mass`. The cell (2, 3), which links the blocks, has a share of it."""
    joint = np.zeros((4, 4))
    joint[:2, :2] = mass * (1 - bridge) * np.array([[0.1, 0.2], [0.3, 0.4]])
    joint[1, 2] = mass * bridge
    joint[2:, 2:] = (1 - mass) * np.array([[0.4, 0.1], [0.2, 0.3]])
    return joint


@lab()
def round_trip(
    mass: Annotated[float, Slider("mass", "The true P(X ≤ 2)", 0.1, 0.9, 0.05)] = 0.3,
    bridge: Annotated[
        float, Slider("bridge", "The share of that mass in the cell (2, 3)", 0, 0.4)
    ] = 0.0,
) -> Frame:
    """A joint of two blocks, and the chain X → Y → X that its conditionals define."""
    a, b = conditionals(two_blocks(mass, bridge))
    kernel, steps = round_trip_kernel(a, b), np.arange(_STEPS + 1)
    paths = {start: evolve(kernel, start - 1, _STEPS)[:, :2].sum(axis=1) for start in (1, 4)}
    unique = check_tables(a, b).unique
    if unique:
        verdict = Verdict(
            "yes", "One joint.", "The chain forgets its start and finds the true mass."
        )
    else:
        verdict = Verdict(
            "no", "Many joints.", "The chain never leaves its block, and q ignores the mass."
        )
    curves = [Series(f"from {start}", steps, path) for start, path in paths.items()]
    states = range(1, 5)
    return Frame(
        [
            Table(
                "q(x | z)",
                [f"x={x}" for x in states],
                kernel.tolist(),
                [f"z={z}" for z in states],
                decimals=2,
            ),
            verdict,
            Curves(
                "P(X ≤ 2)",
                curves,
                "round trips",
                y_range=(0, 1),
                guides=[Guide("y", mass, "truth")],
            ),
        ],
        {"unique": unique, "kernel": kernel, "from_1": paths[1][-1], "from_4": paths[4][-1]},
        {"step": steps, "from_1": paths[1], "from_4": paths[4]},
    )
