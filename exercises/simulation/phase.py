import math
from fractions import Fraction

from engine.simulation.ising_limit import spontaneous_magnetisation
from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def majority_share(dice: Dice) -> Problem:
    beta = dice.integer(90, 110) / 50
    m, unconverted = spontaneous_magnetisation([beta / 4, beta]).tolist()
    numbers = {"a": -2 * beta, "b": beta, "i": beta / 4, "s": math.sinh(beta / 2), "m": m}
    return Problem(
        question=fill(
            "An autologistic model on a very large torus, with four neighbours a site, has "
            r"$\alpha = @a$ and $\beta = @b$. It is thus an Ising model without a field. Above "
            "its critical value, an Ising model with parameter $b$ has\n\n$$|m| = (1 - "
            r"(\sinh 2b)^{-4})^{1/8}.$$"
            "\n\nIn a typical field, what share of the sites hold the commoner value?",
            **numbers,
        ),
        answer=Number((1 + m) / 2),
        hints=[
            r"Going from 0 and 1 to spins divides $\beta$ by 4.",
            "If a share $p$ of the spins are $+1$, their mean is $2p - 1$.",
        ],
        steps=[
            fill(r"The Ising parameter is $b = @b/4 = @i$, which is above 0.4407.", **numbers),
            fill(r"$\sinh 2b = @s$, so $|m| = @m$.", **numbers),
            fill("The share is $(1 + @m)/2 = @p$.", p=(1 + m) / 2, **numbers),
        ],
        mistakes=[
            Mistake(m, "That is |m|, the majority's share less the minority's."),
            Mistake(0.5, "That is the average over fields. Each single field takes a side."),
            Mistake(
                (1 + unconverted) / 2, "Convert first: the Ising parameter is a quarter of this β."
            ),
        ],
        moral="The model treats 0 and 1 alike, yet almost none of its fields do.",
    )


def rough_threshold(dice: Dice) -> Problem:
    count, model = dice.pick([3, 5, 6, 8, 10, 12]), dice.pick(["Ising", "autologistic"])
    spins = model == "Ising"
    rule = (
        r"A spin's conditional mean is $\tanh(\beta s_i)$."
        if spins
        else rf"A site is 1 with log-odds $\beta(s_i - {count / 2:g})$, and otherwise 0."
    )
    slope = r"$\tanh u \approx u$" if spins else r"log-odds $u$ give a probability near $1/2 + u/4$"
    factor = Fraction(count, 1 if spins else 4)
    slip = (
        Mistake(Fraction(1, 2 * count), "The 2 belongs to the log-odds. The mean is tanh(βs).")
        if spins
        else Mistake(
            Fraction(1, count),
            "That is for spins. A probability rises by only 1/4 for each unit of log-odds.",
        )
    )
    return Problem(
        question=(
            f"In an {model} model every site has {count} neighbours. {rule}\n\nPretend that each "
            "neighbour equals the field's mean, and that this is only slightly off balance. Above "
            r"which $\beta$ does an update make the imbalance grow?"
        ),
        answer=Number(1 / factor),
        hints=[
            f"Let the mean be off balance by a small $d$. Then $s_i$ is off by ${count}d$.",
            f"For small $u$, {slope}.",
        ],
        steps=[
            fill(r"An imbalance $d$ becomes about $@k \times \beta d$.", k=factor),
            fill(r"It grows if that factor exceeds 1, which is for $\beta > @t$.", t=1 / factor),
        ],
        mistakes=[slip, Mistake(0.4407, "That is the exact value for spins with four neighbours.")],
        moral=(
            "More neighbours bring order sooner. The true threshold, if there is one, lies above "
            "this."
        ),
    )
