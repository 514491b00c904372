import math

from exercises.answers import Number
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, tex


def forgetting_time(dice: Dice) -> Problem:
    while True:
        values = connected(dice, 6, dice.integer(6, 8)).weight_eigenvalues.round(2).tolist()
        moduli = sorted([-values[0], values[-2]])
        if moduli[0] > 0.1 and moduli[1] < 0.98:
            break
    small = dice.pick([0.01, 0.02, 0.05, 0.001])
    wrong, right = (math.log(small) / math.log(modulus) for modulus in moduli)
    return Problem(
        question=fill(
            "On a graph of six sites, the eigenvalues of $W$ round to\n\n$$@values.$$\n\n"
            r"Work with these rounded values. A walk forgets its start at the rate "
            r"$|\lambda_2|^k$. What is the smallest whole $k$ "
            r"that brings this below @e?",
            values=r",\; ".join(map(tex, reversed(values))),
            e=small,
        ),
        answer=Number(math.floor(right) + 1, decimals=0),
        hints=[
            r"Set the eigenvalue 1 aside. $|\lambda_2|$ is the largest of the others in "
            r"absolute size.",
            "Take logarithms, and round up.",
        ],
        steps=[
            fill(
                r"The candidates are $@a$ and $@b$, so $|\lambda_2| = @m$.",
                a=values[-2],
                b=values[0],
                m=moduli[1],
            ),
            fill(
                r"$\log @e/\log @m = @k$, so it takes @n steps.",
                e=small,
                m=moduli[1],
                k=round(right, 3),
                n=math.floor(right) + 1,
            ),
        ],
        mistakes=[
            Mistake(
                math.floor(wrong) + 1,
                "Compare both ends of the list by absolute size: the larger dies more slowly.",
            ),
            Mistake(math.floor(right), "That is not quite enough. Round up."),
        ],
        moral="A walk is slow to forget if the graph nearly falls apart, or is nearly bipartite.",
    )
