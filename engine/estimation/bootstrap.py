"""The Gibbs bootstrap of Gumpertz, Graham and Ristaino (1997): refit fields drawn from the fit."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.arrays import Booleans, Floats
from engine.errors import InputError
from engine.estimation.climbing import NoMaximum
from engine.estimation.conditionals import Conditionals
from engine.estimation.problem import AutoProblem
from engine.estimation.results import Work
from engine.estimation.tables import VALUES_AT_ONCE, fit_tables, tabulate
from engine.simulation.samplers import Chain

SAMPLES, SWEEPS, _BURN_IN = 500, 10, 100


def resampled(
    terms: Conditionals,
    theta: Floats,
    sets: Sequence[Booleans],
    rng: np.random.Generator,
    notes: list[str],
) -> Work[Floats]:
    """The estimate from each resample that has one, as rows. The chain starts at the data."""
    problem, used = terms.problem, terms.problem.used
    count, sweeps = problem.options.samples or SAMPLES, problem.options.sweeps or SWEEPS
    chain = Chain(problem.model(theta), start=problem.values[used], rng=rng)
    chain.sweep(_BURN_IN)
    tabled = problem.template.is_binary and not problem.centred
    tabled = tabled and problem.width == problem.has_intercept
    batch = max(1, min(VALUES_AT_ONCE // problem.graph.n_sites, 100 if tabled else 10))
    shares = np.array([sites.sum() for sites in sets]) / sum(sites.sum() for sites in sets)
    refit = _by_table if tabled else partial(_one_by_one, near=theta)
    parts = []
    for first in range(0, count, batch):
        yield first / count
        fields = drawn = chain.draw(min(batch, count - first), sweeps=sweeps)
        if not used.all():
            fields = np.tile(problem.values, (len(drawn), 1))
            fields[:, used] = drawn
        parts.append(np.tensordot(shares, [refit(problem, fields, sites) for sites in sets], 1))
    draws: Floats = np.concatenate(parts)
    draws = draws[~np.isnan(draws).any(axis=1)]
    if len(draws) < count / 5:
        raise InputError(
            f"Only {len(draws)} of {count:,} resamples had a finite estimate: the fitted model "
            "mostly draws fields with no variety. Use --se sandwich, or --method ml."
        )
    if len(draws) < count:
        notes.append(
            f"{count - len(draws):,} of {count:,} resamples had no finite estimate and were left "
            "out, so the errors are too small. More sites or fewer parameters would help."
        )
    return draws


def _by_table(problem: AutoProblem, fields: Floats, sites: Booleans) -> Floats:
    spins = problem.name == "ising"
    table = tabulate(problem.graph, fields, spins=spins, sites=None if sites.all() else sites)
    return fit_tables(*table, spins=spins, intercept=problem.has_intercept)[0]


def _one_by_one(problem: AutoProblem, fields: Floats, sites: Booleans, near: Floats) -> Floats:
    estimates = np.full((len(fields), len(problem.names)), np.nan)
    for row, field in enumerate(fields.astype(np.float64)):
        try:
            terms = Conditionals(problem, sites, field, problem.graph.adjacency @ field)
            estimates[row] = terms.maximum(near)
        except NoMaximum:
            continue
    return estimates
