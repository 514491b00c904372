from typing import Annotated

import numpy as np

from chapters.controls import Count, GraphChoice, Slider
from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel, to_autologistic
from engine.simulation.samplers import sample
from engine.wording import fixed, number

_GRAPHS = ("grid:9x9", "torus:9x9", "us48", "north-carolina")
_DRAWS = 4_000


@lab()
def two_codings(
    rng: np.random.Generator,
    graph: Annotated[str, GraphChoice("graph", "The map or lattice", _GRAPHS)] = "grid:9x9",
    beta: Annotated[float, Slider("Ising β", "The Ising model has α = 0", 0, 0.5)] = 0.2,
    degree: Annotated[
        int, Count("n", "The short cut uses a = −2βn at every site, with this n", 0, 8)
    ] = 4,
) -> Frame:
    """The intercepts that make an autologistic an Ising model, and just one in their place."""
    sites = chosen_graph(graph, most_sites=600)
    right = to_autologistic(AutoModel("ising", sites, beta=beta))
    short_cut = AutoModel("autologistic", sites, alpha=-2 * beta * degree + 0.0, beta=right.beta)
    draws = sample(short_cut, _DRAWS, sampler="swendsen-wang", sweeps=1, burn_in=200, rng=rng)
    chances = short_cut.conditional_means(draws).mean(axis=0)
    reach = max(0.15, float(np.ceil(20 * np.abs(chances - 0.5).max())) / 20)
    pictures = [
        field_picture("The right aᵢ = −2βnᵢ", sites, right.site_terms + 0.0),
        field_picture(
            f"P(1) if all a = {number(short_cut.alpha)}",
            sites,
            chances,
            scale="diverging",
            limits=(0.5 - reach, 0.5 + reach),
        ),
    ]
    note = (
        f"The 0/1 model has b = {number(right.betas[0])}. With the right aᵢ, P(1) is ½ everywhere. "
        f"With one a it runs from {fixed(chances.min(), 2)} to {fixed(chances.max(), 2)}, "
        f"by {_DRAWS:,} draws."
    )
    columns = {"alpha": right.site_terms, "chance_with_one_alpha": chances}
    results = {"sites": sites.ids, "beta": right.beta, **columns}
    return Frame([*pictures, Note(note)], results, {"id": sites.ids, **columns})
