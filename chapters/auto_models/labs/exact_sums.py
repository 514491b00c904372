from dataclasses import replace
from typing import Annotated

import numpy as np

from chapters.auto_models.chosen_model import LABELS, ChosenModel
from chapters.auto_models.draw_report import field_pictures
from chapters.auto_models.partition_report import partition_report
from chapters.auto_models.settings import Alpha, Beta, check_quick
from chapters.controls import Choice, Count, GraphChoice
from chapters.figures import Frame
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel
from engine.simulation.samplers import sample

_GRAPHS = (
    *("grid:4x4", "grid:10x10", "grid:6x200", "grid:30x30"),
    *("cylinder:6x100", "torus:30x30", "us48"),
)


@lab()
def exact_sums(
    rng: np.random.Generator,
    model: Annotated[str, Choice("model", "The family", list(LABELS))] = "ising",
    graph: Annotated[str, GraphChoice("graph", "The lattice or map", _GRAPHS)] = "grid:10x10",
    alpha: Alpha = 0.0,
    beta: Beta = 0.2,
    top: Annotated[
        int,
        Count(
            "largest count",
            "The trials of a binomial, or the cap of a Poisson",
            1,
            10,
            when={"model": ["autobinomial", "autopoisson"]},
        ),
    ] = 2,
) -> Frame:
    """The exact log Z and moments of any auto-model, or the reason that they are out of reach."""
    law = AutoModel(
        model,
        chosen_graph(graph, most_sites=1_600),
        alpha=alpha,
        beta=beta,
        trials=top if model == "autobinomial" else None,
        truncate=top if model == "autopoisson" else None,
    )
    check_quick(law, 1.5e7)
    frame = partition_report(ChosenModel.of(law), with_moments=True)
    field = sample(law, sampler="gibbs", burn_in=500, rng=rng)
    pictures = field_pictures(["One of the terms"], law, field)
    return replace(frame, figures=[*frame.figures, *pictures])
