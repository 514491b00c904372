"""Everything that other programs may rely on, one line each.

`python -m tests.promises.surface` adds what is new to promised.txt. It never removes a line.
"""

import dataclasses
import importlib
import inspect
import pkgutil
from pathlib import Path

from typer.main import get_command

import engine
from chapters.catalogue import places
from chapters.labs import load_lab
from companion.cli.root import app

PROMISED = Path(__file__).with_name("promised.txt")


def command_lines(command, path):
    yield path
    for parameter in command.params:
        yield from (f"{path} {flag}" for flag in parameter.opts if flag.startswith("--"))
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from command_lines(command.get_command(None, name), f"{path} {name}")


def argument_lines(name, function):
    """An argument is promised with its position, if it has one, and with `=` if it is optional."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "" if parameter.kind is parameter.KEYWORD_ONLY else f"{position}:"
        optional = "" if parameter.default is parameter.empty else "="
        if parameter.name != "self":
            yield f"{name}({place}{parameter.name}{optional})"


def object_lines(name, thing):
    yield name
    if inspect.isclass(thing) and not issubclass(thing, BaseException):
        for member in (m for m in dir(thing) if not m.startswith("_")):
            if inspect.isroutine(value := getattr(thing, member)) and callable(value):
                yield from argument_lines(f"{name}.{member}", value)
            yield f"{name}.{member}"
        if dataclasses.is_dataclass(thing):
            yield from (f"{name}.{f.name}" for f in dataclasses.fields(thing) if f.name[0] != "_")
        yield from (line for line in argument_lines(name, thing) if ":_" not in line)
    elif inspect.isfunction(thing):
        yield from argument_lines(name, thing)


def surface():
    lines = {*command_lines(get_command(app), "mrf"), *(f"{p.kind} {p.id}" for p in places())}
    for place in places("lab"):
        lines |= {f"lab {place.id} {name}" for name in load_lab(place.id).controls}
    packages = [m.name for m in pkgutil.iter_modules(engine.__path__, "engine.") if m.ispkg]
    for module in map(importlib.import_module, ["engine", *packages]):
        for name in module.__all__:
            lines |= set(object_lines(f"{module.__name__}.{name}", getattr(module, name)))
    return lines


def promised():
    return set(PROMISED.read_text("utf-8").splitlines())


if __name__ == "__main__":
    PROMISED.write_text("\n".join(sorted(promised() | surface())) + "\n", "utf-8")
