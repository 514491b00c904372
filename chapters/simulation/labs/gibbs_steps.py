from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from chapters.controls import GraphChoice, Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import Animation, lab
from chapters.simulation.settings import (
    TRIALS,
    USUAL,
    ModelName,
    chain_picture,
    field_model,
    running_chain,
)
from engine.simulation.samplers import SiteUpdate
from engine.wording import fixed, number

_GRAPHS = ("grid:5x5", "book-six", "torus:5x5", "us48")
_BINARY = ["ising", "autologistic"]


@lab(animation=Animation(per_second=1, still=12, autoplay=False))
def gibbs_steps(
    rng: np.random.Generator,
    memory: dict[str, Any],
    model: ModelName = "ising",
    graph: Annotated[str, GraphChoice("graph", "The sites to visit", _GRAPHS)] = "grid:5x5",
    beta: Annotated[
        float, Slider("β", "The weight of the neighbours' sum", -1, 1, when={"model": _BINARY})
    ] = 0.4,
) -> Iterator[Frame]:
    """Each step redraws one site from its full conditional, which is shown beside the field."""
    sites, (alpha, usual) = chosen_graph(graph, most_sites=1_000), USUAL[model]
    beta = beta if model in _BINARY else usual
    law = field_model(model, sites, alpha, beta)
    chain = running_chain(memory, law, rng, key=model, sampler="gibbs")
    while True:
        sweep, step = chain.sweeps + 1, chain.update_site()
        field, near = chain.field, sites.neighbours(step.site)
        # Taken from the conditional, since an ICAR is recentred after its last site.
        around = field[[sites.index(site) for site in near]].sum()
        total = step.mean * len(near) if model == "icar" else float(around)
        title = f"Sweep {sweep}, site {step.site}"
        yield Frame(
            [
                chain_picture(
                    title, law, field, marked=near, marked_label="neighbours", selected=step.site
                ),
                _conditional(step),
                Note(
                    f"The neighbours sum to {number(total, 3)}, so "
                    f"{_rule(model, alpha, beta, total, step)}. The site held "
                    f"{number(step.before, 3)}, and drew {number(step.after, 3)}."
                ),
            ],
            {
                "site": step.site,
                "neighbour_sum": total,
                "mean": step.mean,
                "before": step.before,
                "after": step.after,
            },
        )


def _rule(model: str, alpha: float, beta: float, total: float, step: SiteUpdate) -> str:
    if model == "icar":
        return f"the law is N({number(step.mean, 3)}, {number(step.sd**2, 3)})"
    s = f"({number(total)})" if total < 0 else number(total)
    if model == "ising":
        chance = fixed((1 + step.mean) / 2)
        return f"the log-odds are 2 × {number(beta)} × {s} and P(+1) = {chance}"
    eta = f"{number(alpha)} {'−' if beta < 0 else '+'} {number(abs(beta))} × {s}"
    if model == "autopoisson":
        return f"the mean is exp({eta}) = {number(step.mean, 3)}"
    if model == "autobinomial":
        return f"{TRIALS} trials each have log-odds {eta} and chance {fixed(step.mean / TRIALS)}"
    return f"the log-odds are {eta} and P(1) = {fixed(step.mean)}"


def _conditional(step: SiteUpdate) -> Curves:
    title, drawn = "Its full conditional", [Guide("x", step.after, "drawn")]
    if step.values is None or step.probabilities is None:
        z = np.linspace(-4, 4, 81)
        density = np.exp(-(z**2) / 2) / (step.sd * np.sqrt(2 * np.pi))
        return Curves(title, [Series("", step.mean + step.sd * z, density)], "value", guides=drawn)
    shown = step.values <= max(TRIALS, step.after, step.mean + 4 * step.sd)
    # Spins get an empty place at 0, so that each bar stands on its own value.
    values = np.arange(step.values[0], step.values[shown][-1] + 1)
    chances = np.where(
        np.isin(values, step.values), np.interp(values, step.values, step.probabilities), np.nan
    )
    bars = [
        Series("drawn", values, np.where(values == step.after, chances, np.nan), "bars"),
        Series("", values, np.where(values == step.after, np.nan, chances), "bars", muted=True),
    ]
    return Curves(title, bars, "value", y_range=(0, 1) if len(step.values) == 2 else None)
