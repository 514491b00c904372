from exercises.answers import Order, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def sandwich_by_hand(dice: Dice) -> Problem:
    curvature = dice.pick([100, 400, 625, 2500])
    products = round(curvature * dice.pick([0.28, 0.4, 0.48, 0.6]))
    squares = curvature + dice.pick([-10, 0, 10, 20])
    spread = squares + 2 * products
    naive, sandwich = curvature**-0.5, spread**0.5 / curvature
    return Problem(
        question=fill(
            r"An Ising $\beta$ is fitted by pseudo-likelihood, whose logarithm has the curvature "
            r"$H = @h$ at the top. The sites' scores have $\sum u_i^2 = @q$. Over the edges, each "
            r"taken once, $\sum u_i u_j = @p$. Find the naive and the sandwich standard errors.",
            h=curvature,
            q=squares,
            p=products,
        ),
        answer=Vector([naive, sandwich], ["naive", "sandwich"], decimals=4),
        hints=[
            r"The naive variance is $1/H$, and the sandwich is $\operatorname{var} U/H^2$.",
            "The variance of a sum has each covariance twice. Only neighbours have any.",
        ],
        steps=[
            fill(r"The naive error is $1/\sqrt{@h} = @e$.", h=curvature, e=naive),
            fill(
                r"$\operatorname{var} U$ is about $@q + 2 \times @p = @v$.",
                q=squares,
                p=products,
                v=spread,
            ),
            fill(r"The sandwich error is $\sqrt{@v}/@h = @e$.", v=spread, h=curvature, e=sandwich),
        ],
        mistakes=[
            Mistake(
                [naive, (squares + products) ** 0.5 / curvature],
                "Each edge gives two covariances: of i with j, and of j with i.",
            ),
            Mistake(
                [naive, squares**0.5 / curvature],
                "That is the sandwich for independent data. Neighbours' scores are correlated.",
            ),
            Mistake(
                [naive, spread**-0.5], "var U is the filling. Divide it by H², then take the root."
            ),
        ],
        moral="Nearly all the gap between the two errors is the correlation of neighbours' scores.",
    )


def bootstrap_steps(dice: Dice) -> Problem:
    side, count = dice.pick([20, 30, 40, 50]), dice.pick([100, 200, 500])
    steps = [
        "Fit the observed field by pseudo-likelihood.",
        "Set up a Gibbs sampler whose parameters are those estimates.",
        f"Run it, keeping {count} fields a few sweeps apart.",
        "Fit each kept field by pseudo-likelihood.",
        f"Take the standard deviation of the {count} new estimates.",
    ]
    return Problem(
        question=(
            f"You want an honest standard error for an autologistic fit to {side}×{side} "
            "sites. Put the steps of the book's bootstrap in order."
        ),
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "The sampler needs parameter values, and the true ones are unknown.",
            "The spread that we want is that of estimates, not that of fields.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[1:3], steps[0], *steps[3:]],
                "The sampler cannot start until the data have given it parameters.",
            ),
            Mistake(
                [*steps[:3], steps[4], steps[3]],
                "There are no new estimates until the fields are fitted.",
            ),
        ],
        moral="The resamples come from the model, so they have its dependence built in.",
    )
