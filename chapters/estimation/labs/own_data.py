from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Entry, OpenChoice
from chapters.estimation.fit_report import fit_report
from chapters.estimation.pictures import meanwhile
from chapters.estimation.sources import Source
from chapters.figures import Frame, Picture
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.errors import InputError
from engine.estimation.fitting import fitting
from engine.estimation.options import METHODS, MODELS, Options

_BUNDLED = ("us48", "north-carolina", "wheat", "hopkins", "book-autologistic-50")
_BARE = {"response": "", "covariates": ""}
_SIDS = {"data": "north-carolina", "response": "sids_1974", "covariates": ""}


def _column(label: str, meaning: str, width: int = 10, **when: list[str]) -> Entry:
    return Entry(label, meaning, width, belongs_to="data", when=when)


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


@lab(
    examples={
        "income": {},
        "wheat": {"data": "wheat", "model": "autonormal", **_BARE},
        "savanna": {"data": "hopkins", "model": "autologistic", **_BARE},
        "deaths": {**_SIDS, "model": "autobinomial", "trials": "births_1974"},
        "as counts": {**_SIDS, "model": "autopoisson", "exposure": "births_1974"},
    }
)
def own_data(
    rng: np.random.Generator,
    data: Annotated[
        str, OpenChoice("data", "Bundled data, or a file of your own", _BUNDLED, "a file")
    ] = "us48",
    model: Annotated[str, Choice("model", "What to fit", MODELS)] = "car",
    method: Annotated[
        str, Choice("method", "auto is ml where that is quick, else pseudo", ("auto", *METHODS))
    ] = "auto",
    response: Annotated[
        str, _column("response", "The column to model; blank for a matrix")
    ] = "log_income",
    covariates: Annotated[str, _column("covariates", "Columns, with commas between")] = "graduates",
    graph: Annotated[str, _column("graph", "A file or a form; blank for the data's own", 6)] = "",
    place: Annotated[str, _column("row, col", "Two columns that place a table on a grid", 6)] = "",
    where: Annotated[str, _column("where", "Use only some rows, as in field=F2", 6)] = "",
    trials: Annotated[str, _column("trials", "A number, or a column", model=["autobinomial"])] = "",
    exposure: Annotated[
        str, _column("exposure", "A column that multiplies the mean", model=["autopoisson"])
    ] = "",
    truncate: Annotated[
        int,
        Count(
            "truncate",
            "The largest count allowed; 0 for none",
            0,
            500,
            when={"model": ["autopoisson"]},
        ),
    ] = 0,
) -> Iterator[Frame]:
    """Any model and method, on bundled data or your own file. `mrf fit` has further options."""
    if len(axes := _names(place)) not in (0, 2):
        raise InputError("Name two columns, the row's and then the column's, as in row, col.")
    counts = model == "autopoisson"
    source = Source(
        data=data,
        graph=graph or None,
        response=response or None,
        covariates=_names(covariates),
        place=(axes[0], axes[1]) if axes else (None, None),
        where=_names(where),
        trials=trials if trials and model == "autobinomial" else None,
        exposure=exposure if exposure and counts else None,
    )
    options = Options(
        method=None if method == "auto" else method,
        truncate=truncate if truncate and counts else None,
        islands="keep",
    )
    sites, options = source.read(
        model, lambda name: chosen_graph(name, most_sites=100_000), options
    )
    work = fitting(model, sites.graph, sites.response, sites.covariates, options, rng)
    report = fit_report((yield from meanwhile(work, "Fitting…")), sites)
    # A pane is read from the top, so the numbers go first.
    yield replace(report, figures=sorted(report.figures, key=lambda f: isinstance(f, Picture)))
