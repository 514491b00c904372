"""Each answer by a route of its own, from the numbers in the prompt."""

import re
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from scipy.optimize import brentq

from chapters.catalogue import places
from exercises.problem import load_problem

inv = np.linalg.inv
NUMBER = r"-?\d+(?:\.\d+)?"
SOLVERS = {}


def solver(function):
    SOLVERS["gmrf." + function.__name__.replace("_", "-")] = function
    return function


def numbers(text):
    return [float(found) for found in re.findall(NUMBER, text)]


def after(text, words):
    return float(re.search(re.escape(words) + rf"\s*\$?({NUMBER})", text)[1])


def before(text, words):
    return int(re.search(r"(\d+) " + re.escape(words), text)[1])


def matrices(text):
    bodies = re.findall(r"begin\{bmatrix\}(.*?)\\end", text)
    return [np.array([numbers(row) for row in body.split(r"\\")]) for body in bodies]


def rows(text):
    return [
        numbers(line) for line in text.splitlines() if line.startswith("|") and "--" not in line
    ]


def joined(edges):
    adjacency = np.zeros((np.max(edges),) * 2)
    for i, j in edges:
        adjacency[i - 1, j - 1] = adjacency[j - 1, i - 1] = 1
    return adjacency


def graph(text):
    return joined([(int(i), int(j)) for i, j in re.findall(r"(\d)–(\d)", text)])


def path(n):
    return joined([(site, site + 1) for site in range(1, n)])


def with_common_neighbours(count):
    return joined([(1, 2), *((end, site + 3) for end in (1, 2) for site in range(count))])


def car(adjacency, rho):
    return np.diag(adjacency.sum(axis=1)) - rho * adjacency


def steps(adjacency):
    return adjacency / adjacency.sum(axis=1, keepdims=True)


def given(covariance, known):
    """Regression weights on the known sites, and the covariance that is left."""
    weights = np.linalg.solve(covariance[np.ix_(known, known)], covariance[known]).T
    return weights, covariance - weights @ covariance[known]


def correlation(covariance, i, j):
    return covariance[i, j] / np.sqrt(covariance[i, i] * covariance[j, j])


def others(n, *sites):
    return [site for site in range(n) if site not in sites]


def edge_list(mask):
    return ", ".join(f"{{{i + 1}, {j + 1}}}" for i, j in np.argwhere(np.triu(mask, 1)))


@solver
def factorising_densities(text):
    chosen = []
    x, y = np.meshgrid([0.2, 0.5, 0.9], [0.1, 0.6, 0.8])
    for label, formula in re.findall(r"\((\w)\)\*\* \$(.*)\$", text):
        code = formula.replace(r"\exp", "E").replace("^", "**").replace(" ", "")
        code = re.sub(r"(?<=[\dxyz)])(?=[xyz(])", "*", code)
        table = eval(code, {"E": np.exp, "x": x, "y": y, "z": 0.3})
        chosen += [label] * int(np.linalg.matrix_rank(table, tol=1e-9) == 1)
    return " ".join(chosen)


@solver
def pick_precision(text):
    (right,) = (
        label
        for label, q in zip("abcd", matrices(text), strict=True)
        if (q == q.T).all()
        and np.linalg.eigvalsh(q)[0] > 0
        and ((q != 0) == graph(text) + np.eye(4)).all()
    )
    return right


@solver
def read_graph(text):
    covariance, mask = inv(matrices(text)[0]), np.zeros((5, 5))
    for i, j in combinations(range(5), 2):
        mask[i, j] = abs(given(covariance, others(5, i, j))[1][i, j]) > 1e-9
    return edge_list(mask)


@solver
def zero_proof(text):
    openings = ["Write the", "In that sum", "Those terms", "Sort the", "By the fact"]
    return " ".join(re.search(rf"\((\w)\)\*\* {words}", text)[1] for words in openings)


@solver
def hidden_edge(text):
    k, corner = (int(found) for found in re.search(r"Q_\{(\d)\d\} = (\d)", text).groups())
    covariance = np.eye(3) * 3
    for site in others(3, k - 1):
        covariance[site, k - 1] = covariance[k - 1, site] = -1
    q = inv(covariance)
    return (q * corner / q[k - 1, k - 1]).ravel()


