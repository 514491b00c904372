"""The flags that set a model's parameters. Each is None unless it was given."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

import typer

from engine.errors import InputError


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
