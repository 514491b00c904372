"""Options that mean the same in every command."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from chapters.catalogue import Kind

Json = Annotated[bool, typer.Option("--json", help="Print one JSON document instead.")]
Seed = Annotated[
    int | None,
    typer.Option(
        "--seed", metavar="N", min=0, help="Repeat a run. Without it, a seed is drawn and reported."
    ),
]
Out = Annotated[
    Path | None,
    typer.Option("--out", metavar="FILE", help="Write the data as .csv, .tsv or .json."),
]
Plot = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Save the figure as .png, .svg or .pdf."),
]


def command_line(**settings: Any) -> typer.Typer:
    """The `app` of a subcommand's module. Plain help prints several times sooner than Rich's."""
    return typer.Typer(add_completion=False, rich_markup_mode=None, **settings)


def examples(*commands: str) -> str:
    """An epilogue of commands, all of which the tests run. The \\b stops them being rewrapped."""
    heading = "Examples:" if len(commands) > 1 else "Example:"
    return "\n".join(["\b", heading, *(f"  {command}" for command in commands)])


def completes(*kinds: "Kind") -> Callable[[str], list[str]]:
    def identifiers(incomplete: str) -> list[str]:
        from chapters.catalogue import places

        return [place.id for place in places(*kinds) if place.id.startswith(incomplete)]

    return identifiers
