from functools import lru_cache
from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.fields import TorusField, torus
from chapters.figures import Curves, Figure, Frame, Guide, Note, Series, Verdict
from chapters.labs import lab
from engine.arrays import Floats
from engine.auto_models import AutoModel, moments
from engine.wording import fixed, number

_BETAS = np.linspace(-0.3, 0.9, 49)


@lru_cache(maxsize=8)
def _mean_agreement(side: int) -> Floats:
    models = (AutoModel("ising", torus(side), beta=beta) for beta in _BETAS)
    return np.array([moments(model).mean[1] / torus(side).n_edges for model in models])


@lab(examples={"moderate": {}, "weak": {"beta": 0.1}, "frozen": {"beta": 0.8, "side": 6}})
def matching_moments(
    rng: np.random.Generator,
    beta: Annotated[float, Slider("true β", "The β that the field is drawn with", -0.2, 0.8)] = 0.3,
    side: Annotated[int, Count("side", "The rows, and the columns, of the torus", 4, 40, 2)] = 20,
) -> Frame:
    """The likelihood is highest at the β whose fields agree, on average, as much as the data."""
    field = TorusField.drawn(side, beta, rng)
    edges, pairs = field.model.graph.n_edges, float(field.model.statistics(field.values)[1])
    found = field.exact if abs(pairs) < edges else None
    guides, seen = [Guide("y", pairs / edges, "data")], f"T = {number(pairs)} on {edges:,} edges."
    words: Figure = Verdict(
        "no", "No finite estimate", f"{seen} The curve nears that level, but never reaches it."
    )
    if found:
        guides.append(Guide("x", found.estimate, "estimate"))
        words = Note(
            f"{seen} The model expects that at β = {fixed(found.estimate)}, with standard error "
            f"{fixed(found.se)}: the steeper the curve there, the smaller the error."
        )
    expected = Series("", _BETAS, _mean_agreement(side))
    plot = Curves("Expected mean of xᵢxⱼ", [expected], "β", guides=guides)
    return Frame(
        [field.picture(), plot, words],
        {"pairs": pairs, "edges": edges, "beta": found},
        {"beta": _BETAS, "mean_agreement": _mean_agreement(side)},
    )
