from functools import lru_cache
from typing import Annotated

import numpy as np
from scipy.special import expit

from chapters.auto_models.settings import Alpha
from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel, moments
from engine.wording import fixed

_AXES = {"beta": np.linspace(0, 2, 26), "alpha": np.linspace(-3, 3, 41)}


@lab(examples={"rare ones": {}, "backwards": {"against": "alpha", "beta": 1.6}})
def drifting_share(
    alpha: Alpha = -1.0,
    beta: Annotated[float, Slider("β", "The weight of the neighbours' sum", 0, 2, 0.05)] = 0.4,
    against: Annotated[
        str, Choice("against", "The parameter on the horizontal axis", ("beta", "alpha"))
    ] = "beta",
) -> Frame:
    """The exact share of ones on a 4×4 torus, in the plain and the centred autologistic."""
    axis = _AXES[against]
    places = [(alpha, x) if against == "beta" else (x, beta) for x in axis.tolist()]
    plain, centred, alone = np.array([_shares(*place) for place in places]).T
    curves = Curves(
        "The share of ones",
        [
            Series("plain", axis, plain),
            Series("centred", axis, centred),
            Series("independent", axis, alone, "dashed", muted=True),
        ],
        x_label="β" if against == "beta" else "α",
        y_range=(0, 1),
        guides=[Guide("x", beta if against == "beta" else alpha)],
    )
    here = dict(zip(("plain", "centred", "independent"), _shares(alpha, beta), strict=True))
    note = (
        f"Independent sites would give {fixed(here['independent'])}. The plain model gives "
        f"{fixed(here['plain'])}, and the centred one {fixed(here['centred'])}."
    )
    return Frame([curves, Note(note)], here, {against: axis, "plain": plain, "centred": centred})


@lru_cache(maxsize=4096)
def _shares(alpha: float, beta: float) -> tuple[float, float, float]:
    torus = chosen_graph("torus:4x4", most_sites=16)
    plain, centred = (
        moments(
            AutoModel("autologistic", torus, alpha=alpha, beta=beta, centered=centered),
            method="transfer",
        ).mean[0]
        / torus.n_sites
        for centered in (False, True)
    )
    return plain, centred, float(expit(alpha))
