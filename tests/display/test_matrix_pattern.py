import numpy as np
import pytest
from scipy.sparse import coo_array

from chapters.figures import MatrixPattern
from companion.display.look import Look
from tests.display.screen import PLAIN, Screen


def test_a_small_matrix_shows_its_numbers_and_leaves_zeros_blank():
    screen = Screen(MatrixPattern("t", [[2, -0.5], [0, 1e-9]], "ab", signed=True), look=PLAIN)
    assert screen.rows[1:4] == ["     a    b  ", "a│   2 −0.5 │", "b│     1e−9 │"]


@pytest.mark.parametrize("look", [Look(), Look(depth="256")])
def test_a_tiny_entry_keeps_its_sign_and_differs_from_zero(look):
    matrix = np.eye(24)
    matrix[0, 5], matrix[0, 7] = 1e-30, -1e-30
    screen = Screen(MatrixPattern("t", matrix, signed=True), look=look)
    above, zero, below = (screen.cells[1, 1 + column].colour() for column in (5, 6, 7))
    assert zero is None
    assert above[0] > above[2]
    assert below[0] < below[2]


def test_a_pattern_has_a_dot_for_each_nonzero():
    matrix = np.random.default_rng(0).random((50, 50)) < 0.1
    screen = Screen(MatrixPattern("t", matrix))
    dots = (screen.dots() - 1) * (4, 2)
    assert sorted(dots.astype(int).tolist()) == np.argwhere(matrix).tolist()
    assert f"{matrix.sum()} nonzero" in screen.text


def test_a_lone_entry_of_a_huge_matrix_survives_and_stored_zeros_do_not_count():
    entries = ([1.0, 0.0, 2.0, -2.0], ([0, 5, 9, 9], [999_999, 5, 9, 9]))
    screen = Screen(MatrixPattern("t", coo_array(entries, shape=(10**6, 10**6))), width=100)
    ((down, across),) = screen.dots()
    assert (int(down), int(across)) == (1, len(screen.rows[1]) - 2)
    assert " 1 nonzero" in screen.words
    assert "block" in screen.words


def test_entries_of_opposite_sign_do_not_cancel_in_a_block():
    matrix = np.zeros((200, 200))
    matrix[0, :3] = 1, -2, 1
    assert Screen(MatrixPattern("t", matrix, signed=True), look=PLAIN).rows[1].startswith("│≡≡ ")
