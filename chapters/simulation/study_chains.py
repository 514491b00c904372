"""The chains that the blocking study follows, under its names, and its printed tables."""

from collections.abc import Mapping

import numpy as np

from engine.arrays import Floats
from engine.simulation.bayes.study import REGRESSION, SMOOTHING, Simulated

SETTINGS = {"smoothing": SMOOTHING, "regression": REGRESSION}
NEIGHBOURS = {
    "smoothing": (2, 10, 20, 50, 100, 200, 300, 400, 499),
    "regression": (2, 10, 20, 50, 100, 149),
}

# Median n_eff under schemes 1, 2 and 3.
Printed = Mapping[str, tuple[float, float, float]]
TABLE_6_1: Printed = {
    "θ(1)": (22.29, 1025.55, 1227.10),
    "θ(250)": (27.27, 1340.83, 1573.74),
    "θ(500)": (22.03, 1550.87, 1653.39),
    "σ²": (29.41, 623.97, 142.98),
    "W": (21.17, 29.59, 45.53),
    "log π": (20.55, 29.79, 47.71),
}
TABLE_6_2: Printed = {
    "β0(1)": (20.11, 318.89, 267.73),
    "β0(75)": (18.06, 376.06, 281.59),
    "β0(150)": (20.62, 500.55, 409.95),
    "β1(1)": (21.03, 574.70, 425.56),
    "β1(75)": (18.89, 219.53, 174.66),
    "β1(150)": (20.02, 692.26, 518.60),
    "β2(1)": (16.87, 307.91, 252.71),
    "β2(75)": (16.08, 436.15, 344.84),
    "β2(150)": (16.53, 790.41, 693.31),
}
TABLE_6_3: Printed = {
    "σ²": (18.36, 521.50, 84.91),
    "det W": (27.14, 47.10, 25.91),
    "log π": (20.49, 37.46, 24.29),
    "W00": (23.17, 36.69, 22.63),
    "W01": (22.50, 34.47, 22.81),
    "W02": (22.07, 37.54, 24.48),
    "W11": (23.47, 38.71, 22.77),
    "W12": (22.94, 40.83, 24.45),
    "W22": (22.38, 41.13, 25.39),
}


def named_chains(data: Simulated, run: Mapping[str, Floats]) -> dict[str, Floats]:
    """From what `BlockingChain.advance` returns."""
    size, w = data.model.size, run["W"]
    chains = {
        f"{'θ' if size == 1 else f'β{k}'}({site})": run["watched"][:, at, k]
        for k in range(size)
        for at, site in enumerate(data.watched)
    }
    chains["σ²"] = run["sigma2"]
    if size == 1:
        return chains | {"W": w, "log π": run["log_pi"]}
    entries = {f"W{i}{j}": w[:, i, j] for i in range(size) for j in range(i, size)}
    return chains | {"det W": np.linalg.det(w), "log π": run["log_pi"]} | entries


def headline_names(data: Simulated) -> tuple[str, str, str]:
    """The middle site's mean or intercept, σ², and W or its determinant."""
    middle = data.watched[1]
    if data.model.size == 1:
        return f"θ({middle})", "σ²", "W"
    return f"β0({middle})", "σ²", "det W"
