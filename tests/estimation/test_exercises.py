"""Each answer by a route of its own, from the numbers in the prompt."""

import re
from itertools import combinations, product

import numpy as np
import pytest
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit, logsumexp

from chapters.catalogue import places
from engine import InputError
from engine.estimation import fit
from engine.graphs import lattice
from exercises.problem import load_problem

SOLVERS = {}


def solver(function):
    SOLVERS["estimation." + function.__name__.replace("_", "-")] = function
    return function


def numbers(text):
    text = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", lambda m: str(int(m[1]) / int(m[2])), text)
    return [float(found) for found in re.findall(r"-?\d+(?:\.\d+)?", text)]


def lists(text):
    return [np.array(numbers(body)) for body in re.findall(r"\(([-\d., ]+,[-\d., ]+)\)", text)]


def rows(text):
    return [
        numbers(line) for line in text.splitlines() if line.startswith("|") and "--" not in line
    ]


def links(size, *, ring=False):
    upper = np.eye(size, k=1) + ring * np.eye(size, k=size - 1)
    return upper + upper.T


def edges(text):
    return [(int(i) - 1, int(j) - 1) for i, j in re.findall(r"(\d+)–(\d+)", text)]


def peak(height, low=-3, high=3):
    return minimize_scalar(lambda t: -height(t), bounds=(low, high), options={"xatol": 1e-9}).x


@solver
def path_estimate(text):
    (x,) = lists(text)
    fields = np.array(list(product([-1, 1], repeat=len(x))))
    pairs = (fields[:, 1:] * fields[:, :-1]).sum(axis=1)
    beta = peak(lambda b: b * (x[1:] @ x[:-1]) - logsumexp(b * pairs))
    return [beta, np.cov(pairs, aweights=np.exp(beta * pairs), ddof=0) ** -0.5]


@solver
def no_maximum(text):
    lost = []
    for name, x in zip("ABCDE", lists(text), strict=True):
        try:
            fit("ising", lattice(1, len(x), boundary="cylinder"), x, method="ml")
        except InputError:
            lost.append(name)
    return f"{{{', '.join(lost)}}}"


@solver
def pair_estimate(text):
    (x,) = lists(text)

    def loss(z):
        q = (np.eye(2) - np.tanh(z[0]) * links(2)) / np.exp(z[1])
        return x @ q @ x - np.linalg.slogdet(q)[1]

    z = minimize(loss, [0, 0], tol=1e-9, jac="3-point").x
    return [np.tanh(z[0]), np.exp(z[1])]


@solver
def weighted_mean(text):
    a, (x,) = np.zeros((5, 5)), lists(text)
    a[tuple(np.transpose(edges(text)))] = 1
    k = np.diag((a + a.T).sum(axis=1)) - numbers(text)[0] * (a + a.T)
    return peak(lambda mu: -(x - mu) @ k @ (x - mu), 0, 9)


@solver
def ring_determinant(text):
    size, beta = numbers(text)
    return np.linalg.det(np.eye(int(size)) - beta * links(int(size), ring=True))


@solver
def torus_variance(text):
    side, _, squares, products, beta, _ = numbers(text)
    form = squares - 2 * beta * products
    return peak(lambda v: -(side**2) * np.log(v) - form / v, 0.1, 9)


@solver
def moran_by_hand(text):
    gaps = lists(text)[0] - lists(text)[0].mean()
    return np.polyfit(gaps, links(5) @ gaps / links(5).sum(axis=1), 1)[0]


@solver
def ratio_and_aic(text):
    top, _, null, _ = numbers(text)
    slopes = ["one", "two", "three"].index(re.search(r"(\w+) covariate", text)[1]) + 1
    return [2 * (top - null), 2 * (1 + slopes + 2) - 2 * top]


@solver
def write_the_product(text):
    (x,) = lists(text)
    sums = links(len(x)) @ x
    return "*".join(f"(1/(1+exp({(1 - 2 * v) * s:g}*beta)))" for v, s in zip(x, sums, strict=True))


@solver
def two_sums(text):
    sums, sites, ones = map(np.array, rows(text))

    def loss(t):
        chances = expit(t[0] + t[1] * sums)
        return -(ones @ np.log(chances) + (sites - ones) @ np.log1p(-chances))

    return minimize(loss, [0, 0], tol=1e-9, jac="3-point").x


@solver
def least_squares_beta(text):
    (x,) = lists(text)
    return peak(lambda beta: -((x - beta * (np.roll(x, 1) + np.roll(x, -1))) ** 2).sum())


