"""Each answer of chapter 2, worked out afresh from the numbers in the prompt."""

import re
from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy import integrate, optimize

from engine.expressions import parse_expression
from exercises.problem import load_problem

pytestmark = pytest.mark.parametrize("variant", range(1, 9))

CUBE = list(product((0, 1), repeat=3))


def ask(name, variant):
    return load_problem(f"brook.{name}", variant)


def found(pattern, problem):
    return re.search(pattern, problem.prompt, re.DOTALL).groups()


def value(latex, **names):
    return float(parse_expression(latex.replace(r"\;", ""), variables=list(names))(**names))


def at(x):
    return {f"x{site}": state for site, state in enumerate(x, 1)}


def passes(problem, answer):
    if not isinstance(answer, str):
        answer = "; ".join(", ".join(f"{x:.5f}" for x in row) for row in np.atleast_2d(answer))
    return problem.grade(answer).verdict == "correct"


def cells(problem):
    rows = re.findall(r"^\| \$.*?\$.*? \| (\$[\dt].*) \|$", problem.prompt, re.MULTILINE)
    return [[cell.strip("$") for cell in row.split(" | ")] for row in rows]


def gibbs_limit(odds):
    """The stationary law of a random-scan Gibbs sampler, given each site's odds(site, x)."""
    moves = np.zeros((8, 8))
    for (row, x), site, state in product(enumerate(CUBE), range(3), (0, 1)):
        there = CUBE.index((*x[:site], state, *x[site + 1 :]))
        moves[row, there] += odds(site, x) ** state / (1 + odds(site, x)) / 3
    return np.linalg.matrix_power(moves, 2**20)[0].reshape(2, 2, 2)


def tabled_odds(problem, t=None):
    rows = [[t if c == "t" else float(Fraction(c)) for c in row] for row in cells(problem)]
    return lambda site, x: rows[site][int("".join(map(str, x[:site] + x[site + 1 :])), 2)]


def normal_system(problem, **names):
    laws = re.findall(r"N\((.*?), \\; (\S+)\) \\", problem.prompt.partition("aligned")[2])
    slopes = [[value(mean, **at(unit), **names) for unit in np.eye(3)] for mean, _ in laws]
    return (np.eye(3) - slopes) / np.array([[value(v, **names)] for _, v in laws])


def test_corner_ratio(variant):
    problem = ask("corner-ratio", variant)
    (_, a1), (b0, _) = ([Fraction(cell) for cell in row] for row in cells(problem))
    assert passes(problem, str(b0 / (1 - b0) * a1 / (1 - a1)))


def test_exponential_kernel(variant):
    problem = ask("exponential-kernel", variant)
    x_rate, y_rate = found(r"rate \$(.*?)\$.*?rate \$(.*?)\$", problem)
    assert passes(problem, f"exp(-{value(y_rate, x=0)} y) exp(-({x_rate}) x)")


def test_blocked_target(variant):
    problem = ask("blocked-target", variant)
    a, b, moved = found(r"is \$\(([\d.]+), ([\d.]+)\).*when \$(.)\$", problem)
    for x, y in combinations(np.arange(0.05, 1, 0.1), 2):
        assert passes(problem, [x, y]) == (x > float(b) if moved == "x" else y < float(a))


def test_blocked_share(variant):
    problem = ask("blocked-share", variant)
    a, b, moved = found(r"is \$\(([\d.]+), ([\d.]+)\).*moves \$(.)\$", problem)
    x, y = (np.arange(1000)[:, None] + 0.25) / 1000, (np.arange(1000) + 0.75) / 1000
    outside = (x > float(b) if moved == "x" else y < float(a)) & (x < y)
    assert passes(problem, outside.sum() / (x < y).sum())


def test_open_order(variant):
    problem = ask("open-order", variant)
    *support, start, _ = re.findall(r"\b[01]{3}\b", problem.prompt)
    for order in permutations((1, 2, 3)):
        stops = int(start, 2) ^ np.cumsum([8 >> site for site in order])
        assert passes(problem, order) == all(f"{stop:03b}" in support for stop in stops)


def test_what_is_given(variant):
    problem = ask("what-is-given", variant)
    order, site = found(r"order ([\d, ]+)\. The factor for site (\d)", problem)
    assert passes(problem, order.partition(site)[2])


def test_walk_product(variant):
    problem = ask("walk-product", variant)
    p = gibbs_limit(tabled_odds(problem)).ravel()
    end, start = found(r"f\((\d+)\)/f\((\d+)\)", problem)
    assert passes(problem, p[int(end, 2)] / p[int(start, 2)])


