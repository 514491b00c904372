import os
from dataclasses import dataclass
from json import loads

import pytest

from companion.cli import main

# Each worker has one core, and threads of linear algebra would only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test may touch the progress of whoever runs it, or depend on their terminal."""
    monkeypatch.setenv("MRF_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("COLUMNS", "80")
    for name in ("NO_COLOR", "FORCE_COLOR", "TTY_COMPATIBLE", "MRF_THEME"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path / "home"


def _refuse(constant):
    raise ValueError(f"{constant} is not strict JSON")


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return loads(self.out, parse_constant=_refuse)

    @property
    def text(self):
        """The output without its line wrapping."""
        return " ".join(self.out.split())

    def refused(self, words):
        """Exit 2 with one message, which has these words, and no output."""
        one_message = self.err.count("Error:") == 1 and "Traceback" not in self.err
        return self.code == 2 and not self.out and one_message and words in self.err


@pytest.fixture
def mrf(capsys, tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run
