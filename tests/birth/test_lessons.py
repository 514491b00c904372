"""The numbers that the lessons quote, and the claims that the labs are there to show."""

import math
from itertools import permutations

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from chapters.birth.samples import GOTO, run_on_line, thirty_four, twelve
from chapters.catalogue import locate
from chapters.labs import load_lab
from engine.birth import BirthModel, Pattern, fit, read_pattern, simulate
from engine.birth.counts import yule_probability
from engine.birth.hidden import HiddenTimes
from engine.birth.projection import one_clock_times
from tests.birth import oracles

REDWOOD = read_pattern("redwood", window="0,1,-1,0", horizon=None)


def assert_quoted(section, decimals, *values):
    lesson = locate(f"birth.{section}").section.lesson()
    assert [value for value in values if f"{value:.{decimals}f}" not in lesson] == []


def results(name, seed=1, **settings):
    lab = load_lab(f"birth.{name}")
    *_, frame = lab.frames({**lab.defaults, **settings}, seed=seed)
    return frame.results


def flat_fit(gap):
    births = Pattern.of([0.2, 0.7], times=[0.5, 0.5 + gap], window=(0, 1), horizon=0.5 + 2 * gap)
    return fit(births, power=1e-9, offset=1).parameters["strength"]


def test_the_worked_examples():
    assert_quoted("poisson", 3, math.exp(-1.5 / 2))
    assert_quoted("growth", 2, math.exp(2), np.exp(-0.5 * np.arange(99)).sum())
    assert_quoted("growth", 3, yule_probability(1, 0.5, 4))
    rates = BirthModel(1, offset=1).birth_rate([3, 1.5], [1, 2])
    assert_quoted("crowding", 3, *rates, *GOTO.birth_rate([0, 5], [0]))
    assert_quoted("complete", 3, flat_fit(0.1).estimate, flat_fit(0.1).se)
    assert_quoted("checking", 3, *((1 + d / c) ** -a for a, c in [(2, 5), (4, 10)] for d in (1, 5)))
    assert_quoted("positions", 3, np.exp(-np.arange(5e-4, 2, 1e-3)).mean(), math.exp(-1))
    assert_quoted("positions", 0, math.factorial(12) / 1e6, 2**12)
    assert_quoted("monte-carlo", 2, 8**2 / np.square([0.5, 1, 1, 5.5]).sum())
    assert_quoted("chains", 3, math.exp(0.5), math.exp(0.5) / 3)
    assert_quoted("em", 3, (flat_fit(0.05).estimate + flat_fit(0.15).estimate) / 2)
    assert_quoted("em", 0, 100 * (1 - 0.4**5), 100 * (1 - 0.95**5))


def test_the_twelve_points():
    timed, bare = (fit(p).parameters["strength"] for p in (twelve(), twelve().without_times()))
    assert_quoted("positions", 2, timed.estimate, timed.se, bare.estimate, bare.se)
    draws = HiddenTimes(twelve(), GOTO).draw(bare.estimate, 3000, rng=1)
    assert draws.own_slope.missing_share == pytest.approx(0.4, abs=0.05)
    assert np.mean(results("em-steps")["iterates"][-12:]) == pytest.approx(bare.estimate, abs=0.15)
    closing = results("closing-in")
    assert closing["estimate"] == pytest.approx(bare.estimate, abs=4 * closing["monte_carlo_error"])


def test_a_quarter_of_uniform_proposals_are_accepted():
    draws = HiddenTimes(thirty_four(), GOTO).draw(1, 3000, sampler="uniform", rng=1)
    assert draws.acceptance == pytest.approx(0.26, abs=0.02)


def test_the_chances_of_each_turn():
    x, orders = [1, 1.3, 1.6, 4], np.array(list(permutations(range(4))))
    weights = oracles.order_densities(BirthModel(0.5, offset=0.5), x, 5)
    expected = weights @ (orders == 3) / weights.sum()
    assert results("birth-orders")["chances"]["D"] == pytest.approx(expected, abs=1e-4)


def test_the_residual_lab_fails_until_the_offset_is_found():
    assert results("residual-check")["residuals"]["places_p_value"] < 0.01
    assert min(results("residual-check", offset=0.08)["residuals"].values()) > 0.01


def test_the_redwoods():
    assert_quoted("redwoods", 0, math.comb(62, 2), 1891 * math.pi / 400, REDWOOD.close_pairs(0.05))
    factors = BirthModel(0.011, offset=0.1).birth_rate([0, 0.2], [0])
    assert factors == pytest.approx([3, 1.13], abs=0.005)


@pytest.mark.slow
def test_the_redwood_table():
    fits = [fit(REDWOOD, offset=offset, samples=1000, rng=1) for offset in (0.05, 0.1, 0.2, 0.5)]
    assert [f.model.strength for f in fits] == pytest.approx([0.004, 0.011, 0.029, 0.08], rel=0.04)
    assert [f.log_likelihood for f in fits] == pytest.approx([14, 14, 10, 4], abs=0.6)
    assert fits[1].parameters["strength"].interval == pytest.approx((0.007, 0.015), abs=7e-4)


@pytest.mark.slow
def test_the_model_grows_one_clump_too_large():
    def largest(pattern):
        return (cdist(pattern.positions, pattern.positions) < 0.15).sum(axis=0).max()

    model, settings = BirthModel(0.011, offset=0.1), {"window": REDWOOD.window, "horizon": None}
    grown = np.array(
        [largest(simulate(model, cap=62, rng=k, **settings).pattern) for k in range(100)]
    )
    assert largest(REDWOOD) == 13 and np.mean(grown > 13) > 0.9
    assert np.median(grown) == pytest.approx(30, abs=4)


@pytest.mark.slow
def test_how_often_things_go_wrong():
    rng = np.random.default_rng(1)
    runs = [
        one_clock_times(GOTO, 5 * rng.random((n, 1)), 10 * rng.random(n))
        for n in rng.poisson(50, 500)
    ]
    backwards = np.mean([(np.diff(times)[times[:-1] < 5] < 0).any() for times in runs])
    assert backwards == pytest.approx(0.6, abs=4 * 0.5 / 500**0.5)
    endings = [run_on_line(BirthModel(1.3**2), 5, rng).ending for _ in range(100)]
    assert endings.count("horizon") < 50
