from fractions import Fraction

from exercises.answers import Formula, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, matrix

_MODEL = (
    r"Two neighbouring sites have $y_i \sim N(\theta_i, \sigma^2)$, and the prior is proportional "
    r"to $\exp(-(\theta_1 - \theta_2)^2/(2W))$."
)


def crawl_rate(dice: Dice) -> Problem:
    sigma2 = dice.integer(2, 12)
    weight = f"{sigma2}/({sigma2} + w)"
    return Problem(
        question=fill(
            _MODEL + r" The variances are known: $\sigma^2 = @s$ and $W = w$."
            "\n\nScheme 1 draws $\\theta_1$ and then $\\theta_2$, again and again. What is the "
            r"lag-1 autocorrelation of the chain of $\theta_2$, as a function of $w$?",
            s=sigma2,
        ),
        answer=Formula(f"({weight})^2", {"w": (0.1, 5)}),
        hints=[
            r"Find the coefficient of $\theta_2$ in the conditional mean of $\theta_1$.",
            r"From one $\theta_2$ to the next there are two such steps, each with fresh noise.",
        ],
        steps=[
            fill(
                "The conditional precision is $1/@s + 1/w$, of which the neighbour has the share "
                "$@s/(@s + w)$.",
                s=sigma2,
            ),
            fill(
                r"The new $\theta_2$ is $(@s/(@s + w))^2$ times the old, plus a constant and "
                "noise. That factor is the autocorrelation.",
                s=sigma2,
            ),
        ],
        mistakes=[
            Mistake(weight, "That is one step, from θ₂ to θ₁. A sweep has two."),
            Mistake(
                f"(w/({sigma2} + w))^2",
                "That uses the datum's weight. A small W gives the neighbour more.",
            ),
        ],
        moral="It tends to 1 as W shrinks. Under scheme 2, with known variances, it is exactly 0.",
    )


def block_mean(dice: Dice) -> Problem:
    sigma2, w = dice.pick([(2, 1), (4, 2), (1, 2), (4, 1), (3, 2), (2, 4), (9, 2)])
    y = dice.sample(range(0, 13, 2), 2)
    centre, half, ratio = Fraction(sum(y), 2), Fraction(y[0] - y[1], 2), Fraction(sigma2, w)

    def means(divisor: Fraction) -> list[Fraction]:
        return [centre + half / divisor, centre - half / divisor]

    right, own = means(1 + 2 * ratio), 1 / (1 + ratio)
    return Problem(
        question=fill(
            _MODEL + r" Now $\sigma^2 = @s$, $W = @w$ and $y = (@a, @b)$."
            "\n\nScheme 2 draws both sites at once. What is the mean of that draw?",
            s=sigma2,
            w=w,
            a=y[0],
            b=y[1],
        ),
        answer=Vector(right, ["θ₁", "θ₂"], decimals=2),
        hints=[
            r"Solve $Q\mu = y/\sigma^2$, with $Q = I/\sigma^2 + K/W$. The rows of $K$ are $(1, "
            "-1)$ and $(-1, 1)$.",
            "Add the two equations, and subtract them.",
        ],
        steps=[
            r"Multiplied by $\sigma^2$, the system is "
            rf"$${matrix([[1 + ratio, -ratio], [-ratio, 1 + ratio]])}\mu = y.$$",
            fill(
                r"Adding gives $\mu_1 + \mu_2 = @t$. Subtracting gives $\mu_1 - \mu_2 = @d/@k$.",
                t=sum(y),
                d=y[0] - y[1],
                k=1 + 2 * ratio,
            ),
            fill(r"So $\mu = (@a, @b)$.", a=float(right[0]), b=float(right[1])),
        ],
        mistakes=[
            Mistake(
                [own * y[0] + (1 - own) * y[1], own * y[1] + (1 - own) * y[0]],
                "Each site leans on its neighbour's θ, not on its y. Solve for both together.",
            ),
            Mistake(
                means(1 + 2 / ratio),
                "The ratio is upside down: more noise σ² means more shrinkage.",
            ),
        ],
        moral="The level comes straight from the data in one draw. Only the difference is shrunk.",
    )
