"""Each answer by a route of its own, from the numbers in the prompt."""

import re
from itertools import product

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq
from scipy.special import expit

from chapters.catalogue import places
from exercises.problem import load_problem
from tests.gmrf.test_exercises import after, before, graph, matrices, numbers, path, rows
from tests.simulation.posterior_solvers import SOLVERS, moments, solver


def listed_after(text, words):
    return np.array(numbers(re.search(re.escape(words) + r"[^$]*\$([^$]*)\$", text)[1]))


def plus(beta, total):
    return np.exp(beta * total) / (2 * np.cosh(beta * total))


def braced(sets):
    return ", ".join("{" + ", ".join(str(site + 1) for site in members) + "}" for members in sets)


def colouring(adjacency, colours, start=()):
    if len(start) == len(adjacency):
        return start
    taken = {c for j, c in enumerate(start) if adjacency[len(start), j]}
    tries = (colouring(adjacency, colours, (*start, c)) for c in range(colours) if c not in taken)
    return next(filter(None, tries), None)


def joined_up(sites, bonds):
    reach = np.eye(sites)
    for i, j in bonds:
        reach[i, j] = reach[j, i] = 1
    return np.linalg.matrix_power(reach, sites) > 0


@solver
def factor_precision(text):
    return np.linalg.cholesky(matrices(text)[0])


@solver
def back_substitute(text):
    return np.linalg.solve(matrices(text)[0].T, numbers(re.search(r"z = \((.*?)\)", text)[1]))


@solver
def fill_edges(text):
    adjacency = graph(text)
    root = np.linalg.cholesky(7 * np.eye(6) - adjacency)
    return braced(np.argwhere(np.tril(root, -1).astype(bool) & (adjacency == 0)))


@solver
def update_rule(text):
    energy = f"(alpha + {after(text, 'site has')}*beta - {before(text, 'at $-1')}*beta)"
    return f"exp({energy})/(exp({energy}) + exp(-{energy}))"


@solver
def one_sweep(text):
    beta, spins = after(text, r"\beta ="), listed_after(text, "start at")
    for i, u in enumerate(listed_after(text, "uniforms are")):
        spins[i] = 1 if u < plus(beta, path(4)[i] @ spins) else -1
    return spins


@solver
def invariance_proof(text):
    openings = ("Suppose", "Then", "Multiplying", "A sweep", "By positivity")
    return " ".join(re.search(rf"\((\w)\)\*\* {words}", text)[1] for words in openings)


@solver
def colour_graph(text):
    colours = np.array(colouring(graph(text)[::-1, ::-1], 3))[::-1]
    return braced(np.flatnonzero(colours == c) for c in set(colours))


@solver
def fewest_sets(text):
    size = int(numbers(text)[0])
    # Taking two rows and columns off a torus or a grid leaves its colouring as hard.
    size = size if "line" in text else 4 + size % 2
    gaps = np.abs(np.subtract.outer(range(size), range(size)))
    ring, eye = np.isin(gaps, [1, size - 1]), np.eye(size)
    if "torus" in text:
        adjacency = np.kron(ring, eye) + np.kron(eye, ring)
    elif "diagonal" in text:
        adjacency = np.kron(gaps <= 1, gaps <= 1)
    else:
        adjacency = gaps <= before(text, "nearest") if "line" in text else ring
    return next(k for k in range(1, 9) if colouring(adjacency, k))


@solver
def hasty_sampler(text):
    b, v = numbers(text)[:2]
    step, covariance = np.array([[0, b], [b, 0]]), np.ones((2, 2))
    for _ in range(200):
        covariance = step @ covariance @ step.T + v * np.eye(2)
    return covariance[0]


@solver
def poisson_update(text):
    total = listed_after(text, "hold the counts").sum()
    law = stats.poisson(np.exp(after(text, r"\alpha =") + after(text, r"\beta =") * total))
    return [law.mean(), law.pmf(0)]


@solver
def icar_update(text):
    others, v = listed_after(text, "now hold"), after(text, r"\sigma^2 =")
    grid = np.linspace(-30, 30, 2001)
    mean, variance = moments(lambda x: -((x[:, None] - others) ** 2).sum(axis=1) / (2 * v), grid)
    drawn = mean + after(text, "z =") * variance**0.5
    return [drawn, drawn - np.mean([*others, drawn])]


