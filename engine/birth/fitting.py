"""Maximum likelihood for a birth process, with or without the times."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from engine.arrays import Floats, RandomSource
from engine.birth import checks, subsets
from engine.birth.complete import CompleteLikelihood
from engine.birth.hidden import HiddenTimes
from engine.birth.ladder import Ladder
from engine.birth.model import BirthModel
from engine.birth.monte_carlo import assess, em_peak, geyer_peak, rung_size
from engine.birth.pattern import Pattern
from engine.birth.quadrature import MOST_NODES, Rule, make_rule, suggested_nodes, total_rates
from engine.birth.results import BirthFit, Estimate, Method, Sampler, Stages, finish
from engine.birth.search import ANYWHERE, Function, Limits, interval, standard_error, summit
from engine.birth.shape import Surface

_CURVE_POINTS = 25
_SHAPE_NODES = {1: 512, 2: 4096}
# Points² × nodes × sweeps: a few seconds' work for the final sample.
_SAMPLING_BUDGET = 4e9


def log_likelihood(pattern: Pattern, model: BirthModel, *, nodes: int | None = None) -> float:
    """The exact log-likelihood against the unit Poisson process.

    With times it is Goto's (3.3): Σ log λ(xᵢ) − ∫∫ (λ − 1). Without them it is the mean of that
    likelihood over all times, (3.6) or (5.2), for up to 16 points.

    >>> births = Pattern.of([1, 2], times=[0.2, 0.9], window=(0, 5), horizon=1)
    >>> round(log_likelihood(births, BirthModel(1.0)), 4)
    -0.0851
    """
    rule = make_rule(pattern, model, nodes)
    if pattern.times is None:
        return subsets.ProjectedLikelihood(pattern, model, rule)(model.strength)
    return float(CompleteLikelihood.of(pattern, model, rule)(model.strength, model.rate))


def fit(
    pattern: Pattern,
    *,
    power: float = 2.0,
    offset: float = 5.0,
    rate: float = 1.0,
    estimate: Collection[str] = (),
    method: Method | None = None,
    sampler: Sampler = "one-at-a-time",
    start: float = 0.0,
    samples: int | None = None,
    nodes: int | None = None,
    rng: RandomSource = None,
) -> BirthFit:
    """Estimate the strength and, given times, any of `estimate`: "rate", "power", "offset".

    "ml" is exact, and the default with times or with up to 16 points. Otherwise the default is
    "mc-likelihood", which like "em" sets out from the strength `start` and ends with `samples`
    draws of the times. Doubts about the result are raised as an `InputWarning`.

    >>> births = Pattern.of([1, 4, 2], times=[0.3, 0.5, 0.6], window=(0, 5), horizon=0.7)
    >>> round(fit(births).parameters["strength"].estimate, 2)
    -5.71
    """
    model = BirthModel(start, power=power, offset=offset, rate=rate)
    return finish(fit_stages(pattern, model, estimate, method, sampler, samples, nodes, rng))


def fit_stages(
    pattern: Pattern,
    model: BirthModel,
    free: Collection[str] = (),
    method: Method | None = None,
    sampler: Sampler = "one-at-a-time",
    samples: int | None = None,
    nodes: int | None = None,
    rng: RandomSource = None,
) -> Stages[BirthFit]:
    """`fit`, a step at a time. The model's strength is the start."""
    method = method or default_method(pattern)
    checks.check_request(pattern, method, free, samples)
    if method != "ml":
        result = yield from _fit_by_simulation(pattern, model, method, sampler, samples, nodes, rng)
    elif pattern.times is None:
        result = _fit_positions(pattern, model, make_rule(pattern, model, nodes))
    else:
        result = yield from _fit_complete(pattern, model, free, nodes)
    checks.voice_doubts(result)
    return result


def default_method(pattern: Pattern) -> Method:
    exact = pattern.times is not None or len(pattern) <= subsets.MOST_POINTS
    return "ml" if exact else "mc-likelihood"