@solver
def pick_a_coding(text):
    size = int(re.search(r"Choose (\d)", text)[1])
    apart = [s for s in combinations(range(7), size) if not any({*e} <= {*s} for e in edges(text))]
    return str({site + 1 for site in apart[-1]})


@solver
def mean_of_codings(text):
    se, r = numbers(text)
    return (np.full(2, 0.5) @ (se**2 * np.array([[1, r], [r, 1]])) @ np.full(2, 0.5)) ** 0.5


@solver
def sandwich_by_hand(text):
    h, _, squares, products = numbers(text)
    return [(1 / h) ** 0.5, ((squares + products + products) / h / h) ** 0.5]


@solver
def bootstrap_steps(text):
    starts = ("Fit the observed", "Set up", "Run it", "Fit each", "Take the")
    return " ".join(re.search(rf"([a-eA-E])\W+{start}", text)[1] for start in starts)


@solver
def one_step(text):
    (seen, beta), (drawn,) = numbers(text)[:2], lists(text)
    return beta + (seen - drawn.mean()) / drawn.var(ddof=1)


@solver
def fields_needed(text):
    se, wanted, slowness = numbers(text)
    return next(n for n in range(1, 10**5) if se / (n / slowness) ** 0.5 <= wanted + 1e-12)


def geyer(seen, psi, drawn):
    """As Cecilio Ayala's (3.2), with nothing taken from the statistics first."""
    return lambda beta: (
        (beta - psi) * seen - np.log(np.mean(np.exp((beta - psi) * np.array(drawn))))
    )


@solver
def weigh_the_fields(text):
    seen, psi, *drawn, beta = numbers(text)
    weights = np.exp((beta - psi) * np.array(drawn))
    return [geyer(seen, psi, drawn)(beta), 3 / (1 + weights.var() / weights.mean() ** 2)]


@solver
def top_of_the_curve(text):
    seen, psi, *drawn = numbers(text)
    return peak(geyer(seen, psi, drawn), -1, 1)


@solver
def keep_or_reject(text):
    (_, betas, drawn), seen, tolerance = rows(text), numbers(text)[0], numbers(text)[-1]
    return np.array(betas)[np.abs(np.array(drawn) - seen) <= tolerance].mean()


@solver
def abc_limit(text):
    high, prior, low, seen, tolerance, _ = numbers(text)

    def kept(p):
        close = [e for e in product([-1, 1], repeat=2) if abs(sum(e) - seen) <= tolerance]
        return sum(np.prod(np.where(np.array(e) > 0, p, 1 - p)) for e in close)

    return prior * kept(high) / (prior * kept(high) + (1 - prior) * kept(low))


def log_f(beta, pairs):
    """With a Z of any form, since it must cancel."""
    return beta * pairs - 100 * np.cosh(3 * beta)


@solver
def exchange_move(text):
    old, new, x, y = numbers(text)
    return min(1, np.exp(log_f(new, x) + log_f(old, y) - log_f(old, x) - log_f(new, y)))


@solver
def auxiliary_move(text):
    psi, old, y, new, z, x = numbers(text)
    target = log_f(new, x) + log_f(psi, z) - log_f(old, x) - log_f(psi, y)
    return target + log_f(old, y) - log_f(new, z)


@solver
def lost_terms(text):
    response, covariate = (int(site) - 1 for site in re.findall(r"at site (\d+)", text))
    x, z = np.ones((2, 3, 4))
    x.flat[response] = z.flat[covariate] = np.nan
    wide = np.pad(x, 1)
    needed = x + z + wide[2:, 1:-1] + wide[:-2, 1:-1] + wide[1:-1, 2:] + wide[1:-1, :-2]
    return str({int(site) + 1 for site in np.flatnonzero(np.isnan(needed))})


@solver
def next_move(text):
    cures = {
        "auto-Poisson": "Cap",
        "wet soil": "Leave",
        "half as": "Draw",
        "west": "Add",
        "prints": "Use",
    }
    cure = next(cure for symptom, cure in cures.items() if symptom in text)
    return re.search(rf"\b([a-dA-D])\W+{cure} ", text)[1]


@pytest.mark.parametrize(
    "identifier",
    [p.id for p in places("exercise") if p.chapter.id == "estimation" and not p.is_program],
)
def test_an_independent_solution_is_accepted(identifier):
    for variant in range(1, 9):
        problem = load_problem(identifier, variant)
        answer = SOLVERS[identifier](problem.prompt)
        if not isinstance(answer, str):
            answer = "; ".join(f"{value:.6f}" for value in np.ravel(answer))
        assert problem.grade(answer).verdict == "correct", (problem.prompt, answer)