@solver
def conditional_law(text):
    mu, i = np.array(numbers(text.split("and precision")[0])), int(after(text, "X_")) - 1
    known = others(3, i)
    seen = np.array([after(text, f"x_{site + 1} =") for site in known])
    weights, left = given(inv(matrices(text)[0]), known)
    return mu[i] + weights[i] @ (seen - mu[known]), left[i, i]


@solver
def partial_correlation(text):
    i, j, k = (int(site) - 1 for site in re.findall(r"X_(\d)", text))
    return correlation(given(inv(matrices(text)[0]), [k])[1], i, j)


@solver
def assemble_precision(text):
    q = np.eye(3)
    for i, (mean, variance) in enumerate(re.findall(r"\| \$(.*?)\$ \| \$(.*?)\$", text)):
        for weight, j in re.findall(rf"({NUMBER})x_(\d)", mean.replace(" ", "")):
            q[i, int(j) - 1] = -float(weight)
        q[i] /= float(variance)
    assert np.allclose(q, q.T) and np.linalg.eigvalsh(q)[0] > 0
    return q.ravel()


@solver
def close_the_triangle(text):
    b12, b13, b21, b23, b32 = map(float, re.findall(rf"({NUMBER}) x_", text))
    t = b13 * b32 * b21 / (b12 * b23)
    assert np.linalg.eigvals([[0, b12, b13], [b21, 0, b23], [t, b32, 0]]).real.max() < 1
    return t


@solver
def runaway_direction(text):
    star = joined([(1, site) for site in range(2, int(after(text, "2 to")) + 1)])
    return np.linalg.eigh(np.eye(len(star)) - after(text, r"\beta =") * star)[1][:, 0]


@solver
def car_site(text):
    covariance = after(text, r"\sigma^2 =") * inv(car(graph(text), after(text, r"\rho =")))
    i, j = int(after(text, "of site")) - 1, int(after(text, "with site")) - 1
    weights, left = given(covariance, others(5, i))
    partial = correlation(given(covariance, others(5, i, j))[1], i, j)
    return weights[i] @ rows(text)[1], left[i, i], partial


@solver
def draw_by_hand(text):
    return inv(matrices(text)[0].T) @ numbers(text.split("z =")[1])


@solver
def interval_ends(text):
    sides = [int(side) for side in re.search(r"(\d)×(\d)", text).groups()]
    one, two = (joined([(k + 1, (k + 1) % n + 1) for k in range(n)]) for n in sides)
    torus = np.kron(one, np.eye(sides[1])) + np.kron(np.eye(sides[0]), two)
    return [brentq(lambda rho: np.linalg.eigvalsh(car(torus, rho))[0], 0, end) for end in (-3, 3)]


@solver
def frustrated_graph(text):
    n, size = int(after(text, "1 to")), int(after(text, "exactly"))
    edges = [(1, 3), (3, 5), (5, 2), (2, 4), (4, 1), *((3, site) for site in range(6, n + 1))]
    adjacency = joined(edges + [(2, site) for site in range(6, 6 + size - n)])
    assert np.linalg.eigvalsh(car(adjacency, -1))[0] > 1e-9
    return edge_list(adjacency)


@solver
def icar_ratio(text):
    x, y = (np.array(row) @ car(graph(text), 1) @ row for row in rows(text)[1:])
    return (y - x) / 2 / after(text, r"\sigma^2 =")


@solver
def bym_contrast(text):
    n, contrast = before(text, "sites"), np.zeros(before(text, "sites"))
    contrast[[int(site) - 1 for site in re.findall(r"x_(\d)", text)]] = 1, -1
    smooth = after(text, r"\sigma^2 =") * np.linalg.pinv(car(path(n), 1), 1e-10)
    return contrast @ (smooth + after(text, "with variance") * np.eye(n)) @ contrast


@solver
def leroux_mean(text):
    values = numbers(text.split("read")[1])
    return f"lambda*({'+'.join(map(str, values))})/(1+{len(values) - 1}*lambda)"


@solver
def sar_blanket(text):
    spread, i = inv(np.eye(8) - 0.5 * steps(graph(text))), int(after(text, "X_")) - 1
    weights = given(spread @ spread.T, others(8, i))[0][i]
    return " ".join(str(site + 1) for site in np.array(others(8, i))[abs(weights) > 1e-9])