def _fit_complete(
    pattern: Pattern, model: BirthModel, free: Collection[str], nodes: int | None
) -> Stages[BirthFit]:
    if nodes is None and {"power", "offset"} & set(free):
        nodes = max(suggested_nodes(pattern, model), _SHAPE_NODES[pattern.window.dimension])
    rule = make_rule(pattern, model, nodes)
    surface = Surface(pattern, model, rule, free)
    top = surface.top() if surface.names else ()
    model, function = surface.model(top), surface.in_strength(top)
    alone = _estimate(function, model.strength, surface.likelihood(top).unit)
    parameters = (yield from surface.estimates(top)) if free else {"strength": alone}
    error = _quadrature_error(pattern.positions, pattern.gaps, pattern, model, rule)
    height = float(function(model.strength))
    return BirthFit(model, "ml", parameters, height, _curve(function, alone), len(rule), error)


def _fit_positions(pattern: Pattern, model: BirthModel, rule: Rule) -> BirthFit:
    function = subsets.ProjectedLikelihood(pattern, model, rule)
    top = summit(function, function.unit, function.limits)
    found, model = (
        _estimate(function, top, function.unit, function.limits),
        replace(model, strength=top),
    )
    curve = _curve(function, found, function.limits)
    error = _quadrature_error(pattern.positions, None, pattern, model, rule)
    return BirthFit(model, "ml", {"strength": found}, function(top), curve, len(rule), error)


def _fit_by_simulation(
    pattern: Pattern,
    model: BirthModel,
    method: Method,
    sampler: Sampler,
    samples: int | None,
    nodes: int | None,
    rng: RandomSource,
) -> Stages[BirthFit]:
    hidden = HiddenTimes(pattern, model, nodes=nodes)
    affordable = _SAMPLING_BUDGET / (len(pattern) ** 2 * len(hidden.rule))
    samples = samples or int(np.clip(round(affordable, -2), 500, 10_000))
    ladder = Ladder(hidden, sampler, rung_size(samples), np.random.default_rng(rng))
    peak = yield from (em_peak if method == "em" else geyer_peak)(ladder, model.strength, samples)
    se, report = assess(peak, ladder)
    ends = interval(ladder, peak.strength, hidden.unit, ladder.span)
    found, model = Estimate(peak.strength, se, ends), replace(model, strength=peak.strength)
    at_zero = 0.0
    if pattern.horizon is not None:
        volume = pattern.window.size * pattern.horizon
        at_zero = len(pattern) * math.log(model.rate) - (model.rate - 1) * volume
    strengths, heights = _curve(ladder, found, ladder.span)
    history = pattern.positions[peak.draws.orders[-1]]
    return BirthFit(
        model,
        method,
        {"strength": found},
        at_zero + ladder(peak.strength),
        (strengths, at_zero + heights),
        len(hidden.rule),
        _quadrature_error(history, None, pattern, model, hidden.rule),
        report,
    )


def _estimate(function: Function, top: float, unit: float, limits: Limits = ANYWHERE) -> Estimate:
    se = standard_error(function, top, min(0.01 * unit, top - limits[0], limits[1] - top))
    return Estimate(top, se, interval(function, top, 2 * se if se > 0 else unit, limits))


def _curve(function: Function, found: Estimate, limits: Limits = ANYWHERE) -> tuple[Floats, Floats]:
    top, scale = found.estimate, 4 * np.nan_to_num(found.se, nan=abs(found.estimate))
    low, high = (np.nan_to_num(end - top, posinf=scale, neginf=-scale) for end in found.interval)
    first, last = np.clip([top + 1.5 * low, top + 1.5 * high], *limits)
    strengths = np.linspace(first, last, _CURVE_POINTS)
    return strengths, np.array([function(strength) for strength in strengths.tolist()])


def _quadrature_error(
    history: Floats, gaps: Floats | None, pattern: Pattern, model: BirthModel, rule: Rule
) -> float:
    """Unseen gaps are taken at their means, 1/Λ."""
    finer = make_rule(pattern, model, 4 * min(len(rule), MOST_NODES))
    coarse, fine = (total_rates(history, model, each) for each in (rule, finer))
    with np.errstate(all="ignore"):
        changes = (fine - coarse) * (1 / coarse if gaps is None else gaps)
    return abs(float(np.nansum(changes)))
