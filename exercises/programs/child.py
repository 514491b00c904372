"""Runs as a script in a process of its own: calls the reader's function, and reports in JSON."""

import json
import math
import pickle
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np


def _plain(value: Any) -> Any:
    if hasattr(value, "toarray"):
        return value.toarray()
    if isinstance(value, complex):  # as from eig; only a real part is an answer
        return value.real if abs(value.imag) < 1e-9 else math.nan
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__float__"):
        return float(value)
    return list(value) if hasattr(value, "__iter__") else repr(value)


def _load(program: Path) -> dict[str, Any]:
    """From text, since a coding line in the source describes the reader's file, not this copy."""
    module = sys.modules["program"] = ModuleType("program")
    exec(compile(program.read_text("utf-8"), program, "exec"), vars(module))
    return vars(module)


def _call(function: Any, arguments: tuple[object, ...], *rng: object) -> Any:
    """On copies, since the function may change its arguments, or return one buffer every time."""
    result = function(*pickle.loads(pickle.dumps(arguments)), *rng)
    return json.loads(json.dumps(result, default=_plain))


def _failure(error: BaseException, program: Path) -> str:
    if isinstance(error, NotImplementedError):
        return "The function is not written yet: it still raises NotImplementedError."
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.filename == str(program)]
    where = f"Line {own[-1].lineno}" if own else "Calling the function"
    return f"{where} raised {type(error).__name__}: {str(error)[:300]}"


def main(folder: Path) -> None:
    name, seed, calls = pickle.loads((folder / "calls").read_bytes())
    program, rng = folder / "program.py", np.random.default_rng(seed)
    try:
        function = _load(program)[name]
        outputs = [
            [_call(function, arguments, rng) for _ in range(draws)]
            if draws
            else [_call(function, arguments)]
            for arguments, draws in calls
        ]
        report: dict[str, object] = {"outputs": outputs}
    except BaseException as error:
        report = {"failure": _failure(error, program)}
    (folder / "report").write_text(json.dumps(report), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
