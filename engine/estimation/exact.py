"""Exact maximum likelihood for a discrete auto-model, wherever log Z can be summed."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from engine.arrays import Floats
from engine.auto_models import exact_method, moments
from engine.auto_models.exact import transfer_work
from engine.errors import InputError
from engine.estimation.climbing import NoMaximum, Point, ascent
from engine.estimation.conditionals import Conditionals, no_maximum
from engine.estimation.problem import AutoProblem
from engine.estimation.reports import auto_fit, poisson_boundary_note
from engine.estimation.results import DROP, Z_95, Estimate, Fit, LikelihoodRatio, Work

# Multiplications for one evaluation of the moments, such that a whole fit takes about a second.
_QUICK = 6e7


def exact_work(problem: AutoProblem) -> float:
    """The cost of one evaluation at a typical θ; infinite if no method reaches the model."""
    try:
        theta = Conditionals.of(problem).independent + 1e-3
    except NoMaximum:
        theta = np.full(problem.width + 1, 1e-3)
    theta[-1] = -1e-3 / max(1, np.abs(problem.values).max())
    model = problem.model(theta)
    method, count = exact_method(model), len(model.statistic_names)
    if method in (None, "kaufman"):
        return math.inf if method is None else 0.0
    work = min(transfer_work(model), 1e12) * (count + 1) * (count + 2) / 2
    return min(work, _QUICK) if method == "enumeration" and model.graph.n_sites <= 16 else work


def is_quick(problem: AutoProblem) -> bool:
    return exact_work(problem) <= _QUICK


def log_likelihood(problem: AutoProblem, theta: Floats) -> Point | None:
    """θ·T(x) − log Z, with the score T(x) − E T and the information cov T."""
    model, seen = problem.model(theta), problem.values[problem.used]
    if exact_method(model) is None:
        return None
    found, tie = moments(model), problem.tie
    return Point(
        theta,
        float(model.potential(seen)) - found.log_z,
        (model.statistics(seen) - found.mean) @ tie,
        # Kaufman's formula leaves NaN for Σxᵢ, which `tie` then has no use for.
        tie.T @ np.nan_to_num(found.covariance) @ tie,
    )


def fit_exactly(problem: AutoProblem) -> Work[Fit]:
    if math.isinf(exact_work(problem)):
        others = "pseudo" if problem.bounded_above else "pseudo, or --method mc-newton"
        raise InputError(
            "The exact likelihood needs log Z, which is out of reach here. For binary fields it "
            "is known on grids of up to 20 rows, cylinders and tori of up to 10, maps as narrow, "
            f"and the Ising torus of any size without --field. Use --method {others}."
        )
    terms = Conditionals.of(problem)
    try:
        null = log_likelihood(problem, terms.independent)
        assert null is not None
        held = problem.bounded_above and null.score[-1] >= 0
        top = null
        if not held:
            top = yield from ascent(partial(log_likelihood, problem), _start(terms), 1e-6)
    except NoMaximum as failure:
        raise no_maximum(problem, failure, "likelihood") from None
    free = len(top.theta) - held
    covariance = np.zeros_like(top.information)
    covariance[:free, :free] = np.linalg.inv(top.information[:free, :free])
    estimates, ends = problem.estimates(top.theta, covariance), []
    for side in (-1, 1):
        yield 0.9 + side / 20
        at_limit = problem.bounded_above and side > 0 and top.value - null.value <= DROP
        ends.append(0.0 if at_limit else _interval_end(problem, top, side))
    se = math.nan if held else estimates["beta"].se
    estimates["beta"] = Estimate(float(top.theta[-1]), se, (ends[0], ends[1]))
    notes = [poisson_boundary_note(None)] if held else []
    return replace(
        auto_fit(terms, top.theta, estimates, method="ml", se_kind="information", notes=notes),
        log_likelihood=top.value,
        independence=LikelihoodRatio.of(top.value - null.value, one_sided=problem.bounded_above),
        boundary=("beta",) if held else (),
    )


def _start(terms: Conditionals) -> Floats:
    try:
        theta = terms.maximum()
    except NoMaximum:
        return terms.independent
    # Past a phase transition the likelihood is nearly flat in some direction, and a poor guide.
    moderate = abs(theta[-1]) * terms.sums[terms.sites].std() < 1.5
    return theta if moderate and terms.problem.model(theta).has_joint else terms.independent


def _interval_end(problem: AutoProblem, top: Point, side: int) -> float:
    """The β at which the profile has fallen by `DROP`: Newton's method on all of θ at once.

    At each point the quadratic model gives the profile's height and slope, and the ridge.
    """
    ridge = np.linalg.inv(top.information)[-1]
    point, move = top, side * Z_95 * ridge / math.sqrt(ridge[-1])
    for _ in range(60):
        trial = log_likelihood(problem, point.theta + move)
        if (
            trial is None
            or trial.value < top.value - 4 * DROP
            or np.linalg.eigvalsh(trial.information)[0] <= 0
        ):
            move = move / 2
            continue
        point, inner = trial, trial.information[:-1, :-1]
        settle = np.linalg.solve(inner, point.score[:-1])
        ridge = np.append(-np.linalg.solve(inner, point.information[:-1, -1]), 1)
        excess = point.value + settle @ point.score[:-1] / 2 - (top.value - DROP)
        slope, reached = point.score @ ridge, point.theta[-1] - top.theta[-1]
        shift = -excess / slope if side * slope < 0 else reached
        shift = float(np.clip(shift, -abs(reached), abs(reached)))
        if abs(excess) + settle @ point.score[:-1] < 1e-3:
            return float(point.theta[-1] + shift)
        move = np.append(settle, 0) + shift * ridge
    return math.nan
