import numpy as np

from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.gmrf.draw_report import draw_pictures, sample_columns
from chapters.gmrf.fans import prior_paths
from chapters.gmrf.settings import Islands, Map, Rho, lab_graph
from chapters.labs import lab
from engine.gmrf import car
from engine.wording import fixed, number


@lab()
def car_draws(
    rng: np.random.Generator, graph: Map = "grid:20x25", rho: Rho = 0.5, islands: Islands = "keep"
) -> Frame:
    """One exact draw of a CAR. The random numbers stay the same while you move ρ."""
    sites, notes = lab_graph(graph, islands)
    grid, paths = prior_paths(sites, "car")
    field = car(sites, rho=rho, islands="keep")
    draw, typical = field.draw(1, rng=rng), float(field.neighbour_correlations.mean())
    curves = [Series("", grid, paths.mean(axis=1)), Series("ρ itself", [-1, 1], [-1, 1], "dashed")]
    return Frame(
        [
            *draw_pictures(["A draw"], sites, draw),
            Curves(
                "Neighbours' mean correlation",
                curves,
                "ρ",
                y_range=(-1, 1),
                guides=[Guide("x", rho)],
            ),
            Note(
                f"At ρ = {number(rho, 8)}, neighbours have a mean correlation of {fixed(typical)}."
            ),
            *notes,
        ],
        {"mean_neighbour_correlation": typical, "sites": sites.ids, "draw": draw[0]},
        sample_columns(sites, draw),
    )
