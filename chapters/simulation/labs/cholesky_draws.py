from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, GraphChoice, Slider
from chapters.figures import Curves, Frame, MatrixPattern, Series, Verdict
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.gmrf import car
from engine.simulation.demonstrations import RECIPES, recipe
from engine.wording import number

_GRAPHS = ("book-six", "path:12", "grid:4x4", "ring:12", "us48")


@lab()
def cholesky_draws(
    rng: np.random.Generator,
    method: Annotated[str, Choice("recipe", "Q = LLᵀ and Σ = CCᵀ", RECIPES)] = RECIPES[0],
    graph: Annotated[str, GraphChoice("graph", "The CAR's graph", _GRAPHS)] = "grid:4x4",
    rho: Annotated[float, Slider("ρ", "The CAR's dependence", -0.99, 0.99)] = 0.9,
    draws: Annotated[int, Count("draws", "How many fields to draw", 50, 10_000, 50)] = 2_000,
) -> Frame:
    """Four ways to turn independent normals z into a field x. Two of them give the CAR."""
    sites = chosen_graph(graph, most_sites=150)
    field = car(sites, rho=rho, islands="keep")
    triangle, mixing = recipe(field.precision.toarray(), method)
    triangle = np.where(np.abs(triangle) > 1e-14, triangle, 0)
    fields = rng.standard_normal((draws, sites.n_sites)) @ mixing.T
    upper = np.triu_indices(sites.n_sites)
    exact, found = field.covariance_matrix()[upper], (fields.T @ fields / draws)[upper]
    lasting = float(np.abs((mixing @ mixing.T)[upper] - exact).max())
    worst, filled = float(np.abs(found - exact).max()), int(np.count_nonzero(triangle))
    ends = [exact.min(), exact.max()]
    cloud = [
        Series("", ends, ends, muted=True),
        Series("pairs of sites", exact, found, "points"),
    ]
    right = lasting < 1e-9
    fate = (
        "which more draws will cure" if right else f"and {number(lasting, 2)} would remain for ever"
    )
    name = "C" if "C" in method else "L"
    return Frame(
        [
            MatrixPattern(f"{name}: {filled:,} of {len(exact):,} entries", triangle, signed=True),
            Curves("Covariances of the draws", cloud, "the CAR's", "found"),
            Verdict(
                "yes" if right else "no",
                "These are exact draws of the CAR" if right else "These draws have another law",
                f"The worst covariance is off by {number(worst, 2)}, {fate}.",
            ),
        ],
        {"exact": right, "largest_error": worst, "lasting_error": lasting, "nonzero": filled},
    )
