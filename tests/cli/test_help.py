"""Every command has an example, and every example runs."""

import shlex
import subprocess
import sys

import pytest
from typer.main import get_command

from companion.cli.root import app


def walk(command, path):
    yield path, command.epilog or ""
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from walk(command.get_command(None, name), (*path, name))


EPILOGUES = dict(walk(get_command(app), ()))


@pytest.mark.parametrize("path", EPILOGUES, ids=" ".join)
def test_the_examples_in_the_help_run(path, mrf):
    examples = [line.strip() for line in EPILOGUES[path].splitlines() if line.startswith("  mrf")]
    shown = mrf(*path, "--help")
    assert examples and shown.code == 0
    for example in examples:
        assert example in shown.out
        run = mrf(*shlex.split(example)[1:])
        if path == ("open",):
            assert run.refused("needs a terminal")
        else:
            # A sample answer may be wrong, but it must be readable.
            assert run.code in ((0, 1) if path == ("exercise", "check") else (0,)), run.err
            assert run.out or "Wrote" in run.err


def modules_loaded_by(*arguments):
    script = (
        "import atexit, sys; from companion.cli import main; "
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main(sys.argv[1:])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, check=True
    )
    return set(done.stderr.decode().split())


@pytest.mark.parametrize(
    "arguments", [["--help"], ["contents"], ["progress"], ["read", "compatibility"]]
)
def test_light_commands_load_no_numerics(arguments):
    assert not modules_loaded_by(*arguments) & {"numpy", "scipy", "textual"}


def test_a_compute_command_loads_no_app():
    loaded = modules_loaded_by("compat", "Normal(y/2, 1)", "Normal(x/2, 1)")
    assert "numpy" in loaded
    assert not loaded & {"textual", "scipy.stats", "matplotlib", "numba"}


def test_a_mistyped_command_gets_a_suggestion(mrf):
    assert mrf("compta").refused("Did you mean 'compat'?")


def test_ids_complete_in_the_shell(mrf, monkeypatch):
    monkeypatch.setenv("_MRF_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", "mrf lab compatibility.two")
    monkeypatch.setenv("COMP_CWORD", "2")
    assert mrf().out.split() == ["compatibility.two-laws", "compatibility.two-tables"]
