"""Each answer by a route of its own, from the numbers in the prompt."""

import re

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad
from scipy.linalg import expm
from scipy.optimize import minimize_scalar

from chapters.catalogue import places
from exercises.problem import load_problem

SOLVERS = {}


def solver(function):
    SOLVERS["birth." + function.__name__.replace("_", "-")] = function
    return function


def numbers(text):
    return [float(found) for found in re.findall(r"-?\d+(?:\.\d+)?", text)]


def options(text):
    return dict(re.findall(r"\*\*\((\w)\)\*\* (.*)", text))


def letter(text, words):
    (found,) = (key for key, option in options(text).items() if words in option)
    return found


def flat_top(histories, horizon):
    def loss(theta):
        gaps = np.diff(histories, prepend=0, append=horizon)
        return (gaps @ np.exp(theta * np.arange(3))).mean() - theta

    return minimize_scalar(loss).x


@solver
def count_chance(text):
    slope, _, count, low, high = numbers(text)
    return stats.poisson(quad(lambda x: slope * x, low, high)[0]).pmf(count)


@solver
def poisson_likelihood(text):
    _, length, *points = numbers(text)
    area = quad(lambda x: x, 0, length)[0]
    return "*".join(f"({x} theta)" for x in points) + f"*exp({length} - {area} theta)"


@solver
def yule_size(text):
    mean, size = numbers(text)
    rates = np.arange(1.0, 8)
    return expm(np.log(mean) * (np.diag(rates[:-1], 1) - np.diag(rates)))[0, int(size) - 1]


@solver
def which_explode(text):
    """A sum of mean waits converges if its tail beyond a million is tiny beside the whole."""
    n, exploding = np.geomspace(1, 1e12, 2000), []
    for key, latex in options(text).items():
        factor = numbers(latex)
        if "exp" in latex:
            logs = n / factor[0] if factor else -n
        else:
            power = factor[1] if "^" in latex else 0.5 if "sqrt" in latex else 1
            logs = power * np.log(n + 1)
        waits = np.exp(-logs - (-logs).max()) * n
        if waits[n > 1e6].sum() < 1e-3 * waits.sum():
            exploding.append(key)
    return " ".join(exploding)


@solver
def rate_here(text):
    offset, power, strength, *points, x = numbers(text)
    return np.prod([np.exp(strength * (abs(x - point) + offset) ** power) for point in points])


@solver
def next_birth(text):
    _, length, _, factor, reach, first, second = numbers(text)
    x = np.arange(0.005, length, 0.01)
    rate = factor ** (np.abs(x[:, None] - [first, second]) < reach).sum(axis=1)
    return [100 / rate.sum(), rate[(first < x) & (x < second)].sum() / rate.sum()]


@solver
def own_clocks(text):
    *heights, _, near, far, last = numbers(text)
    heights, surface, step = np.array(heights), np.zeros(3), 2.0**-7
    rates, times, now = [1, np.array([1, near, far]), last], np.zeros(3), 0
    while not times.all():
        surface, now = surface + step * rates[np.count_nonzero(times)], now + step
        times[(times == 0) & (surface >= heights)] = now
    return times[1:]


@solver
def stopping_set(text):
    (found,) = (k for k, option in options(text).items() if re.search(r"u_\d \+ \d\]", option))
    return found


@solver
def add_it_up(text):
    size, horizon, first, second, one, other, *totals = numbers(text)
    waits = stats.expon(scale=1 / np.array([totals, [size] * 3]))
    gaps = np.diff([0, first, second, horizon])
    model, unit = waits.logpdf(gaps)[:, :2].sum(axis=1) + waits.logsf(gaps)[:, 2]
    return model - unit + np.log(one / totals[0] * other / totals[1] * size**2)


@solver
def flat_maximum(text):
    _, *times, horizon = numbers(text)
    return flat_top([times], horizon)


@solver
def rescaled_waits(text):
    found = numbers(text)
    return -stats.expon(scale=1 / np.array(found[3:6])).logsf(np.diff([0, *found[:3]]))


@solver
def look_alike(text):
    power, offset, _ = numbers(text)
    slope = np.log((1e-6 + offset) ** -power / offset**-power) / 1e-6
    return [7, -7 / slope]


@solver
def one_hidden_time(text):
    size, _, horizon, after = numbers(text)
    return (
        expm(horizon * np.array([[-size, 1], [0, -after]]))[0, 1]
        / horizon
        / np.exp(-size * horizon)
    )


@solver
def projection_proof(text):
    return " ".join(letter(text, words) for words in ("[g(x) L", "[g(x) E", "is $E", "int L"))


@solver
def mean_weight(text):
    weights = np.array(numbers(text)[2:6])
    return [np.log(weights.mean()), 4 / (1 + stats.variation(weights) ** 2)]


@solver
def two_errors(text):
    draws, error, se, more = numbers(text)
    return [np.sqrt(error**2 * draws / more), se]


@solver
def hastings_ratio(text):
    _, _, slope, old, _, new = numbers(text)
    back, forth = (np.exp(slope * a) * stats.beta(2, 1).pdf(b) for a, b in [(new, old), (old, new)])
    return min(back, forth) / forth


@solver
def time_conditional(text):
    horizon, empty, alone, _, both, known = numbers(text)
    return f"exp(-{empty * known})*exp(-{alone}(t - {known}))*exp(-{both}({horizon} - t))"


@solver
def em_step(text):
    _, horizon, *times = numbers(text)
    return flat_top(np.reshape(times, (2, 2)), horizon)


@solver
def lost_information(text):
    second, variance = numbers(text)
    observed = -(second + variance)
    return [observed**-0.5, 1 + observed / second]


def orders(text):
    size, _, factor, *totals = numbers(text)
    return np.array([factor / size / total for total in totals]), 2 / size**2


@solver
def two_orders(text):
    densities, uniform = orders(text)
    return densities.sum() / uniform


@solver
def who_was_first(text):
    densities, _ = orders(text)
    return densities[0] / densities.sum()


@solver
def close_pairs(text):
    count, side, near = numbers(text)
    return sum(range(int(count))) * quad(lambda r: 2 * np.pi * r, 0, near)[0] / side**2


@solver
def fair_claim(text):
    return letter(text, "than independent uniform points")


@pytest.mark.parametrize(
    "name", [p.id for p in places("exercise") if p.chapter.id == "birth" and not p.is_program]
)
def test_an_answer_worked_from_the_prompt_is_marked_right(name):
    for variant in range(1, 11):
        problem = load_problem(name, variant)
        answer = SOLVERS[name](problem.prompt)
        if not isinstance(answer, str):
            answer = ", ".join(f"{value:.3f}" for value in np.atleast_1d(answer))
        assert problem.grade(answer).verdict == "correct", (problem.prompt, answer)
