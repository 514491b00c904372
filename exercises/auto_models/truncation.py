import math
from fractions import Fraction

from engine.auto_models import AutoModel, enumerate_joint
from engine.graphs import lattice
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, matrix


def capped_mean(dice: Dice) -> Problem:
    cap, base = dice.integer(2, 3), dice.pick([2, 4, 8])
    left, right = dice.integer(0, 2), dice.integer(1, 2)
    model = AutoModel(
        "autopoisson", lattice(1, 3), alpha=-math.log(base), beta=math.log(2), truncate=cap
    )
    at_cap = math.exp(model.conditional_log_densities([left, cap, right])[1])
    mean = float(model.conditional_means([left, 0, right])[1])
    rate = Fraction(2 ** (left + right), base)
    weights = [rate**k / math.factorial(k) for k in range(cap + 1)]
    poisson = [float(weight) * math.exp(-rate) for weight in weights[:-1]]
    piled = 1 - sum(poisson)
    return Problem(
        question=fill(
            r"An auto-Poisson truncated at $M = @m$ has $e^\alpha = 1/@a$ and $e^\beta = 2$. A "
            "site's two neighbours have the counts @l and @r.\n\nGiven these, find the probability "
            "that the site is at the cap, and its mean.",
            m=cap,
            a=base,
            l=left,
            r=right,
        ),
        answer=Vector([at_cap, mean], ["probability", "mean"]),
        hints=[
            r"First find $\lambda = \exp(\alpha + \beta s)$.",
            r"The counts from 0 to $M$ have the weights $\lambda^k/k!$. Divide by their sum.",
        ],
        steps=[
            fill(r"$\lambda = 2^@s/@a = @rate$.", s=left + right, a=base, rate=rate),
            fill(
                "The weights are $@w$, which add up to $@t$.",
                w=r",\ ".join(map(str, weights)),
                t=sum(weights),
            ),
            fill("The cap has the probability $@p$, and the mean is $@m$.", p=at_cap, m=mean),
        ],
        mistakes=[
            Mistake([at_cap, rate], "λ is the mean before truncation. Cutting the tail lowers it."),
            Mistake(
                [piled, sum(k * p for k, p in enumerate(poisson)) + cap * piled],
                "That piles the tail on the cap. Truncation shares it out in proportion.",
            ),
        ],
        moral="Truncation keeps the ratios of the Poisson probabilities, and so the joint's form.",
    )


def capped_pair(dice: Dice) -> Problem:
    own, pair = Fraction(dice.pick(["1/4", "1/2", "1", "2"])), dice.pick([2, 3])
    count = dice.pick([0, 2])
    model = AutoModel(
        "autopoisson", lattice(1, 2), alpha=math.log(own), beta=math.log(pair), truncate=2
    )
    joint = enumerate_joint(model)
    weights = [[exact(p * math.exp(joint.log_z)) for p in row] for row in joint.probabilities]
    total, chance = sum(map(sum, weights)), float(joint.probabilities[count, count])

    def wrongly(boost: int, halve: int) -> float:
        terms = [
            [own ** (x + y) * boost ** (x * y) / halve ** (x // 2 + y // 2) for y in range(3)]
            for x in range(3)
        ]
        return float(terms[count][count] / sum(map(sum, terms)))

    return Problem(
        question=fill(
            r"Two neighbouring counts follow an auto-Poisson truncated at 2, with $e^\alpha = @a$ "
            r"and $e^\beta = @b$."
            "\n\nFind the probability that both counts are @k.",
            a=str(own),
            b=pair,
            k=count,
        ),
        answer=Number(chance, 4),
        hints=[
            r"The weight of $(x, y)$ is $\exp(\alpha(x + y) + \beta xy)/(x!\,y!)$.",
            "Fill in the 3×3 table of weights, which is symmetric, and add it up.",
        ],
        steps=[
            f"The weights, for counts 0, 1 and 2, are\n\n$${matrix(weights)}$$",
            fill("They add up to $Z = @z$, so the probability is $@p$.", z=total, p=chance),
        ],
        mistakes=[
            Mistake(wrongly(pair, 1), "A count of 2 has 2! below the line."),
            Mistake(wrongly(pair**2, 2), "That counts the edge from both ends. Count it once."),
        ],
        moral="Nine terms have a finite sum, whatever the sign of β.",
    )
