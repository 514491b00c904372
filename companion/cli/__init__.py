"""The `mrf` command. A module in `study` or `compute` is the subcommand of the same name."""

import io
import sys
import warnings
from collections.abc import Sequence

from engine.errors import InputError


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command and exit: 0 when computed, 1 for a wrong answer, 2 for bad input."""
    from companion.cli.root import app
    from companion.cli.terminal import tell

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe on Windows defaults to a code page that has no Greek.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: tell(f"Note: {message}")
        try:
            app(arguments, prog_name="mrf")
        except InputError as error:
            tell(f"Error: {error}")
            sys.exit(2)
        except MemoryError:
            tell("Error: There is not enough memory for this. Try a smaller size.")
            sys.exit(2)
