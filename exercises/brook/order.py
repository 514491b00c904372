from fractions import Fraction
from itertools import combinations

from engine.arrays import Floats
from engine.brook import brook_walk
from exercises.answers import Construct, Number, SetOfSets, Vector
from exercises.brook.binary import compatible_odds, odds_at, odds_shown, odds_system, worked_walk
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear


def missing_odds(dice: Dice) -> Problem:
    odds, (site, partner) = compatible_odds(dice), dice.sample(range(3), 2)
    start = "".join("0" if other in (site, partner) else "1" for other in range(3))
    moved = {k: start[:k] + "1" + start[k + 1 :] for k in (site, partner)}
    own, before = odds_at(odds, site, start), odds_at(odds, partner, start)
    after, t = odds_at(odds, partner, moved[site]), odds[site][3]
    shown: list[list[Fraction | str]] = [[*row] for row in odds]
    shown[site][3] = "t"
    numbers = {"a": own, "b": after, "c": before, "t": t}
    return Problem(
        question=f"{odds_shown(shown)}\n\nWhich $t$ makes them compatible?",
        answer=Number(t),
        hints=[
            f"$t$ is the ratio for the step from {moved[partner]} to 111. Find a square with "
            f"that side.",
            f"Walk from {start} to 111 in both orders, and make the products equal.",
        ],
        steps=[
            fill(rf"Through {moved[site]}, the product is $(@a) \cdot (@b)$.", **numbers),
            fill(rf"Through {moved[partner]}, it is $(@c) \cdot t$.", **numbers),
            fill("They agree when $t = @t$.", **numbers),
        ],
        mistakes=[
            Mistake(own * before / after, "The other site's two odds are the wrong way round."),
            Mistake(t / (1 + t), "That is the probability of a 1. The table holds odds."),
        ],
        moral=(
            "Twelve odds describe a joint that has seven free numbers, so five of them are forced."
        ),
    )


def find_witness(dice: Dice) -> Problem:
    odds, site = compatible_odds(dice), dice.integer(0, 2)
    odds[site][dice.integer(0, 3)] *= dice.pick([Fraction(2), Fraction(1, 2)])
    system = odds_system(odds)

    def square(i: int, j: int, value: int) -> tuple[str, str]:
        start, end = ("".join(b if k in (i, j) else str(value) for k in (1, 2, 3)) for b in "01")
        return start, end

    def fault(answer: Floats) -> str:
        i, j, value = answer
        if i == j or not {i, j} <= {1, 2, 3} or value not in (0, 1):
            return "Give two different sites from 1, 2 and 3, and then 0 or 1 for the third."
        start, end = square(int(i), int(j), int(value))
        one, other = (
            brook_walk(system, end, reference=start, order=order).ratio or 0
            for order in (f"{i:.0f} {j:.0f}", f"{j:.0f} {i:.0f}")
        )
        return "On that square the two orders agree." if abs(one - other) < 1e-9 else ""

    squares = [[i, j, value] for i, j in combinations((1, 2, 3), 2) for value in (0, 1)]
    reader = Vector(squares[0], ["site", "other site", "third value"], decimals=0)
    failing = [entry for entry in squares if not fault(reader.read(reader.write(entry)))]
    i, j, value = failing[0]
    return Problem(
        question=(
            f"{odds_shown(odds)}\n\nThey have no joint. Give a witness: two sites, and a value at "
            "which to hold the third, such that switching the two on in different orders gives "
            "different products."
        ),
        answer=Construct(
            Vector(failing[0], reader.names, decimals=0),
            fault,
            "Two sites and the third's value, in the form 1, 3, 0.",
        ),
        hints=[
            "There are six squares: three pairs of sites, with the third site at 0 or at 1.",
            "On a sound square, each of the two sites multiplies the other's odds by the "
            "same factor.",
        ],
        steps=[
            f"Take sites {i} and {j}, with the third held at {value}.",
            *(worked_walk(odds, *square(i, j, value), o)[1] for o in (f"{i} {j}", f"{j} {i}")),
            "The products differ. One other square fails too, and would do as well.",
        ],
        mistakes=[Mistake(next(s for s in squares if s not in failing)), Mistake([1, 2, 3])],
        moral="Four of the six squares agree, and it does not help. One failure is enough.",
    )


def unequal_pairs(dice: Dice) -> Problem:
    sites = ["1", "2", "3", "4"]
    pairs = dice.sample(combinations(sites, 2), 5)
    slopes = {}
    for i, j in pairs:
        slopes[i, j] = slopes[j, i] = dice.pick([-2, -1, 1, 2, 3])
    unequal, one_sided = pairs[0], pairs[1]
    slopes[unequal] = dice.pick([-slopes[unequal], 2 * slopes[unequal]])
    slopes[dice.pick([one_sided, (one_sided[1], one_sided[0])])] = 0
    lines = [
        rf"\text{{site {i}:}} \quad & "
        + linear((dice.integer(-2, 2), ""), *((slopes.get((i, j), 0), f"x_{j}") for j in sites))
        for i in sites
    ]
    listing = r" \\ ".join(lines)
    return Problem(
        question=(
            "Four sites take the values 0 and 1. Given the others, their log-odds of a 1 are\n\n"
            rf"$$\begin{{aligned}} {listing} \end{{aligned}}$$"
            "\n\nFor which pairs of sites does the order of the two steps matter?"
        ),
        answer=SetOfSets([unequal, one_sided], sites),
        hints=[
            "Switch on $i$ and then $j$, and the other way round. The intercepts appear in both.",
            "Compare the coefficient of $x_j$ at site $i$ with that of $x_i$ at site $j$. A "
            "missing "
            "term has the coefficient 0.",
        ],
        steps=[
            "The order matters when two sites change each other's log-odds by different amounts.",
            *(
                f"Site {i} gives $x_{j}$ the coefficient ${slopes[i, j]}$, but site {j} gives "
                f"$x_{i}$ "
                f"the coefficient ${slopes[j, i]}$."
                for i, j in (unequal, one_sided)
            ),
            "For each of the other pairs the two coefficients are equal.",
        ],
        mistakes=[
            Mistake([unequal], "There is also a pair in which one site ignores the other."),
            Mistake(
                [one_sided], "It is not enough that each depends on the other: compare the sizes."
            ),
        ],
        moral="Dependence must be mutual, and equally strong in both directions.",
    )
