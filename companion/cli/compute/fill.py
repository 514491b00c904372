"""Fill in a map from the sites that were observed."""

from pathlib import Path
from typing import Annotated

import typer

from companion.cli import graph_options, model_options
from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from engine.errors import InputError

app = command_line()


@app.command(epilog=examples("mrf fill icar --graph us48 --observe CA=2 --observe NY=-1"))
def fill(
    model: model_options.GaussianModel,
    data: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DATA]", help="A table by id. A site with no row, or NA, is unknown."
        ),
    ] = None,
    graph: graph_options.GraphOption = None,
    observe: Annotated[
        list[str] | None, typer.Option(metavar="SITE=X", help="A known value. Repeat for more.")
    ] = None,
    response: Annotated[
        str, typer.Option(metavar="COL", help="DATA's column of values.")
    ] = "value",
    id_column: Annotated[
        str, typer.Option("--id", metavar="COL", help="Its column of ids.")
    ] = "id",
    rho: model_options.Rho = None,
    beta: model_options.Beta = None,
    lambda_: model_options.Lambda = None,
    variance: model_options.Variance = None,
    noise: model_options.Noise = None,
    sigma2: model_options.Sigma2 = None,
    mu: model_options.Mu = None,
    islands: model_options.Islands = None,
    contiguity: graph_options.Contiguity = None,
    symmetrize: graph_options.Symmetrize = False,
    id_field: graph_options.IdField = None,
    graph_format: graph_options.GraphFormat = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Give each unobserved site's conditional mean and standard deviation.

    The model's parameters are taken as known. icar and bym take their level from the data; the
    others fall back towards --mu, so set it to the data's level.
    """
    from chapters.gmrf.fill_report import filled_model, observed_values
    from chapters.gmrf.named_models import named_field
    from engine.graphs import load_graph

    if graph is None or not (data or observe):
        raise InputError("Give a graph and some values, as in --graph us48 --observe CA=2.")
    if data and out and out.exists() and data.exists() and out.samefile(data):
        raise InputError(f"{out} is the data being read. Give --out another name.")
    check_destinations(out, plot)
    whole = load_graph(
        graph, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    values = observed_values(whole, data, observe or [], response=response, by=id_column)
    dependence = {"rho": rho, "beta": beta, "lambda_": lambda_, "variance": variance}
    parameters = model_options.given(
        mu=mu, sigma2=sigma2, noise=noise, islands=islands, **dependence
    )
    frame = filled_model(named_field(model, whole, parameters), values)
    present(frame, as_json=as_json, out=out, plot=plot)
