import math
from fractions import Fraction

from scipy.special import expit, logit

from engine.auto_models import AutoModel
from engine.graphs import load_graph
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def centred_chance(dice: Dice) -> Problem:
    means = dice.sample([0.1, 0.2, 0.25, 0.4, 0.5, 0.6, 0.8], 4)
    values, beta = dice.shuffled([0, 1, dice.integer(0, 1)]), dice.pick([0.4, 0.5, 0.8, 1.0])
    star = load_graph("edges:1-2,1-3,1-4")
    model = AutoModel("autologistic", star, beta=beta, offset=logit(means), centered=True)
    eta, own = float(model.natural_parameters([0, *values])[0]), float(logit(means[0]))
    return Problem(
        question=fill(
            r"A centred autologistic has $\beta = @b$. At $\beta = 0$, its covariates would give "
            r"site 1 the probability $\mu_1 = @m$ of being 1. Its three neighbours have:"
            "\n\n@table\n\nFind the probability that site 1 is 1, given the rest.",
            b=beta,
            m=means[0],
            table=table("site", [means[1:], values], [r"$\mu_j$", "$x_j$"], ["2", "3", "4"]),
        ),
        answer=Number(float(expit(eta))),
        hints=[
            r"The intercept $\alpha_1$ is the log-odds of $\mu_1$.",
            r"Add $\beta \sum (x_j - \mu_j)$, each neighbour with its own $\mu_j$.",
        ],
        steps=[
            fill(r"$\alpha_1 = \log(\mu_1/(1 - \mu_1)) = @a$.", a=own),
            fill(
                r"The neighbours' surprises add up to $@s$, so $\eta = @eta$.",
                s=sum(values) - sum(means[1:]),
                eta=eta,
            ),
            fill(r"The probability is $1/(1 + e^{-\eta}) = @p$.", p=float(expit(eta))),
        ],
        mistakes=[
            Mistake(expit(own + beta * sum(values)), "That is the plain model. Subtract each μⱼ."),
            Mistake(
                expit(own + beta * (sum(values) - 3 * means[0])),
                "Each neighbour is measured from its own mean, not from site 1's.",
            ),
        ],
        moral="In the centred model, a neighbour matters as far as it is a surprise.",
    )


def tipping_point(dice: Dice) -> Problem:
    mean, degree = Fraction(1, dice.pick([3, 4, 5, 10])), dice.pick([2, 3, 4, 6, 8])
    alpha, gap = math.log(mean / (1 - mean)), float(Fraction(1, 2) - mean)
    beta = -alpha / (degree * gap)
    return Problem(
        question=fill(
            "Every site of a graph has @n neighbours. A centred autologistic on it has one "
            r"$\alpha$, chosen so that the share of ones is $\mu = @m$ when $\beta = 0$."
            "\n\n"
            r"At which $\beta$ is the expected share of ones exactly a half?",
            n=degree,
            m=mean,
        ),
        answer=Number(beta),
        hints=[
            "The share is a half when the model treats 0 and 1 evenly.",
            r"That is when $\eta = 0$ at a site whose neighbours average $\tfrac12$.",
        ],
        steps=[
            fill(r"$\alpha = \log(\mu/(1 - \mu)) = @a$.", a=alpha),
            r"The field in spins is zero when $\alpha + \beta n (\tfrac12 - \mu) = 0$.",
            fill(r"So $\beta = @a/(@n \times @g) = @b$.", a=-alpha, n=degree, g=gap, b=beta),
        ],
        mistakes=[
            Mistake(-2 * alpha / degree, "That is the plain model's. Here μ is subtracted first."),
            Mistake(beta / 4, "That is on the scale of spins. This β multiplies zeros and ones."),
        ],
        moral="Beyond this β, ones are the majority, though α says that they are rare.",
    )
