from fractions import Fraction

from engine.compatibility import check_tables, round_trip_kernel
from engine.compatibility.chains import normal_scan_covariance, scan_limit
from exercises.answers import Number, Vector
from exercises.compatibility.tables import both_shown, exact_rows
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill


def scan_covariances(dice: Dice) -> Problem:
    beta, gamma = (
        dice.pick([1.0, -1.0, 0.5, -0.5, 0.9, -0.9, 0.7, -0.7]),
        dice.pick([0.2, -0.2, 0.4, -0.4, 0.6, -0.6, 0.8]),
    )
    after_y = normal_scan_covariance(beta, gamma, last="y")
    after_x = normal_scan_covariance(beta, gamma, last="x")
    covariances = [float(after_y[0, 1]), float(after_x[0, 1])]
    x_variance, y_variance = after_y.diagonal().tolist()
    numbers = {
        "b": beta,
        "g": gamma,
        "bb": beta**2,
        "gg": gamma**2,
        "x": x_variance,
        "y": y_variance,
    }
    return Problem(
        question=fill(
            r"A Gibbs sampler draws $X$ from $N(\beta y, 1)$ and $Y$ from $N(\gamma x, 1)$ "
            r"in turn, "
            r"with $\beta = @b$ and $\gamma = @g$."
            "\n\nIn the long run, what is the covariance of $X$ and $Y$ just after $Y$ is drawn, "
            "and what is it just after $X$ is drawn?",
            **numbers,
        ),
        answer=Vector(covariances, ["after Y", "after X"], decimals=2),
        hints=[
            r"A fresh $Y$ is $\gamma X$ plus independent noise, so its covariance with $X$ is "
            r"$\gamma \operatorname{var} X$.",
            r"Solve $\operatorname{var} X = \beta^2 \operatorname{var} Y + 1$ together with its "
            r"twin for $Y$.",
        ],
        steps=[
            fill(r"$\operatorname{var} X = (1 + @bb)/(1 - @bb \times @gg) = @x$.", **numbers),
            fill(r"$\operatorname{var} Y = (1 + @gg)/(1 - @bb \times @gg) = @y$.", **numbers),
            fill(
                r"After $Y$ the covariance is $\gamma \operatorname{var} X = @c$. After $X$ it is "
                r"$\beta \operatorname{var} Y = @d$.",
                c=covariances[0],
                d=covariances[1],
            ),
        ],
        mistakes=[
            Mistake(
                covariances[::-1],
                "Right numbers, wrong order: just after Y is drawn, the slope γ rules.",
            ),
            Mistake(
                [gamma, beta],
                "Those are the slopes. 1 is the conditional variance; the long-run variances "
                "are larger.",
            ),
            Mistake(
                [gamma * y_variance, beta * x_variance],
                "Each slope multiplies the variance of the variable that it was applied to.",
            ),
        ],
        moral="One joint cannot have two covariances, so these conditionals have none.",
    )


def scan_table(dice: Dice) -> Problem:
    shares = [Fraction(1, 2), Fraction(1, 4), Fraction(3, 4), Fraction(1, 3), Fraction(2, 3)]
    while True:
        (p, q), (r, s) = dice.sample(shares, 2), dice.sample(shares, 2)
        a, b = [[p, q], [1 - p, 1 - q]], [[r, 1 - r], [s, 1 - s]]
        if not check_tables(a, b).compatible:
            break
    kernel = exact_rows(round_trip_kernel(a, b))
    after_y, after_x = (exact(scan_limit(a, b, last=last)[0, 0]) for last in ("y", "x"))
    numbers = {
        "leave": kernel[0][1],
        "enter": kernel[1][0],
        "pi": after_y / r,
        "b": r,
        "p": after_y,
    }
    return Problem(
        question=(
            f"{both_shown(a, b)}\n\nThese are incompatible, but a Gibbs sampler runs on them "
            f"anyway. "
            "Just after $Y$ is drawn, what is the long-run probability that $X = 1$ and $Y = 1$?"
        ),
        answer=Number(after_y),
        hints=[
            r"The answer is $\pi(1)\,b(1, 1)$, where $\pi$ is stationary for the round trip $q$.",
            r"With two states the flows balance: $\pi(1)\,q(2 \mid 1) = \pi(2)\,q(1 \mid 2)$.",
        ],
        steps=[
            fill(
                r"The round trip has $q(2 \mid 1) = @leave$ and $q(1 \mid 2) = @enter$.", **numbers
            ),
            fill(r"Balancing the two flows gives $\pi(1) = @pi$.", **numbers),
            fill("Multiply by $b(1, 1) = @b$ to get $@p$.", **numbers),
        ],
        mistakes=[
            Mistake(
                after_x, "That is the probability just after X is drawn: the other scan order."
            ),
            Mistake(after_y / r, "That is the long-run probability of X = 1 alone."),
            Mistake(p * r, "The product of the two conditionals is not a joint probability."),
        ],
        moral=f"Just after X is drawn it is {after_x} instead: the order decides.",
    )
