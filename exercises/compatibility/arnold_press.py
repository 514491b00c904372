from fractions import Fraction

from engine.compatibility import check_laws
from exercises.answers import Choice, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear

OPTIONS = {
    "support": "Support.",
    "separability": "Separability.",
    "integrability": "Integrability.",
    "none": "None: the pair is compatible.",
}


def pairs_of_laws(j: int, k: int) -> list[tuple[str, str, str]]:
    """Two laws, for whole numbers 1 < j < k, and the working that decides them."""
    return [
        (
            f"Uniform(0, y/{j})",
            f"Uniform(0, x/{k})",
            "The first law needs $x < y$ and the second $y < x$.",
        ),
        (
            f"Uniform(y - {j}, y + {j})",
            f"Uniform(x - {k}, x + {k})",
            f"Where ${j} < |x - y| < {k}$, only $b$ is positive.",
        ),
        (
            f"Normal(y/{j}, 1)",
            f"Normal(x/{k}, 1)",
            f"Both are positive everywhere, but $\\log(a/b)$ has the term $(1/{j} - 1/{k})\\,x y$.",
        ),
        (
            f"Exponential(1 + {j}y)",
            f"Exponential(1 + {k}x)",
            f"Both are positive on the quadrant, but $\\log(a/b)$ has the term $({k} - "
            f"{j})\\,x y$.",
        ),
        (
            f"Normal({j}y, {k})",
            f"Normal({j}x, {k})",
            f"The $xy$ terms cancel, but the slopes multiply to ${j * j} > 1$, so $u(x)$ grows "
            f"without limit.",
        ),
        (
            f"Exponential({k}y)",
            f"Exponential({k}x)",
            "On the quadrant $a/b = y/x$, so $u(x) = 1/x$, whose integral is infinite.",
        ),
        (
            f"Normal(y/{k}, {j})",
            f"Normal(x/{k}, {j})",
            f"The $xy$ terms cancel and the slopes multiply to $1/{k * k} < 1$, so $u(x)$ is a "
            f"normal kernel.",
        ),
        (
            f"Exponential({j} + y)",
            f"Exponential({k} + x)",
            f"The $xy$ terms cancel, and $u(x) = \\exp(-{j}x)/({k} + x)$ has a finite integral.",
        ),
    ]


def first_failure(dice: Dice) -> Problem:
    a, b, working = dice.pick(pairs_of_laws(*sorted(dice.sample(range(2, 10), 2))))
    result = check_laws(a, b)
    names = list(OPTIONS)
    failed = next((name for name in names[:3] if getattr(result, name).status == "fails"), "none")
    wrong = {
        "support": "The two densities are positive on the same set.",
        "separability": "Every term that mixes x and y cancels from a/b.",
        "integrability": "Work out u(x): its integral is finite.",
        "none": "One condition does fail. Take them in order, as far as the integral of u(x).",
    }
    for later in names[names.index(failed) + 1 : 3]:
        wrong[later] = "An earlier condition has already failed."
    note = {"N": " The second parameter is the variance.", "E": " The parameter is the rate."}
    return Problem(
        question=(
            f"$X$ given $y$ is {a}, and $Y$ given $x$ is {b}.{note.get(a[0], '')}\n\n"
            "Taken in order, which condition of the Arnold–Press theorem is the first to fail?"
        ),
        answer=Choice(OPTIONS[failed], list(OPTIONS.values())),
        hints=[
            "Sketch where each density is positive. If the regions agree, write out $\\log(a/b)$.",
            "A term that mixes $x$ and $y$ breaks separability. If there is none, "
            "integrate $u(x)$.",
        ],
        steps=[
            working,
            "So all three conditions hold."
            if failed == "none"
            else f"So {failed} is the first to fail.",
        ],
        mistakes=[Mistake(OPTIONS[name], why) for name, why in wrong.items() if name != failed],
        moral="Each condition can fail while those before it hold.",
    )


def matching_slope(dice: Dice) -> Problem:
    first, second = dice.sample([1, 2, 3, 4, 6], 2)
    slopes = [Fraction(n, 10) for n in (-8, -6, -4, -3, -2, 2, 3, 4, 6, 8)]
    beta = dice.pick([slope for slope in slopes if slope**2 * second < first])
    gamma = beta * second / first
    numbers = {"b": float(beta), "s": first, "t": second, "g": gamma, "p": beta * gamma}
    return Problem(
        question=fill(
            r"$X$ given $y$ is $N(@b y, @s)$, and $Y$ given $x$ is $N(\gamma x, @t)$; the second "
            "parameters are variances.\n\nWhich $\\gamma$ makes the pair compatible?",
            **numbers,
        ),
        answer=Number(gamma),
        hints=[
            r"Expand both squares, and find the coefficient of $xy$ in $\log a$ and in $\log b$.",
            "Each coefficient is the slope over the variance. They must be equal.",
        ],
        steps=[
            fill(
                r"The coefficient of $xy$ is $@b/@s$ in $\log a$, and $\gamma/@t$ in $\log b$.",
                **numbers,
            ),
            fill(r"The ratio separates only if they are equal, so $\gamma = @g$.", **numbers),
            fill("The slopes multiply to $@p < 1$, so $u(x)$ is integrable too.", **numbers),
        ],
        mistakes=[
            Mistake(beta, "Equal slopes work only with equal variances."),
            Mistake(
                beta * first / second,
                "The variances are the wrong way round. Divide each slope by its own.",
            ),
            Mistake(
                float(beta) * (second / first) ** 0.5,
                "Divide the slopes by variances, not standard deviations.",
            ),
        ],
        moral=(
            "Slope over variance must match. The same rule will hold between every two sites "
            "of a map."
        ),
    )


def logistic_slope(dice: Dice) -> Problem:
    (healthy, ill), spread = dice.sample(range(1, 10), 2), dice.integer(2, 5)
    variance = spread**2
    slope = Fraction(ill - healthy, variance)
    difference = linear((slope, "x"), (Fraction(healthy**2 - ill**2, 2 * variance), ""))
    return Problem(
        question=(
            f"A measurement $X$ is normal with standard deviation {spread}. Its mean is {healthy} "
            f"when $Y = 0$ and {ill} when $Y = 1$. A colleague models the log-odds of $Y = "
            f"1$ given "
            "$x$ as $\\alpha + \\beta x$.\n\nFor which $\\beta$ can you both be right?"
        ),
        answer=Number(slope),
        hints=[
            "Separability needs $a(x, 1)/a(x, 0)$ to be a constant times $b(x, 1)/b(x, 0)$.",
            "The logarithm of the second ratio is $\\alpha + \\beta x$. Find the coefficient of "
            "$x$ in that of the first.",
        ],
        steps=[
            "The two normal densities have the log ratio\n\n"
            f"$$\\frac{{(x - {healthy})^2 - (x - {ill})^2}}{{{2 * variance}}} = {difference}.$$",
            fill(
                r"This may differ from $\alpha + \beta x$ only by a constant, so $\beta = @b$.",
                b=slope,
            ),
        ],
        mistakes=[
            Mistake(
                slope * spread, "Divide by σ², not σ. The last line of Example 2.5.4 has this slip."
            ),
            Mistake(
                slope / 2, "The 2 in 2σ² cancels against the 2 in the cross term of the square."
            ),
            Mistake(-slope, "The odds of Y = 1 rise towards its own mean. Check the sign."),
        ],
        moral="The slope is fixed by the normals; α is free, and sets how common Y = 1 is.",
    )
