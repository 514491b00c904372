"""The data sets of the texts, and the models that they fit to them."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any

import numpy as np

from chapters.controls import OpenChoice
from chapters.site_data import SiteData, read_site_data
from engine.datasets import dataset
from engine.estimation import Fit
from engine.estimation.climbing import finish
from engine.estimation.fitting import fitting
from engine.estimation.options import Options
from engine.formats import read_matrix
from engine.graphs import load_graph

BOOK_FIELD = "book-autologistic-50"
BinaryData = Annotated[
    str,
    OpenChoice(
        "data", "A lattice of zeros and ones", (BOOK_FIELD, "hopkins"), "a file with a bare matrix"
    ),
]
# The columns of Krainski's Table 1.1.
FOUR_MODELS = {"IID": "independent", "Geo": "exponential", "SAR": "sar", "CAR": "car"}


def lattice_data(data: str) -> SiteData:
    return read_site_data(data, None, load_graph, response=None)


def fitted(model: str, sites: SiteData, **options: Any) -> Fit:
    """Any random numbers are the same every time."""
    return finish(
        fitting(model, sites.graph, sites.response, sites.covariates, Options(**options), 1)
    )


def torus_case(model: str) -> SiteData:
    """A field drawn at Cecilio Ayala's settings: Ising with β = 0.3, or autonormal with 0.1."""
    values = read_matrix(Path(__file__).parent / "data" / f"{model}-torus-64.csv").values
    return SiteData(load_graph("torus:64x64"), "value", values.ravel(), {})


@cache
def state_fit(response: str, column: str, covariate: bool = True) -> Fit:
    table = dataset("us48").table()
    covariates = {"graduates": table.numbers("graduates")} if covariate else {}
    options = {
        "Geo": {"coordinates": np.column_stack([table.numbers("lon"), table.numbers("lat")])},
        "SAR": {"variance": "degree"},
    }
    sites = SiteData(load_graph("us48"), response, table.numbers(response), covariates)
    return fitted(FOUR_MODELS[column], sites, **options.get(column, {}))  # type: ignore[arg-type]
