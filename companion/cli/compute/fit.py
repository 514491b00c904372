"""Estimate a model's parameters from data on a lattice or a map."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer

from companion.cli import graph_options, model_options, site_data
from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.progress_bar import progress_bar
from companion.cli.results import check_destinations, present
from companion.cli.terminal import tell
from engine.errors import InputError

app = command_line()

Method = Literal[
    "ml",
    "pseudo",
    "coding",
    "mc-newton",
    "mc-likelihood",
    "abc",
    "abc-chain",
    "auxiliary",
    "exchange",
]
_MODELS = (
    "ising, autologistic, autobinomial, autopoisson, autonormal, car, sar or leroux; or for "
    "comparison, independent or exponential."
)
_METHODS = (
    "ml (exact), pseudo, coding, mc-newton, mc-likelihood, abc, abc-chain, auxiliary or exchange. "
    "The default is ml where that is quick, and otherwise pseudo."
)
_SE = (
    "For pseudo and coding: naive, sandwich or bootstrap. The default is the sandwich, or with "
    "under 400 sites the bootstrap."
)
_MISSING = (
    "A site with a missing value stays on the map as a neighbour (keep, the default), or is taken "
    "off it (drop)."
)


@app.command(
    epilog=examples(
        "mrf fit car us48 --response log_income --covariate graduates",
        "mrf fit autologistic hopkins --se bootstrap --seed 1",
        "mrf fit autonormal wheat --method mc-newton --seed 1",
    )
)
def fit(
    model: Annotated[str, typer.Argument(metavar="MODEL", help=_MODELS)],
    data: site_data.DataArgument,
    graph: graph_options.GraphOption = None,
    response: site_data.Response = None,
    covariates: site_data.Covariates = None,
    method: Annotated[
        Method | None, typer.Option(metavar="M", case_sensitive=False, help=_METHODS)
    ] = None,
    se: Annotated[
        Literal["naive", "sandwich", "bootstrap"] | None,
        typer.Option(metavar="KIND", case_sensitive=False, help=_SE),
    ] = None,
    field: Annotated[
        bool, typer.Option("--field", help="Estimate the α of ising, which is otherwise 0.")
    ] = False,
    centered: model_options.Centered = False,
    trials: model_options.Trials = None,
    truncate: model_options.Truncate = None,
    exposure: model_options.Exposure = None,
    variance: model_options.Variance = None,
    coordinates: Annotated[
        str | None,
        typer.Option(
            metavar="COL,COL", help="The places for exponential; by default, the graph's."
        ),
    ] = None,
    nugget: Annotated[
        bool, typer.Option("--nugget", help="Add independent noise to exponential.")
    ] = False,
    islands: model_options.Islands = None,
    missing: Annotated[
        Literal["keep", "drop"],
        typer.Option(case_sensitive=False, help=_MISSING, show_default=False),
    ] = "keep",
    steps: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Newton steps, re-centrings, or proposals of a Monte Carlo method."
        ),
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Bootstrap resamples, or the fields at each Newton step or centre."
        ),
    ] = None,
    sweeps: Annotated[
        int | None,
        typer.Option(metavar="N", help="Gibbs sweeps between fields that are not drawn exactly."),
    ] = None,
    tolerance: Annotated[
        float | None,
        model_options.number_option(
            "--tolerance", "How close ABC asks a field to be, in standard errors."
        ),
    ] = None,
    prior: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=LOW,HIGH", help="Bound a parameter's flat prior. Repeat for more."
        ),
    ] = None,
    id_column: site_data.IdColumn = "id",
    row: site_data.RowColumn = None,
    col: site_data.ColColumn = None,
    where: site_data.Where = None,
    contiguity: graph_options.Contiguity = None,
    symmetrize: graph_options.Symmetrize = False,
    id_field: graph_options.IdField = None,
    graph_format: graph_options.GraphFormat = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Fit a model, with standard errors, intervals and a map of the residuals.

    With covariates, mu or alpha is the intercept. --out writes each site's value and residual.
    """
    from chapters.estimation.fit_report import fit_report
    from chapters.estimation.sources import Source
    from chapters.labs import fresh_seed
    from engine.estimation.climbing import finish
    from engine.estimation.fitting import fitting
    from engine.estimation.options import Options
    from engine.graphs import load_graph

    model = model.strip().lower()
    options = Options(
        method=method,
        se=se,
        field=field,
        centered=centered,
        truncate=truncate,
        variance=variance,
        nugget=nugget,
        islands=islands,
        missing=missing,
        steps=steps,
        samples=samples,
        sweeps=sweeps,
        tolerance=tolerance,
        prior=_bounds(prior) if prior else None,
    )
    options.check_model(model)
    if (
        out
        and out.exists()
        and any(f and Path(f).exists() and out.samefile(f) for f in (data, graph))
    ):
        raise InputError(f"{out} is being read. Give --out another name.")
    check_destinations(out, plot)
    source = Source(
        data=data,
        graph=graph,
        response=response,
        covariates=covariates or (),
        id_column=id_column,
        place=(row, col),
        where=where or (),
        trials=trials,
        exposure=exposure,
        coordinates=coordinates,
    )
    load = partial(
        load_graph,
        contiguity=contiguity,
        symmetrize=symmetrize,
        id_field=id_field,
        format=graph_format,
    )
    sites, options = source.read(model, load, options)
    seed = fresh_seed() if seed is None else seed
    work = fitting(model, sites.graph, sites.response, sites.covariates, options, seed)
    with progress_bar("Fitting") as advance:
        found = finish(work, lambda share: advance(share, 1))
    for note in found.notes if as_json else ():
        tell(f"Note: {note}")
    present(fit_report(found, sites, seed=seed), as_json=as_json, out=out, plot=plot)


def _bounds(entries: Sequence[str]) -> dict[str, tuple[float, float]]:
    bounds = {}
    for entry in entries:
        name, _, ends = entry.partition("=")
        try:
            low, high = (float(end.replace("−", "-")) for end in ends.split(","))
        except ValueError:
            raise InputError(
                f"Cannot read --prior {entry}. Write NAME=LOW,HIGH with decimal points, as in "
                f"beta=0,0.5."
            ) from None
        bounds[name.strip()] = low, high
    return bounds
