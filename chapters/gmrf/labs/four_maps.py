from typing import Annotated

import numpy as np

from chapters.controls import Count
from chapters.figures import Figure, Frame
from chapters.gmrf.draw_report import draw_pictures, sample_columns
from chapters.gmrf.settings import Islands, Map, lab_graph
from chapters.labs import lab
from engine.gmrf import car
from engine.wording import number

_RHOS = (-0.9, 0.0, 0.75, 0.99)


@lab()
def four_maps(
    rng: np.random.Generator,
    graph: Map = "north-carolina",
    draws: Annotated[int, Count("draws", "How many draws for each ρ", 1, 3)] = 1,
    islands: Islands = "keep",
) -> Frame:
    """CAR fields at the four values of ρ in the book's figure 8.1, on any map."""
    sites, notes = lab_graph(graph, islands, most_sites=20_000)
    fields = [car(sites, rho=rho, islands="keep").draw(draws, rng=rng) for rho in _RHOS]
    rhos, samples = _RHOS * draws, np.concatenate(np.swapaxes(fields, 0, 1))
    figures: list[Figure] = [
        draw_pictures([f"ρ = {number(rho)}"], sites, sample[None])[0]
        for rho, sample in zip(rhos, samples, strict=True)
    ]
    return Frame(
        [*figures, *notes],
        {"rho": rhos, "sites": sites.ids, "samples": samples},
        sample_columns(sites, samples),
    )
