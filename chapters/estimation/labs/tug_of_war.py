from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.estimation.fields import Side, TorusField
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.estimation.determinants import Spectrum
from engine.gmrf.summaries import likeness
from engine.wording import fixed

_BETAS = np.linspace(-0.2499, 0.2499, 201)


@lab(examples={"moderate": {}, "near the limit": {"beta": 0.245}})
def tug_of_war(
    rng: np.random.Generator,
    beta: Annotated[
        float, Slider("true β", "The β that the field is drawn with", -0.245, 0.245, 0.005)
    ] = 0.15,
    side: Side = 22,
) -> Frame:
    """An autonormal's profile on a torus: squares pull β outwards, and the determinant back."""
    field = TorusField.drawn(side, beta, rng, "autonormal")
    graph = field.model.graph
    correlation = likeness(graph, field.values - field.values.mean())
    spectrum = Spectrum(graph.adjacency_eigenvalues)
    determinant = np.array([spectrum(at, 0) for at in _BETAS]) / 2
    squares = -graph.n_sites / 2 * np.log1p(-4 * _BETAS * correlation)
    parts = {"squares": squares, "determinant": determinant, "sum": squares + determinant}
    plot = Curves(
        "Log-likelihood over that at β = 0",
        [Series(name, _BETAS, y) for name, y in parts.items()],
        "β",
        guides=[field.exact_guide],
    )
    words = (
        f"Neighbours have correlation r = {fixed(correlation)}, and the data enter through nothing "
        f"else. The sum peaks at β = {fixed(field.exact.estimate)} (se {fixed(field.exact.se)})."
    )
    return Frame(
        [field.picture(), plot, Note(words)],
        {"correlation": correlation, "beta": field.exact},
        {"beta": _BETAS, **parts},
    )