@solver
def sar_weights(text):
    spread = inv(np.eye(3) - after(text, r"\rho =") * steps(path(3)))
    return given(spread @ np.diag([1, after(text, "variances 1,"), 1]) @ spread.T, [1, 2])[0][0]


@solver
def star_correlation(text):
    star = joined([(1, site + 2) for site in range(before(text, "neighbours"))])
    return correlation(inv(car(star, after(text, r"\rho ="))), 0, 1)


@solver
def count_walks(text):
    i, j = (int(site) - 1 for site in re.search(r"_\{(\d)(\d)\}", text).groups())
    return [np.linalg.matrix_power(steps(graph(text)), k)[i, j] for k in (1, 2, 3)]


@solver
def tail_estimate(text):
    share = int(re.findall(r"degree (\d)", text)[1]) / 2 / before(text, "edges")
    later = np.arange(after(text, "_{k=0}^{") + 1, 2000)
    return after(text, "_{ij} =") + share * (after(text, r"\rho =") ** later).sum()


@solver
def limit_signs(text):
    adjacency = graph(text)
    lowest = np.linalg.eigvals(steps(adjacency)).real.min()
    assert after(text, "$W$ is") == pytest.approx(lowest, abs=1e-3)
    return edge_list(adjacency * (inv(car(adjacency, (1 - 1e-9) / lowest)) > 0))


@solver
def turning_point(text):
    adjacency = with_common_neighbours(before(text, "further"))
    return brentq(lambda rho: inv(car(adjacency, rho))[0, 1], -0.99, -0.01)


@solver
def forgetting_time(text):
    modulus = max(map(abs, numbers(text.split("$$")[1])[1:]))
    small = Fraction(str(after(text, "below")))
    return next(k for k in range(999) if Fraction(str(modulus)) ** k < small)


@solver
def posterior_mean(text):
    prior = after(text, r"\tau_b =") * car(path(2), 1) + 1e-7 * np.eye(2)
    data = inv(prior) + np.eye(2) / after(text, r"\tau_y =")
    return inv(prior) @ np.linalg.solve(data, numbers(text.split("$y =")[1]))


@solver
def two_orders(text):
    i, j = (int(site) - 1 for site in re.findall(r"b_(\d)", text))
    adjacency = graph(text)
    variances = np.diag(1 / (after(text, r"\tau_y =") + adjacency.sum(axis=1)))
    step = after(text, r"\rho =") * variances @ adjacency
    return (step @ variances)[i, j], ((step + step @ step) @ variances)[i, j]


@solver
def kendall_tau(text):
    return np.mean([np.sign(np.subtract(a, b).prod()) for a, b in permutations(rows(text)[1:], 2)])


@solver
def enough_data(text):
    adjacency = with_common_neighbours(before(text, "further"))
    prior = after(text, r"\tau_b =") * car(adjacency, after(text, r"\rho ="))
    return brentq(lambda tau: inv(prior + tau * np.eye(len(prior)))[0, 1], 0, 100)


@solver
def fill_two_sites(text):
    sites, values = rows(text)
    known = [int(site) - 1 for site in sites]
    weights = given(inv(car(graph(text), after(text, r"\rho ="))), known)[0]
    return (weights @ values)[others(5, *known)]


@solver
def gap_variance(text):
    n, i = int(after(text, "1 to")), int(after(text, "of site ")) - 1
    walk = after(text, r"\sigma^2 =") * np.minimum.outer(np.arange(n), np.arange(n))
    weights, left = given(walk, [n - 1])
    start = after(text, "x_1 =")
    return start + weights[i, 0] * (after(text, f"x_{n} =") - start), left[i, i]


@pytest.mark.parametrize(
    "identifier", [p.id for p in places("exercise") if p.chapter.id == "gmrf" and not p.is_program]
)
def test_an_independent_solution_passes(identifier):
    for variant in range(1, 16):
        problem = load_problem(identifier, variant)
        answer = SOLVERS[identifier](problem.prompt)
        if not isinstance(answer, str):
            answer = "; ".join(f"{value:.12f}" for value in np.ravel(answer))
        assert problem.grade(answer).verdict == "correct", (problem.prompt, answer)
