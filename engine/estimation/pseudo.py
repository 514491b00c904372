"""Besag's two conditional methods: the pseudo-likelihood, and coding."""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Booleans, Floats
from engine.errors import InputError
from engine.estimation.bootstrap import resampled
from engine.estimation.climbing import NoMaximum
from engine.estimation.conditionals import Conditionals, no_maximum
from engine.estimation.problem import AutoProblem
from engine.estimation.reports import auto_fit, poisson_boundary_note
from engine.estimation.results import Coding, Estimate, Fit, Work
from engine.formats.remarks import counted
from engine.wording import listed, number

# With fewer terms than this the sandwich is too noisy to be the default.
FEW_TERMS = 400


def coding_sets(problem: AutoProblem) -> dict[str, Booleans]:
    colours, shape = problem.graph.colouring, problem.graph.lattice
    if shape and shape.order == 1 and colours.max() == 1:
        sets = {
            "row + column odd": colours != colours[0],
            "row + column even": colours == colours[0],
        }
    else:
        sets = {f"set {colour + 1}": colours == colour for colour in range(colours.max() + 1)}
    return {name: sites & problem.used for name, sites in sets.items() if sites[problem.used].any()}


def sandwich(problem: AutoProblem, pulls: Floats) -> Floats:
    """H⁻¹JH⁻¹. By the Markov property, only neighbours have correlated scores."""
    return np.asarray(pulls.T @ (pulls + problem.graph.adjacency @ pulls))


def fit_conditionals(problem: AutoProblem, method: str, rng: np.random.Generator) -> Work[Fit]:
    terms, notes = Conditionals.of(problem), []
    sets = coding_sets(problem) if method == "coding" else {"all": problem.used}
    tops = _maxima(terms, sets, method)
    if lost := [name for name in sets if name not in tops]:
        notes.append(f"Left out, for having no finite maximum: {listed(lost)}.")
    sizes = np.array([sets[name].sum() for name in tops])
    shares = sizes / sizes.sum()
    theta = shares @ np.array(list(tops.values()))
    parts = [terms.among(sets[name]).influences(top) for name, top in tops.items()]
    codings = tuple(
        Coding(name, int(size), *problem.split(problem.estimates(top, inverse)))
        for (name, top), size, (inverse, _) in zip(tops.items(), sizes, parts, strict=True)
    )
    held = problem.bounded_above and theta[-1] > 0
    if held:
        notes.append(poisson_boundary_note(theta[-1]))
        theta = terms.independent
        parts, shares = [terms.influences(theta, hold_beta=True)], np.ones(1)
    naive = np.tensordot(shares**2, [inverse for inverse, _ in parts], 1)
    robust = sandwich(problem, np.tensordot(shares, [pulls for _, pulls in parts], 1))
    drawable = _check_joint(problem, theta, notes) and not held
    free = len(theta) - held
    sound = bool(np.linalg.eigvalsh(robust[:free, :free])[0] > 0)
    kind = _error_kind(problem, sound, drawable)
    covariance, draws = naive if kind == "naive" else robust, None
    if kind == "bootstrap":
        chosen = [sets[name] for name in tops]
        draws = yield from resampled(terms, theta, chosen, rng, notes)
        covariance = np.atleast_2d(np.cov(draws.T))
    elif kind == "naive":
        notes.append(
            "Naive errors treat the terms as independent, which they are not. For β they are "
            "usually too small: use --se sandwich or --se bootstrap."
        )
    elif not sound:
        covariance = np.full_like(robust, np.nan)
        remedy = "--se bootstrap" if drawable else "--se naive, for a rough guide"
        notes.append(
            "There are no standard errors: the sandwich gives a negative variance, as it can with "
            f"few sites or very strong dependence. Use {remedy}."
        )
    estimates = problem.estimates(theta, covariance)
    if held:
        estimates["beta"] = Estimate(0.0, math.nan, (math.nan, 0.0))
    return replace(
        auto_fit(terms, theta, estimates, method=method, se_kind=kind, draws=draws, notes=notes),
        log_pseudo_likelihood=terms.log_product(theta),
        codings=codings if method == "coding" else (),
        boundary=("beta",) if held else (),
    )


def _maxima(terms: Conditionals, sets: dict[str, Booleans], method: str) -> dict[str, Floats]:
    tops, failures = {}, []
    for name, sites in sets.items():
        try:
            tops[name] = (terms if len(sets) == 1 else terms.among(sites)).maximum()
        except NoMaximum as failure:
            failures.append(failure)
    if tops:
        return tops
    if method == "coding":
        _maxima(terms, {"all": terms.sites}, "pseudo")
        raise InputError(
            f"None of the {counted(len(sets), 'coding set')} has a finite maximum: each has too "
            "few sites. Use --method pseudo, which takes them all together."
        )
    raise no_maximum(terms.problem, failures[0], "pseudo-likelihood")


def _check_joint(problem: AutoProblem, theta: Floats, notes: list[str]) -> bool:
    """Nothing in a product of conditionals keeps an autonormal's β inside its interval."""
    beta = theta[problem.width]
    if not problem.normal or abs(beta) * problem.graph.degrees.max() < 1 - 1e-9:
        return True
    low, high = problem.graph.beta_interval
    if low < beta * (1 + 1e-9) < high:
        return True
    notes.append(
        f"β = {number(beta)} is outside ({number(low)}, {number(high)}), so these conditionals "
        "have no joint law. Use --method ml, which stays inside."
    )
    return False


def _error_kind(problem: AutoProblem, sound: bool, drawable: bool) -> str:
    asked = problem.options.se
    if asked == "bootstrap" and not drawable:
        if problem.bounded_above:
            raise InputError(
                "The counts ask for β > 0, where an auto-Poisson has no joint law to resample. "
                "Cap the counts with --truncate M, or use --se sandwich."
            )
        raise InputError(
            "The estimate of β has no joint law, so there is nothing to resample. Use "
            "--method ml, or --se sandwich."
        )
    trusted = sound and problem.used.sum() >= FEW_TERMS
    return asked or ("bootstrap" if drawable and not trusted else "sandwich")
