"""Each answer of chapter 1, worked out afresh from the numbers in the prompt."""

import re
from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy import integrate, linalg, optimize, stats

from engine.expressions import parse_expression
from exercises.problem import load_problem

pytestmark = pytest.mark.parametrize("variant", range(1, 9))


def ask(name, variant):
    return load_problem(f"compatibility.{name}", variant)


def found(pattern, problem):
    """The numbers that a pattern captures; a bare sign stands for 1."""
    groups = re.search(pattern, problem.prompt, re.DOTALL).groups()
    return [
        float(g + "1" if g in ("", "-", "+") else g) for g in (x.replace(" ", "") for x in groups)
    ]


def tables(problem, t=0):
    text = problem.prompt.replace("1 - t", str(1 - t)).replace("& t", f"& {t}")
    blocks = re.findall(r"\\begin{bmatrix}(.*?)\\end", text)
    return [
        np.array(
            [[float(Fraction(c.strip())) for c in row.split("&")] for row in block.split(r"\\")]
        )
        for block in blocks
    ]


def passes(problem, answer):
    if not isinstance(answer, str):
        answer = "; ".join(", ".join(f"{x:.5f}" for x in row) for row in np.atleast_2d(answer))
    return problem.grade(answer).verdict == "correct"


def joint_equations(a, b):
    """Linear equations in the joint's cells that say: these are its conditionals."""
    cells = np.eye(a.size).reshape(-1, *a.shape)
    misfits = [cells - a * cells.sum(1, keepdims=True), cells - b * cells.sum(2, keepdims=True)]
    return np.hstack([misfit.reshape(a.size, -1) for misfit in misfits]).T


def is_proportional(problem, density, variable):
    points = np.linspace(0.3, 2.5, 5)
    ratios = problem.answer.read(problem.solution)(**{variable: points}) / [
        density(p) for p in points
    ]
    return np.allclose(ratios, ratios[0], rtol=1e-5, atol=0)


def test_marginal_bounds(variant):
    problem = ask("marginal-bounds", variant)
    p, q = found(r"X = 1\) = ([\d.]+).*Y = 1\) = ([\d.]+)", problem)
    margins = {"A_eq": [[1, 1, 0, 0], [1, 0, 1, 0], [1, 1, 1, 1]], "b_eq": [p, q, 1]}
    assert passes(problem, [optimize.linprog([sign, 0, 0, 0], **margins).x[0] for sign in (1, -1)])


def test_dependent_table(variant):
    problem = ask("dependent-table", variant)
    rows, columns = (
        np.array(m.split(", "), float) for m in re.findall(r"\$\((.*?)\)\$", problem.prompt)
    )
    top = np.diff(np.minimum(np.cumsum([0, *columns]), rows[0]))
    assert passes(problem, [top, columns - top])
    assert not passes(problem, np.outer(rows, columns))
    assert not passes(problem, np.outer(rows, columns) * 1.001)


def test_coin_correlation(variant):
    problem = ask("coin-correlation", variant)
    p, slope, noise = found(r"probability \$([\d.]+).*Y = ([\d.]+).*?\+ ([\d.]+)", problem)
    x, e = np.random.default_rng(variant).standard_normal((2, 200_000))
    y = slope * np.where(np.arange(len(x)) < p * len(x), x, -x) + noise * e
    assert problem.answer.correct == pytest.approx(
        np.corrcoef(x, y)[0, 1], abs=4 * np.sqrt(3 / len(x))
    )


def test_slice_shape(variant):
    problem = ask("slice-shape", variant)
    (y,), x = found(r"mid y = (\d)", problem), np.linspace(0.01, 8, 800)
    x = x[x < y] if "0 < x < y" in problem.prompt else x
    formula = re.search(r"proportional to \$(.*?)\$", problem.prompt)[1].replace("\\", "")
    slopes = set(
        np.sign(np.diff(parse_expression(formula, variables=["x", "y"])(x=x, y=y) + 0 * x))
    )
    word = {(-1,): "falls steadily", (1,): "rises steadily", (0,): "level"}.get(
        tuple(slopes), "peak"
    )
    assert word in problem.answer.correct


