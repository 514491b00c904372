"""Draw fields from a model on any graph."""

from typing import Annotated, Literal

import typer

from companion.cli.graph_options import Contiguity, GraphFormat, GraphOption, IdField, Symmetrize
from companion.cli.model_options import (
    Beta,
    Islands,
    Lambda,
    Mu,
    Noise,
    Rho,
    Sigma2,
    Variance,
    given,
)
from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.results import check_destinations, present
from engine.errors import InputError

app = command_line()


@app.command(
    epilog=examples(
        "mrf simulate car --graph north-carolina --rho 0.99 --seed 1",
        "mrf simulate icar --graph grid:30x40 --samples 3 --out fields.csv",
    )
)
def simulate(
    model: Annotated[
        str, typer.Argument(metavar="MODEL", help="autonormal, car, icar, leroux, sar or bym.")
    ],
    graph: GraphOption = None,
    beta: Beta = None,
    rho: Rho = None,
    lambda_: Lambda = None,
    mu: Mu = None,
    sigma2: Sigma2 = None,
    noise: Noise = None,
    variance: Variance = None,
    islands: Islands = None,
    sampler: Annotated[
        Literal["exact"], typer.Option(case_sensitive=False, help="How to draw.")
    ] = "exact",
    samples: Annotated[int, typer.Option(metavar="N", min=1, help="How many fields.")] = 1,
    contiguity: Contiguity = None,
    symmetrize: Symmetrize = False,
    id_field: IdField = None,
    graph_format: GraphFormat = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Draw fields from a model, and show them on the graph.

    A Gaussian field is drawn exactly, from a sparse factor of its precision matrix.
    """
    from chapters.gmrf.draw_report import draw_report
    from chapters.gmrf.named_models import named_field
    from chapters.labs import fresh_seed
    from engine.graphs import load_graph

    if graph is None:
        raise InputError("Say where to draw, as in --graph us48 or --graph grid:30x40.")
    check_destinations(out, plot)
    sites = load_graph(
        graph, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    parameters = given(
        beta=beta,
        rho=rho,
        lambda_=lambda_,
        mu=mu,
        sigma2=sigma2,
        noise=noise,
        variance=variance,
        islands=islands,
    )
    seed = fresh_seed() if seed is None else seed
    frame = draw_report(named_field(model, sites, parameters), samples=samples, seed=seed)
    present(frame, as_json=as_json, out=out, plot=plot)
