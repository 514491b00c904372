"""Simulated birth times, against the exact likelihood of the positions."""

from itertools import permutations

import numpy as np
import pytest
from scipy.stats import chisquare

from chapters.birth.samples import POSITIONS, thirty_four
from engine import InputError
from engine.birth import BirthModel, Pattern, fit, log_likelihood, read_pattern, simulate
from engine.birth.hidden import HiddenTimes
from engine.formats import InputWarning
from tests.birth import oracles

TWELVE = read_pattern(POSITIONS, window=(0, 5), horizon=1.5)
EXACT = fit(TWELVE)
X = [0.2, 0.5, 1.4, 2.9]


def local(strength):
    return BirthModel(strength, offset=0.5, rate=1.5)


@pytest.mark.parametrize("strength", [-0.5, 0.0, 0.2])
@pytest.mark.parametrize(
    ("sampler", "horizon"),
    [("uniform", 1), ("beta", 1), ("one-at-a-time", 1), ("one-at-a-time", None)],
)
def test_each_sampler_gives_the_exact_slope_and_curvature(sampler, horizon, strength):
    hidden = HiddenTimes(Pattern.of(X, window=(0, 3), horizon=horizon), local(0), nodes=256)
    slope = hidden.draw(strength, 4000, sampler=sampler, burn_in=50, thin=5, rng=1).own_slope
    left, middle, right = (
        log_likelihood(hidden.pattern, local(strength + step)) for step in (-1e-3, 0, 1e-3)
    )
    assert slope.value == pytest.approx((right - left) / 2e-3, abs=4 * slope.error + 1e-3)
    allowed = 6 * slope.complete_information / np.sqrt(slope.chain_ess)
    assert slope.information == pytest.approx((2 * middle - left - right) / 1e-6, abs=allowed)


def test_without_a_horizon_each_order_comes_as_often_as_it_should():
    hidden = HiddenTimes(Pattern.of(X, window=(0, 3), horizon=None), local(0))
    orders = hidden.draw(0.4, 15_000, rng=2).orders[::3]
    counts = [(orders == order).all(axis=1).sum() for order in permutations(range(4))]
    chances = oracles.order_densities(local(0.4), X, 3)
    assert chisquare(counts, len(orders) * chances / chances.sum()).pvalue > 0.001


def test_a_lone_time_is_a_truncated_exponential():
    hidden = HiddenTimes(Pattern.of([1.0], window=(0, 3), horizon=2), local(0), nodes=256)
    times = hidden.draw(0.3, 5000, rng=3).times
    slope = oracles.total(local(0.3), [1.0], 3) - 4.5
    mean = 2 / -np.expm1(-2 * slope) - 1 / slope
    assert times.mean() == pytest.approx(mean, abs=4 * times.std() / 5000**0.5)


@pytest.mark.filterwarnings("ignore:The chain mixes poorly away")
@pytest.mark.parametrize(
    "options",
    [
        {"method": "mc-likelihood"},
        {"method": "mc-likelihood", "start": 30},
        {"method": "mc-likelihood", "start": -20},
        {"method": "mc-likelihood", "start": -300},
        {"method": "em", "start": -20},
        {"method": "mc-likelihood", "sampler": "uniform"},
        {"method": "mc-likelihood", "sampler": "beta"},
        {"method": "em", "start": 8},
    ],
    ids=str,
)
def test_a_simulated_fit_is_within_its_own_error_of_the_exact_one(options):
    result = fit(TWELVE, samples=2000, rng=4, **options)
    found, exact, report = (
        result.parameters["strength"],
        EXACT.parameters["strength"],
        result.monte_carlo,
    )
    assert report.converged and report.strength_error < 0.1
    assert found.estimate == pytest.approx(exact.estimate, abs=4 * report.strength_error)
    allowed = 4 * report.log_likelihood_error
    assert result.log_likelihood == pytest.approx(EXACT.log_likelihood, abs=allowed)
    assert found.se == pytest.approx(exact.se, rel=0.1)
    assert found.interval == pytest.approx(exact.interval, abs=0.25 * exact.se)


@pytest.mark.parametrize("horizon", [1.0, None])
def test_in_the_plane_with_another_base_rate(horizon):
    points = [(0.1, 0.1), (0.2, 0.15), (0.25, 0.3), (0.9, 0.8), (0.8, 0.85), (0.3, 0.1), (0.5, 0.9)]
    pattern = Pattern.of(points, window=(0, 1, 0, 1), horizon=horizon)
    settings = {"offset": 0.4, "rate": 4, "nodes": 256}
    exact, result = (
        fit(pattern, **settings),
        fit(pattern, method="em", samples=1000, rng=5, **settings),
    )
    report = result.monte_carlo
    assert result.model.strength == pytest.approx(
        exact.model.strength, abs=4 * report.strength_error
    )
    allowed = 4 * report.log_likelihood_error
    assert result.log_likelihood == pytest.approx(exact.log_likelihood, abs=allowed)


def test_theorem_3_2_gives_the_spread_of_repeated_runs():
    hidden, rng = HiddenTimes(TWELVE, BirthModel(0)), np.random.default_rng(6)
    scores = []
    for _ in range(100):
        draws = hidden.draw(2.0, 300, sampler="uniform", burn_in=20, thin=2, rng=rng)
        top = draws.maximum()
        scores.append((top - EXACT.model.strength) / draws.slope(top).peak_error)
    assert abs(np.mean(scores)) < 4 / 100**0.5 and np.std(scores) == pytest.approx(
        1, abs=4 / 200**0.5
    )


def test_one_at_a_time_still_mixes_with_hundreds_of_points():
    model = BirthModel(34 / 300, rate=10)
    pattern = simulate(model, window=(0, 5), horizon=4, rng=7).pattern
    hidden = HiddenTimes(pattern, model)
    assert len(pattern) > 250
    assert hidden.draw(model.strength, 150, burn_in=20, rng=8).own_slope.chain_ess > 50
    assert hidden.draw(model.strength, 150, sampler="uniform", rng=8).acceptance < 0.01


def test_a_stuck_chain_is_refused_and_a_short_one_is_doubted():
    with pytest.raises(InputError, match="hardly moves"):
        fit(thirty_four().without_times(), sampler="uniform", start=8, samples=100, rng=1)
    with pytest.warns(InputWarning, match="Draw more"):
        fit(thirty_four().without_times(), sampler="uniform", samples=100, rng=1)


@pytest.mark.parametrize(
    ("horizon", "arguments", "words"),
    [
        (None, {"sampler": "beta"}, "needs a horizon"),
        (1, {"sampler": "gibbs"}, "no sampler 'gibbs'"),
        (1, {"samples": 0}, "Ask for 1 to"),
        (1, {"strength": 1e6}, "overflows"),
    ],
)
def test_bad_requests(horizon, arguments, words):
    hidden = HiddenTimes(Pattern.of(X, window=(0, 3), horizon=horizon), local(0))
    with pytest.raises(InputError, match=words):
        hidden.draw(**{"strength": 0.1, "samples": 10, **arguments})
