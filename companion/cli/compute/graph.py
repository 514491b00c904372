"""Describe a graph or a map, or convert it to another format."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from companion.cli.graph_options import Contiguity, GraphArgument, GraphFormat, IdField, Symmetrize
from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present
from companion.cli.terminal import tell
from engine.errors import InputError

app = command_line(
    help=__doc__,
    no_args_is_help=True,
    epilog=examples("mrf graph info us48", "mrf graph convert us48 states.gal"),
)

_SLOW_EDGES = 500_000


@app.command(
    epilog=examples("mrf graph info north-carolina", "mrf graph info torus:4x4 --out sites.csv")
)
def info(
    source: GraphArgument,
    contiguity: Contiguity = None,
    symmetrize: Symmetrize = False,
    id_field: IdField = None,
    graph_format: GraphFormat = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Draw a graph, with its counts, islands and the range of ρ.

    --out writes a row for each site: its id, its number of neighbours, its component and its
    coding set. 'mrf data' lists the bundled graphs.
    """
    from chapters.graph_report import graph_report, site_table
    from engine.graphs import load_graph

    check_destinations(out, plot)
    _refuse_to_overwrite(source, out)
    graph = load_graph(
        source, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    if graph.n_edges > _SLOW_EDGES:
        tell(f"With {graph.n_edges:,} edges, the eigenvalues may take up to a minute.")
    frame = graph_report(graph, Path(source).name)
    if out is not None:
        frame = replace(frame, data=site_table(graph))
    present(frame, as_json=as_json, out=out, plot=plot)


@app.command(
    epilog=examples(
        "mrf graph convert us48 states.gal", "mrf graph convert ring:5 ring.txt --to inla"
    )
)
def convert(
    source: GraphArgument,
    out: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="A name ending in .gal, .gwt, .graph (INLA), .bugs (WinBUGS), .csv (edge list) "
            "or .matrix.csv (adjacency matrix).",
        ),
    ],
    to: Annotated[
        str | None,
        typer.Option(
            metavar="FORMAT", help="Write gal, gwt, inla, bugs, edges or matrix, whatever the name."
        ),
    ] = None,
    contiguity: Contiguity = None,
    symmetrize: Symmetrize = False,
    id_field: IdField = None,
    graph_format: GraphFormat = None,
    as_json: Json = False,
) -> None:
    """Write a graph's neighbours in another format."""
    from companion.cli.documents import print_json
    from engine.formats.atomic import check_writable
    from engine.formats.remarks import counted
    from engine.graphs import load_graph, write_graph

    check_writable(out)
    _refuse_to_overwrite(source, out)
    graph = load_graph(
        source, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=graph_format
    )
    write_graph(out, graph, format=to)
    tell(f"Wrote {out}: {counted(graph.n_sites, 'site')} and {counted(graph.n_edges, 'edge')}")
    if as_json:
        counts = {"sites": graph.n_sites, "edges": graph.n_edges, "components": graph.n_components}
        print_json({**counts, "islands": graph.islands, "file": str(out)})


def _refuse_to_overwrite(source: str, out: Path | None) -> None:
    """Writing drops outlines, weights and one-way links, so the original must survive."""
    with suppress(OSError):
        if out is not None and out.samefile(source):
            raise InputError(f"{out} is the file being read. Give another name to write to.")
