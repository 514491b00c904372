from fractions import Fraction

from engine.compatibility import check_tables
from exercises.answers import Formula, Matrix, Order
from exercises.compatibility.tables import both_shown, counts, exact_conditionals, exact_rows
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear, matrix


def recover_table(dice: Dice) -> Problem:
    a, b = exact_conditionals(counts(dice, 2, 2))
    found = check_tables(a, b).joint
    assert found is not None
    joint = exact_rows(found)
    u = [a[i][0] / b[i][0] for i in (0, 1)]
    margin = [value / sum(u) for value in u]

    def weighted(weights: list[Fraction]) -> list[list[Fraction]]:
        return [[weight * cell for cell in row] for weight, row in zip(weights, b, strict=True)]

    return Problem(
        question=f"These are the two conditionals of one joint. Find it.\n\n{both_shown(a, b)}",
        answer=Matrix(joint),
        hints=[
            "Down any one column, $a/b$ is proportional to the marginal of $X$.",
            "Scale that column to sum 1, then multiply each row of $b$ by its entry.",
        ],
        steps=[
            fill("In the first column, $a/b$ is $(@u, @v)$.", u=u[0], v=u[1]),
            fill("Scaled to sum 1, the marginal of $X$ is $(@p, @q)$.", p=margin[0], q=margin[1]),
            f"Multiply the rows of $b$ by these:\n\n$${matrix(joint)}.$$",
        ],
        mistakes=[
            Mistake(
                weighted([Fraction(1, 2)] * 2),
                "That makes the two values of X equally likely. Find their marginal from a/b.",
            ),
            Mistake(
                weighted(margin[::-1]),
                "The ratio is upside down: a/b, not b/a, follows the marginal of X.",
            ),
            Mistake(weighted(u), "The proportions are right. Now scale the table to sum 1."),
        ],
        moral="One column of ratios was all that b lacked.",
    )


def recover_marginal(dice: Dice) -> Problem:
    (first, second), tie = dice.sample(range(1, 6), 2), dice.integer(1, 4)
    x_rate, y_rate = linear((first, ""), (tie, "y")), linear((second, ""), (tie, "x"))
    x_decay, y_growth = linear((-first, "x")), linear((second, "y"))
    return Problem(
        question=(
            f"$X$ given $y$ is exponential with rate ${x_rate}$, and $Y$ given $x$ is exponential "
            f"with rate ${y_rate}$. (The density with rate $r$ is $r \\exp(-r t)$ for $t > 0$.)\n\n"
            "Find the marginal density of $X$ for $x > 0$, up to a constant."
        ),
        answer=Formula(f"exp(-{first}*x)/({second} + {tie}*x)", {"x": (0.05, 3)}, ("x",)),
        hints=[
            r"Write out $f(x \mid y)/f(y \mid x)$, with the rate in front of each exponential.",
            "The $xy$ terms cancel. Keep every factor that contains $x$.",
        ],
        steps=[
            "The $xy$ terms in the two exponents cancel, which leaves the ratio\n\n"
            f"$$\\frac{{\\exp({x_decay})}}{{{y_rate}}} \\cdot ({x_rate}) \\exp({y_growth}).$$",
            "The first factor is $u(x)$, and the marginal of $X$ is proportional to it.",
        ],
        mistakes=[
            Mistake(
                f"exp(-{first}*x)",
                "The rate in front of f(y | x) depends on x, so it belongs to u(x).",
            ),
            Mistake(
                f"exp(-{first}*x)*({second} + {tie}*x)",
                "f(y | x) is below the line, and so is its rate.",
            ),
            Mistake(
                f"exp({first}*x)*({second} + {tie}*x)",
                "That is 1/u(x). Divide f(x | y) by f(y | x).",
            ),
        ],
        moral="Both conditionals are exponential, and the marginal is not.",
    )


