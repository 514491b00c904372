"""Solvers for the exercises on posteriors, and what all the solvers share."""

import re
from itertools import combinations

import numpy as np
from scipy import stats
from scipy.optimize import brentq

from tests.gmrf.test_exercises import after, before, numbers, path, rows

SOLVERS = {}


def solver(function):
    SOLVERS["simulation." + function.__name__.replace("_", "-")] = function
    return function


def moments(log_density, grid):
    weights = np.exp(log_density(grid) - log_density(grid).max())
    mean = np.average(grid, weights=weights)
    return [mean, np.average((grid - mean) ** 2, weights=weights)]


def gamma_form(log_density, basis):
    """The p and c for which the log density is p·log v − c·basis(v), plus a constant."""
    v = np.array([0.7, 1.3, 2.9])
    return np.linalg.solve(np.c_[np.log(v), -basis(v), np.ones(3)], [*map(log_density, v)])[:2]


@solver
def site_conditional(text):
    near = np.array(numbers(text.split(r"\theta_j =")[1]))
    sd, step, y = after(text, r"\sigma^2 =") ** 0.5, after(text, "W =") ** 0.5, after(text, "y_i =")
    return moments(
        lambda t: stats.norm.logpdf(y, t, sd) + stats.norm.logpdf(near[:, None], t, step).sum(0),
        np.linspace(-20, 30, 2001),
    )


@solver
def variance_conditionals(text):
    a, b = numbers(re.search(r"IG\}\((.*?)\)", text)[1])
    _, y, theta = map(np.array, rows(text.replace(r"\text{missing}", "99")))
    laws = []
    # On a forest, the differences across the edges are independent.
    for terms in ((y - theta)[y != 99], np.diff(theta)[[0, 1, 3]]):
        power, scale = gamma_form(
            lambda v, e=terms: (
                stats.invgamma.logpdf(v, a, scale=b) + stats.norm.logpdf(e, 0, v**0.5).sum()
            ),
            np.reciprocal,
        )
        laws += [-power - 1, scale]
    return laws


@solver
def crawl_rate(text):
    # The squared correlation of the two sites, from the entries of their precision.
    return f"(1/w)^2/(1/{numbers(text.split('known')[1])[1]} + 1/w)^2"


def smoothed(adjacency, y, text):
    laplacian = np.diag(adjacency.sum(axis=1)) - adjacency
    prior = after(text, "W =") * np.linalg.pinv(laplacian) + 1e7
    return prior @ np.linalg.solve(prior + after(text, r"\sigma^2 =") * np.eye(len(y)), y)


@solver
def block_mean(text):
    return smoothed(path(2), numbers(re.search(r"y = \((.*?)\)", text)[1]), text)


@solver
def accept_chance(text):
    k, old, new = after(text, "K ="), after(text, "v ="), after(text, "v' =")
    back, forth = (
        stats.invgamma.pdf(old, k, scale=k * new),
        stats.invgamma.pdf(new, k, scale=k * old),
    )
    return min(1, after(text, "density is") * back / forth)


@solver
def step_size(text):
    share = after(text, "standard deviation") / 100
    return round(brentq(lambda k: stats.invgamma.std(k) / stats.invgamma.mean(k) - share, 3, 999))


@solver
def wishart_scale(text):
    field = np.array(rows(text)[1:]).T
    products = [np.outer(field[i] - field[i + 1], field[i] - field[i + 1]) for i in range(3)]
    return after(text, "both entries") * np.eye(2) + sum(products) / 2


@solver
def band_row(text):
    n, reach = before(text, "sites"), after(text, "at most")
    ends = np.array(
        [np.eye(n)[i] - np.eye(n)[j] for i, j in combinations(range(n), 2) if j - i <= reach]
    )
    return (ends.T @ ends)[int(after(text, "row")) - 1]


@solver
def everyone_adjacent(text):
    n, first = before(text, "sites"), after(text, "y_1 =")
    y = np.r_[first, n * after(text, "average") - first, np.zeros(n - 2)]
    return smoothed(1 - np.eye(n), y, text)[0]


@solver
def slope_conditional(text):
    (_, x, y, b), sd = map(np.array, rows(text)), after(text, r"\tau_y =") ** -0.5
    m, v = numbers(re.search(r"N\((.*?)\)", text)[1])
    return moments(
        lambda s: (
            stats.norm.logpdf(s, m, v**0.5) + stats.norm.logpdf(y, np.outer(s, x) + b, sd).sum(1)
        ),
        np.linspace(-5, 9, 2001),
    )


@solver
def noise_precision(text):
    _, x, y, b = map(np.array, rows(text))
    prior = stats.gamma(after(text, "with shape"), scale=1 / after(text, "and rate"))
    power, rate = gamma_form(
        lambda t: prior.logpdf(t) + stats.norm.logpdf(y, 2 * x + b, t**-0.5).sum(), np.positive
    )
    return [power + 1, rate]
