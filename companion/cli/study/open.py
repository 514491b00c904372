"""Open the app at a chapter, section, lab or exercise."""

import gc
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import command_line, completes, examples
from engine.errors import InputError

if TYPE_CHECKING:
    from exercises.review import Standing

app = command_line()


def launch(identifier: str | None, review: Sequence["Standing"] = ()) -> None:
    from chapters.catalogue import locate

    place = None if identifier is None else locate(identifier)
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError(
            "The app needs a terminal. In a pipe or a script, use `mrf contents`, `mrf read`, "
            "`mrf lab` and `mrf exercise`; `mrf --help` lists the rest."
        )
    # A lab's matrices are small, and threads that wait for a busy core make a slider lag.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing makes many objects and no garbage, so collecting meanwhile only delays the screen.
    gc.disable()
    from companion.tui.app import Companion

    companion = Companion(place, review)
    gc.freeze()
    gc.enable()
    companion.run()
    raise typer.Exit(companion.return_code or 0)


@app.command(epilog=examples("mrf open compatibility", "mrf open compatibility.ising-field"))
def open_app(
    identifier: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="From `mrf contents`.", autocompletion=completes()),
    ] = None,
) -> None:
    """Open the app at a chapter, section, lab or exercise, or else where you left off."""
    launch(identifier)
