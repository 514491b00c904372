import math
from fractions import Fraction

from engine.birth.counts import yule_probability
from exercises.answers import Number, Set
from exercises.answers.lettered import lettered, letters
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill


def yule_size(dice: Dice) -> Problem:
    mean, size = dice.integer(2, 6), dice.integer(2, 4)
    right, one_more = map(exact, yule_probability([size, size + 1], math.log(mean), 1).tolist())
    numbers = {"m": mean, "k": size, "j": size - 1, "q": 1 - Fraction(1, mean)}
    return Problem(
        question=fill(
            "A Yule process starts from one cell. At noon its expected size is @m cells. What is "
            "the chance that it has exactly @k cells then?",
            **numbers,
        ),
        answer=Number(right),
        hints=[
            "The size is geometric on 1, 2, 3, …: it equals $k$ with chance $p(1 - p)^{k-1}$.",
            "That law has mean $1/p$.",
        ],
        steps=[
            fill("The mean is $e^{at} = @m$, so $p = e^{-at} = 1/@m$.", **numbers),
            fill(r"The chance is $(1/@m) \times (@q)^@j = @p$.", p=right, **numbers),
        ],
        mistakes=[
            Mistake(one_more, "The founder counts: a size of k takes k − 1 births."),
            Mistake(
                math.exp(1 - mean) * (mean - 1) ** (size - 1) / math.factorial(size - 1),
                "The births are not Poisson: each one speeds up the next.",
            ),
        ],
        moral="However large the mean, the likeliest size of a Yule process is 1.",
    )


def which_explode(dice: Dice) -> Problem:
    large, small = dice.pick([50, 100, 1000]), dice.pick([20, 100, 500])
    linear, slow = f"${large}(n + 1)$", rf"$\exp(n/{small})$"
    power = f"$(n + 1)^{dice.integer(2, 3)}/{small}$"
    rules = dice.shuffled([linear, slow, power, rf"${large}\sqrt{{n + 1}}$", r"$\exp(-n)$"])
    name = dict(zip(rules, letters(rules), strict=True))
    return Problem(
        question="After $n$ births, the next comes at one of these rates. Which of the processes "
        f"explode, with infinitely many births in a finite time?\n\n{lettered(rules)}",
        answer=Set([name[slow], name[power]], letters(rules)),
        hints=[
            "The mean wait for the next birth is the reciprocal of the rate.",
            "Ask whether those reciprocals have a finite sum. Constant factors do not matter.",
        ],
        steps=[
            f"The reciprocals of {slow} form a geometric series, with a finite sum.",
            f"Those of {power} fall at least as fast as $1/n^2$, so they too have a finite sum.",
            "The other reciprocals fall no faster than $1/n$, whose sum is infinite.",
        ],
        mistakes=[
            Mistake(
                [name[slow], name[power], name[linear]],
                "A linear rate is Yule's. It grows fast, but Σ 1/n is infinite.",
            ),
            Mistake([name[slow]], "The rate need not grow exponentially: Σ 1/n² is finite."),
            Mistake([name[power]], "An exponential rate explodes, however slowly it starts."),
        ],
        moral="Explosion depends on how the rate grows in the end, not on how it starts.",
    )
