"""Run one of the simulation methods, and report its Monte Carlo error and whether it converged."""

from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation import posterior, stochastic
from engine.estimation.climbing import NoMaximum, finish
from engine.estimation.conditionals import Conditionals, no_maximum
from engine.estimation.options import BAYESIAN
from engine.estimation.problem import AutoProblem
from engine.estimation.reports import auto_fit
from engine.estimation.results import Fit, MonteCarloReport, Work
from engine.estimation.simulators import DiscreteSimulator, NormalSimulator, Simulator
from engine.estimation.stochastic import Outcome

# A run has converged only if its Monte Carlo error is at most this share of the standard error.
LARGEST_ERROR = 0.1
# For the Bayesian methods, a number of steps for each parameter.
STEPS = {
    "mc-newton": 30,
    "mc-likelihood": 8,
    "abc": 3_000,
    "abc-chain": 4_000,
    "auxiliary": 5_000,
    "exchange": 2_500,
}
SAMPLES = {"mc-newton": 500, "mc-likelihood": 2_000}


def simulator_for(terms: Conditionals, rng: np.random.Generator) -> tuple[Simulator, Floats]:
    """A simulator, and the pseudo-likelihood estimate to start it from."""
    problem = terms.problem
    if problem.options.centered or problem.bounded_above:
        which = "a centred model" if problem.options.centered else "counts without --truncate"
        raise InputError(f"The Monte Carlo methods do not take {which}. Use --method pseudo.")
    if problem.normal and not problem.used.all():
        raise InputError(
            "With values missing, use --method ml, which is exact for an autonormal; or take "
            "those sites off the map with --missing drop."
        )
    try:
        start = terms.maximum()
    except NoMaximum as failure:
        what = "pseudo-likelihood, from which this method starts,"
        raise no_maximum(problem, failure, what) from None
    if not problem.normal:
        return DiscreteSimulator(problem, start, rng), start
    low, high = problem.graph.beta_interval
    if not 0.95 * low < start[-2] < 0.95 * high:
        start[:-1] = terms.independent
        start[-2] = np.clip(terms.maximum()[-2], 0.9 * low, 0.9 * high)
    return NormalSimulator(problem, rng), start


def neighbourhood(simulator: Simulator, start: Floats) -> posterior.Neighbourhood:
    """The rough estimate that the Bayesian methods work around. Its fields are not counted."""
    pilot = finish(stochastic.newton(simulator, start, 8, 300))
    if pilot.trouble:
        pilot = finish(stochastic.newton(simulator, pilot.theta, 30, 300))
    simulator.fields = simulator.exact_fields = 0
    simulator.prepare_singles(pilot.theta)
    return posterior.Neighbourhood(simulator, pilot)


def _run(method: str, simulator: Simulator, start: Floats) -> Work[Outcome]:
    options = simulator.problem.options
    if method not in BAYESIAN:
        run = stochastic.newton if method == "mc-newton" else stochastic.geyer
        steps, samples = options.steps or STEPS[method], options.samples or SAMPLES[method]
        return run(simulator, start, steps, samples)
    near, steps = neighbourhood(simulator, start), options.steps or STEPS[method] * len(start)
    if method == "abc":
        return posterior.rejection(near, steps, options.tolerance)
    if method == "abc-chain":
        return posterior.marjoram(near, steps, options.tolerance)
    return posterior.auxiliary_chain(near, steps, near.centre if method == "auxiliary" else None)


def fit_by_simulation(problem: AutoProblem, method: str, rng: np.random.Generator) -> Work[Fit]:
    terms = Conditionals.of(problem)
    yield 0.0
    simulator, start = simulator_for(terms, rng)
    found = yield from _run(method, simulator, start)
    estimates, errors = (
        problem.estimates(found.theta, found.covariance),
        problem.errors(found.noise),
    )
    if method in BAYESIAN:
        lows, highs = np.quantile(problem.in_units(found.draws), [0.025, 0.975], axis=0).tolist()
        for name, low, high in zip(problem.names, lows, highs, strict=True):
            estimates[name] = replace(estimates[name], interval=(low, high))
    share = float((errors / problem.errors(found.covariance)).max())
    trouble = found.trouble
    if not trouble and not share <= LARGEST_ERROR:
        trouble = f"its Monte Carlo error is {share:.0%} of a standard error, and 10% is the limit"
    fit = auto_fit(
        terms,
        found.theta,
        estimates,
        method=method,
        se_kind="posterior" if method in BAYESIAN else "information",
        draws=found.draws,
        notes=_notes(method, simulator, found, trouble),
    )
    report = MonteCarloReport(
        dict(zip(problem.names, errors.tolist(), strict=True)),
        not trouble,
        simulator.fields,
        simulator.exact_fields,
        simulator.sweeps if simulator.exact_fields < simulator.fields else 0,
        found.acceptance,
        found.weight_share,
        found.tolerance,
    )
    return replace(fit, monte_carlo=report)


def _notes(method: str, simulator: Simulator, found: Outcome, trouble: str) -> list[str]:
    notes = []
    if trouble:
        more = "--steps" if method in BAYESIAN else "--steps, --samples or --sweeps"
        notes.append(f"The run has not converged: {trouble}. Raise {more}.")
    if method in BAYESIAN and (rough := simulator.fields - simulator.exact_fields):
        notes.append(
            f"{rough:,} of the {simulator.fields:,} fields are not exact draws: the dependence is "
            f"too strong for coupling from the past, so each took {simulator.sweeps:,} Gibbs "
            "sweeps from the data. The posterior is approximate; check it with more --sweeps."
        )
    if found.tolerance is not None:
        # Noise that is uniform on a ball adds ε²/(p + 2) to each variance.
        wider = (1 + found.tolerance**2 / (len(found.theta) + 2)) ** 0.5 - 1
        if wider > 0.05:
            notes.append(
                f"A tolerance of {found.tolerance:.2f} standard errors widens the posterior by "
                f"about {wider:.0%}. Lower --tolerance and raise --steps, or use --method exchange."
            )
    return notes
