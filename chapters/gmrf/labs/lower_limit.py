from typing import Annotated

import numpy as np

from chapters.controls import Slider
from chapters.fields import field_picture
from chapters.figures import Edges, Figure, Frame, Network, Note
from chapters.gmrf.settings import Islands, Map, Model, Variance, autoregression, lab_graph
from chapters.labs import lab
from engine.gmrf.puzzles import lowest_mode
from engine.wording import listed, number

_ROUNDING = 1e-13


@lab()
def lower_limit(
    graph: Map = "us48",
    model: Model = "car",
    nines: Annotated[
        float, Slider("nines", "ρ is its lower limit times 0.9, 0.99, 0.999, …", 0.5, 10, 0.5)
    ] = 2.0,
    variance: Variance = "degree",
    islands: Islands = "keep",
) -> Frame:
    """Close in on the lower limit of ρ, and watch neighbours turn positive."""
    sites, notes = lab_graph(graph, islands)
    mode = lowest_mode(sites)
    rho = sites.rho_interval[0] * (1 - 10**-nines)
    positive = autoregression(sites, model, rho, variance).field.neighbour_correlations > 0
    pairs = [(sites.ids[i], sites.ids[j]) for i, j in sites.edges[positive]]
    figures: list[Figure] = [
        Network(
            "Edges by sign; grey is negative", sites, edges=[Edges("positive", pairs, "positive")]
        )
    ]
    digits = 3 + round(nines)
    sentence = f"At ρ = {number(rho, digits)}, {len(pairs)} of {sites.n_edges} pairs are positive."
    if pairs:
        sentence = f"{sentence[:-1]}: {listed(['–'.join(pair) for pair in pairs], most=8)}."
    in_the_limit = None
    if mode is None:
        sentence += " The lowest eigenvalue is repeated, so no single pattern takes over."
    else:
        signs = np.sign(mode) * (abs(mode) > _ROUNDING)
        names = {int(sign): "0+−"[int(sign)] for sign in np.unique(signs)}
        figures.append(
            field_picture("Sign of the lowest eigenvector", sites, signs, categories=names)
        )
        in_the_limit = int(np.count_nonzero(signs[sites.edges].prod(axis=1) > 0))
        sentence += f" The eigenvector gives one sign to both ends of {in_the_limit} edges."
    return Frame(
        [*figures, Note(sentence), *notes],
        {"rho": rho, "positive_pairs": pairs, "positive_in_the_limit": in_the_limit},
    )
