from fractions import Fraction

from exercises.answers import Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import commas
from exercises.typeset import fill, table


def site_conditional(dice: Dice) -> Problem:
    sigma2, w = dice.pick([2, 4, 5]), dice.pick([Fraction(1, 2), Fraction(1), Fraction(3)])
    y, near = dice.integer(8, 14), [dice.integer(1, 6) for _ in range(dice.integer(2, 4))]

    def law(datum: Fraction, prior: Fraction) -> list[Fraction]:
        """From the two precisions."""
        return [(datum * y + prior * sum(near) / len(near)) / (datum + prior), 1 / (datum + prior)]

    mean, variance = law(Fraction(1, sigma2), len(near) / w)
    numbers = {
        "s2": sigma2,
        "w": float(w),
        "y": y,
        "n": len(near),
        "s": sum(near),
        "p": float(1 / variance),
    }
    return Problem(
        question=fill(
            r"In the smoothing model, $y_i \sim N(\theta_i, \sigma^2)$ and $\theta$ is an ICAR "
            r"with variance parameter $W$. Now $\sigma^2 = @s2$ and $W = @w$. A site has $y_i = "
            "@y$, and its neighbours have $\\theta_j = @near$.\n\nFind the mean and variance of "
            "the full conditional of $\\theta_i$.",
            near=commas(near),
            **numbers,
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            "The neighbours alone say $N(s_i/n_i, W/n_i)$. The datum alone says $N(y_i, "
            r"\sigma^2)$.",
            "Add the two precisions, and weight the two means by them.",
        ],
        steps=[
            fill(
                "The precision is $1/@s2 + @n/@w = @p$, so the variance is $@v$.",
                v=float(variance),
                **numbers,
            ),
            fill("The mean is $(@y/@s2 + @s/@w)/@p = @m$.", m=float(mean), **numbers),
        ],
        mistakes=[
            Mistake(
                law(Fraction(1, sigma2), 1 / w),
                "Each neighbour adds 1/W to the precision, so together they add nᵢ/W.",
            ),
            Mistake([mean, 1 / variance], "The second number is the precision. Invert it."),
            Mistake(
                law(Fraction(0), len(near) / w),
                "That is the prior's conditional, as if yᵢ were missing.",
            ),
        ],
        moral="The smaller W is beside σ², the less a site listens to its own datum.",
    )


def variance_conditionals(dice: Dice) -> Problem:
    theta, gap = [dice.integer(0, 5) for _ in range(5)], dice.integer(0, 4)
    errors = [0 if i == gap else dice.pick([-2, -1, 1, 2]) for i in range(5)]
    a, b = dice.integer(2, 4), dice.integer(1, 3)
    misfit = sum(e * e for e in errors)
    rough = sum((theta[i] - theta[i + 1]) ** 2 for i in (0, 1, 3))
    shown = [r"\text{missing}" if i == gap else theta[i] + errors[i] for i in range(5)]

    def laws(data: int, rank: int, share: Fraction = Fraction(1, 2)) -> list[Fraction]:
        return [a + Fraction(data, 2), b + share * misfit, a + Fraction(rank, 2), b + share * rough]

    right = laws(4, 3)
    return Problem(
        question=fill(
            "The smoothing model is fitted on five sites with edges 1–2, 2–3 and 4–5. Both "
            r"$\sigma^2$ and $W$ have the prior $\text{IG}(@a, @b)$."
            "\n\n@table\n\nGive the shape and scale of the full conditional of $\\sigma^2$, and "
            "then those of $W$.",
            a=a,
            b=b,
            table=table("site", [shown, theta], ["$y$", r"$\theta$"], list("12345")),
        ),
        answer=Vector(right, ["σ² shape", "σ² scale", "W shape", "W scale"], decimals=1),
        hints=[
            "Each shape gains half a count, and each scale gains half a sum of squares.",
            r"For $\sigma^2$, count the observations. For $W$, count the sites less the pieces of "
            "the graph.",
        ],
        steps=[
            fill(
                r"Four residuals have squares that sum to @s, so $\sigma^2 \sim \text{IG}(@a, "
                "@b)$.",
                s=misfit,
                a=float(right[0]),
                b=float(right[1]),
            ),
            fill(
                "The rank is $5 - 2 = 3$, and the squared differences over the edges sum to @s. "
                r"So $W \sim \text{IG}(@a, @b)$.",
                s=rough,
                a=float(right[2]),
                b=float(right[3]),
            ),
        ],
        mistakes=[
            Mistake(laws(4, 4), "The graph has two pieces, so K has rank n − 2."),
            Mistake(laws(5, 3), "The missing response tells us nothing about σ². Count four."),
            Mistake(laws(4, 3, Fraction(1)), "Each scale gains only half of its sum of squares."),
        ],
        moral="The site without data still counts for W, since its θ is part of the field.",
    )
