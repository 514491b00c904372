"""Find the joint of a system of full conditionals."""

from typing import Annotated

import typer

from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from engine.errors import InputError

app = command_line()


@app.command(
    epilog=examples(
        "mrf brook three-sites --show",
        "mrf brook one-sided",
        "mrf brook ising --set beta=0.2 --out joint.csv",
    )
)
def brook(
    model: Annotated[
        str,
        typer.Argument(
            metavar="MODEL.toml",
            help="A file, or a bundled model: three-sites, one-sided, weather, counts, ising, "
            "neighbour-mean or hard-core.",
        ),
    ],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter. Repeat for more."),
    ] = None,
    reference: Annotated[
        str | None,
        typer.Option(metavar="STATES", help='Where the walks start, such as "1 0 1" or x2=1.'),
    ] = None,
    order: Annotated[
        str | None,
        typer.Option(metavar="NAMES", help='The order of the sites, such as "x3 x1 x2".'),
    ] = None,
    tolerance: Annotated[
        float | None,
        typer.Option(
            metavar="T",
            help="How far rounding may have moved a table's entry. By default 0.005 for two "
            "decimals, and so on. Formulas, fractions and single decimals count as exact.",
        ),
    ] = None,
    show: Annotated[
        bool, typer.Option("--show", help="Print the model's TOML, to copy and edit.")
    ] = False,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Find the joint by Brook's expansion, or two walks that disagree.

    The file gives each variable its states and one rule: a table, with a row for each setting of
    the variables it is given, or a formula for weight, log_weight, p or log_odds.

    \b
      states = [0, 1]
      [variables.x1]
      log_odds = "log(3) * x2"
      [variables.x2]
      given = ["x1"]
      table = [["1/2", "1/2"], ["1/4", "3/4"]]

    A [field] table gives one rule to every site of a graph: see `mrf brook ising --show`.
    """
    from chapters.brook.report import system_report
    from chapters.brook.settings import read_parameters
    from companion.cli.terminal import tell
    from engine.brook.model_file import load_model, model_text

    if show:
        if as_json or out or plot or settings:
            raise InputError("--show prints the model as it is. Leave out the other options.")
        typer.echo(model_text(model), nl=False)
        return
    check_destinations(out, plot)
    system = load_model(model, parameters=read_parameters(settings or []), tolerance=tolerance)
    frame = system_report(system, reference=reference, order=order)
    if out is not None and frame.data is None:
        tell(f"There is no joint to write, so {out} was left alone.")
        out = None
    present(frame, as_json=as_json, out=out, plot=plot)
