import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import InputError
from engine.expressions import parse_expression
from engine.expressions.evaluation import in_fractions
from engine.expressions.lists import split_items, unwrap
from engine.expressions.parser import parse

x, y, rho, x1 = 1.7, 0.6, 0.3, 2.5
POINT = {"x": x, "y": y, "rho": rho, "x1": x1}


def read(text):
    return parse_expression(text, variables=list(POINT))


READINGS = {
    "1/3": 1 / 3,
    "0,333": 0.333,
    "3.33e-1": 0.333,
    "3,33E-1": 0.333,
    ".5": 0.5,
    "−1": -1,
    "25%": 0.25,
    "½": 0.5,
    "sqrt(2)/2": math.sqrt(2) / 2,
    "√2/2": math.sqrt(2) / 2,
    "1/√(2π)": 1 / math.sqrt(2 * math.pi),
    "2x": 2 * x,
    "2X": 2 * x,
    "xy": x * y,
    "x^2": x**2,
    "x²y": x**2 * y,
    "x^2y": x**2 * y,
    "x⁻¹": 1 / x,
    "x**-2": x**-2,
    "-x^2": -(x**2),
    "2^3^2": 512,
    "ρy": rho * y,
    "rho y": rho * y,
    "2e-x": 2 * math.e - x,
    "2exp(-x)": 2 * math.exp(-x),
    "xe^-x": x * math.exp(-x),
    "e^x/(1+e^x)": math.exp(x) / (1 + math.exp(x)),
    "e^{-x^2/2}": math.exp(-(x**2) / 2),
    "1/2x": x / 2,
    "x/2 y": x / 2 * y,
    "(1-x)(1+y)": (1 - x) * (1 + y),
    "|y-x|·|x|": abs(y - x) * x,
    "2|y - |x||": 2 * abs(y - x),
    "4!": 24,
    "choose(5,2)": 10,
    "max(0,5)": 5,
    "max(1, (0,5))": 1,
    "ln 2": math.log(2),
    "log2(8)": 3,
    "log10": math.log(10),
    "x₁ + x_1 + x_{1}": 3 * x1,
    r"\frac{\rho}{1-\rho^2} \cdot x": rho / (1 - rho**2) * x,
    "np.exp(y)": math.exp(y),
    "0 < y < 1": 1,
    "0 < x < 1": 0,
    "3(x >= y)": 3,
    "1 - (x - y)": 1 - x + y,
    "x/(y/rho)": x * rho / y,
    "(-x)^2": x**2,
    "(sqrt(x))^3": x**1.5,
}


@pytest.mark.parametrize(("text", "value"), READINGS.items())
def test_reads_as_meant(text, value):
    assert read(text)(**POINT) == pytest.approx(value)


@pytest.mark.parametrize(("text", "value"), READINGS.items())
def test_the_shown_reading_means_the_same(text, value):
    assert read(str(read(text)))(**POINT) == pytest.approx(value)


def test_the_shown_reading_settles_a_plain_fraction():
    assert str(read("1/2x")) == "(1/2)·x"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "nothing to read"),
        ("1 +", "stops after '\\+'"),
        ("(1", "never closed"),
        ("1)", "no opening bracket"),
        ("1 2", "side by side"),
        ("1.2.3", "side by side"),
        ("1, 2", "not a list"),
        ("zeta", "Unknown name 'zeta'"),
        ("expp(1)", "Unknown name 'expp'"),
        ("y2", "y\\^2 for a power"),
        ("y/2x", "Add brackets"),
        ("e^-2x", "where the exponent ends"),
        ("e^-x^2/2", "where the exponent ends"),
        ("log 2x", "where log ends"),
        ("max(1)", "takes 2 values"),
        ("__import__('os')", "Cannot read the character"),
        ("(" * 100 + "1" + ")" * 100, "nested too deeply"),
        ("1+" * 500 + "1", "too long"),
    ],
)
def test_unreadable_text_says_what_is_wrong(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["9^9^9", "99999999!", "1e999999999"])
def test_huge_numbers_overflow_instead_of_hanging(text):
    assert parse_expression(text)() == math.inf


def test_the_longest_allowed_sum_evaluates_and_prints():
    formula = parse_expression("+".join(["1"] * 199))
    assert formula() == 199
    assert str(formula).count("+") == 198


def test_a_constant_takes_the_shape_of_its_inputs():
    assert read("2")(x=np.zeros((2, 3))).tolist() == [[2, 2, 2], [2, 2, 2]]


def test_fractions_tell_a_true_boundary_from_a_rounded_one():
    def exact(text, value):
        return in_fractions(parse(text, ["x"]), {"x": Fraction(value)})

    assert exact("0.2 + 0.8x", 1) == 1
    assert exact("1/(1 + exp(-x))", 5000) < 1
    assert exact("x^2/(1 + x^2)", 10**12) < 1
    assert exact("0.5^x", 5000) > 0


PIECES = [*"0123456789.,;+-*/^()[]{}|!%<= xye²√ρ\\_", "exp", "log", "max", "frac", "rho"]


@settings(derandomize=True, max_examples=1500, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8))
def test_any_text_gives_our_error_or_a_reading_that_reads_back(text):
    try:
        formula = read(text)
    except InputError:
        return
    np.testing.assert_allclose(read(str(formula))(**POINT), formula(**POINT), rtol=1e-12)


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("0.2, 0.8", ["0.2", "0.8"]),
        ("0.2,0.8", ["0.2", "0.8"]),
        ("0,2 0,8", ["0,2", "0,8"]),
        ("0,2; 0,8", ["0,2", "0,8"]),
        ("0,2, 0,8", ["0,2", "0,8"]),
        ("0,2,0,8", ["0,2", "0,8"]),
        ("0,5 0,5 1", ["0,5", "0,5", "1"]),
        ("0,1", ["0", "1"]),
        ("1/3,2/3", ["1/3", "2/3"]),
        ("1 -2 3", ["1", "-2", "3"]),
        ("1 - 2, 3", ["1 - 2", "3"]),
        ("max(1,2), 3", ["max(1,2)", "3"]),
        ("0,5", ["0,5"]),
    ],
)
def test_the_expected_count_settles_the_commas(text, items):
    assert split_items(text, len(items)) == items


def test_commas_that_stay_ambiguous_are_asked_about():
    with pytest.raises(InputError, match="could be decimal marks"):
        split_items("0,5,1", 2)


def test_a_wrong_count_is_named():
    with pytest.raises(InputError, match="Expected 2 values but found 3"):
        split_items("0.1, 0.2, 0.7", 2)


def test_only_brackets_around_the_whole_text_are_removed():
    assert [unwrap(text) for text in ("(1, 2)", "c(1, 2)", "(1)+(2)")] == [
        "1, 2",
        "1, 2",
        "(1)+(2)",
    ]
