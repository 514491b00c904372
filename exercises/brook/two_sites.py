from fractions import Fraction

from engine.brook import Conditionals, StateSpace, brook_walk
from exercises.answers import Formula, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, linear, table


def corner_ratio(dice: Dice) -> Problem:
    counts = [dice.sample(range(1, 7), 2) for _ in range(2)]
    a = [[Fraction(n, counts[0][y] + counts[1][y]) for y, n in enumerate(row)] for row in counts]
    b = [[Fraction(n, sum(row)) for n in row] for row in counts]
    system = Conditionals(StateSpace({"x": (0, 1), "y": (0, 1)}), [counts, counts])
    first, second = (exact(step.ratio) for step in brook_walk(system, "11").steps)
    rows = [[a[1][0], a[1][1]], [b[0][1], b[1][1]]]
    shown = table(
        "",
        [[str(value) for value in row] for row in rows],
        [r"$P(X = 1 \mid Y = k)$", r"$P(Y = 1 \mid X = k)$"],
        ["$k = 0$", "$k = 1$"],
    )
    return Problem(
        question=(
            "$X$ and $Y$ take the values 0 and 1, and have these compatible conditionals."
            f"\n\n{shown}\n\nFind $f(1, 1)/f(0, 0)$."
        ),
        answer=Number(first * second),
        hints=[
            "Go from $(0, 0)$ to the corner $(1, 0)$, and from there to $(1, 1)$.",
            "Each step is $P(1)/P(0)$ for the variable that moves, given where the other one "
            "stands at that moment.",
        ],
        steps=[
            fill(
                r"With $Y = 0$, moving $X$ gives $(@p) / (@q) = @r$.", p=a[1][0], q=a[0][0], r=first
            ),
            fill(
                r"Now $X = 1$, so moving $Y$ gives $(@p) / (@q) = @r$.",
                p=b[1][1],
                q=b[1][0],
                r=second,
            ),
            fill("The product is $@r$.", r=first * second),
        ],
        mistakes=[
            Mistake(1 / (first * second), "That is f(0, 0)/f(1, 1). Each step is new over old."),
            Mistake(
                first * b[0][1] / b[0][0], "X has already moved, so the second step is given X = 1."
            ),
            Mistake(
                second * a[1][1] / a[0][1],
                "Y has not moved yet, so the first step is given Y = 0.",
            ),
            Mistake(
                a[1][0] * b[1][1], "Each step is a ratio: divide by the old value's probability."
            ),
        ],
        moral="Two ratios, and no marginal was needed. The other corner gives the same product.",
    )


def exponential_kernel(dice: Dice) -> Problem:
    a, b, c = dice.integer(1, 4), dice.integer(1, 4), dice.integer(1, 3)
    x_rate, y_rate = linear((a, ""), (c, "y")), linear((b, ""), (c, "x"))
    exponent = linear((-a, "x"), (-b, "y"), (-c, "xy"))
    return Problem(
        question=(
            f"$X$ given $y$ is exponential with rate ${x_rate}$, and $Y$ given $x$ is exponential "
            f"with rate ${y_rate}$. Rate $r$ means the density $r e^{{-rt}}$ for $t \\ge 0$. Use "
            "Brook's expansion to find $f(x, y)/f(0, 0)$."
        ),
        answer=Formula(f"exp(-{a}x - {b}y - {c}x*y)", {"x": (0.05, 1.5), "y": (0.05, 1.5)}),
        hints=[
            "Move $x$ while $y = 0$. Then move $y$, given the new $x$.",
            "In each ratio the rate in front is the same above and below the line.",
        ],
        steps=[
            rf"At $y = 0$ the rate of $X$ is {a}, so the first ratio is "
            rf"$\exp({linear((-a, 'x'))})$.",
            rf"The rate of $Y$ is then ${y_rate}$, so the second is $\exp(-({y_rate})y)$.",
            rf"Their product is $\exp({exponent})$.",
        ],
        mistakes=[
            Mistake(f"exp(-{a}x - {b}y)", "The second step is given the new x, not x = 0."),
            Mistake(
                f"exp(-{a}x - {b}y - {2 * c}x*y)",
                "That counts the term in xy twice. In the first step y is still 0.",
            ),
            Mistake(
                f"({b} + {c}x) exp(-{a}x - {b}y - {c}x*y)",
                "The rate in front also appears in the denominator f(0 | x), and cancels.",
            ),
        ],
        moral="The conditionals' own constants cancel within each step, so only kernels matter.",
    )
