from collections import deque
from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from chapters.controls import GraphChoice, Slider, Value
from chapters.figures import Frame, Note
from chapters.gmrf.draw_report import sample_columns
from chapters.graph_settings import chosen_graph
from chapters.labs import Animation, lab
from chapters.simulation.plots import traces
from chapters.simulation.settings import ModelName, chain_picture, field_model, running_chain
from engine.gmrf.summaries import likeness
from engine.wording import fixed, number

_GRAPHS = ("torus:24x24", "torus:48x48", "grid:96x96", "north-carolina", "boston", "us48")
_WINDOW = 200
_BINARY, _LOGISTIC, _BINOMIAL, _POISSON = (
    {"model": names}
    for names in (["ising", "autologistic"], ["autologistic"], ["autobinomial"], ["autopoisson"])
)
_ALONE, _PULL = "The log-odds when every neighbour is 0", "The weight of the neighbours' sum"
_EXAMPLES: dict[str, dict[str, Value]] = {
    "patches": {},
    "figure-8.3a": {"beta": -0.3},
    "figure-8.3d": {"beta": 0.45},
    "figure-8.4": {"model": "autologistic", "alpha": -1.0, "beta": 0.5},
    "figure-8.5": {"model": "icar", "graph": "boston"},
    "figure-8.6d": {"model": "autopoisson", "graph": "north-carolina", "poisson_beta": -0.2},
}


@lab(examples=_EXAMPLES, animation=Animation(per_second=15, still=150))
def living_field(
    rng: np.random.Generator,
    memory: dict[str, Any],
    model: ModelName = "ising",
    graph: Annotated[str, GraphChoice("graph", "The map or lattice", _GRAPHS)] = "torus:24x24",
    alpha: Annotated[float, Slider("α", _ALONE, -4, 2, 0.05, when=_LOGISTIC)] = -1.0,
    beta: Annotated[float, Slider("β", _PULL, -1, 2, when=_BINARY)] = 0.4,
    binomial_alpha: Annotated[float, Slider("α", _ALONE, -4, 2, 0.05, when=_BINOMIAL)] = -2.0,
    binomial_beta: Annotated[float, Slider("β", _PULL, -0.5, 0.5, when=_BINOMIAL)] = 0.25,
    poisson_alpha: Annotated[
        float, Slider("α", "The log mean when every neighbour is 0", -1, 4, 0.1, when=_POISSON)
    ] = 3.0,
    poisson_beta: Annotated[float, Slider("β", _PULL, -0.3, 0.02, when=_POISSON)] = -0.05,
) -> Iterator[Frame]:
    """A sweep a frame. The chain carries on when you move α or β, so you can watch it adjust."""
    sites = chosen_graph(graph, most_sites=20_000)
    parameters = {
        "ising": (0.0, beta),
        "autobinomial": (binomial_alpha, binomial_beta),
        "autopoisson": (poisson_alpha, poisson_beta),
    }.get(model, (alpha, beta))
    law = field_model(model, sites, *parameters)
    chain = running_chain(memory, law, rng, key=model)
    history = memory.setdefault("history", deque(maxlen=_WINDOW))
    # An ICAR's mean is held at 0.
    followed = "standard deviation" if model == "icar" else "mean"
    while True:
        chain.sweep()
        field = chain.field
        level = float(field.std() if model == "icar" else field.mean())
        alike = (
            likeness(sites, field[None] - field.mean()) if field.std() and sites.n_edges else None
        )
        history.append(level)
        first = chain.sweeps - len(history) + 1
        window = first, first + max(len(history), 50)
        pairs = "" if alike is None else f", and neighbours correlate at {fixed(alike, 2)}"
        yield Frame(
            [
                chain_picture(f"Sweep {chain.sweeps:,}", law, field),
                traces(
                    f"The field's {followed}",
                    {"": history},
                    step="sweep",
                    first=first,
                    x_range=window,
                ),
                Note(f"The {followed} is {number(level, 3)}{pairs}."),
            ],
            {"sweeps": chain.sweeps, "mean": field.mean(), "sd": field.std(), "correlation": alike},
            sample_columns(sites, field[None]),
        )
