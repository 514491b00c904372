"""Curves, heat maps and tables say what their data says."""

from fractions import Fraction

import numpy as np
import pytest

from chapters.figures import Curves, Guide, HeatMap, Note, Series, Table
from tests.display.screen import PLAIN, Screen


@pytest.mark.parametrize(("width", "height"), [(38, 12), (76, 15), (78, 31)])
def test_a_line_read_against_the_printed_ticks_is_the_function(width, height):
    x = np.linspace(-2, 6, 50)
    screen = Screen(Curves("t", [Series("", x, 3 - x / 2)]), width=width, height=height)
    (to_y, to_x), (down, across) = screen.axes(), screen.dots().T
    assert np.abs(to_y(down) - (3 - to_x(across) / 2)).max() < 0.4 * abs(to_y[1])
    assert np.ptp(to_x(across)) == pytest.approx(8, abs=0.3)


def test_nan_breaks_a_line():
    x = np.linspace(0, 10, 101)
    screen = Screen(Curves("t", [Series("", x, np.where(abs(x - 5) < 2, np.nan, x))]))
    assert np.abs(screen.axes()[1](screen.dots()[:, 1]) - 5).min() == pytest.approx(2, abs=0.2)


def test_bars_reach_their_heights():
    heights = [0.15, 0.5, 0.35]
    screen = Screen(Curves("t", [Series("", [0, 1, 2], heights, "bars")]))
    to_y, to_x = screen.axes()
    for x, height in enumerate(heights):
        column = int((to_x - x).roots[0])
        glyphs = [cell.glyph for (_, at), cell in screen.cells.items() if at == column]
        eighths = sum(" ▁▂▃▄▅▆▇█".index(glyph) for glyph in glyphs if glyph in "▁▂▃▄▅▆▇█")
        assert -to_y[1] * eighths / 8 == pytest.approx(height, abs=0.01)


def test_the_legend_has_the_colours_of_the_lines_and_a_guide_stands_at_its_value():
    series = [Series("low", [0, 10], [1, 1]), Series("high", [0, 10], [3, 3])]
    screen = Screen(Curves("t", series, y_range=(0, 4), guides=[Guide("x", 7, "here")]))
    to_y, to_x = screen.axes()
    for label, y in (("low", 1), ("high", 3)):
        colour = screen.cells[screen.find(f"━ {label}")].ink
        (row,) = {r for (r, c), cell in screen.cells.items() if c == 40 and cell.ink == colour}
        assert to_y(row + 0.5) == pytest.approx(y, abs=0.51 * abs(to_y[1]))
    assert to_x(screen.find("┊here")[1] + 0.5) == pytest.approx(7, abs=0.1)


def test_a_heat_map_has_x_across_and_y_upwards():
    x, y = np.linspace(0, 4, 81), np.linspace(0, 8, 61)
    inside = (x[:, None] > 3) & (y > 6)
    screen = Screen(HeatMap("t", x, y, inside, categories={0: "out", 1: "in"}), height=20)
    (to_y, to_x), colour = screen.axes(), screen.swatch("in")
    rows, columns = np.array([p for p, cell in screen.cells.items() if cell.colour() == colour]).T
    assert to_x(columns.min()) == pytest.approx(3, abs=0.15)
    assert to_y(rows.max() + 1) == pytest.approx(6, abs=0.5)


def test_a_small_heat_map_prints_each_value_at_its_ticks():
    screen = Screen(HeatMap("t", [0, 1], [0, 1], [[0.15, 0.25], [0.45, 0.35]], limits=(0, 1)))
    to_y, to_x = screen.axes()
    row, column = screen.find("0.45")
    assert (round(to_x(column + 2)), round(to_y(row + 0.5))) == (1, 0)


def test_a_table_aligns_numbers_and_never_rounds_a_positive_one_to_zero():
    rows = [[-0.5, Fraction(1, 3)], [2e-7, 12]]
    screen = Screen(Table("t", ["p", "q"], rows, ["a", "b"], frozenset({(1, 1)})), look=PLAIN)
    assert screen.rows[3:] == ["a │ −0.500  1/3 ", "b │   2e−7  [12]"]


def test_a_table_that_is_cut_says_so_and_keeps_its_highlight():
    rows = [[1000 * row + column for column in range(30)] for row in range(100)]
    screen = Screen(Table("t", list("c" * 30), rows, highlight=frozenset({(70, 20)})))
    assert "[70020]" in screen.text
    shown = sum(any(glyph.isdigit() for glyph in row) for row in screen.rows[:-1])
    assert f"{100 - shown} of 100 rows" in screen.words


def test_two_pictures_and_a_note_share_a_small_pane():
    left, right = (Curves(title, [Series("", [0, 1], [0, 1])]) for title in ("left", "right"))
    screen = Screen(left, right, Note("So it rises."))
    assert screen.find("left")[0] == screen.find("right")[0]
    assert screen.find("So it rises.")[0] < 15
