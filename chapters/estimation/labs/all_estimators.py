import time
from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Slider
from chapters.estimation.fields import Side, TorusField, budgets
from chapters.estimation.pictures import figure, meanwhile
from chapters.figures import Cell, Figure, Frame, Note, Table
from chapters.labs import lab
from engine.errors import InputError
from engine.estimation import Estimate, Fit
from engine.estimation.options import METHODS
from engine.estimation.results import Work

_HALF = 10


def _timed(work: Work[Fit]) -> Work[tuple[Fit, float]]:
    """Only the time inside the fit counts, not that spent drawing the screen."""
    seconds = 0.0
    while True:
        start = time.thread_time()
        try:
            share = next(work)
        except StopIteration as stop:
            return stop.value, seconds + time.thread_time() - start
        seconds += time.thread_time() - start
        yield share


def _gap(distance: float) -> str:
    """A dot on a scale from −2 to 2 standard errors, whose middle is the exact estimate."""
    cells = list("├" + "─" * (_HALF - 1) + "┼" + "─" * (_HALF - 1) + "┤")
    place = round(distance * _HALF / 2)
    cells[_HALF + max(-_HALF, min(place, _HALF))] = "●" if abs(place) <= _HALF else "◂▸"[place > 0]
    return "".join(cells)


def _row(fit: Fit, seconds: float, exact: Estimate) -> list[Cell]:
    found, report = fit.parameters["beta"], fit.monte_carlo
    error = (
        f"{figure(report.errors['beta'], 4)} {'✓' if report.converged else '✗'}" if report else "–"
    )
    gap = _gap((found.estimate - exact.estimate) / exact.se)
    return [figure(found.estimate, 4), figure(found.se, 4), gap, error, f"{seconds:.2f}"]


@lab(
    examples={
        "Ising": {},
        "critical": {"beta": 0.43},
        "autonormal": {"model": "autonormal", "draws": 4000},
    }
)
def all_estimators(
    rng: np.random.Generator,
    model: Annotated[str, Choice("model", "The field to fit", ("ising", "autonormal"))] = "ising",
    beta: Annotated[
        float,
        Slider("true β", "The β that the field is drawn with", 0, 0.44, when={"model": ["ising"]}),
    ] = 0.3,
    side: Side = 24,
    draws: Annotated[
        int, Count("fields", "What each Monte Carlo method may draw", 400, 10_000, 200)
    ] = 1000,
) -> Iterator[Frame]:
    """Every estimator on one field, beside the exact answer. The autonormal has β = 0.1."""
    field = TorusField.drawn(side, beta if model == "ising" else 0.1, rng, model)
    exact = field.exact
    rows: dict[str, list[Cell]] = {}
    results: dict[str, object] = {}
    headings = ["β", "se", "−2 se   exact   +2 se", "MC error", "seconds"]
    shown: list[Figure] = [Note("Fitting…")]
    for stage, method in enumerate(METHODS):
        work = _timed(field.fitting(method, rng, **budgets(method, draws)))
        try:
            fit, seconds = yield from meanwhile(work, shown, (stage, len(METHODS)))
        except InputError as error:
            rows[method], results[method] = (
                ["–", "–", "no estimate", "–", "–"],
                {"error": str(error)},
            )
        else:
            rows[method] = _row(fit, seconds, exact)
            results[method] = {
                "beta": fit.parameters["beta"],
                "diagnostics": fit.monte_carlo,
                "seconds": seconds,
            }
        shown = [Table("", headings, list(rows.values()), list(rows), frozenset({(0, 0)}))]
    words = (
        "✗ marks a run that has not converged. More fields bring the Monte Carlo methods to the "
        "exact answer; pseudo and coding stay where they are."
    )
    yield Frame([*shown, Note(words)], results)
