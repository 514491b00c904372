"""Each answer from the numbers in the prompt, by plain sums that share no code with the engine."""

import re
from fractions import Fraction
from itertools import combinations, product
from math import comb, cosh, exp, factorial, lgamma, log, prod, sinh, tanh

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ellipk

from chapters.catalogue import locate
from exercises.problem import load_problem

NUMBER = r"-?\d+(?:\.\d+)?(?:/\d+)?"
SOLVERS = {}


def solver(function):
    SOLVERS["auto-models." + function.__name__.replace("_", "-")] = function
    return function


def numbers(text):
    return [float(Fraction(found)) for found in re.findall(NUMBER, text)]


def given(text, *leads):
    """The number that follows each lead, in order of their first appearance with one."""
    found = [re.search(re.escape(lead) + rf"\s*\$?({NUMBER})", text)[1] for lead in leads]
    values = [float(Fraction(value)) for value in found]
    return values if len(values) > 1 else values[0]


def table(text):
    lines = [line for line in text.splitlines() if line.startswith("|")][2:]
    return [numbers(line.split("|", 2)[2]) for line in lines]


def bmatrix(text):
    body = re.search(r"begin\{bmatrix\}(.*?)\\end", text)[1].replace("?", "0")
    return np.array([numbers(row) for row in body.split(r"\\")])


def grid(rows, columns):
    cells = list(product(range(rows), range(columns)))
    pairs = combinations(enumerate(cells), 2)
    return [(i, j) for (i, a), (j, b) in pairs if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1]


def pair_sum(field, edges):
    return sum(field[i] * field[j] for i, j in edges)


def mean_of(weights):
    return sum(value * weight for value, weight in weights.items()) / sum(weights.values())


def lettered_cases(text):
    return re.findall(r"\*\*\((\w)\)\*\* (.*)", text)


@solver
def natural_link(text):
    density = next(
        f
        for mark, f in {
            "x!": lambda t, x: t**x * exp(-t),
            "{1 - x}": lambda t, x: t**x * (1 - t) ** (1 - x),
            r"\theta (1 - \theta)^x": lambda t, x: t * (1 - t) ** x,
            r"x/\theta": lambda t, x: exp(-x / t) / t,
        }.items()
        if mark in text
    )
    alpha, beta = numbers(re.search(r"\\eta = (.*?)\$", text)[1].replace(" ", ""))
    top = 1 - 1e-9 if "(1 - " in text else 50

    def theta(s):
        return brentq(lambda t: log(density(t, 1) / density(t, 0)) - alpha - beta * s, 0.005, top)

    return lambda formula: all(formula(s=s) == pytest.approx(theta(s)) for s in (0, 1.5, 4))


@solver
def forced_value(text):
    rows = np.array(table(text))
    weights = np.linalg.solve(np.column_stack([np.ones(3), rows[:, :2]]), rows[:, 2])
    return weights @ [1, *given(text, "$y =", "$z =")]


@solver
def linearity_proof(text):
    order = ["Set every", "The first", "Subtract", "By the same", "Equate", "So both"]
    cases = lettered_cases(text)
    return " ".join(key for start in order for key, step in cases if step.startswith(start))


@solver
def two_directions(text):
    mu, along, down = given(text, r"\mu =", "the weight", "same column")
    gaps = bmatrix(text) - mu
    return mu + along * (gaps[1, 0] + gaps[1, 2]) + down * (gaps[0, 1] + gaps[2, 1])


@solver
def simultaneous_pair(text):
    beta, variance = given(text, r"\beta =", "N(0,")
    solved = np.linalg.inv([[1, -beta], [-beta, 1]])
    (own, shared), _ = variance * solved @ solved.T
    return [shared / own, own - shared**2 / own]


@solver
def shared_budget(text):
    rows, columns, along = given(text, "grid of", "rows and", "the weight")

    def smallest(down):
        precision = np.eye(int(rows * columns))
        for i, j in grid(int(rows), int(columns)):
            precision[i, j] = precision[j, i] = -(along if j == i + 1 else down)
        return np.linalg.eigvalsh(precision)[0]

    return brentq(smallest, 0, 2)


