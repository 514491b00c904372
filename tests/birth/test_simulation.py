"""The projection method, against thinning, closed forms and its own residuals."""

import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import pdist

from engine import InputError
from engine.birth import BirthModel, residuals, simulate
from engine.birth.counts import best_tilt, birth_times, tilted_poisson, yule_probability
from engine.birth.projection import one_clock_times
from tests.birth import oracles

CASES = {
    "attraction": (BirthModel(0.1, offset=1), (0, 3), 1.2),
    "sharp repulsion": (BirthModel(-0.1, offset=0.1, rate=2), (0, 2), 3),
    "plane": (BirthModel(-0.5, power=1, offset=0.2, rate=3), (0, 1, 0, 2), 3),
}


def summary(points, times):
    near = np.exp(-4 * pdist(points)).sum()
    return [len(times), near, times.sum(), np.abs(points[:, 0] - 1).sum()]


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("runs", [300, pytest.param(1000, marks=pytest.mark.slow)])
def test_projection_agrees_with_thinning(case, runs):
    (model, window, horizon), rng = CASES[case], np.random.default_rng(1)
    ours = [simulate(model, window=window, horizon=horizon, rng=rng) for _ in range(runs)]
    first = np.array([summary(run.pattern.positions, run.times) for run in ours])
    second = np.array(
        [summary(*oracles.thinned(model, window[1::2], horizon, rng)) for _ in range(runs)]
    )
    error = np.sqrt((first.var(axis=0) + second.var(axis=0)) / runs)
    assert (np.abs(first.mean(axis=0) - second.mean(axis=0)) < 4 * error).all()


@pytest.mark.parametrize("case", CASES)
def test_residuals_pass_the_true_model_and_fail_poisson(case):
    (model, window, _), rng = CASES[case], np.random.default_rng(2)
    runs = [simulate(model, window=window, horizon=None, cap=12, rng=rng) for _ in range(80)]

    def p_values(guess):
        checks = [residuals(run.pattern, guess) for run in runs]
        waits = np.concatenate([check.waits for check in checks])
        places = np.concatenate([check.places for check in checks])
        return stats.kstest(waits, "expon").pvalue, stats.kstest(places, "uniform").pvalue

    assert min(p_values(model)) > 0.001
    assert min(p_values(BirthModel(0, power=model.power, offset=model.offset))) < 0.001


def test_the_residuals_p_value_is_kolmogorov_and_smirnovs():
    run = simulate(BirthModel(1), window=(0, 5), horizon=5, rng=3)
    checks = residuals(run.pattern, run.model)
    assert checks.waits_p_value == pytest.approx(stats.kstest(checks.waits, "expon")[1], abs=0.02)


@pytest.mark.parametrize("case", CASES)
def test_births_are_exactly_the_points_that_the_surface_met(case):
    model, window, horizon = CASES[case]
    run = simulate(model, window=window, horizon=horizon, rng=4)
    met = [run.surface([x], t)[0] for x, t in zip(run.pattern.positions, run.times, strict=True)]
    assert met == pytest.approx(run.heights) and (np.diff(run.times) > 0).all()
    assert (run.surface(run.unborn, horizon) < run.unborn_heights).all()


def test_with_a_shared_ceiling_attraction_only_adds_points():
    places = [
        set(
            simulate(BirthModel(s), window=(0, 5), horizon=3, ceiling=30, rng=5).pattern.positions[
                :, 0
            ]
        )
        for s in (-2, 0, 1)
    ]
    assert places[0] < places[1] < places[2]


def test_an_explosion_stops_at_the_cap_or_before_overflow():
    model = BirthModel(1.6**2)
    capped = simulate(model, window=(0, 5), horizon=5, cap=100, rng=1)
    assert (capped.ending, len(capped.pattern), capped.pattern.horizon) == ("cap", 100, None)
    free = simulate(model, window=(0, 5), horizon=5, rng=1)
    assert free.ending == "overflow" and free.times[-1] < 5
    assert simulate(BirthModel(1e6), window=(0, 5), horizon=5, rng=1).ending == "overflow"


def test_births_that_never_come():
    assert len(simulate(BirthModel(1), window=(0, 5), horizon=1e-9, rng=1).pattern) == 0
    with pytest.raises(InputError, match="Repulsion has all but stopped"):
        simulate(BirthModel(-1000), window=(0, 5), horizon=None, cap=50, rng=1)


def test_one_clock_is_right_only_without_interaction():
    places, heights = np.array([[0.0], [0.1], [4.0]]), np.array([1.0, 2.0, 1.5])
    assert one_clock_times(BirthModel(0), places, heights) == pytest.approx([1, 1.5, 2])
    assert np.diff(one_clock_times(BirthModel(2, offset=1), places, heights))[-1] < 0


def test_yule_sizes_are_geometric():
    times = birth_times(0.5 * np.arange(1, 80), 5000, np.random.default_rng(7))
    sizes = 1 + (times <= 2).sum(axis=1)
    shares = [np.mean(sizes == size) for size in (1, 2, 5)]
    assert shares == pytest.approx(yule_probability([1, 2, 5], 0.5, 2), abs=4 * 0.5 / 5000**0.5)


@pytest.mark.parametrize("tilt", [-3, 0, 2])
def test_the_tilt_matches_the_mean_position(tilt):
    points = tilted_poisson(4000, tilt, np.random.default_rng(8))
    found = best_tilt(points)
    assert 1 / -np.expm1(-found) - 1 / found == pytest.approx(points.mean(), abs=1e-6)
    assert found == pytest.approx(tilt, abs=4 / np.sqrt(len(points) * points.var()))
