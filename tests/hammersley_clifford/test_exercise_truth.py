"""Each answer of chapter 3, worked out afresh from the numbers in the prompt."""

import re
from itertools import combinations, pairwise, product
from math import dist, exp, log, prod

import numpy as np
import pytest
from scipy.linalg import toeplitz

from engine.expressions import parse_expression
from exercises.problem import load_problem

NAMES = ["x", "y", "a", "s", *(f"x{site}" for site in range(1, 6))]


@pytest.fixture(params=range(1, 7))
def problem(request):
    """The exercise that the test is named after."""
    name = request.node.originalname.removeprefix("test_").replace("_", "-")
    return load_problem(f"hammersley-clifford.{name}", request.param)


def read(problem, pattern):
    return re.search(pattern, problem.prompt, re.DOTALL).groups()


def function(latex):
    """Of x1, x2 and so on by position, and of any other name by keyword."""
    formula = parse_expression(latex, variables=NAMES)
    return lambda *x, **named: float(formula(**dict(zip(NAMES[4:], x, strict=False)), **named))


def right(problem, *answer):
    text = ", ".join(f"{part:.6f}" if isinstance(part, float) else str(part) for part in answer)
    return problem.grade(text).verdict == "correct"


def edges_of(problem):
    return {(int(a), int(b)) for a, b in re.findall(r"(\d)–(\d)", problem.prompt)}


def cliques_of(edges, n):
    subsets = (s for size in range(1, n + 1) for s in combinations(range(1, n + 1), size))
    return [{*s} for s in subsets if {*combinations(s, 2)} <= edges]


def normal_field(edges, n):
    """The covariance of a field in which no two paths can cancel."""
    q = n * np.eye(n)
    for a, b in edges:
        q[a - 1, b - 1] = q[b - 1, a - 1] = -1
    return np.linalg.inv(q)


def precision_of(covariance, sites):
    kept = np.array(sites) - 1
    return np.abs(np.linalg.inv(covariance[np.ix_(kept, kept)])) > 1e-11


def weights_of(problem):
    return [int(cell) for cell in re.findall(r"\| \$(\d+)\$", problem.prompt)]


def test_maximal_cliques(problem):
    cliques = cliques_of(edges_of(problem), 6)
    assert right(problem, *(c for c in cliques if not any(c < other for other in cliques)))


def test_lattice_neighbours(problem):
    reach, *place = read(problem, r"at most \$(.*?)\$.*row (\d), column (\d)")
    distances = [dist(map(int, place), other) for other in product(range(1, 8), repeat=2)]
    assert right(problem, sum(0 < d <= function(reach)() + 1e-9 for d in distances))


