"""An experiment is a simulation study too long for a lab. docs/experiments.md has an example.

A chapter declares its own in chapters/CHAPTER/experiments.py, with `@experiment`.
"""

import difflib
import inspect
import math
import shlex
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import get_args

import numpy as np

from chapters.catalogue import chapters, python_name
from chapters.controls import Control, Value
from chapters.figures import Cell, Frame, Note, Table
from engine.arrays import Floats
from engine.errors import InputError
from engine.simulation import Replication, replicate
from engine.wording import listed

Measures = Mapping[str, float]
Trial = Callable[[np.random.Generator], Measures]
# For each case, and each measure, a value a replicate.
Outcomes = Mapping[str, Mapping[str, Floats]]


@dataclass(frozen=True)
class Design:
    """A picklable trial for each case, and what to make of their outcomes."""

    trials: Mapping[str, Trial]
    report: Callable[[Outcomes], Frame]


@dataclass(frozen=True)
class Experiment:
    function: Callable[..., Design]
    source: str
    replicates: int
    controls: Mapping[str, Control]
    defaults: Mapping[str, Value]

    @property
    def id(self) -> str:
        chapter = self.function.__module__.split(".")[1]
        return f"{chapter}.{self.function.__name__}".replace("_", "-")

    @property
    def summary(self) -> str:
        return " ".join((inspect.getdoc(self.function) or "").split())

    def values(self, settings: Mapping[str, str]) -> dict[str, Value]:
        """The defaults, overlaid with typed settings."""
        typed = {name.strip().lower().replace("-", "_"): text for name, text in settings.items()}
        values = dict(self.defaults)
        for name, text in typed.items():
            if name not in values:
                known = listed(list(values)) or "none"
                raise InputError(f"{self.id} has no parameter '{name}'. It has {known}.")
            try:
                values[name] = self.controls[name].read(text)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        return values

    def command(self, values: Mapping[str, Value], replicates: int, seed: int) -> str:
        words = ["mrf", "experiment", self.id, "--replicates", str(replicates)]
        for name, value in values.items():
            words += ["--set", f"{name}={value}"] if value != self.defaults[name] else []
        return shlex.join([*words, "--seed", str(seed)])

    def run(
        self,
        values: Mapping[str, Value],
        replicates: int,
        *,
        seed: int,
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Callable[[int, int], None] = lambda finished, planned: None,
    ) -> Frame:
        """The report, with a row of `data` for each replicate that finished."""
        shared = "rng" in inspect.signature(self.function).parameters
        design = self.function(**values, **({"rng": np.random.default_rng(seed)} if shared else {}))
        planned = replicates * len(design.trials)
        progress(0, planned)
        run = replicate(
            design.trials,
            replicates,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            progress=lambda finished: progress(finished, planned),
        )
        outcomes = {case: _columns(list(done.values())) for case, done in run.results.items()}
        reportable = all(len(done) >= 2 for done in run.results.values())
        report = design.report(outcomes) if reportable else _plain_report(outcomes)
        rows = _rows(run)
        warning = f"{run.stopped} This rests on {run.finished:,} of {planned:,} replicates."
        return Frame(
            [*report.figures, *([Note(warning)] if run.stopped else [])],
            {
                "id": self.id,
                "source": self.source,
                "parameters": values,
                "seed": seed,
                "planned": planned,
                "finished": run.finished,
                "stopped": run.stopped or None,
                "results": report.results,
                "replicates": rows,
            },
            {name: np.array([row.get(name, math.nan) for row in rows]) for name in _names(rows)}
            or None,
        )


def experiment(*, source: str, replicates: int) -> Callable[[Callable[..., Design]], Experiment]:
    """Declare an experiment. Its parameters are controls, as in a lab, and an optional `rng`."""

    def declare(function: Callable[..., Design]) -> Experiment:
        items = [p for p in inspect.signature(function).parameters.values() if p.name != "rng"]
        controls = {item.name: get_args(item.annotation)[1] for item in items}
        return Experiment(
            function, source, replicates, controls, {p.name: p.default for p in items}
        )

    return declare


def experiments() -> list[Experiment]:
    """Every chapter's, in reading order."""
    found: list[Experiment] = []
    for chapter in chapters():
        package = f"chapters.{python_name(chapter.id)}"
        if find_spec(package) and find_spec(f"{package}.experiments"):
            members = vars(import_module(f"{package}.experiments")).values()
            found += [member for member in members if isinstance(member, Experiment)]
    return found


def load_experiment(name: str) -> Experiment:
    """By ID, or by its last part if only one chapter has that."""
    known, wanted = {item.id: item for item in experiments()}, name.strip().lower()
    fits = [key for key in known if wanted in (key, key.partition(".")[2])]
    if len(fits) == 1:
        return known[fits[0]]
    close = fits or difflib.get_close_matches(wanted, known, n=1)
    advice = f"Did you mean {listed(close, conjunction='or')}? " if close else ""
    raise InputError(f"There is no experiment '{name}'. {advice}`mrf experiment` lists them.")


def _names(rows: list[dict[str, Value]] | list[Measures]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row))


def _columns(rows: list[Measures]) -> dict[str, Floats]:
    return {
        name: np.array([row.get(name, math.nan) for row in rows], dtype=float)
        for name in _names(rows)
    }


def _rows(run: Replication[Measures]) -> list[dict[str, Value]]:
    return [
        {"case": case, "replicate": number, **measures}
        for case, done in run.results.items()
        for number, measures in done.items()
    ]


def _plain_report(outcomes: Outcomes) -> Frame:
    rows: list[list[Cell]] = [
        [case, name, float(values[0])]
        for case, measures in outcomes.items()
        for name, values in measures.items()
    ]
    note = Note("The summary needs two replicates of every case.")
    table = Table("The first replicate of each case", ["case", "measure", "value"], rows)
    return Frame([table, note] if rows else [note])
