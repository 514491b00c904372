from fractions import Fraction
from statistics import mean

from engine.wording import listed
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def keep_or_reject(dice: Dice) -> Problem:
    seen, tolerance = 4 * dice.integer(12, 20), dice.pick([6, 10])
    hundredths = sorted(dice.sample(range(10, 45), 6))
    near = dice.shuffled([-4, dice.pick([0, 4]), 4 * (tolerance // 4)])
    gaps = [-dice.pick([16, 20]), *near, dice.pick([12, 16]), dice.pick([20, 28])]
    proposals = dice.shuffled(zip((Fraction(h, 100) for h in hundredths), gaps, strict=True))
    kept = sorted(beta for beta, gap in proposals if abs(gap) <= tolerance)
    rows = ([float(beta) for beta, _ in proposals], [seen + gap for _, gap in proposals])
    return Problem(
        question=fill(
            r"Your data have $T = @t$. Six values of $\beta$ were drawn from the prior, and a "
            "field at each.\n\n@table\n\nWith the tolerance @e on $T$, what is the posterior mean "
            "by rejection ABC?",
            t=seen,
            e=tolerance,
            table=table("proposal", rows, [r"$\beta$", "$T$"], list("123456")),
        ),
        answer=Number(mean(kept)),
        hints=[
            fill(
                "Keep a proposal if its $T$ is from @a to @b.",
                a=seen - tolerance,
                b=seen + tolerance,
            ),
            "The kept values are a sample from the posterior, each with the same weight.",
        ],
        steps=[
            f"The fields within the tolerance belong to {listed([f'{float(b):g}' for b in kept])}.",
            fill("Their mean is $@m$.", m=float(mean(kept))),
        ],
        mistakes=[
            Mistake(
                Fraction(sum(hundredths), 600),
                "That averages every proposal, which gives the prior.",
            ),
            Mistake(
                mean(beta for beta, gap in proposals if gap <= tolerance),
                "The tolerance works both ways: a T that is far too low is rejected too.",
            ),
        ],
        moral="No likelihood was evaluated. The chance of a match did its work.",
    )


def abc_limit(dice: Dice) -> Problem:
    # For a path of three sites: the chance that an edge agrees, under each of two values of β.
    low, high = (
        Fraction(1, 2),
        dice.pick([Fraction(3, 4), Fraction(4, 5), Fraction(9, 10), Fraction(2, 3)]),
    )
    prior = dice.pick([Fraction(1, 2), Fraction(1, 3), Fraction(1, 4)])

    def posterior(first: Fraction, second: Fraction) -> Fraction:
        return prior * second / (prior * second + (1 - prior) * first)

    near = [1 - (1 - p) ** 2 for p in (low, high)]
    return Problem(
        question=fill(
            "On a path of three spins, the two edges agree independently, each with probability "
            "$p$. The prior gives $p = @high$ the probability $@prior$, and $p = @low$ the rest. "
            "Your data have $T = 2$. ABC keeps a proposal if its $T$ is no more than 2 away. In "
            "the long run, what share of the kept proposals have $p = @high$?",
            high=high,
            low=low,
            prior=prior,
        ),
        answer=Number(posterior(*near)),
        hints=[
            "$T$ is 2, 0 or $-2$. Which of these are kept?",
            "Weigh each prior probability by the chance of being kept, and normalise.",
        ],
        steps=[
            "Only $T = -2$ is rejected, which needs both edges to disagree.",
            fill(
                "So the chance of being kept is $@a$ for $p = @low$, and $@b$ for $p = @high$.",
                a=near[0],
                b=near[1],
                low=low,
                high=high,
            ),
            fill(
                "With the prior as weights, the share is $@s = @d$.",
                s=posterior(*near),
                d=float(posterior(*near)),
            ),
        ],
        mistakes=[
            Mistake(
                posterior(low**2, high**2),
                "That is the true posterior, which a tolerance of 0 gives. Here T = 0 is kept too.",
            ),
            Mistake(prior, "That is the prior. Some proposals are rejected."),
            Mistake(prior * near[1], "That is a share of all proposals. Divide by the share kept."),
        ],
        moral=(
            "The answer lies between the prior and the true posterior, and more draws will not "
            "move it."
        ),
    )
