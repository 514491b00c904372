"""The DATA argument, and the options that say how to read it."""

from typing import Annotated

import typer

DataArgument = Annotated[
    str,
    typer.Argument(
        metavar="DATA", help="A table with a row for each site, a bare matrix, or a bundled name."
    ),
]
Response = Annotated[
    str | None,
    typer.Option("--response", metavar="COL", help="The column to model. A matrix needs none."),
]
Covariates = Annotated[
    list[str] | None,
    typer.Option("--covariate", metavar="COL", help="An explanatory column. Repeat for more."),
]
IdColumn = Annotated[
    str, typer.Option("--id", metavar="COL", help="The column that holds the graph's ids.")
]
RowColumn = Annotated[
    str | None,
    typer.Option("--row", metavar="COL", help="With --col, each site's place on a grid."),
]
ColColumn = Annotated[str | None, typer.Option("--col", metavar="COL", help="See --row.")]
Where = Annotated[
    list[str] | None,
    typer.Option("--where", metavar="COL=VALUE", help="Use only the rows that have this value."),
]
