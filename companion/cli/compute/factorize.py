"""Find the graph, cliques and G functions of a joint."""

from dataclasses import replace
from typing import Annotated

import typer

from companion.cli.options import Json, Out, Plot, command_line, examples
from companion.cli.results import check_destinations, present

app = command_line()


@app.command(
    epilog=examples(
        "mrf factorize three-sites --out terms.csv",
        "mrf factorize moussouris",
        "mrf factorize copies --graph path:3",
    )
)
def factorize(
    joint: Annotated[
        str,
        typer.Argument(
            metavar="JOINT.csv",
            help="A file, or a bundled joint: three-sites, weather, counts, ising, hard-core, "
            "parity, moussouris or copies.",
        ),
    ],
    graph: Annotated[
        str | None,
        typer.Option(
            "--graph",
            metavar="GRAPH",
            help="Test this graph instead of finding one, such as ring:4 or edges:a-b,b-c.",
        ),
    ] = None,
    reference: Annotated[
        str | None,
        typer.Option(metavar="STATES", help='What plays the part of 0, such as "1 0 1" or x2=1.'),
    ] = None,
    tolerance: Annotated[
        float | None,
        typer.Option(
            metavar="T",
            help="How far rounding may have moved each p. By default 0.0005 for three decimals, "
            "and so on; 0 takes the numbers as exact.",
        ),
    ] = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Find a joint's graph, its cliques, and the terms of Besag's expansion.

    The file has a column for each variable and a last column p, as `mrf brook --out` writes it. A
    configuration that is left out has probability 0.

    \b
      rain,wet,p
      no,no,0.5
      no,yes,0.1
      yes,yes,0.4

    With zeros there are no G functions, and a Markov field may not factorise. The report then
    gives the factors, or the reason why there are none.
    """
    from chapters.hammersley_clifford.report import columns, joint_report
    from companion.cli.terminal import tell
    from engine import hammersley_clifford as engine
    from engine.graphs import load_graph

    check_destinations(out, plot)
    tested = None if graph is None else load_graph(graph)
    table = engine.load_joint(joint, tolerance=tolerance)
    result = engine.factorize(table, graph=tested, reference=reference)
    frame = joint_report(result)
    if out is not None and frame.data is None:
        tell(f"There are no terms or factors to write, so {out} was left alone.")
        out = None
    if out is not None:
        frame = replace(frame, data=columns(result, None))
    present(frame, as_json=as_json, out=out, plot=plot)