@solver
def to_zeros_and_ones(text):
    alpha, beta = given(text, r"\alpha =", r"\beta =")

    def energy(*ones):
        spins = [1 if site in ones else -1 for site in range(9)]
        return alpha * sum(spins) + beta * pair_sum(spins, grid(3, 3))

    pair = energy(0, 1) - energy(0) - energy(1) + energy()
    return [energy(0) - energy(), energy(4) - energy(), pair]


@solver
def favoured_sites(text):
    edges = [(int(i) - 1, int(j) - 1) for i, j in re.findall(r"(\d)–(\d)", text)]
    a, b = given(text, "$a =", "$b =")
    fields = np.array(list(product((0, 1), repeat=6)))
    energy = a * fields.sum(axis=1) + b * pair_sum(fields.T, edges)
    return " ".join(str(site + 1) for site in np.flatnonzero(energy @ (2 * fields - 1) > 0))


@solver
def swap_labels(text):
    degree, a, b = given(text, "plot with", "$a =", "$b =")
    healthy = [1 / (1 + exp(a + b * (degree - count))) for count in (0, 1)]
    none, one = (log(p / (1 - p)) for p in healthy)
    return [none, one - none]


@solver
def centred_chance(text):
    (beta, own), (means, values) = given(text, r"\beta =", r"\mu_1 ="), table(text)
    odds = own / (1 - own) * prod(exp(beta * (x - m)) for x, m in zip(values, means, strict=True))
    return odds / (1 + odds)


@solver
def tipping_point(text):
    degree, mu = int(given(text, "graph has")), 1 / given(text, r"\frac{1}{")

    def excess(beta):
        """On the complete graph of that degree."""
        own = log(mu / (1 - mu)) - beta * degree * mu
        sizes = range(degree + 2)
        weights = {k: comb(degree + 1, k) * exp(own * k + beta * comb(k, 2)) for k in sizes}
        return mean_of(weights) / (degree + 1) - 0.5

    return brentq(excess, 0, 5)


@solver
def tray_moments(text):
    (alpha, beta), ((_, size, _), seen) = given(text, r"\alpha =", r"\beta ="), table(text)
    counts = range(int(size) + 1)
    weights = {k: comb(int(size), k) * exp(k * (alpha + beta * sum(seen))) for k in counts}
    mean = mean_of(weights)
    return [mean, mean_of({k**2: weight for k, weight in weights.items()}) - mean**2]


@solver
def tray_ratio(text):
    m, n, own, pair, x, y, _, _ = numbers(text)

    def step(size, count, other):
        p = 1 / (1 + 1 / (own * pair**other))
        return comb(int(size), int(count)) * p**count * (1 - p) ** (size - count) / (1 - p) ** size

    return step(m, x, 0) * step(n, y, x)


@solver
def count_joint(text):
    laws = [numbers(line.replace(" ", "")) for line in re.findall(r"\\exp\((.*?)\)", text)]

    def step(law, count, other):
        return count * log(exp(law[0] + law[1] * other))

    return lambda formula: all(
        formula(x=x, y=y) == pytest.approx(step(laws[1], y, 0) + step(laws[0], x, y))
        for x, y in product((1, 2, 5), repeat=2)
    )


@solver
def which_exist(text):
    def exists(case):
        beta = given(case, r"\beta =")
        if "autonormal" in case:
            ring = np.roll(np.eye(6), 1, axis=0)
            return np.linalg.eigvalsh(np.eye(6) - beta * (ring + ring.T))[0] > 0
        return "trials" in case or "only from" in case or beta <= 0

    return " ".join(key for key, case in lettered_cases(text) if exists(case))


@solver
def capped_mean(text):
    cap, own, pair, left, right = numbers(text)
    rate = own * pair ** (left + right)
    chances = {k: rate**k * exp(-rate) / factorial(k) for k in range(int(cap) + 1)}
    return [chances[cap] / sum(chances.values()), mean_of(chances)]


@solver
def capped_pair(text):
    _, own, pair, count = numbers(text)
    step = np.array([[(own * pair**y) ** x / factorial(x) for x in range(3)] for y in range(3)])
    step /= step.sum(axis=1, keepdims=True)
    return np.linalg.matrix_power(step, 100_000)[0, int(count)] * step[int(count), int(count)]


