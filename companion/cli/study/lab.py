"""Run a lab and print its figures."""

from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, Out, Plot, Seed, command_line, completes, examples
from companion.cli.results import check_destinations, last_frame, present
from companion.cli.terminal import Page
from engine.errors import InputError

if TYPE_CHECKING:
    from chapters.labs import Lab, Values

app = command_line()


@app.command(
    epilog=examples(
        "mrf lab compatibility.same-marginals --set rho=0.9 --seed 1",
        "mrf lab compatibility.two-laws --example triangle --json",
    )
)
def lab(
    identifier: Annotated[
        str,
        typer.Argument(metavar="ID", help="From `mrf contents`.", autocompletion=completes("lab")),
    ],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Set a parameter. Repeat for more."),
    ] = None,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="Start from one of the lab's worked cases.")
    ] = None,
    frame_number: Annotated[
        int | None,
        typer.Option(
            "--frame", metavar="N", min=0, max=100_000, help="Show an animation after N steps."
        ),
    ] = None,
    seed: Seed = None,
    out: Out = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Run a lab and print its figures, followed by the parameters that it takes."""
    from dataclasses import replace

    from chapters.frame_data import data_of
    from chapters.labs import fresh_seed, load_lab

    chosen = load_lab(identifier)
    values = chosen.values(_pairs(settings or []), example=example)
    check_destinations(out, plot)
    seed = fresh_seed() if seed is None else seed
    frames = chosen.frames(values, seed=seed)
    if chosen.animation:
        frames = islice(
            frames, (chosen.animation.still if frame_number is None else frame_number) + 1
        )
    elif frame_number is not None:
        raise InputError(f"{chosen.id} is not animated. Leave out --frame.")
    frame = last_frame(frames)
    document = {
        "id": chosen.id,
        "parameters": {**values, **frame.settled},
        "seed": seed if chosen.is_random else None,
        "results": frame.results,
    }
    data = data_of(frame) if out else None
    present(replace(frame, results=document, data=data), as_json=as_json, out=out, plot=plot)
    if not as_json:
        page = Page()
        _print_parameters(page, chosen, {**values, **frame.settled})
        page.command(chosen.command(values, seed, frame=frame_number))


def _pairs(settings: Sequence[str]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"Cannot read --set {setting}. Write NAME=VALUE, such as rho=0.5.")
    return dict(setting.split("=", 1) for setting in settings)


def _print_parameters(page: Page, chosen: "Lab", values: "Values") -> None:
    page.blank()
    for name, control in chosen.controls.items():
        page.text(f"{name}={values[name]}", "accent")
        page.text(f"  {control.help} ({control.allowed}).", "muted")
    if chosen.examples:
        page.text(f"--example {chosen.example_control.allowed}", "muted")