def wedge_marginal(dice: Dice) -> Problem:
    k, rate = dice.integer(3, 6), dice.integer(2, 5)
    numbers = {"k": k, "j": k - 1, "r": rate}
    return Problem(
        question=fill(
            "On the wedge $0 < x < y$, a joint has the conditionals\n\n"
            r"$$\begin{aligned} f(x \mid y) &= @k x^@j / y^@k, \\ f(y \mid x) &= @r \exp(-@r (y - "
            r"x)). \end{aligned}$$"
            "\n\nFind the marginal density of $Y$ (not $X$), up to a constant.",
            **numbers,
        ),
        answer=Formula(f"y^{k}*exp(-{rate}*y)", {"y": (0.1, 4)}, ("y",)),
        hints=[
            r"Split $f(x \mid y)/f(y \mid x)$ into $u(x)\,v(y)$.",
            "That ratio equals $f(x)/f(y)$, so the marginal of $Y$ is below the line.",
        ],
        steps=[
            fill(
                r"Up to a constant, the ratio is $x^@j \exp(-@r x)$ times $v(y) = \exp(@r "
                r"y)/y^@k$.",
                **numbers,
            ),
            fill(r"The marginal of $Y$ is proportional to $1/v(y) = y^@k \exp(-@r y)$.", **numbers),
        ],
        mistakes=[
            Mistake(
                f"exp({rate}*y)/y^{k}",
                "That is v(y). The marginal is its reciprocal, which the book misprints.",
            ),
            Mistake(f"y^{k - 1}*exp(-{rate}*y)", "That is the shape of the marginal of X."),
            Mistake(f"exp(-{rate}*y)", "The power of y in f(x | y) belongs to v(y) too."),
        ],
        moral="The ratio trick works without positivity.",
    )


_CORNERS_TO_PRODUCT = (
    "the rectangle form implies the marginal form",
    [
        "Take any $x$ and $y$ with $f(x) > 0$ and $f(y) > 0$.",
        "A marginal is a sum of joint terms, so for those $x$ and $y$ there are $y'$ and $x'$ with "
        "$f(x, y') > 0$ and $f(x', y) > 0$.",
        "The two points just found are opposite corners of a rectangle, both in the support.",
        "By the assumption, that rectangle's other two corners are in the support too.",
        "One of those other corners is $(x, y)$, so $f(x, y) > 0$.",
    ],
)
_PRODUCT_TO_CORNERS = (
    "the marginal form implies the rectangle form",
    [
        "Take any two points with $f(x_1, y_1) > 0$ and $f(x_2, y_2) > 0$.",
        "A marginal is at least as large as any joint term in its sum, so $f(x_1)$, $f(x_2)$, "
        "$f(y_1)$ and $f(y_2)$ are positive.",
        "The assumption therefore applies to the pairs $(x_1, y_2)$ and $(x_2, y_1)$.",
        "It gives $f(x_1, y_2) > 0$ and $f(x_2, y_1) > 0$.",
        "Those are the rectangle's other two corners, as required.",
    ],
)


def positivity_proof(dice: Dice) -> Problem:
    claim, steps = dice.pick([_CORNERS_TO_PRODUCT, _PRODUCT_TO_CORNERS])
    return Problem(
        question=(
            "Positivity has a *marginal form* (if $f(x) > 0$ and $f(y) > 0$, then $f(x, y) > 0$) "
            "and a *rectangle form* (if two opposite corners are in the support, so are the other "
            f"two). Order this proof, for discrete variables, that {claim}."
        ),
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "Begin with the hypothesis of the form that you want to prove.",
            "Before you can use the assumed form, you must show that its own hypothesis holds.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [steps[0], *steps[2:4], steps[1], steps[4]],
                "The assumption is used before its hypothesis has been checked.",
            ),
            Mistake(steps[::-1], "That runs backwards: it starts from what is to be proved."),
        ],
        moral="Both forms say that the support is a product of two sets.",
    )