@solver
def differentiate(text):
    terms = re.search(r"Z = (.*?)\.\$\$", text)[1].split(" + ")
    parts = [re.fullmatch(r"(\d*)(e\^\{?(\d*)\\beta\}?)?", term).groups() for term in terms]
    assert sum(int(count or 1) for count, _, _ in parts) == 16
    low, middle, high = (
        log(sum(int(n or 1) * exp(beta * (int(t or 1) if e else 0)) for n, e, t in parts))
        for beta in log(given(text, r"e^\beta =")) + np.array([-1e-4, 0, 1e-4])
    )
    return [(high - low) / 2e-4, (high - 2 * middle + low) / 1e-8]


@solver
def pass_along(text):
    sites, own, pair = given(text, "path of", r"e^\alpha =", r"e^\beta =")
    fields = product((0, 1), repeat=int(sites))
    return sum(own ** sum(x) * pair ** pair_sum(x, grid(1, int(sites))) for x in fields)


@solver
def ring_constant(text):
    sites, factor = int(given(text, "ring of")), given(text, r"e^\beta =")
    edges = [(site - 1, site) for site in range(sites)]
    return sum(factor ** pair_sum(x, edges) for x in product((-1, 1), repeat=sites))


@solver
def table_size(text):
    trials, *sides = map(int, numbers(text))
    return len(list(product(range(trials + 1), repeat=min(sides))))


@solver
def read_the_slope(text):
    (low, at_low), (high, at_high) = table(text)
    estimate = (at_high - at_low) / (high - low) / (2 * given(text, "on a") ** 2)
    # Onsager's correlation for the infinite lattice, which a small torus comes near.
    twice = low + high
    modulus = 2 * sinh(twice) / cosh(twice) ** 2
    onsager = (1 + 2 / np.pi * (2 * tanh(twice) ** 2 - 1) * ellipk(modulus**2)) / tanh(twice) / 2
    assert estimate == pytest.approx(onsager, abs=0.025)
    return estimate


@solver
def critical_partner(text):
    """Kramers and Wannier's form of the condition."""
    return -log(tanh(given(text, r"\beta ="))) / 2


@solver
def within_reach(text):
    def reachable(case):
        rows, _, alpha, beta = numbers(case)
        field = alpha if "Ising" in case else alpha / 2 + beta
        return beta == 0 or rows <= 20 or ("torus" in case and field == 0)

    return " ".join(key for key, case in lettered_cases(text) if reachable(case))


@pytest.mark.parametrize("identifier", SOLVERS)
def test_the_answer(identifier):
    for variant in range(1, 16):
        problem = load_problem(identifier, variant)
        found = SOLVERS[identifier](problem.prompt)
        if callable(found):
            assert found(problem.answer.read(problem.solution))
        elif isinstance(found, str):
            assert problem.grade(found or "{}").verdict == "correct"
        else:
            assert found == pytest.approx(problem.answer.correct, abs=1e-5)


@pytest.mark.parametrize("variant", range(1, 9))
def test_exactly_the_runaway_terms_pass(variant):
    problem = load_problem("auto-models.runaway-term", variant)
    alpha, beta = given(problem.prompt, r"\alpha =", r"\beta =")
    large = [2 * alpha * k + beta * k * k > 2 * lgamma(k + 1) for k in range(6000)]
    first = large.index(True)
    for k in (1, 10, first - 1, first, first + 1, 5999, int(problem.solution)):
        assert (problem.grade(str(k)).verdict == "correct") == large[k]


@pytest.mark.parametrize("variant", [1, 2])
def test_exactly_the_twin_fields_pass(variant):
    problem = load_problem("auto-models.twin-field", variant)
    shown, edges = bmatrix(problem.prompt), grid(3, 3)
    images = [side[::i, ::j] for side in (shown, shown.T) for i in (1, -1) for j in (1, -1)]
    for ones in combinations(range(9), int(shown.sum())):
        field = [int(site in ones) for site in range(9)]
        same = pair_sum(field, edges) == pair_sum(shown.ravel(), edges)
        new = all(field != image.ravel().tolist() for image in images)
        assert (problem.grade(" ".join(map(str, field))).verdict == "correct") == (same and new)


def test_every_exercise_is_checked():
    constructed = {"auto-models.runaway-term", "auto-models.twin-field"}
    assert {item.id for item in locate("auto-models").chapter.exercises if not item.is_program} == {
        *SOLVERS,
        *constructed,
    }
