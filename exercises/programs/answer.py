"""The kind of answer that is a Python function."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from engine.errors import InputError
from exercises.answers import Answer
from exercises.problem import Mistake
from exercises.programs.running import SECONDS, Outcome, run_function
from exercises.programs.trials import Draws, Malformed, Trial, brief


def _literal(value: object) -> str:
    return f"np.array({value.round(12).tolist()})" if isinstance(value, np.ndarray) else repr(value)


@dataclass(frozen=True)
class Program(Answer[Outcome]):
    """`name` is the function's, and that of its file in `solutions`. Answers are source code."""

    name: str
    trials: Sequence[Trial]
    seed: int = 0
    kind = "program"

    @cached_property
    def correct(self) -> str:
        return (Path(__file__).parent / "solutions" / f"{self.name}.py").read_text("utf-8")

    @cached_property
    def _function(self) -> ast.FunctionDef:
        return next(n for n in ast.parse(self.correct).body if isinstance(n, ast.FunctionDef))

    @property
    def starter(self) -> str:
        lines = self.correct.splitlines()[: self._function.body[0].end_lineno]
        return "\n".join([*lines, "    raise NotImplementedError"])

    @property
    def listing(self) -> str:
        return f"```python\n{self.starter}\n```"

    @property
    def starter_file(self) -> str:
        """With a first input to try, for running the file by itself."""
        trial = self.trials[0]
        values = [f"{name} = {_literal(value)}" for name, value in self._named(trial)]
        if isinstance(trial, Draws):
            values.append("rng = np.random.default_rng()")
        else:
            values.append(f"# It should give {trial.wanted}")
        body = [*values, f"print({self.name}({', '.join(self._parameters)}))"]
        return "\n    ".join([f'{self.starter}\n\n\nif __name__ == "__main__":', *body]) + "\n"

    @property
    def file_name(self) -> str:
        return f"{self.name}.py"

    @property
    def _parameters(self) -> list[str]:
        return [argument.arg for argument in self._function.args.args]

    def _named(self, trial: Trial) -> list[tuple[str, object]]:
        return list(zip(self._parameters, trial.arguments, strict=False))

    @cached_property
    def _slips_run(self) -> dict[str, Outcome]:
        return {}

    def slip(self, message: str, *edits: tuple[str, str]) -> Mistake:
        """A usual mistake, as (right text, wrong text) edits of the model solution."""
        source = self.correct
        for right, wrong in edits:
            (before, after) = source.split(right)
            source = before + wrong + after
        return Mistake(source, message)

    @property
    def format(self) -> str:
        return f"A Python file that defines {self.name}. It is run for at most {SECONDS} s."

    @property
    def keys(self) -> tuple[str, ...]:
        return ()

    def read(self, text: str) -> Outcome:
        try:
            tree = ast.parse(text)
        except SyntaxError as error:
            raise InputError(f"Line {error.lineno or 1} is not Python: {error.msg}.") from None
        except (ValueError, RecursionError, MemoryError):
            raise InputError("That is not Python source code.") from None
        defined = (getattr(node, key, None) for node in ast.walk(tree) for key in ("name", "id"))
        if self.name not in defined:
            raise InputError(f"It defines no function {self.name}. Keep the starter's name.")
        return run_function(text, self.name, [trial.call for trial in self.trials], self.seed)

    def show(self, reading: Outcome) -> str:
        return f"the function {self.name}, tried on {len(self.trials)} inputs"

    def write(self, value: str) -> str:
        return value

    def accepts(self, reading: Outcome) -> bool:
        return not self.diagnose(reading)

    def matches(self, reading: Outcome, value: str) -> bool:
        if reading.failure:
            return False
        if value not in self._slips_run:
            self._slips_run[value] = self.read(value)
        if (other := self._slips_run[value]).failure:
            return False
        results = zip(self.trials, reading.outputs, other.outputs, strict=True)
        try:
            return all(trial.alike(ours, theirs) for trial, ours, theirs in results)
        except Malformed:
            return False

    def diagnose(self, reading: Outcome) -> str:
        if reading.failure:
            return reading.failure
        for trial, results in zip(self.trials, reading.outputs, strict=True):
            try:
                fault = trial.fault(results)
            except Malformed as error:
                return str(error)
            if fault:
                given = (f"{name} = {brief(value)}" for name, value in self._named(trial))
                return f"With {', '.join(given)}, {fault}"
        return ""