@solver
def majority_share(text):
    # The low-temperature form of Yang's result, in the weight of one unlike pair.
    x = np.exp(-after(text, r"\beta =") / 2)
    return (1 + ((1 + x * x) * (1 - 6 * x * x + x**4) ** 0.5 / (1 - x * x) ** 2) ** 0.25) / 2


@solver
def rough_threshold(text):
    count, d = before(text, "neighbours"), 1e-5
    if "Ising" in text:
        return brentq(lambda beta: 2 * plus(beta, count * d) - 1 - d, 0, 9)
    return brentq(lambda beta: expit(beta * count * d) - 0.5 - d, 0, 9)


@solver
def sweeps_needed(text):
    r, x, sweeps = after(text, "correlation"), after(text, "x ="), 0
    while x >= after(text, "below"):
        x, sweeps = r * (r * x), sweeps + 1
    return sweeps


@solver
def lingering_start(text):
    p = after(text, "with probability")
    return np.linalg.matrix_power([[p, 1 - p], [1 - p, p]], 2 * before(text, "sweeps"))[0, 0]


@solver
def find_clusters(text):
    spins, uniforms, beta = listed_after(text, "ring hold"), rows(text)[1], after(text, r"\beta =")
    weights = np.exp(beta * spins * np.roll(spins, -1))
    bonds = [(i, (i + 1) % 6) for i in range(6) if uniforms[i] < 1 - np.exp(-beta) / weights[i]]
    return braced({tuple(np.flatnonzero(row)) for row in joined_up(6, bonds)})


@solver
def still_alike(text):
    n, p, total = before(text, "spins"), 1 - np.exp(-2 * after(text, r"\beta =")), 0
    for on in product([0, 1], repeat=n):
        together = joined_up(n, [(i, (i + 1) % n) for i in range(n) if on[i]])[0, 1]
        total += p ** sum(on) * (1 - p) ** (n - sum(on)) * (1 if together else 0.5)
    return total


@solver
def shared_uniform(text):
    up, down, beta = after(text, "both chains is"), after(text, "both is"), after(text, r"\beta =")
    u = (np.arange(100_000) + 0.5) / 100_000
    top, bottom = u < plus(beta, 4 - 2 * down), u < plus(beta, 2 * up - 4)
    return [(top & bottom).mean(), (top != bottom).mean()]


@solver
def read_the_past(text):
    for back in (1, 2, 4, 8):
        states = np.arange(1, 5)
        for move in rows(text)[1][-back:]:
            states = np.clip(states + move, 1, 4)
        if len(set(states)) == 1:
            break
    return [back, states[0]]


@solver
def effective_size(text):
    rho, n = listed_after(text, "estimated as"), before(text, "draws")
    tau = np.r_[rho[::-1], 1, rho].sum()
    return [tau, np.sqrt(after(text, "deviation") ** 2 * tau / n)]


@solver
def run_length(text):
    tau = (after(text, r"\rho_k =") ** np.abs(np.arange(-5000, 5000))).sum()
    return round(after(text, "deviation") ** 2 * tau / after(text, "mean to") ** 2)


@solver
def plain_r_hat(text):
    (_, means, variances), n = rows(text), before(text, "draws")
    between = n * np.var(means, ddof=1)
    return np.sqrt(((n - 1) * np.mean(variances) + between) / n / np.mean(variances))


@solver
def fool_r_hat(text):
    return listed_after(text, "steadily").mean() + np.array([30, 1, -11, -20])


@pytest.mark.parametrize(
    "identifier",
    [p.id for p in places("exercise") if p.chapter.id == "simulation" and not p.is_program],
)
def test_an_independent_answer_is_accepted(identifier):
    for variant in range(1, 13):
        problem = load_problem(identifier, variant)
        answer = SOLVERS[identifier](problem.prompt)
        if not isinstance(answer, str):
            answer = "; ".join(", ".join(f"{x:.6f}" for x in row) for row in np.atleast_2d(answer))
        assert problem.grade(answer).verdict == "correct", (problem.prompt, answer)


@pytest.mark.parametrize(
    ("identifier", "answer", "words"),
    [
        ("simulation.colour-graph", "{1, 2, 3}", "none of your sets"),
        ("simulation.colour-graph", "{1, 2, 3, 4, 5, 6, 7}", "are neighbours"),
        ("simulation.fool-r-hat", "103, 102, 101, 100", "B is not 0"),
    ],
)
def test_a_faulty_construction_is_explained(identifier, answer, words):
    assert words in load_problem(identifier, 1).grade(answer).feedback
