"""Sample the posterior of a field seen through noise."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli import site_data
from companion.cli.graph_options import Contiguity, GraphFormat, GraphOption, IdField, Symmetrize
from companion.cli.model_options import number_option
from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.progress_bar import progress_bar
from companion.cli.results import check_destinations, present
from companion.cli.terminal import Page, tell
from engine.errors import InputError

if TYPE_CHECKING:
    from engine.simulation import VariancePrior

app = command_line()

_MOST_DRAWS = 20_000_000


@app.command(
    epilog=examples(
        "mrf bayes us48 --response life_expectancy --prior-sigma2 2,0.5 --prior-w 2,2 --seed 1",
        "mrf bayes us48 --response log_income --covariate graduates --car --iterations 500",
    )
)
def bayes(
    data: site_data.DataArgument,
    graph: GraphOption = None,
    response: site_data.Response = None,
    covariates: site_data.Covariates = None,
    scheme: Annotated[
        int,
        typer.Option(
            metavar="1|2|3",
            min=1,
            max=3,
            help="Draw site by site (1), the field as a block (2, the default), or the field and "
            "both variances as one block (3).",
        ),
    ] = 2,
    prior_sigma2: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="The shape and scale of the noise's inverse gamma."),
    ] = None,
    prior_w: Annotated[
        str | None,
        typer.Option(
            metavar="A,B",
            help="The same for W. With covariates it is the inverse Wishart WI(A, B·I); or give "
            "A,B1,B2,… for a diagonal scale, the intercept's first.",
        ),
    ] = None,
    anchor: Annotated[
        float | None,
        number_option(
            "--anchor", "Make the prior proper: N(0, X) for each component's first site."
        ),
    ] = None,
    k1: Annotated[float | None, number_option("--k1", "Tunes scheme 3's σ²; 5 by default.")] = None,
    k2: Annotated[float | None, number_option("--k2", "Tunes scheme 3's W; 5 by default.")] = None,
    car: Annotated[
        bool, typer.Option("--car", help="Fit fixed coefficients plus a CAR effect instead.")
    ] = False,
    rho: Annotated[
        float | None, number_option("--rho", "Fix --car's ρ. Otherwise it is uniform on (0, 1).")
    ] = None,
    w: Annotated[float | None, number_option("--w", "Fix --car's W.")] = None,
    prior_coefficients: Annotated[
        str | None,
        typer.Option(metavar="M,V", help="N(M, V) for each coefficient of --car; flat by default."),
    ] = None,
    iterations: Annotated[
        int,
        typer.Option(metavar="N", min=8, help="Draws to keep from each chain; 5000 by default."),
    ] = 5000,
    burn_in: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Draws to drop first; a fifth as many.")
    ] = None,
    chains: Annotated[int, typer.Option(metavar="N", min=1, max=64, help="4 by default.")] = 4,
    id_column: site_data.IdColumn = "id",
    row: site_data.RowColumn = None,
    col: site_data.ColColumn = None,
    where: site_data.Where = None,
    contiguity: Contiguity = None,
    symmetrize: Symmetrize = False,
    id_field: IdField = None,
    graph_format: GraphFormat = None,
    draws: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write every draw of the parameters.")
    ] = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Sample the posterior of a field seen through normal noise of variance σ².

    Alone, the response is smoothed: neighbouring means differ with variance W. With covariates,
    each site has its own coefficients, and W is a matrix. With --car the coefficients are the same
    everywhere, and a CAR effect of precision (D − ρA)/W is added.

    A site whose response is missing is predicted. Priors that you leave out are weak, scaled to
    the data, and reported. --out writes the field.
    """
    from chapters.labs import fresh_seed
    from chapters.simulation.posterior_report import draws_table, posterior_report
    from chapters.site_data import read_site_data
    from engine.formats import write_table
    from engine.graphs import load_graph
    from engine.simulation import CarEffectModel, VaryingModel, sample_posterior

    _refuse(not car, "without --car", rho=rho, w=w, prior_coefficients=prior_coefficients)
    _refuse(car, "with --car", anchor=anchor)
    _refuse(w is not None, "when --w fixes W", prior_w=prior_w)
    _refuse(scheme != 3, "without --scheme 3", k1=k1, k2=k2)
    if iterations * chains > _MOST_DRAWS:
        raise InputError(f"At most {_MOST_DRAWS:,} draws can be kept. Ask for fewer iterations.")
    check_destinations(out, plot)
    check_destinations(draws, None)
    sites = read_site_data(
        data,
        graph,
        partial(
            load_graph,
            contiguity=contiguity,
            symmetrize=symmetrize,
            id_field=id_field,
            format=graph_format,
        ),
        response=response,
        covariates=covariates or (),
        id_column=id_column,
        place=(row, col),
        where=where or (),
    )
    if car:
        normal = prior_coefficients and _numbers("--prior-coefficients", prior_coefficients, 2)
        mean, variance = normal or (0.0, None)
        build: Callable[..., VaryingModel | CarEffectModel] = partial(
            CarEffectModel, rho=rho, w=w, prior_mean=mean, prior_covariance=variance
        )
    else:
        build = partial(VaryingModel, anchor=anchor)
    model = build(
        sites.graph,
        sites.response,
        covariates=sites.covariates,
        prior_sigma2=_prior("--prior-sigma2", prior_sigma2, 1),
        prior_w=_prior("--prior-w", prior_w, 1 if car else 1 + len(sites.covariates)),
    )
    seed = fresh_seed() if seed is None else seed
    with progress_bar(_activity(scheme)) as progress:
        posterior = sample_posterior(
            model,
            scheme=scheme,
            iterations=iterations,
            burn_in=burn_in,
            chains=chains,
            tuning=(5 if k1 is None else k1, 5 if k2 is None else k2),
            rng=seed,
            progress=lambda share: progress(share, 1),
        )
    frame = posterior_report(model, posterior, response=sites.name)
    if draws is not None:
        write_table(draws, draws_table(model, posterior))
        tell(f"Wrote {draws}")
    if as_json and not frame.results["converged"]:
        tell("Note: The chains have not mixed well enough to trust. Raise --iterations.")
    results = {**frame.results, "scheme": scheme, "seed": seed}
    present(replace(frame, results=results), as_json=as_json, out=out, plot=plot)
    if not as_json:
        Page().text(f"Scheme {scheme}. To repeat this run, add --seed {seed}.", "muted")


def _activity(scheme: int) -> str:
    return "Sampling (the first run compiles)" if scheme == 1 else "Sampling"


def _refuse(idle: bool, when: str, **options: object) -> None:
    for name, value in options.items():
        if idle and value is not None:
            raise InputError(f"--{name.replace('_', '-')} has no effect {when}. Leave it out.")


def _numbers(flag: str, text: str, *counts: int) -> list[float]:
    from engine.expressions import parse_expression

    items = text.strip("() ").split(";" if ";" in text else ",")
    if len(items) not in counts:
        wanted = " or ".join(map(str, sorted(set(counts))))
        raise InputError(
            f"{flag} takes {wanted} numbers with commas between, such as 2,0.5, and '{text}' has "
            f"{len(items)}. With decimal commas, put ';' between the numbers."
        )
    try:
        return [float(parse_expression(item)()) for item in items]
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def _prior(flag: str, text: str | None, size: int) -> "VariancePrior | None":
    import numpy as np

    from engine.simulation import VariancePrior

    if text is None:
        return None
    shape, *scales = _numbers(flag, text, 2, 1 + size)
    try:
        return VariancePrior(shape, np.diag(np.broadcast_to(scales, size)))
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
