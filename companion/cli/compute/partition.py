"""The exact normalising constant of a model, and its moments."""

from typing import Annotated, Literal

import typer

from companion.cli.model_options import BuildModel, takes_model
from companion.cli.options import Json, Out, command_line, examples
from companion.cli.progress_bar import progress_bar
from companion.cli.results import check_destinations, present

app = command_line()


@app.command(
    epilog=examples(
        "mrf partition ising --graph torus:64x64 --beta 0.44",
        "mrf partition autologistic --graph grid:4x4 --alpha -1 --beta 0.5 --moments",
        "mrf partition ising --graph cylinder:6x100 --beta-row 0.5 --beta-column 0.2 --json",
    )
)
@takes_model
def partition(
    model: BuildModel,
    method: Annotated[
        Literal["enumeration", "transfer", "kaufman", "independence", "determinant"] | None,
        typer.Option(case_sensitive=False, help="By default, the quickest that applies."),
    ] = None,
    moments: Annotated[
        bool, typer.Option("--moments", help="Add the sufficient statistics' means and spreads.")
    ] = False,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Find log Z exactly, or say at once that the model is out of reach.

    Within reach are any graph of 20 binary sites, binary grids of up to 20 rows, cylinders and
    tori of up to 10, maps as narrow, the Ising torus of any size with α = 0, and Gaussian fields.
    """
    from chapters.auto_models.partition_report import partition_report

    check_destinations(out, None)
    with progress_bar("Summing") as report:
        frame = partition_report(
            model(), method=method, with_moments=moments, progress=lambda share: report(share, 1)
        )
    present(frame, as_json=as_json, out=out)
