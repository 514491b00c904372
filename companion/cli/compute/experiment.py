"""Repeat one of the texts' simulation studies."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, Out, Plot, Seed, command_line, examples
from companion.cli.progress_bar import progress_bar
from companion.cli.results import check_destinations, present
from companion.cli.terminal import Page, tell
from engine.errors import InputError

if TYPE_CHECKING:
    from chapters.figures import Frame

app = command_line()

_INTERRUPTED = 130


def _identifiers(incomplete: str) -> list[str]:
    from chapters.experiments import experiments

    return [item.id for item in experiments() if item.id.startswith(incomplete)]


@app.command(
    epilog=examples(
        "mrf experiment", "mrf experiment smoothing-schemes --replicates 2 --jobs 1 --seed 1"
    )
)
def experiment(
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="[NAME]", help="Leave it out to list them.", autocompletion=_identifiers
        ),
    ] = None,
    replicates: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=1_000_000, help="For each case. By default, as in the text."
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Set a parameter. Repeat for more."),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Processes to use. By default, one for each core."),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run on this Dask cluster (extra `cluster`)."),
    ] = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Repeat one of the texts' simulation studies, on every core or on a cluster.

    Each replicate has a random stream of its own, so a seed gives the same results wherever they
    run. --out writes a row for each. Ctrl-C stops the run and reports those that have finished.
    """
    from engine.simulation.workers import available_cores, single_threaded

    if name is None:
        _list(as_json)
        return
    if jobs is not None and scheduler is not None:
        raise InputError("--jobs is for this machine, and a cluster has its own. Leave one out.")
    with single_threaded():
        from chapters.experiments import load_experiment
        from chapters.labs import fresh_seed

        chosen = load_experiment(name)
        values = chosen.values(dict(map(_pair, settings or [])))
        check_destinations(out, plot)
        seed = fresh_seed() if seed is None else seed
        count = replicates or chosen.replicates
        cores = min(jobs or available_cores(), 2 * available_cores())
        with progress_bar(chosen.id) as progress:
            frame = chosen.run(
                values, count, seed=seed, jobs=cores, scheduler=scheduler, progress=progress
            )
    if stopped := frame.results["stopped"]:
        tell(
            f"{stopped} Kept {frame.results['finished']} of {frame.results['planned']} replicates."
        )
    present(frame, as_json=as_json, out=out if frame.data else None, plot=_drawable(plot, frame))
    if not as_json:
        Page().command(chosen.command(values, count, seed))
    if stopped:
        raise typer.Exit(_INTERRUPTED if stopped == "Interrupted." else 2)


def _drawable(plot: Path | None, frame: "Frame") -> Path | None:
    """A report without a picture must not cost the reader a long run's results."""
    from chapters.figures import Picture

    if plot is None or any(isinstance(figure, Picture) for figure in frame.figures):
        return plot
    tell(f"There is no picture to save, so {plot} was left alone.")
    return None


def _pair(setting: str) -> tuple[str, str]:
    name, equals, text = setting.partition("=")
    if not equals:
        raise InputError(f"Cannot read --set {setting}. Write NAME=VALUE, such as iterations=500.")
    return name, text


def _list(as_json: bool) -> None:
    from chapters.experiments import experiments
    from companion.cli.documents import print_json

    if as_json:
        keys = ("id", "source", "summary", "replicates")
        entries = [
            {**{key: getattr(item, key) for key in keys}, "parameters": item.defaults}
            for item in experiments()
        ]
        print_json({"experiments": entries})
        return
    page = Page()
    for item in experiments():
        page.text(item.id, "accent", bold=True)
        page.text(f"{item.summary} {item.source}; {item.replicates:,} replicates.")
        for name, control in item.controls.items():
            setting = f"--set {name}={item.defaults[name]}"
            page.text(f"{setting}: {control.help} ({control.allowed}).", "muted")
        page.blank()
    page.command("mrf experiment NAME")
