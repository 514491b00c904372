"""What every lab and compute command does with its frames."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from companion.cli.terminal import Page, tell
from engine.errors import InputError

if TYPE_CHECKING:
    from chapters.figures import Frame


def last_frame(frames: Iterable["Frame"]) -> "Frame":
    """Run to the end, with a progress bar if someone is watching."""
    from rich.console import Console
    from rich.progress import Progress

    with Progress(
        console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Computing", total=1, visible=False)
        for frame in frames:
            bar.update(task, completed=frame.progress, visible=frame.progress is not None)
    return frame


def check_destinations(out: Path | None, plot: Path | None) -> None:
    """Refuse a file that cannot be written now, rather than after a long computation."""
    from engine.formats.atomic import check_writable

    if out is not None:
        from engine.formats.writer import check_table_name

        check_table_name(out)
        check_writable(out)
    if plot is not None:
        from companion.display.export import check_figure_name

        check_figure_name(plot)
        check_writable(plot)


def present(
    frame: "Frame", *, as_json: bool, out: Path | None = None, plot: Path | None = None
) -> None:
    """Write the files, then print the frame's figures or, as JSON, its results."""
    if out is not None:
        from engine.formats import write_table

        if frame.data is None:
            raise InputError("This result has no table of data to write. Use --json or --plot.")
        write_table(out, frame.data)
        tell(f"Wrote {out}")
    if plot is not None:
        from companion.display.export import save_figures

        save_figures(frame.figures, plot)
        tell(f"Wrote {plot}")
    if as_json:
        from companion.cli.documents import print_json

        print_json(frame.results)
    else:
        Page().figures(frame.figures)