def test_normal_kernel(variant):
    problem = ask("normal-kernel", variant)
    square, tie, pull, y = found(
        r"exp\((- \d?)x\^2 ([+-] \d?)x y.*?y\^2 (\+ \d?)x.*Y = (-?\d)", problem
    )
    x = np.linspace(-20, 20, 4001)
    weights = np.exp(square * x**2 + tie * x * y + pull * x)
    assert passes(problem, [np.average(x, weights=weights), np.cov(x, aweights=weights, ddof=0)])


def test_gamma_kernel(variant):
    problem = ask("gamma-kernel", variant)
    power, base, tie = found(r"x\^(\d).*exp\((- \d?)x (- \d?)x y", problem)
    moments = [
        integrate.quad(lambda x, k=k: x**k * np.exp((base + 0.7 * tie) * x), 0, np.inf)[0]
        for k in (power, power + 1)
    ]
    assert problem.answer.read(problem.solution)(y=0.7) == pytest.approx(moments[1] / moments[0])


def test_safe_specifications(variant):
    problem, safe = ask("safe-specifications", variant), []
    for letter, line in re.findall(r"\*\*\((\w)\)\*\* (.*)", problem.prompt):
        factors = [re.findall("[xyz]", factor) for factor in re.findall(r"f\((.*?)\)", line)]
        if any(
            all(order.index(f[0]) == max(map(order.index, f)) for f in factors)
            for order in permutations("xyz")
        ):
            safe.append(letter)
    assert passes(problem, " ".join(safe))


def test_chain_both_sides(variant):
    problem = ask("chain-both-sides", variant)
    wet, dry = found(r"\$([\d.]+)\$ after a wet.*\$([\d.]+)\$ after a dry", problem)
    step = np.array([[1 - dry, dry], [1 - wet, wet]])
    first, last = (int(f"{day} was wet" in problem.prompt) for day in ("Monday", "Wednesday"))
    assert passes(problem, step[first, 1] * step[1, last] / (step @ step)[first, last])


def test_ising_conditional(variant):
    problem = ask("ising-conditional", variant)
    (beta,) = found(r"beta = ([\d.]+)", problem)
    neighbours = [int(value) for value in re.search(r"\$\((.*?)\)", problem.prompt)[1].split(",")]
    plus, minus = (np.prod([np.exp(beta * x * other) for other in neighbours]) for x in (1, -1))
    assert passes(problem, plus / (plus + minus))


def test_recover_table(variant):
    problem = ask("recover-table", variant)
    (joint,) = linalg.null_space(joint_equations(*tables(problem)), rcond=1e-10).T
    assert passes(problem, (joint / joint.sum()).reshape(2, 2))


def test_recover_marginal(variant):
    problem = ask("recover-marginal", variant)
    first, tie, second = found(r"rate \$(\d) (\+ \d?)y.*?rate \$(\d)", problem)
    # This joint has the two conditionals by inspection.
    assert is_proportional(
        problem,
        lambda x: integrate.quad(
            lambda y: np.exp(-first * x - second * y - tie * x * y), 0, np.inf, epsabs=0
        )[0],
        "x",
    )


def test_wedge_marginal(variant):
    problem = ask("wedge-marginal", variant)
    k, rate = found(r"&= (\d) x.*&= (\d)", problem)
    assert is_proportional(
        problem, lambda y: integrate.quad(lambda x: x ** (k - 1) * np.exp(-rate * y), 0, y)[0], "y"
    )


def test_the_two_forms_of_positivity_agree_on_every_small_support(variant):
    problem = ask("positivity-proof", variant)
    for cells in product([False, True], repeat=6):
        support = np.reshape(cells, (2, 3))
        corners = all(
            support[i, n] and support[m, j]
            for (i, j), (m, n) in combinations(np.argwhere(support), 2)
        )
        assert corners == (support == np.outer(support.any(1), support.any(0))).all()
    assert problem.answer.correct[0].startswith("Take any")


