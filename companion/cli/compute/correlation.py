"""The correlations that a Gaussian model implies on a graph."""

from typing import Annotated

import typer

from companion.cli import graph_options, model_options
from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from engine.errors import InputError

app = command_line()


@app.command(
    epilog=examples(
        "mrf correlation car --graph book-six --rho 0.7",
        "mrf correlation car --graph us48 --rho 0.97 --pair AL FL --walks 100",
        "mrf correlation sar --graph us48 --rho -1.37 --variance degree --site Vermont",
    )
)
def correlation(
    model: model_options.GaussianModel,
    graph: graph_options.GraphOption = None,
    pair: Annotated[
        tuple[str, str] | None,
        typer.Option(
            metavar="A B", help="Two sites, by id or name: marginal and partial correlation."
        ),
    ] = None,
    walks: Annotated[
        int | None,
        typer.Option(
            metavar="K", min=1, max=100_000, help="Sum the pair's walks of up to K steps."
        ),
    ] = None,
    site: Annotated[
        str | None,
        typer.Option(
            metavar="A", help="Map the correlation with this site; by default a central one."
        ),
    ] = None,
    beta: model_options.Beta = None,
    rho: model_options.Rho = None,
    lambda_: model_options.Lambda = None,
    mu: model_options.Mu = None,
    sigma2: model_options.Sigma2 = None,
    noise: model_options.Noise = None,
    variance: model_options.Variance = None,
    islands: model_options.Islands = None,
    contiguity: graph_options.Contiguity = None,
    symmetrize: graph_options.Symmetrize = False,
    id_field: graph_options.IdField = None,
    graph_format: graph_options.GraphFormat = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Show what a Gaussian model implies for one site and all the others, or for one pair.

    --out writes each site's variance and its correlation with the chosen site; or the pair's two
    correlations; or, with --walks, the series.
    """
    from chapters.gmrf.correlation_report import correlation_report
    from chapters.gmrf.named_models import named_field
    from engine.graphs import load_graph

    if graph is None:
        raise InputError("Name the graph, as in --graph us48 or --graph grid:30x40.")
    if walks is not None and pair is None:
        raise InputError("--walks runs between two sites. Name them, as in --pair AL FL.")
    if site is not None and pair is not None:
        raise InputError("--site and --pair ask different questions. Give one of them.")
    check_destinations(out, plot)
    sites = load_graph(
        graph, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    scales = {"mu": mu, "sigma2": sigma2, "noise": noise, "variance": variance}
    parameters = model_options.given(beta=beta, rho=rho, lambda_=lambda_, islands=islands, **scales)
    frame = correlation_report(
        named_field(model, sites, parameters),
        site=site or "",
        pair=pair,
        walks=walks,
        pictures=plot is not None or not as_json,
    )
    present(frame, as_json=as_json, out=out, plot=plot)
