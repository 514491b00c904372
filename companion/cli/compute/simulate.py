"""Draw fields from a model on any graph."""

from typing import Annotated, Literal

import typer

from companion.cli.model_options import BuildModel, takes_model
from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.progress_bar import progress_bar
from companion.cli.results import check_destinations, present

app = command_line()


@app.command(
    epilog=examples(
        "mrf simulate ising --graph torus:32x64 --beta 0.4 --seed 1",
        "mrf simulate autobinomial --graph us48 --trials 5 --alpha -1 --beta 0.1 --sampler gibbs",
        "mrf simulate autopoisson --graph north-carolina --alpha -6 --beta -0.01 "
        "--exposure births_1974",
        "mrf simulate car --graph north-carolina --rho 0.99 --seed 1",
        "mrf simulate icar --graph grid:30x40 --samples 3 --out fields.csv",
    )
)
@takes_model
def simulate(
    model: BuildModel,
    sampler: Annotated[
        Literal["gibbs", "coding", "exact", "swendsen-wang"] | None,
        typer.Option(case_sensitive=False, help="How to draw; by default exact, if that is quick."),
    ] = None,
    samples: Annotated[int, typer.Option(metavar="N", min=1, help="How many fields.")] = 1,
    sweeps: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="A chain's sweeps between fields; 100 by default."),
    ] = None,
    burn_in: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=0, help="Sweeps before the first field: 1000, or --sweeps if more."
        ),
    ] = None,
    start: Annotated[
        Literal["random", "low", "high"] | None,
        typer.Option(case_sensitive=False, help="Where a chain begins; random by default."),
    ] = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Draw fields from a model, and show them on the graph.

    exact gives independent fields: from a sparse factor if the model is Gaussian, and otherwise
    by coupling from the past. The other samplers run one Markov chain: gibbs site by site, coding
    a set of non-neighbours at a time, and swendsen-wang by clusters of a binary field.
    """
    from chapters.auto_models.draw_report import draw_report
    from chapters.labs import fresh_seed

    check_destinations(out, plot)
    with progress_bar("Drawing") as report:
        frame = draw_report(
            model(),
            samples=samples,
            seed=fresh_seed() if seed is None else seed,
            sampler=sampler,
            sweeps=sweeps,
            burn_in=burn_in,
            start=start,
            progress=lambda share: report(share, 1),
        )
    present(frame, as_json=as_json, out=out, plot=plot)
