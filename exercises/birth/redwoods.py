import math

from exercises.answers import Choice, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def close_pairs(dice: Dice) -> Problem:
    count, side, near = dice.pick([21, 41, 50, 61]), dice.pick([10, 20]), dice.pick([0.5, 1])
    pairs, chance = math.comb(count, 2), math.pi * near**2 / side**2
    numbers = {"n": count, "l": side, "r": near, "pairs": pairs}
    return Problem(
        question=fill(
            "Suppose that @n seedlings fall independently and uniformly in a square of side @l "
            "metres. How many pairs do you expect to be closer than @r m? Ignore the edges.",
            **numbers,
        ),
        answer=Number(pairs * chance, decimals=1),
        hints=[
            "Given one seedling, another is close if it falls in a disc around it.",
            "Multiply that chance by the number of unordered pairs.",
        ],
        steps=[
            fill(r"There are $@n \times @m/2 = @pairs$ pairs.", m=count - 1, **numbers),
            fill(
                r"So expect $@pairs \times \pi \times @r^2/@l^2 = @e$.", e=pairs * chance, **numbers
            ),
        ],
        mistakes=[
            Mistake(2 * pairs * chance, "That counts each pair twice, once from each end."),
            Mistake(
                (count - 1) * chance, "That is for one seedling's neighbours. Count all the pairs."
            ),
        ],
        moral="Far more close pairs than this means clustering, but does not say why.",
    )


def fair_claim(dice: Dice) -> Problem:
    right = "The seedlings are more clustered than independent uniform points would be."
    wrong = {
        "Seedlings help others to sprout beside them.": (
            "Patches of good soil, or hidden parent trees, would leave the same kind of map."
        ),
        "New seedlings have been appearing faster and faster.": (
            "The model says so, but a map without times cannot check it."
        ),
        "The model describes these seedlings well.": (
            "It beats the Poisson process, and both may be poor. Simulate from it and compare."
        ),
    }
    return Problem(
        question=fill(
            "A map shows @n seedlings of unknown ages. Fitted as if watching had stopped at the "
            "last birth, the strength is positive, and the log-likelihood is @gain above that of "
            "strength 0. Which claim does this support?",
            n=dice.pick([48, 55, 70, 84]),
            gain=dice.integer(10, 20),
        ),
        answer=Choice(right, dice.shuffled([right, *wrong])),
        hints=[
            "A likelihood ratio compares two models. Which two?",
            "At strength 0 the places are independent and uniform.",
        ],
        steps=[
            "The ratio rejects strength 0, in the direction of clustering.",
            "It compares the model with no other cause of clustering, and it uses no times.",
        ],
        mistakes=[Mistake(option, why) for option, why in wrong.items()],
        moral="A pattern can rule a process out, but it cannot single one out.",
    )
