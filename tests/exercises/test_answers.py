from fractions import Fraction

import pytest

from exercises.answers import (
    Choice,
    Construct,
    Formula,
    Matrix,
    Number,
    Order,
    Set,
    SetOfSets,
    Vector,
)
from exercises.dice import Dice
from exercises.problem import Mistake, Problem

THIRD = Number(Fraction(1, 3))
PAIR = Vector([0.5, -2], ["mean", "slope"])
TABLE = Matrix([[0.1, 0.2], [0.3, 0.4]])
KERNEL = Formula("exp(-rho*x^2)", {"x": (-2, 2), "rho": (0.1, 0.9)}, proportional_in=("x",))
LINE = Formula("2x/3 - 1", {"x": (0, 5)})
SITES = Set({"1", "3"}, "1234")
CLIQUES = SetOfSets([["1", "2"], ["3"]], "1234")
OPTION = Choice("two", ["one", "two", "three"])
PROOF = Order(["p", "q", "r"], ["r", "p", "q"], needs={"q": [], "r": ["p", "q"]})
EVEN = Construct(Number(2, decimals=0), lambda read: "Odd." * bool(read[1] % 2), "A number.")

CASES = [
    (
        THIRD,
        ["1/3", "0.333", "0,333", "3.33e-1", ".3333", "p = 1/3", "1/sqrt(9)"],
        ["0.33", "0.335", "−1/3"],
        ["", "1/", "x", "1/0", "9^9^9", "__import__('os')"],
    ),
    (Number(1024, decimals=0), ["2^10", "1024", "1,024", "1 024"], ["1023", "1024.4"], ["many"]),
    (
        PAIR,
        [
            "0.5, -2",
            "1/2 −2",
            "(0.5; -2)",
            "0,5; -2",
            "mean=.5, slope=-2",
            "0.5 and -2",
            "N(0.5, -2)",
        ],
        ["-2, 0.5"],
        ["1", "1, 2, 3"],
    ),
    (
        TABLE,
        [
            "0.1, 0.2; 0.3, 0.4",
            "[[.1,.2],[.3,.4]]",
            "0,1 0,2; 0,3 0,4",
            ".1 .2 .3 2/5",
            "1/10 * [1,2;3,4]",
        ],
        [".1 .3; .2 .4"],
        ["1 2; 3", "1; 2; 3"],
    ),
    (
        KERNEL,
        [
            "exp(-ρx²)",
            "C*exp(-ρx²)",
            "k(1+y)exp(-ρx²)",
            "5 e^(-rho x^2)",
            "sqrt(rho)*exp(1-rho*x*x)",
        ],
        ["exp(-x^2)", "-exp(-rho x^2)", "0"],
        ["exp(-w)", "exp("],
    ),
    (
        LINE,
        ["(2x-3)/3", "0.6667x − 1", "f(x) = 2/3*x - 1", "E[Y|X=x] = 2x/3 - 1"],
        ["2x/3", "4x/3 - 2", "log(x - 9)"],
        ["2x +"],
    ),
    (SITES, ["{3, 1}", "1 3", "13", "1 and 3"], ["{}", "1", "1 2 3"], ["5", ""]),
    (
        CLIQUES,
        ["{3}, {2, 1}", "{{1,2},{3}}", "12, 3", "1 2; 3"],
        ["{1, 2, 3}", "{}"],
        ["1, 2, 3", "{1, 2"],
    ),
    (OPTION, ["b", "(B)", "b."], ["a"], ["d", "a b"]),
    (PROOF, ["b c a", "c, b, a", "bca"], ["a b c", "b a c"], ["b c", "b b a"]),
    (EVEN, ["2", "-48"], ["3"], ["two"]),
]


def problem(answer, mistakes=()):
    return Problem(question="?", answer=answer, hints=[], steps=[], mistakes=mistakes, moral="Yes.")


@pytest.mark.parametrize(
    ("answer", "text", "verdict"),
    [
        (answer, text, verdict)
        for answer, *groups in CASES
        for verdict, texts in zip(("correct", "incorrect", "invalid"), groups, strict=True)
        for text in texts
    ],
    ids=lambda value: getattr(value, "kind", value),
)
def test_an_answer_is_read_as_meant(answer, text, verdict):
    grade = problem(answer).grade(text)
    assert grade.verdict == verdict and grade.feedback
    assert (grade.read_as is None) == (verdict == "invalid")


@pytest.mark.parametrize(
    ("answer", "text", "advice"),
    [
        (THIRD, "-1/3", "sign"),
        (THIRD, "0.33", "more digits"),
        (PAIR, "0.5, 2", "slope"),
        (TABLE, ".1 .3; .2 .4", "transpose"),
        (LINE, "4x/3 - 2", "constant factor"),
        (PAIR, "-2, 0.5", "order mean, slope"),
        (TABLE, "1 2; 3 4", "constant factor"),
        (TABLE, ".102 .2; .3 .4", "more digits"),
        (CLIQUES, "{1}, {2}, {3}", "{1} is only part"),
        (SITES, "1", "one more"),
        (PROOF, "b a c", "(a) comes too early"),
    ],
)
def test_an_unnamed_mistake_gets_advice(answer, text, advice):
    assert advice in problem(answer).grade(text).feedback


def test_any_value_passes_when_rounded_as_asked():
    for thousandths in range(-3000, 3000, 7):
        value = thousandths / 1000 + 0.0005
        assert problem(Number(value)).grade(f"{value:.3f}").verdict == "correct"


def test_numbers_that_hide_a_mistake_are_noticed():
    assert problem(THIRD, [Mistake(0.5), Mistake(0.6)]).tells_mistakes_apart()
    assert not problem(THIRD, [Mistake(0.3334)]).tells_mistakes_apart()
    assert not problem(THIRD, [Mistake(0.5), Mistake(0.5)]).tells_mistakes_apart()


def test_a_preview_gives_no_verdict():
    assert problem(THIRD).preview("1/3").replace("1/3 = 0.333333", "1/4 = 0.25") == problem(
        THIRD
    ).preview("1/4")


def test_dice_never_change_so_that_a_stored_variant_keeps_its_numbers():
    dice = Dice("chapter.exercise", 1)
    assert [dice.integer(0, 99) for _ in range(4)] == [66, 72, 62, 47]
