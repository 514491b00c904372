from fractions import Fraction

from exercises.answers import Choice, Formula, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear

FALLS = "It is highest next to $x = 0$ and falls steadily."
HUMP = "It rises from 0 to a single peak, then falls."
FLAT = "It is level, then drops to 0."
RISES = "It rises steadily, then drops to 0."

_NEEDS = {
    FALLS: "That needs a kernel that decreases in x throughout, such as exp(−x).",
    HUMP: "A hump needs one factor that grows with x and another that shrinks.",
    FLAT: "A level slice needs a kernel with no x in it, except in the limits.",
    RISES: "That needs a kernel that grows with x, cut off by the edge of the support.",
}


def slice_shape(dice: Dice) -> Problem:
    k, y = dice.integer(2, 4), dice.integer(2, 5)
    quadrant, wedge = r"x > 0,\ y > 0", "0 < x < y"
    joint, support, kernel, shape = dice.pick(
        [
            (r"\exp(-@k x - y)", quadrant, r"\exp(-@k x)", FALLS),
            (r"y^@k \exp(-x y - y)", quadrant, r"\exp(-@y x)", FALLS),
            (r"x^@k \exp(-x - x y - y)", quadrant, r"x^@k \exp(-@z x)", HUMP),
            (r"y^@k \exp(-y)", wedge, "1", FLAT),
            (r"x^@k \exp(-y)", wedge, "x^@k", RISES),
        ]
    )
    joint, kernel = (fill(text, k=k, y=y, z=y + 1) for text in (joint, kernel))
    limits = f"0 < x < {y}" if support == wedge else "x > 0"
    return Problem(
        question=(
            f"A joint density is proportional to ${joint}$ for ${support}$, and is 0 elsewhere. "
            f"Without integrating, say how $f(x \\mid y = {y})$ looks as $x$ grows from 0."
        ),
        answer=Choice(shape, dice.shuffled(_NEEDS)),
        hints=[
            f"Put $y = {y}$ into the formula, and into the limits.",
            "Strike out the factors that no longer contain $x$, and sketch what is left.",
        ],
        steps=[
            f"At $y = {y}$ the kernel in $x$ is ${kernel}$, for ${limits}$.",
            f"The conditional has the same shape. {shape}",
        ],
        mistakes=[Mistake(other, why) for other, why in _NEEDS.items() if other != shape],
        moral="The conditional is the slice, rescaled. Its shape needs no integral.",
    )


def normal_kernel(dice: Dice) -> Problem:
    half, tie = dice.integer(1, 4), dice.pick([-3, -2, -1, 1, 2, 3])
    pull, y = dice.integer(1, 5), dice.pick([-2, -1, 2, 3])
    exponent = linear((-half, "x^2"), (tie, "x y"), (-3, "y^2"), (pull, "x"))
    p, h = 2 * half, tie * y + pull
    mean, variance = Fraction(h, p), Fraction(1, p)
    return Problem(
        question=(
            f"A joint density on the whole plane is\n\n$$f(x, y) \\propto \\exp({exponent}).$$\n\n"
            f"Find the mean and the variance of $X$ given $Y = {y}$."
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            f"Put $y = {y}$ and keep only the terms in $x$.",
            r"Match them to $-\tfrac12 p x^2 + h x$, minding the $\tfrac12$. The law is "
            r"$N(h/p, 1/p)$.",
        ],
        steps=[
            f"At $y = {y}$ the kernel is $\\exp({linear((-half, 'x^2'), (h, 'x'))})$.",
            f"This is $\\exp(-\\tfrac12 p x^2 + h x)$ with $p = {p}$ and $h = {h}$.",
            fill("The mean is $h/p = @m$ and the variance $1/p = @v$.", m=mean, v=variance),
        ],
        mistakes=[
            Mistake(
                [2 * mean, 2 * variance],
                "The coefficient of x² is −p/2, so the precision is twice what you used.",
            ),
            Mistake([mean, p], "That is the precision. The variance is its reciprocal."),
            Mistake(
                [Fraction(pull, p), variance], "The xy term contains x, so it stays in the kernel."
            ),
        ],
        moral="The x² term sets the precision; y only moves the mean.",
    )


def gamma_kernel(dice: Dice) -> Problem:
    power, base, tie = dice.integer(2, 5), dice.integer(1, 4), dice.integer(1, 4)
    exponent = linear((-base, "x"), (-tie, "x y"), (-dice.integer(1, 3), "y"))
    rate, typed = linear((base, ""), (tie, "y")), f"({base} + {tie}*y)"
    return Problem(
        question=(
            f"For $x > 0$ and $y > 0$,\n\n$$f(x, y) \\propto x^{power}\\,y \\exp({exponent}).$$\n\n"
            "Give the mean of $X$ given $Y = y$, as a formula in $y$."
        ),
        answer=Formula(f"{power + 1}/{typed}", {"y": (0.1, 5)}),
        hints=[
            "Strike out the factors without $x$, and gather the exponent as $-r x$.",
            r"The kernel $x^{k-1} \exp(-r x)$ is Gamma($k$, $r$), whose mean is $k/r$.",
        ],
        steps=[
            f"The kernel in $x$ is $x^{power} \\exp(-({rate})\\,x)$.",
            f"That is a gamma law with shape $k = {power + 1}$ and rate $r = {rate}$.",
            f"Its mean is $k/r = {power + 1}/({rate})$.",
        ],
        mistakes=[
            Mistake(
                f"{power}/{typed}",
                "That is the mode. The power of x is k − 1, one less than the shape.",
            ),
            Mistake(
                f"{power + 1}*{typed}", "The coefficient of x is a rate, so the mean divides by it."
            ),
            Mistake(f"{power + 1}/{base}", "The xy term contains x, so it adds to the rate."),
        ],
        moral="Recognising the kernel replaced two integrals.",
    )
