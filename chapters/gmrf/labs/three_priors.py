from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.gmrf.draw_report import draw_pictures, sample_columns
from chapters.gmrf.named_models import named_field
from chapters.gmrf.settings import Islands, Map, lab_graph
from chapters.labs import lab
from engine.wording import fixed


@lab()
def three_priors(
    rng: np.random.Generator,
    graph: Map = "us48",
    model: Annotated[str, Choice("model", "Which prior", ("icar", "bym", "leroux"))] = "icar",
    noise: Annotated[
        float,
        Slider("noise", "The variance added at each site", 0.05, 3, 0.05, when={"model": ["bym"]}),
    ] = 0.5,
    weight: Annotated[
        float, Slider("λ", "The share of the ICAR in Q", 0, 1, when={"model": ["leroux"]})
    ] = 0.5,
    islands: Islands = "keep",
) -> Frame:
    """A draw from the ICAR, the BYM sum or Leroux's model, and how much each site varies."""
    sites, notes = lab_graph(graph, islands)
    own = {"icar": {}, "bym": {"noise": noise}, "leroux": {"lambda_": weight}}[model]
    chosen = named_field(model, sites, {**own, "islands": "keep"})
    draw, deviations = chosen.field.draw(1, rng=rng), np.sqrt(chosen.field.variances)
    typical = float(chosen.field.neighbour_correlations.mean()) if sites.n_edges else 0.0
    return Frame(
        [
            *draw_pictures([chosen.title], sites, draw),
            field_picture("Standard deviation", sites, deviations),
            Note(
                f"The draw sums to {fixed(draw.sum(), 2)}. Neighbours have a mean correlation of "
                f"{fixed(typical)}."
            ),
            *notes,
        ],
        {
            "sites": sites.ids,
            "draw": draw[0],
            "sd": deviations,
            "mean_neighbour_correlation": typical,
        },
        {**sample_columns(sites, draw), "sd": deviations},
    )
