"""Exact likelihoods and their maxima, against adaptive quadrature and dense matrices."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import dblquad
from scipy.optimize import minimize
from scipy.stats import chi2

from chapters.birth import samples
from engine import InputError
from engine.birth import BirthModel, Pattern, Window, fit, log_likelihood, read_pattern, simulate
from engine.birth.subsets import log_time_integral
from engine.formats import InputWarning
from tests.birth import oracles

X, TIMES = [1.0, 2.6, 1.2, 0.1, 2.9], [0.2, 0.5, 0.6, 1.1, 1.4]
MODELS = [
    BirthModel(1.0),
    BirthModel(0.15, offset=0.4, rate=0.7),
    BirthModel(-1.5, power=1, offset=0.2, rate=3),
]
COMPLETE = read_pattern(samples.COMPLETE, window=(0, 5), horizon=5)
DROP = chi2.ppf(0.95, 1) / 2


def births(x=X, times=TIMES, horizon=1.5, window=(0, 3)):
    return Pattern.of(x, times=times, window=window, horizon=horizon)


@pytest.mark.parametrize("model", MODELS)
def test_the_four_likelihoods(model):
    found = [log_likelihood(births(X, t, end), model) for t in (TIMES, None) for end in (1.5, None)]
    expected = [
        oracles.complete(model, X, TIMES, 3, 1.5),
        oracles.complete(model, X, TIMES, 3, TIMES[-1]),
        oracles.projected(model, X, 3, 1.5),
        oracles.stopped(model, X, 3),
    ]
    assert found == pytest.approx(expected, abs=2e-5)


def test_the_projected_likelihood_is_the_mean_over_uniform_times():
    model, rng = MODELS[1], np.random.default_rng(1)
    values = np.exp([log_likelihood(births(X, 1.5 * rng.random(5)), model) for _ in range(1000)])
    exact = np.exp(log_likelihood(births(times=None), model))
    assert values.mean() == pytest.approx(exact, abs=4 * values.std() / 1000**0.5)


@pytest.mark.parametrize("step", [1e-9, 0.3, 40, 1e6])
def test_sixteen_points_against_the_yule_formula(step):
    """With Λ(B) = step · |B| the times are independent truncated exponentials."""
    totals = step * np.bitwise_count(np.arange(2**16)).astype(float)
    assert log_time_integral(totals) == pytest.approx(
        16 * np.log(-np.expm1(-step) / step), abs=1e-6
    )


def test_in_the_plane():
    model, first, second = BirthModel(0.2, offset=0.5), (0.3, -0.2), (0.5, -0.6)
    pattern = births([first, second], [0.4, 1], None, (0, 2, -1, 0))

    def rate(y, x):
        return np.exp(0.2 / (np.hypot(x - first[0], y - first[1]) + 0.5) ** 2)

    total = dblquad(rate, 0, 2, -1, 0, epsabs=1e-6)[0]
    expected = np.log(rate(*second[::-1])) - 0.6 * (total - 2)
    assert log_likelihood(pattern, model) == pytest.approx(expected, abs=1e-4)


def test_pooling_by_crowding_loses_nothing():
    model = BirthModel(0.3, offset=2)
    pooled = log_likelihood(COMPLETE, model, nodes=4000)
    assert pooled == pytest.approx(log_likelihood(COMPLETE, model, nodes=400), abs=1e-5)


def test_the_error_and_the_interval_come_from_the_curve():
    result = fit(births(), offset=1)
    found = result.parameters["strength"]

    def height(strength):
        return oracles.complete(BirthModel(strength, offset=1), X, TIMES, 3, 1.5)

    left, top, right = (height(found.estimate + step) for step in (-0.001, 0, 0.001))
    assert top == pytest.approx(result.log_likelihood) and top > max(left, right)
    assert found.se == pytest.approx(0.001 / np.sqrt(2 * top - left - right), rel=1e-3)
    assert [top - height(end) for end in found.interval] == pytest.approx([DROP] * 2, abs=1e-4)


def test_units_of_length_and_time_do_not_matter():
    moved = births(1e5 + 1000 * np.array(X), 60 * np.array(TIMES), 90, (1e5, 1e5 + 3000))
    scaled = fit(moved, offset=1000, rate=1 / 60_000).parameters["strength"]
    plain = fit(births(), offset=1).parameters["strength"]
    assert [scaled.estimate, scaled.se] == pytest.approx(
        [1e6 * plain.estimate, 1e6 * plain.se], 1e-4
    )


@pytest.mark.slow
def test_rate_and_offset_against_a_general_optimiser():
    truth = BirthModel(-0.02, offset=0.2, rate=20)
    pattern = simulate(truth, window=(0, 5), horizon=None, cap=120, rng=2).pattern
    result = fit(pattern, estimate=["rate", "offset"], nodes=128)
    names = list(result.parameters)

    def loss(factors):
        values = {n: f * getattr(result.model, n) for n, f in zip(names, factors, strict=True)}
        return -log_likelihood(pattern, replace(truth, **values), nodes=128)

    rival = minimize(loss, [1.1, 0.9, 1.1], method="Nelder-Mead", options={"xatol": 0.01})
    assert result.log_likelihood == pytest.approx(-rival.fun, abs=1e-3)
    steps = 0.002 * np.eye(3)
    hessian = [
        [loss(1 + a + b) - loss(1 + a - b) - loss(1 - a + b) + loss(1 - a - b) for a in steps]
        for b in steps
    ]
    relative = [found.se / abs(found.estimate) for found in result.parameters.values()]
    assert relative == pytest.approx(0.004 * np.sqrt(np.diag(np.linalg.inv(hessian))), rel=0.03)
    for end in result.parameters["offset"].interval:
        held = fit(pattern, offset=end, estimate=["rate"], nodes=128)
        assert result.log_likelihood - held.log_likelihood == pytest.approx(DROP, abs=0.01)


def test_gotos_settings_cannot_tell_the_power_from_the_offset():
    with pytest.warns(InputWarning, match="cannot tell the power, offset and strength apart"):
        result = fit(COMPLETE, estimate=["power", "offset"], nodes=32)
    assert result.parameters["offset"].interval[1] == np.inf
    assert result.log_likelihood >= 10.860121


def test_a_maximum_below_zero_is_kept():
    result = fit(births([0.2, 2.8], [0.1, 0.3], 4))
    assert result.model.strength < 0 and result.parameters["strength"].interval[1] < 0


def test_rows_may_come_in_any_order_and_ties_do_not_interact():
    model = MODELS[1]
    assert log_likelihood(births(X[::-1], TIMES[::-1]), model) == log_likelihood(births(), model)
    with pytest.warns(InputWarning, match="1 tie"):
        tied = [births(x, [0.2, 0.5, 0.5]) for x in ([1, 2, 2.1], [1, 2.1, 2])]
    apart = oracles.complete(model, [1, 2, 2.1], [0.2, 0.5, 0.5], 3, 1.5)
    expected = apart - model.strength * oracles.kernel(model, 0.1)
    assert [log_likelihood(each, model) for each in tied] == pytest.approx([expected] * 2)


@pytest.mark.parametrize("x", [[], [1.0]])
def test_too_few_points_have_a_likelihood_but_no_estimate(x):
    model, times = MODELS[1], [0.5] * len(x)
    expected = oracles.complete(model, x, times, 3, 1.5), oracles.projected(model, x, 3, 1.5)
    assert [log_likelihood(births(x, t), model) for t in (times, None)] == pytest.approx(expected)
    with pytest.raises(InputError, match="no estimate"):
        fit(births(x, times))


def test_overflow():
    assert log_likelihood(births(), BirthModel(1e6)) == -np.inf
    with pytest.raises(InputError, match="overflows"):
        log_likelihood(births(times=None), BirthModel(1e6))
    with pytest.raises(InputError, match="keeps growing as the strength rises"):
        fit(births([1, 1], None, None))


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: births([1, 4], [0.1, 0.2]), r"leaves out point 2 at \(4\)"),
        (lambda: births([1, np.nan], [0.1, 0.2]), "Point 2 has no finite position"),
        (lambda: births([1, 2], [0.1, 2]), "Raise it to at least 2"),
        (lambda: births([1, 2], [-1, 1]), "Time 0 comes after point 1"),
        (lambda: births([1, 2], [1]), "one time for each"),
        (lambda: births([[1, 2]], [1]), "the window is an interval"),
        (lambda: births(window=(0, 3, 0, 1)), "have no y"),
        (lambda: births(horizon=0), "above 0"),
        (lambda: Window.of("5,0"), "lower end must come first"),
        (lambda: Window.of("0,1,2"), "two or four ends"),
        (lambda: Window.of("wide"), "not a list of numbers"),
        (lambda: BirthModel(1, offset=0), "above 0"),
        (lambda: BirthModel(1, offset=1e-9, power=50), "overflows"),
        (lambda: fit(births(), method="em"), "these are known"),
        (lambda: fit(births(), estimate=["beta"]), "no parameter 'beta'"),
        (lambda: fit(births(times=None), estimate=["power"]), "only with birth times"),
        (lambda: fit(COMPLETE.without_times(), method="ml"), "stops at 16 points"),
    ],
)
def test_bad_input(attempt, words):
    with pytest.raises(InputError, match=words):
        attempt()
