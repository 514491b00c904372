import numpy as np
import pytest

from chapters.figures import Lattice
from tests.display.screen import PLAIN, Screen

STATES = {0: "off", 1: "on", 2: "other"}


def pixels(screen, shape):
    rows, columns = shape
    return [
        [screen.cells[1 + row // 2, column].colour(row % 2) for column in range(columns)]
        for row in range(rows)
    ]


@pytest.mark.parametrize("count", [2, 3])
def test_each_site_has_the_colour_of_its_legend_entry(count):
    field = np.random.default_rng(1).integers(count, size=(23, 31))
    screen = Screen(Lattice("t", field, {k: STATES[k] for k in range(count)}))
    expected = [[screen.swatch(STATES[value]) for value in row] for row in field]
    assert pixels(screen, field.shape) == expected


def test_marks_on_small_sites_leave_the_others_alone():
    field = np.random.default_rng(2).integers(2, size=(23, 31))
    figure = Lattice("t", field, marked=[(4, 6)], marked_label="given", selected=str(5 * 31 + 7))
    screen = Screen(figure)
    expected = [[screen.swatch(f"{value} ") for value in row] for row in field]
    expected[4][6], expected[5][6] = screen.swatch("given"), screen.swatch("site 162")
    assert pixels(screen, field.shape) == expected
    assert f"site 162: {field[5, 6]}" in screen.text


def test_a_larger_binary_field_has_a_dot_for_each_high_site():
    field = np.random.default_rng(3).integers(2, size=(48, 60))
    dots = (Screen(Lattice("t", field)).dots() - (1, 0)) * (4, 2)
    assert sorted(dots.astype(int).tolist()) == np.argwhere(field).tolist()


def test_a_reduced_field_is_averaged_rather_than_sampled_and_says_so():
    chequers = np.indices((104, 104)).sum(axis=0) % 2
    screen = Screen(Lattice("t", chequers), look=PLAIN)
    assert set("".join(screen.rows[1:-1])) == {"▒"}
    assert "104×104 as 8×8 means" in screen.text


def test_a_cropped_field_says_so():
    assert "top left 26×76 of 200×200" in Screen(Lattice("t", np.eye(200), crop=True)).text


@pytest.mark.parametrize("shape", [(3, 4), (6, 6), (8, 9), (13, 13)])
def test_a_click_picks_the_site_that_is_drawn_there(shape):
    field = np.zeros(shape, dtype=int)
    field[2, 1] = 1
    screen = Screen(Lattice("t", field, picks="site"))
    high = screen.swatch("1")
    picked = {cell.pick for cell in screen.cells.values() if cell.colour() == high}
    assert picked == {("site", str(2 * shape[1] + 2))}
    assert len(screen.sites()) == field.size
