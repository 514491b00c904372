from itertools import product

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.optimize import linprog

from engine import InputError
from engine.compatibility import check_tables, conditionals


def random_support(rng, shape, density):
    support = rng.random(shape) < density
    support[np.arange(shape[0]), rng.integers(shape[1], size=shape[0])] = True
    support[rng.integers(shape[0], size=shape[1]), np.arange(shape[1])] = True
    return support


def balance_equations(a, b):
    """a(x, y)·f_Y(y) = b(x, y)·f_X(x) in every cell, as linear equations in the two marginals."""
    n, m = a.shape
    rows = np.zeros((n, m, n + m))
    for i, j in product(range(n), range(m)):
        rows[i, j, i], rows[i, j, n + j] = b[i, j], -a[i, j]
    return rows.reshape(n * m, n + m)


@pytest.mark.parametrize("seed", range(150))
def test_verdicts_agree_with_linear_programming(seed):
    rng = np.random.default_rng(seed)
    shape = tuple(rng.integers(1, 7, size=2))
    joint = random_support(rng, shape, rng.random() ** 2) * rng.integers(1, 6, size=shape)
    other = joint.copy()
    other[tuple(rng.integers(shape))] += seed % 3 > 0
    a, b = conditionals(joint)[0], conditionals(other)[1]

    equations = balance_equations(a, b)
    zeros = np.zeros(len(equations))
    feasible = linprog(np.ones(sum(shape)), A_eq=equations, b_eq=zeros, bounds=(1, None)).success
    result = check_tables(a, b)
    assert result.compatible == feasible
    if feasible:
        assert len(result.pieces) == null_space(equations, rcond=1e-10).shape[1]
        assert result.unique == (len(result.pieces) == 1)
        member = result.joint_with(rng.random(len(result.pieces)) + 0.1)
        assert member.sum() == pytest.approx(1)
        np.testing.assert_allclose(conditionals(member), (a, b), atol=1e-12)
    elif result.witness.kind == "support":
        (cell,) = result.witness.cells
        assert (a[cell] > 0) != (b[cell] > 0)
    else:
        cells = result.witness.cells
        for step, (cell, following) in enumerate(zip(cells, cells[1:] + cells[:1], strict=True)):
            assert cell[step % 2] == following[step % 2]
        ratios = np.array([a[cell] / b[cell] for cell in cells])
        assert result.witness.ratio == pytest.approx(ratios[::2].prod() / ratios[1::2].prod())
        assert result.witness.ratio != pytest.approx(1)


@pytest.mark.parametrize("size", [3, 4, 9])
def test_a_cycle_with_no_rectangle_in_it_is_found(size):
    ring = np.eye(size) + np.roll(np.eye(size), 1, axis=1)
    tilted = ring + np.eye(size)
    result = check_tables(ring / 2, tilted / 3)
    assert len(result.witness.cells) == 2 * size
    assert max(result.witness.ratio, 1 / result.witness.ratio) == pytest.approx(2**size)


def test_a_positive_table_gets_a_rectangle_as_witness():
    rng = np.random.default_rng(0)
    a, b = conditionals(rng.random((30, 40)))[0], conditionals(rng.random((30, 40)))[1]
    assert len(check_tables(a, b).witness.cells) == 4


def test_a_joint_spanning_many_magnitudes_comes_back():
    joint = 10.0 ** np.random.default_rng(1).uniform(-40, 0, size=(200, 300))
    result = check_tables(*conditionals(joint))
    np.testing.assert_allclose(result.joint, joint / joint.sum(), rtol=1e-9)


@pytest.mark.parametrize("decimals", [2, 3])
@pytest.mark.parametrize("seed", range(40))
def test_rounded_conditionals_of_a_joint_are_compatible(seed, decimals):
    rng = np.random.default_rng(seed)
    shape = tuple(rng.integers(2, 7, size=2))
    joint = random_support(rng, shape, 0.9) * rng.exponential(size=shape)
    joint /= joint.sum()
    a, b = np.round(conditionals(joint), decimals)
    tolerance = 0.5 * 10.0**-decimals
    result = check_tables(a, b, tolerance=tolerance)
    if np.where((a > 0) != (b > 0), a + b, 0).max() > 0.1:
        assert "give more decimals" in result.reason
    else:
        assert result.compatible, result.reason
        assert result.joint == pytest.approx(joint, abs=2 * tolerance)


def test_rounding_does_not_excuse_a_real_difference():
    a, b = [[0.25, 0.33], [0.75, 0.67]], [[0.33, 0.67], [0.46, 0.54]]
    result = check_tables(a, b, tolerance=0.005)
    assert not result.compatible
    assert "±0.005" in result.reason


def test_a_zero_against_a_large_entry_is_a_true_zero():
    result = check_tables(np.eye(2), [[0.75, 0.25], [0, 1]], tolerance=0.005)
    assert (result.witness.kind, result.witness.cells) == ("support", ((0, 1),))


def test_exact_tables_report_no_tolerance():
    assert check_tables(*conditionals([[1, 3], [3, 1]]), tolerance=0.005).tolerance == 0


A, B = [[0.2, 0.5], [0.8, 0.5]], [[0.4, 0.6], [0.7, 0.3]]


@pytest.mark.parametrize(
    ("a", "b", "message"),
    [
        ([[0.2, 0.5], [0.7, 0.5]], B, "column 1 sums to 0.9"),
        (A, [[0.4, 0.6], [0.7, 0.4]], "row 2 sums to 1.1"),
        (np.transpose(A), B, "X given Y looks transposed"),
        (A, np.transpose(B), "Y given X looks transposed"),
        (B, A, "swapped"),
        ([[1.2, 0.5], [-0.2, 0.5]], B, "−0.2 in row 2, column 1"),
        ([[np.nan, 0.5], [0.8, 0.5]], B, "row 1, column 1"),
        ([[0.2, 0.5], [0.8]], B, "as many in every row"),
        (A, [[1 / 3] * 3] * 2, "2×2 and 2×3"),
        ([[0.5] * 3] * 2, [[0.5] * 3] * 2, "Y given X looks transposed"),
    ],
)
def test_bad_tables_are_explained(a, b, message):
    with pytest.raises(InputError, match=message):
        check_tables(a, b)