def test_first_failure(variant):
    # The working is derived by hand, and the answer numerically from the densities.
    working = ask("first-failure", variant).steps[0]
    clues = {
        "needs": "Sup",
        "only $b$": "Sup",
        "has the term": "Sep",
        "without limit": "Int",
        "infinite": "Int",
    }
    expected = next((start for clue, start in clues.items() if clue in working), "None")
    assert ask("first-failure", variant).answer.correct.startswith(expected)


def test_matching_slope(variant):
    problem = ask("matching-slope", variant)
    beta, first, second = found(r"N\((-?[\d.]+) y, (\d).*gamma x, (\d)", problem)
    gamma = float(problem.answer.correct)
    covariance = np.linalg.inv([[1 / first, -beta / first], [-gamma / second, 1 / second]])
    assert (
        covariance[0, 1] == pytest.approx(covariance[1, 0])
        and np.linalg.eigvalsh(covariance).min() > 0
    )


def test_logistic_slope(variant):
    problem = ask("logistic-slope", variant)
    spread, healthy, ill = found(r"deviation (\d).*mean is (\d).*and (\d) when", problem)
    log_odds = stats.norm(ill, spread).logpdf([0, 1]) - stats.norm(healthy, spread).logpdf([0, 1])
    assert passes(problem, np.diff(log_odds))


def test_incompatible_partner(variant):
    problem = ask("incompatible-partner", variant)
    (a,) = tables(problem)
    assert passes(problem, "0.001, 0.999; 0.001, 0.999")
    for b in (
        np.array([[0.9, 0.1], [0.03, 0.97]]),
        a * [1, 2] / (a * [1, 2]).sum(1, keepdims=True),
    ):
        assert passes(problem, b) == (
            linalg.null_space(joint_equations(a, b), rcond=1e-10).size == 0
        )


def test_close_the_cycle(variant):
    problem = ask("close-the-cycle", variant)
    for t, joints in ((problem.answer.correct, 1), (problem.answer.correct / 2, 0)):
        assert (
            linalg.null_space(joint_equations(*tables(problem, t)), rcond=1e-10).shape[1] == joints
        )


def test_round_trip_matrix(variant):
    problem = ask("round-trip-matrix", variant)
    a, b = tables(problem)
    assert passes(
        problem, [[sum(b[z, y] * a[x, y] for y in (0, 1)) for x in (0, 1)] for z in (0, 1)]
    )


def test_support_pieces(variant):
    problem = ask("support-pieces", variant)
    marks = np.reshape([m == "times" for m in re.findall("times|cdot", problem.prompt)], (6, 6)) * 1
    reach = np.linalg.matrix_power(marks @ marks.T, 6) > 0
    assert passes(
        problem, " ".join({str(set((np.flatnonzero(row) + 1).tolist())) for row in reach})
    )


def test_scan_covariances(variant):
    problem = ask("scan-covariances", variant)
    beta, gamma = found(r"beta = (-?[\d.]+).*gamma = (-?[\d.]+)", problem)
    draw_x, draw_y, covariance = (
        np.array([[0, beta], [0, 1]]),
        np.array([[1, 0], [gamma, 0]]),
        np.eye(2),
    )
    for _ in range(200):
        after_x = draw_x @ covariance @ draw_x.T + np.diag([1, 0])
        covariance = draw_y @ after_x @ draw_y.T + np.diag([0, 1])
    assert passes(problem, [covariance[0, 1], after_x[0, 1]])


def test_scan_table(variant):
    problem = ask("scan-table", variant)
    (a, b), law = tables(problem), np.full((2, 2), 0.25)
    for _ in range(200):
        law = (law.sum(0) * a).sum(1, keepdims=True) * b
    assert passes(problem, law[0, 0])