def test_missing_odds(variant):
    problem = ask("missing-odds", variant)
    odds = tabled_odds(problem, float(Fraction(problem.solution)))
    p = gibbs_limit(odds)
    for x, site in product(CUBE, range(3)):
        off, on = p[(*x[:site], slice(None), *x[site + 1 :])]
        assert on / off == pytest.approx(odds(site, x))


def test_find_witness(variant):
    problem = ask("find-witness", variant)
    odds = tabled_odds(problem)
    for (i, j, k), held in product(permutations(range(3)), (0, 1)):
        unit = np.eye(3, dtype=int)
        base = held * unit[k]
        one, other = (
            odds(a, tuple(base + unit[b])) / odds(a, tuple(base)) for a, b in ((i, j), (j, i))
        )
        assert passes(problem, [i + 1, j + 1, held]) != np.isclose(one, other)


def test_unequal_pairs(variant):
    problem = ask("unequal-pairs", variant)
    rules = re.findall(r"& (.*?) \\", problem.prompt)
    b = [[value(r, **at(unit)) - value(r, **at([0] * 4)) for unit in np.eye(4)] for r in rules]
    pairs = [f"{{{i + 1} {j + 1}}}" for i, j in combinations(range(4), 2) if b[i][j] != b[j][i]]
    assert passes(problem, " ".join(pairs))


def test_read_precision(variant):
    problem = ask("read-precision", variant)
    q = normal_system(problem)
    assert passes(problem, q.T) and np.linalg.eigvalsh(q).min() > 0


def test_close_the_triangle(variant):
    problem = ask("close-the-triangle", variant)
    v2, v3, b = (float(Fraction(entry)) for entry in problem.solution.split(", "))
    q = normal_system(problem, v2=v2, v3=v3, b=b)
    assert np.allclose(q, q.T) and np.linalg.eigvalsh(q).min() > 0


def test_largest_slope(variant):
    problem = ask("largest-slope", variant)
    limit = optimize.brentq(lambda b: np.linalg.eigvalsh(normal_system(problem, b=b))[0], 0, 5)
    assert passes(problem, limit)


def test_write_joint(variant):
    problem = ask("write-joint", variant)
    rules = re.findall(r"\$([^$]+)\$ at site", problem.prompt)
    p = gibbs_limit(lambda site, x: np.exp(value(rules[site], **at(x))))
    for x in CUBE:
        assert value(problem.solution, **at(x)) == pytest.approx(
            np.log(p[x] / p[0, 0, 0]), abs=1e-6
        )


def test_count_pairs(variant):
    problem = ask("count-pairs", variant)
    rule, rows = found(r"log-odds \$(.*?)\$.*bmatrix}(.*)\\end", problem)
    x = np.pad(np.reshape(re.findall(r"\d", rows), (3, 4)).astype(int), 1)
    total = 0.0
    for i, j in np.argwhere(x):
        x[i, j] = 0
        total += value(rule, s=x[i - 1 : i + 2, j].sum() + x[i, j - 1 : j + 2].sum())
    assert passes(problem, total)


def test_sum_the_ratios(variant):
    problem = ask("sum-the-ratios", variant)
    a, b = map(value, found(r"odds \$(.*?)\$.*by \$(.*?)\$", problem))
    reach = 1 if "row" in problem.prompt else 2
    p = gibbs_limit(lambda i, x: a * b ** sum(x[j] for j in range(3) if 0 < abs(i - j) <= reach))
    assert passes(problem, p[1, 1, 1])


def test_normal_height(variant):
    problem = ask("normal-height", variant)
    a, k, b, m = map(float, found(r"mean \$([\d.]+).*?1/(\d).*mean \$([\d.]+).*?1/(\d)", problem))
    # f(y) is proportional to f(y | x = 0)/f(x = 0 | y).
    area = integrate.quad(lambda y: np.exp((k * a**2 - m) * y**2 / 2), -np.inf, np.inf)[0]
    assert passes(problem, np.sqrt(k / (2 * np.pi)) / area) and np.isclose(k * a, m * b)


def test_needs_constant(variant):
    problem = ask("needs-constant", variant)
    for letter, option in re.findall(r"\*\*\((.)\)\*\* (.*)", problem.prompt):
        compares = re.search("given all the others|Which of two|factor by which", option)
        assert passes(problem, letter) == (not compares)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("telescope-proof", ["Let", "positivity", "therefore", "marginal", "as claimed"]),
        ("autologistic-proof", ["Assume", "cancel", "remaining", "Adding", "reverse"]),
    ],
)
def test_proofs(name, words, variant):
    problem = ask(name, variant)
    order = [re.search(rf"\*\*\((.)\)\*\* .*{word}", problem.prompt)[1] for word in words]
    assert passes(problem, " ".join(order))
