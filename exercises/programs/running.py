"""Runs the reader's code apart from ours, so that a crash or an endless loop costs nothing.

This is no sandbox: the code has the reader's own rights.
"""

import json
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SECONDS = 20

# The arguments, and how many times to call with a generator added; 0 for once without.
Call = tuple[tuple[object, ...], int]


@dataclass(frozen=True)
class Outcome:
    """The results of each call, as plain lists and numbers, or else why there are none."""

    outputs: Sequence[Sequence[Any]] = ()
    failure: str = ""


def run_function(source: str, name: str, calls: Sequence[Call], seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "program.py").write_text(source, "utf-8")
        (folder / "calls").write_bytes(pickle.dumps((name, seed, calls)))
        # -P keeps this package's own modules from hiding the reader's imports.
        command = [sys.executable, "-P", str(Path(__file__).with_name("child.py")), temporary]
        silence = subprocess.DEVNULL
        try:
            subprocess.run(command, stdin=silence, stdout=silence, stderr=silence, timeout=SECONDS)
            return Outcome(**json.loads((folder / "report").read_bytes()))
        except subprocess.TimeoutExpired:
            return Outcome(failure=f"It was stopped after {SECONDS} s. Look for an endless loop.")
        except (OSError, ValueError):
            return Outcome(failure="Python stopped before the function had returned.")
