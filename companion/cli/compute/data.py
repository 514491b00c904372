"""List the bundled maps, graphs and data, with their credits."""

from typing import Annotated

import typer

from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from companion.cli.terminal import Page
from engine.errors import InputError

app = command_line()


@app.command(epilog=examples("mrf data", "mrf data wheat", "mrf data us48 --out states.csv"))
def data(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Show just this one.")
    ] = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """List what is bundled, or show one item and write its values to a file.

    The name of a map, lattice or graph can stand wherever a command takes a GRAPH.
    """
    from companion.cli.documents import print_json
    from engine.datasets import DATASETS, dataset

    if name is not None:
        from chapters.data_report import data_report

        check_destinations(out, plot)
        present(data_report(dataset(name)), as_json=as_json, out=out, plot=plot)
    elif out is not None or plot is not None:
        raise InputError("Name the data to write, as in: mrf data us48 --out states.csv")
    elif as_json:
        print_json({"data": DATASETS})
    else:
        page = Page()
        for index, entry in enumerate(DATASETS):
            if index:
                page.blank()
            page.text(f"{entry.name} ({entry.kind})", "accent", bold=True)
            page.text(entry.description)
            page.text(entry.credit, "muted")
