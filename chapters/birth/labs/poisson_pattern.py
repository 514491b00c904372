from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import lab
from engine.birth.counts import best_tilt, tilted_intensity, tilted_log_likelihood, tilted_poisson
from engine.errors import InputError
from engine.wording import fixed


@lab()
def poisson_pattern(
    rng: np.random.Generator,
    mean: Annotated[float, Slider("mean", "The expected number of points", 5, 500, 5)] = 40,
    tilt: Annotated[float, Slider("b", "The intensity is ∝ exp(bx)", -5, 5, 0.1)] = 2.0,
) -> Frame:
    """A Poisson process on [0, 1], and the likelihood of its tilt."""
    points = tilted_poisson(mean, tilt, rng)
    if not (count := len(points)):
        raise InputError("This draw has no points at all, which can happen. Redraw.")
    estimate, x = best_tilt(points), np.linspace(0, 1, 101)
    tilts = np.linspace(min(-6, estimate - 1), max(6, estimate + 1), 121)
    top = tilted_log_likelihood(points, count, estimate)
    heights = [tilted_log_likelihood(points, count, b) - top for b in tilts]
    lifts = rng.random(count) * tilted_intensity(points, mean, tilt)
    pattern = Curves(
        "Points under the intensity",
        [
            Series("λ(x)", x, tilted_intensity(x, mean, tilt)),
            Series("points", points, lifts, "points"),
        ],
        "x",
        x_range=(0, 1),
        y_range=(0, 1.1 * tilted_intensity(x, mean, tilt).max()),
    )
    likelihood = Curves(
        "Log-likelihood less its top",
        [Series("", tilts, heights)],
        "b",
        y_range=(-8, 0.5),
        guides=[Guide("x", tilt, "true")],
    )
    note = (
        f"{count} points, against {mean:g} ± {np.sqrt(mean):.1f} expected. "
        f"The peak is at b = {fixed(estimate, 2)}."
    )
    results = {"count": count, "tilt": estimate, "log_likelihood": top}
    return Frame([pattern, likelihood, Note(note)], results, {"x": points})