def test_king_cliques(problem):
    rows, columns = map(int, read(problem, r"(\d)×(\d)"))
    places = np.array(list(product(range(rows), range(columns))))
    a = (np.abs(places[:, None] - places).max(axis=2) == 1).astype(int)
    fours = sum(np.trace(np.linalg.matrix_power(a[row > 0][:, row > 0], 3)) for row in a) // 24
    assert right(problem, a.sum() // 2, np.trace(a @ a @ a) // 6, fours)


def test_fill_the_gap(problem):
    phi, sigma2, *seen = (function(text)() for text in re.findall(r"= (.*?)\$", problem.prompt))
    covariance, rest = sigma2 / (1 - phi**2) * toeplitz(phi ** np.arange(5)), [0, 1, 3, 4]
    weights = np.linalg.solve(covariance[np.ix_(rest, rest)], covariance[2, rest])
    assert right(problem, weights @ seen, covariance[2, 2] - weights @ covariance[2, rest])


def test_missing_day(problem):
    moves = np.array([[1 - float(p), float(p)] for p in re.findall(r"0\.\d", problem.prompt)])
    before, after = (
        int(day == "wet") for day in read(problem, r"Tuesday (\w+) and Thursday (\w+)")
    )
    assert right(problem, moves[before, 1] * moves[1, after] / (moves @ moves)[before, after])


def test_energy_ratio(problem):
    size, *rows = read(problem, r"U\(x\) = (.*?) \\sum.*`(.*)`.*`(.*)`")
    x, y = (sum(1 if a == b else -1 for a, b in pairwise(row.split())) for row in rows)
    assert right(problem, exp(-function(size)() * x) / exp(-function(size)() * y))


def test_partition_function(problem):
    n, factor = map(int, read(problem, r"1 to (\d).*log (\d)"))
    spins, edges = product((-1, 1), repeat=n), edges_of(problem)
    assert right(
        problem, sum(prod(factor for a, b in edges if x[a - 1] == x[b - 1]) for x in spins)
    )


def test_induced_edges(problem):
    energy = function(*read(problem, r"U = (.*?)\.\$"))
    table = np.reshape([energy(*x) for x in product((0, 1), repeat=5)], (2,) * 5)
    pairs = combinations(range(5), 2)
    mixed = [{i + 1, j + 1} for i, j in pairs if np.diff(np.diff(table, axis=i), axis=j).any()]
    assert right(problem, *mixed)


def test_local_odds(problem):
    energy, off, site = read(problem, r"U = (.*?)\.\$.*Site (\d) is 0.*that site (\d)")
    low, high = (
        exp(-function(energy)(*(k not in zeros for k in "12345"))) for zeros in (off + site, off)
    )
    assert right(problem, high / (low + high))


def test_rebuild_energy(problem):
    rules, energy = re.findall(r"& (.*?) \\", problem.prompt), function(problem.solution)
    assert energy(0, 0, 0, 0) == 0 and len(rules) == 4
    for x, (site, rule) in product(product((0, 1), repeat=4), enumerate(rules)):
        off, on = (energy(*x[:site], state, *x[site + 1 :]) for state in (0, 1))
        assert off - on == function(rule)(*x)


def test_pair_terms(problem):
    design = [[1, a, b, a * b] for a, b in product((0, 1), repeat=2)]
    assert right(problem, *np.linalg.solve(design, np.log(weights_of(problem)))[1:])


def test_no_triple(problem):
    rows = [[*map(int, x)] for x in re.findall(r"\b[01]{3}\b", problem.prompt)]
    design = np.array([[1, a, b, c, a * b, a * c, b * c] for a, b, c in rows])
    assert right(problem, exp(design[7] @ np.linalg.solve(design[:7], np.log(weights_of(problem)))))


def test_density_term(problem):
    f, g = function(*read(problem, r"\$\$(.*?)\.\$")), function(problem.solution)
    for x, y in [(0.3, -0.7), (-0.5, 0.2), (0.9, 0.4)]:
        ratio = f(x=x, y=y) * f(x=0, y=0) / f(x=x, y=0) / f(x=0, y=y)
        assert x * y * g(x=x, y=y) == pytest.approx(log(ratio))


def test_forbidden_terms(problem):
    offered = [{*map(int, s.split(","))} for s in re.findall(r"{(.*?)}", problem.prompt)]
    assert right(problem, *(s for s in offered if s not in cliques_of(edges_of(problem), 5)))


def test_count_parameters(problem):
    k = int(*read(problem, r"takes the (\d)"))
    x = np.array(list(product(range(k), repeat=5)))
    codes = [
        x[:, [s - 1 for s in c]] @ k ** np.arange(len(c)) for c in cliques_of(edges_of(problem), 5)
    ]
    indicators = np.array([code == cell for code in codes for cell in set(code)], dtype=float)
    assert right(problem, np.linalg.matrix_rank(indicators @ indicators.T, tol=1e-6) - 1)


def test_clique_proof(problem):
    words = ["Take", "Choose", "signed sum", "difference", "Markov property", "therefore"]
    assert right(problem, *(re.search(rf"\((.)\)\*\* .*{w}", problem.prompt)[1] for w in words))


def test_block_boundary(problem):
    block = [*map(int, read(problem, r"block {(.*?)}")[0].split(","))]
    near = {s for s in range(1, 17) for b in block if dist(divmod(s - 1, 4), divmod(b - 1, 4)) == 1}
    assert right(problem, near - {*block})


def test_small_separator(problem):
    ends = [*map(int, read(problem, r"x_(\d).*x_(\d)"))]
    covariance, others = normal_field(edges_of(problem), 7), {*range(1, 8)} - {*ends}
    tries = [s for size in (1, 2, 3) for s in combinations(others, size)]
    cuts = [s for s in tries if not precision_of(covariance, [*ends, *s])[0, 1]]
    assert [s for s in tries if right(problem, {*s})] == [s for s in cuts if len(s) == len(cuts[0])]


def test_sum_out(problem):
    edges, lost = edges_of(problem), int(*read(problem, r"site (\d) is never"))
    kept = [site for site in range(1, 7) if site != lost]
    joined = np.argwhere(np.triu(precision_of(normal_field(edges, 6), kept), 1))
    assert right(problem, *map(set, {(kept[i], kept[j]) for i, j in joined} - edges))


def test_blameless_zero(problem):
    support = re.findall(r"\b[01]{4}\b", problem.prompt)

    def parts(x):
        return set(enumerate(pairwise(x + x[0])))

    seen = set().union(*map(parts, support))
    for x in map("".join, product("01", repeat=4)):
        assert right(problem, x) == (x not in support and parts(x) <= seen)


def test_without_positivity(problem):
    for letter, claim in re.findall(r"\((.)\)\*\* (.*)", problem.prompt):
        assert right(problem, letter) == (
            claim.startswith("If it is a product") or "added" in claim
        )


def test_to_binary(problem):
    f = function(*read(problem, r"\\log f = (.*?)\.\$"))
    a1, a2, both = (f(*x, -1) - f(-1, -1, -1) for x in [(1, -1), (-1, 1), (1, 1)])
    assert right(problem, a1, a2, both - a1 - a2)


def test_even_odds(problem):
    degree, rule = read(problem, r"has (\d) neighbours.*are \$(.*?)\$")
    low, high = (function(rule)(a=float(problem.solution), s=s) for s in (0, int(degree)))
    assert low == pytest.approx(-high)
