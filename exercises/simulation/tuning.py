import math
from fractions import Fraction

from engine.simulation.bayes.priors import log_hastings_ratio
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def accept_chance(dice: Dice) -> Problem:
    k, (old, new) = dice.integer(1, 4), dice.pick([(1, 2), (2, 1), (2, 3), (3, 2), (4, 2), (2, 4)])
    height = dice.pick([0.2, 0.3, 0.4, 0.5])
    ratio = math.exp(log_hastings_ratio(float(old), float(new), k))
    numbers = {"k": k, "old": old, "new": new, "f": height, "t": Fraction(new, old), "h": ratio}
    return Problem(
        question=fill(
            r"A Metropolis-Hastings step proposes a variance $v'$ from $\text{IG}(K, Kv)$, with "
            r"$K = @k$. The density of $\text{IG}(a, b)$ at $u$ is $b^a u^{-a-1} "
            r"e^{-b/u}/\Gamma(a)$."
            "\n\nFrom $v = @old$ it proposes $v' = @new$, where the posterior density is $@f$ "
            "times as high. With what probability is the move accepted?",
            **numbers,
        ),
        answer=Number(height * ratio),
        hints=[
            r"Multiply the ratio of posteriors by $q(v \mid v')/q(v' \mid v)$. The factor $b^a$ "
            "does not cancel.",
            r"With $t = v'/v$, that ratio simplifies to $t^{2K+1}\exp(K/t - Kt)$.",
        ],
        steps=[
            fill(
                r"Here $t = @t$, so the Hastings ratio is $t^{2K+1}\exp(K/t - Kt) = @h$.", **numbers
            ),
            fill(
                r"The probability is $@f \times @h = @a$, as that is below 1.",
                a=height * ratio,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(height, "The proposal is not symmetric, so the Hastings ratio is needed."),
            Mistake(
                min(1, height / ratio),
                "The Hastings ratio is upside down: the way back goes on top.",
            ),
        ],
        moral="If the move is rejected, the old value is recorded again.",
    )


def step_size(dice: Dice) -> Problem:
    percent, v = dice.pick([5, 10, 20, 25, 50]), dice.pick([2, 4, 10])
    inverse = (100 // percent) ** 2
    return Problem(
        question=fill(
            r"Scheme 3 is at $\sigma^2 = @v$, and proposes from $\text{IG}(K, K\sigma^2)$. The "
            r"law $\text{IG}(a, b)$ has mean $b/(a - 1)$ and variance $b^2/((a - 1)^2(a - 2))$."
            "\n\nWhich $K$ makes the proposal's standard deviation @p% of its mean?",
            v=v,
            p=percent,
        ),
        answer=Number(inverse + 2, decimals=0),
        hints=[
            "Divide the variance by the square of the mean. The scale cancels.",
            "What is left is the square of the wanted share.",
        ],
        steps=[
            r"The standard deviation over the mean is $1/\sqrt{K - 2}$.",
            fill(
                "So $K - 2 = 1/@s^2 = @i$, and $K = @k$.", s=percent / 100, i=inverse, k=inverse + 2
            ),
        ],
        mistakes=[
            Mistake(inverse, "That is K − 2."),
            Mistake(
                100 // percent + 2,
                "1/(K − 2) is the ratio of the variance to the squared mean. Square the share.",
            ),
        ],
        moral="The present σ² drops out: steps are relative, so one K serves in any units.",
    )
