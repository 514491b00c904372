"""The flags that set a model's parameters. Each is None unless it was given."""

import inspect
import os
from collections.abc import Callable
from functools import partial, wraps
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from companion.cli import graph_options
from companion.cli.site_data import IdColumn
from engine.errors import InputError

if TYPE_CHECKING:
    from chapters.auto_models.chosen_model import ChosenModel
    from engine.formats import Table

BuildModel = Callable[[], "ChosenModel"]


def _reader(flag: str) -> Callable[[str], float]:
    def read(text: str) -> float:
        from engine.expressions import parse_expression

        try:
            return float(parse_expression(text)())
        except InputError as error:
            raise typer.BadParameter(str(error), param_hint=flag) from None

    return read


def number_option(flag: str, meaning: str) -> Any:
    """A number as people type it: 0.25, 0,25 or 1/4."""
    return typer.Option(flag, metavar="X", parser=_reader(flag), help=meaning)


def given(**parameters: object) -> dict[str, Any]:
    """The parameters that were set, by the names of the engine's keywords."""
    return {name: value for name, value in parameters.items() if value is not None}


GaussianModel = Annotated[
    str, typer.Argument(metavar="MODEL", help="autonormal, car, icar, leroux, sar or bym.")
]
AnyModel = Annotated[
    str,
    typer.Argument(
        metavar="MODEL",
        help="ising, autologistic, autobinomial, autopoisson, autonormal, car, icar, leroux, sar "
        "or bym.",
    ),
]
Alpha = Annotated[
    float | None, number_option("--alpha", "The intercept of a discrete model; 0 by default.")
]
BetaRow = Annotated[
    float | None, number_option("--beta-row", "On a lattice, β for neighbours in the same row.")
]
BetaColumn = Annotated[
    float | None, number_option("--beta-column", "β for neighbours in the same column.")
]
Trials = Annotated[
    str | None,
    typer.Option(
        "--trials", metavar="N|COL", help="The trials of autobinomial: a number, or a column."
    ),
]
Truncate = Annotated[
    int | None,
    typer.Option(
        "--truncate", metavar="M", min=1, max=10**9, help="Cap autopoisson at M, to allow β > 0."
    ),
]
Exposure = Annotated[
    str | None,
    typer.Option("--exposure", metavar="COL", help="A column that multiplies a Poisson mean."),
]
Centered = Annotated[
    bool,
    typer.Option("--centered", help="Measure each neighbour from the mean it has at β = 0."),
]
Mu = Annotated[float | None, number_option("--mu", "The mean of a Gaussian model; 0 by default.")]
Beta = Annotated[float | None, number_option("--beta", "The weight of the neighbours' sum.")]
Rho = Annotated[
    float | None, number_option("--rho", "The weight of the neighbours' mean, in car and sar.")
]
Lambda = Annotated[
    float | None, number_option("--lambda", "The share of the ICAR in leroux, from 0 to below 1.")
]
Sigma2 = Annotated[
    float | None, number_option("--sigma2", "The scale σ² of a Gaussian model; 1 by default.")
]
Noise = Annotated[
    float | None,
    number_option("--noise", "The variance that bym adds to its ICAR at each site; 1 by default."),
]
Variance = Annotated[
    Literal["constant", "degree"] | None,
    typer.Option(
        "--variance",
        case_sensitive=False,
        help="The errors of sar have variance σ² (constant, the default), or σ² over the number "
        "of neighbours (degree).",
    ),
]
Islands = Annotated[
    Literal["drop", "keep"] | None,
    typer.Option(
        "--islands",
        case_sensitive=False,
        help="Drop the sites that have no neighbours, or keep them as independent sites.",
    ),
]
Coefficients = Annotated[
    list[str] | None,
    typer.Option(
        "--covariate", metavar="COL=X", help="A column and its coefficient. Repeat for more."
    ),
]
Data = Annotated[
    str | None,
    typer.Option(
        "--data",
        metavar="FILE",
        help="The table that has those columns. A bundled map has its own.",
    ),
]


def _model_from_flags(
    model: AnyModel,
    graph: graph_options.GraphOption = None,
    alpha: Alpha = None,
    beta: Beta = None,
    beta_row: BetaRow = None,
    beta_column: BetaColumn = None,
    centered: Centered = False,
    trials: Trials = None,
    truncate: Truncate = None,
    rho: Rho = None,
    lambda_: Lambda = None,
    mu: Mu = None,
    sigma2: Sigma2 = None,
    noise: Noise = None,
    variance: Variance = None,
    covariates: Coefficients = None,
    exposure: Exposure = None,
    data: Data = None,
    id_column: IdColumn = "id",
    islands: Islands = None,
    contiguity: graph_options.Contiguity = None,
    symmetrize: graph_options.Symmetrize = False,
    id_field: graph_options.IdField = None,
    graph_format: graph_options.GraphFormat = None,
) -> "ChosenModel":
    from chapters.auto_models.chosen_model import chosen_model
    from engine.graphs import load_graph

    if graph is None:
        raise InputError("Name the graph, as in --graph us48 or --graph grid:10x20.")
    coefficients, count = _coefficients(covariates or []), _number_or_column(trials)
    sites = load_graph(
        graph, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    names = [name for name in (*coefficients, exposure, count) if isinstance(name, str)]
    if data and not names:
        raise InputError("Nothing uses --data. Add --covariate COL=X, --exposure or --trials COL.")
    table = _table(data, graph, names[0]).join(sites.ids, by=id_column) if names else None
    columns = {name: table.numbers(name) for name in names} if table is not None else {}
    parameters = {
        **given(alpha=alpha, beta=beta, beta_row=beta_row, beta_column=beta_column),
        **given(centered=centered or None, trials=count, truncate=truncate, exposure=exposure),
        **given(rho=rho, lambda_=lambda_, mu=mu, sigma2=sigma2, noise=noise, variance=variance),
        **given(islands=islands),
    }
    return chosen_model(model, sites, parameters, coefficients, columns)


def _coefficients(settings: list[str]) -> dict[str, float]:
    found: dict[str, float] = {}
    for setting in settings:
        name, _, value = (part.strip() for part in setting.rpartition("="))
        if not name:
            raise InputError(f"Give the covariate a coefficient, as in --covariate {value}=0.5.")
        if name in found:
            raise InputError(f"The covariate {name} is given twice. Give it once.")
        found[name] = _reader("--covariate")(value)
    return found


def _number_or_column(text: str | None) -> float | str | None:
    try:
        value = float(text or "")
    except ValueError:
        return text
    return int(value) if value.is_integer() else value


def _table(data: str | None, graph: str, wanted: str) -> "Table":
    from engine.datasets import DATASETS
    from engine.formats import read_table

    source = data or graph
    maps = {entry.name: entry for entry in DATASETS if entry.kind == "map"}
    if not os.path.lexists(source) and (bundled := maps.get(source.strip().lower())):
        return bundled.table()
    if data is None:
        raise InputError(f"The column '{wanted}' needs a table. Name one with --data FILE.")
    return read_table(data)


def takes_model(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command MODEL and all its flags. Its first argument is a function that builds it."""
    flags = inspect.signature(_model_from_flags).parameters
    parameters = [*flags.values(), *list(inspect.signature(command).parameters.values())[1:]]

    @wraps(command)
    def run(**values: Any) -> None:
        build = partial(_model_from_flags, **{name: values.pop(name) for name in flags})
        command(build, **values)

    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
