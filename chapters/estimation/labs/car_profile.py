from typing import Annotated

import numpy as np

from chapters.controls import GraphChoice, Slider
from chapters.estimation.books import fitted
from chapters.estimation.fit_report import with_error
from chapters.estimation.pictures import hills, span
from chapters.fields import field_picture
from chapters.figures import Frame, Guide, Note, Verdict
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from chapters.site_data import SiteData
from engine.gmrf import car

_MAPS = ("north-carolina", "us48", "boston", "grid:30x30")


@lab(
    examples={
        "counties": {},
        "small map": {"graph": "us48"},
        "strong": {"graph": "boston", "rho": 0.99},
    }
)
def car_profile(
    rng: np.random.Generator,
    graph: Annotated[str, GraphChoice("map", "Where to draw and fit", _MAPS)] = "north-carolina",
    rho: Annotated[float, Slider("true ρ", "The ρ that the field is drawn with", -0.9, 0.99)] = 0.7,
) -> Frame:
    """Draw a CAR with μ = 0 and σ² = 1, forget its parameters, and find them again."""
    sites = chosen_graph(graph, most_sites=20_000)
    values = car(sites, rho=rho, islands="keep").draw(rng=rng)
    fit = fitted("car", SiteData(sites, "value", values, {}), islands="keep")
    assert fit.profile is not None
    found, covered = fit.parameters, fit.parameters["rho"].interval
    inside = covered[0] <= rho <= covered[1]
    return Frame(
        [
            field_picture("The data", sites, values, scale="diverging"),
            hills(
                "Profile log-likelihood", {"": fit.profile}, "ρ", Guide("x", rho, "true"), depth=4
            ),
            Verdict(
                "yes" if inside else "no",
                f"The interval {span(covered, 3)} {'holds' if inside else 'misses'} the true ρ",
            ),
            Note(
                f"Estimates (se): ρ {with_error(found['rho'])}, σ² {with_error(found['sigma2'])}, "
                f"μ {with_error(found['mu'])}."
            ),
            *map(Note, fit.notes),
        ],
        {"parameters": found, "log_likelihood": fit.log_likelihood, "covered": inside},
        dict(zip(("rho", "log_likelihood"), fit.profile, strict=True)),
    )
