"""Simulate or fit a spatial birth process."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal, cast

import typer

from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.results import check_destinations, last_frame, present
from engine.errors import InputError

if TYPE_CHECKING:
    from engine.birth.results import Method

_DRAW = "mrf birth simulate --strength 1 --window 0,5 --horizon 5 --seed 1 --out births.csv"
_FIT = "mrf birth fit births.csv --window 0,5 --horizon 5"

app = command_line(
    no_args_is_help=True,
    help="""Points are born one by one, at the rate
    exp(strength · Σ (distance + offset)^−power), summed over the points so far.""",
    epilog=examples(_DRAW, _FIT),
)

Window = Annotated[
    str, typer.Option(metavar="W", help="An interval such as 0,5 or a rectangle x0,x1,y0,y1.")
]
Horizon = Annotated[
    float | None, typer.Option(metavar="T", help="How long the window is watched, from empty.")
]
Power = Annotated[float, typer.Option(metavar="A", help="How fast influence fades with distance.")]
Offset = Annotated[float, typer.Option(metavar="C", help="The length added to each distance.")]
Rate = Annotated[
    float,
    typer.Option(metavar="R", help="Births per unit of space and time in an empty window."),
]


@app.command(
    epilog=examples(
        _DRAW, "mrf birth simulate --strength -1 --offset 0.5 --window 0,5,0,5 --births 40"
    )
)
def simulate(
    strength: Annotated[
        float,
        typer.Option(metavar="S", help="Above 0 attracts, below 0 repels. Goto's β to the power."),
    ],
    window: Window,
    horizon: Horizon = None,
    births: Annotated[
        int | None,
        typer.Option(
            metavar="K",
            help="Stop at this many births. With a horizon it is a cap, by default 5,000.",
        ),
    ] = None,
    power: Power = 2.0,
    offset: Offset = 5.0,
    rate: Rate = 1.0,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Draw births exactly, by the projection method.

    Attraction can explode before the horizon. The run then stops at the cap, or when the rate has
    grown by a factor of e³⁰, and says so.
    """
    from chapters.birth.simulation_report import simulation_frames
    from chapters.labs import fresh_seed
    from engine.birth import BirthModel, Window

    check_destinations(out, plot)
    if horizon is None and births is None:
        raise InputError("Say when to stop: give --horizon T, or --births K.")
    model = BirthModel(strength, power=power, offset=offset, rate=rate)
    seed = fresh_seed() if seed is None else seed
    frame = last_frame(simulation_frames(model, Window.of(window), horizon, births, seed))
    present(frame, as_json=as_json, out=out, plot=plot)


@app.command(
    epilog=examples(
        _DRAW, _FIT, "mrf birth fit redwood --window 0,1,-1,0 --stopped --offset 0.2 --samples 300"
    )
)
def fit(
    data: Annotated[
        str,
        typer.Argument(metavar="DATA", help="redwood, or a table with x, optional y, optional t."),
    ],
    window: Window,
    horizon: Horizon = None,
    stopped: Annotated[
        bool, typer.Option("--stopped", help="No horizon: watching stopped at the last birth.")
    ] = False,
    power: Power = 2.0,
    offset: Offset = 5.0,
    rate: Rate = 1.0,
    estimate: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Also estimate rate, power or offset. Needs times."),
    ] = None,
    method: Annotated[
        str | None,
        typer.Option(
            metavar="M",
            help="ml is exact, and the default with times or up to 16 points. mc-likelihood, "
            "the default otherwise, and em simulate the times.",
        ),
    ] = None,
    ignore_times: Annotated[
        bool, typer.Option("--ignore-times", help="Fit the positions alone.")
    ] = False,
    sampler: Annotated[
        Literal["one-at-a-time", "uniform", "beta"] | None,
        typer.Option(help="How to draw the times. By default one-at-a-time."),
    ] = None,
    start: Annotated[
        float | None, typer.Option(metavar="S", help="The strength to draw times at first, or 0.")
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(metavar="N", help="Draws of the times; by default 500 to 10,000, by cost."),
    ] = None,
    nodes: Annotated[
        int | None,
        typer.Option(metavar="N", help="Quadrature nodes; by default they follow the offset."),
    ] = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Estimate the strength by maximum likelihood, with or without the birth times.

    Intervals are 95% profile intervals, and log-likelihoods are against the unit Poisson process.
    Births at the same moment are taken not to influence each other. --out writes the
    log-likelihood curve.
    """
    from chapters.birth.fit_report import fit_report
    from chapters.figures import Frame
    from chapters.labs import fresh_seed
    from engine.birth import BirthModel, read_pattern
    from engine.birth.fitting import default_method, fit_stages
    from engine.birth.results import relay
    from engine.formats.remarks import remark

    check_destinations(out, plot)
    if stopped == (horizon is not None):
        raise InputError(
            "Say when watching stopped: give either --horizon T, or --stopped if it was at the "
            "last birth."
        )
    model = BirthModel(start or 0.0, power=power, offset=offset, rate=rate)
    pattern = read_pattern(data, window=window, horizon=horizon, use_times=not ignore_times)
    chosen = cast("Method", method.strip().lower()) if method else default_method(pattern)
    if chosen == "ml" and (sampler, start, samples) != (None, None, None):
        remark("The method ml is exact, so --sampler, --start and --samples have no effect.")
    free = " ".join(estimate or ()).replace(",", " ").lower().split()
    seed = fresh_seed() if seed is None else seed

    def frames() -> Iterator[Frame]:
        how = sampler or "one-at-a-time"
        stages = fit_stages(pattern, model, free, chosen, how, samples, nodes, seed)
        result = yield from relay(stages, lambda share: Frame([], progress=share))
        yield fit_report(pattern, result, seed=seed)

    present(last_frame(frames()), as_json=as_json, out=out, plot=plot)
