"""The top-level command, which builds a subcommand only when it is asked for."""

import difflib
import pkgutil
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup
from typer.main import get_command

from companion.cli.options import examples

_GROUPS = ("study", "compute")


def _modules(*groups: str) -> dict[str, str]:
    packages = [import_module(f"companion.cli.{group}") for group in groups]
    return {
        module.name: f"{package.__name__}.{module.name}"
        for package in packages
        for module in pkgutil.iter_modules(package.__path__)
    }


class _Subcommands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(_modules(*_GROUPS))

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        known = _modules(*_GROUPS)
        if cmd_name in known:
            command = get_command(import_module(known[cmd_name]).app)
            command.name = cmd_name
            return command
        if not ctx.resilient_parsing and (close := difflib.get_close_matches(cmd_name, known, 1)):
            ctx.fail(f"No such command '{cmd_name}'. Did you mean '{close[0]}'?")
        return None

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.list_commands(ctx)))
        for group in _GROUPS:
            with formatter.section(group.title()):
                formatter.write_dl(
                    [
                        (name.ljust(width), (import_module(path).__doc__ or "").splitlines()[0])
                        for name, path in _modules(group).items()
                    ]
                )


app = typer.Typer(
    cls=_Subcommands,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"mrf-companion {version('mrf-companion')}")
        raise typer.Exit


@app.callback(
    invoke_without_command=True,
    subcommand_metavar="[COMMAND]",
    epilog=examples("mrf contents", 'mrf compat "Normal(y/2, 1)" "Normal(x/2, 1)"'),
)
def mrf(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Learn Markov random fields: lessons, live labs and checked exercises.

    With no command, opens the app where you left off.
    """
    if context.invoked_subcommand is None:
        from companion.cli.study.open import launch

        launch(None)
