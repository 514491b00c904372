"""The argument and options of every command that takes a graph.

They are named as the keywords of `engine.graphs.load_graph`, and go straight to it.
"""

from typing import Annotated, Literal

import typer

_GRAPH = (
    "A file, a bundled name such as us48, or a form: grid:RxC, cylinder:RxC, torus:RxC (each with "
    "an optional :ORDER), path:N, ring:N, band:N:V, complete:N, edges:1-2,2-3."
)

GraphArgument = Annotated[str, typer.Argument(metavar="GRAPH", help=_GRAPH)]
GraphOption = Annotated[str | None, typer.Option("--graph", metavar="GRAPH", help=_GRAPH)]
Contiguity = Annotated[
    Literal["queen", "rook"] | None,
    typer.Option(
        "--contiguity",
        case_sensitive=False,
        help="A map's regions are neighbours if they share a point (queen, the default) or a "
        "stretch of border (rook).",
    ),
]
Symmetrize = Annotated[
    bool, typer.Option("--symmetrize", help="Join two sites if either lists the other.")
]
IdField = Annotated[
    str | None,
    typer.Option("--id-field", metavar="NAME", help="The field of a map that holds its ids."),
]
GraphFormat = Annotated[
    str | None,
    typer.Option(
        "--graph-format",
        metavar="FORMAT",
        help="Read the file as gal, gwt, inla, bugs, edges, matrix, geojson or shapefile. By "
        "default its name and content tell.",
    ),
]
