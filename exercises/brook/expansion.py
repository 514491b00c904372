import math
from fractions import Fraction

from exercises.answers import Number, Order, Set
from exercises.brook.binary import compatible_odds, odds_at, odds_shown, worked_walk
from exercises.dice import Dice
from exercises.problem import Mistake, Problem


def walk_product(dice: Dice) -> Problem:
    odds = compatible_odds(dice)
    start = dice.pick(["100", "010", "001"])
    end = start.translate(str.maketrans("01", "10"))
    ratio, working = worked_walk(odds, start, end, "123")
    signs = [1 if value == "1" else -1 for value in end]
    stops = [end[:site] + start[site:] for site in range(3)]

    def product_at(places: list[str], powers: list[int]) -> Fraction:
        return Fraction(math.prod(odds_at(odds, i, places[i]) ** powers[i] for i in range(3)))

    return Problem(
        question=f"{odds_shown(odds)}\n\nThey are compatible. Find $f({end})/f({start})$.",
        answer=Number(ratio),
        hints=[
            f"Change the sites one at a time, starting from {start}, and look up each site's odds "
            "given the configuration at that moment.",
            "A step from 0 to 1 multiplies by the odds. A step from 1 to 0 divides by them.",
        ],
        steps=[
            "Take the sites in the order 1, 2, 3. A step up uses the odds, and the step down uses "
            "their reciprocal.",
            working,
        ],
        mistakes=[
            Mistake(product_at([start] * 3, signs), "Each step must see the changes already made."),
            Mistake(1 / ratio, "That is upside down: the target goes on top."),
            Mistake(product_at(stops, [1, 1, 1]), "One site goes from 1 to 0: divide by its odds."),
        ],
        moral="Any of the six orders gives this. Try another as a check.",
    )


def what_is_given(dice: Dice) -> Problem:
    sites = [str(site) for site in range(1, 7)]
    order, turn = dice.scrambled(sites), dice.integer(2, 4)
    site, before, after = order[turn], order[:turn], order[turn + 1 :]
    return Problem(
        question=(
            "Brook's expansion walks from a reference $y$ to a target $x$, changing six "
            "sites in the "
            f"order {', '.join(order)}. The factor for site {site} is a ratio of two conditionals. "
            "Which of the other sites stand at their **reference** values in it?"
        ),
        answer=Set(after, sites),
        hints=[
            f"Picture the configuration just before site {site} changes.",
            "A site keeps its reference value until its own turn comes.",
        ],
        steps=[
            f"Sites {', '.join(before)} have had their turn, and stand at their target values.",
            f"Still waiting, and so at the reference: {', '.join(after)}.",
        ],
        mistakes=[
            Mistake(before, "Those have already changed, so they stand at their target values."),
            Mistake(
                [other for other in sites if other > site],
                "That would be so in the order 1 to 6. Follow the order given.",
            ),
        ],
        moral=(
            "Changed sites at their new values, waiting sites at their old: above and below alike."
        ),
    )


def telescope_proof(dice: Dice) -> Problem:
    steps = [
        "Let $z^{(i)}$ take its first $i$ values from $x$ and the others from $y$.",
        "Every value in $z^{(i)}$ can occur, so positivity gives $f(z^{(i)}) > 0$.",
        "We may therefore divide, and write $f(x)/f(y)$ as the product of the "
        "$f(z^{(i)})/f(z^{(i-1)})$.",
        "In each of these fractions, divide above and below by the marginal density of the values "
        "that the two configurations share.",
        "Each fraction has become a ratio of full conditionals of site $i$, as claimed.",
    ]
    return Problem(
        question="Put this proof of Brook's expansion of $f(x)/f(y)$ in order.",
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "Something must be defined before anything is said about it.",
            "Before you divide by a number, show that it is not zero.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [steps[0], steps[2], steps[1], *steps[3:]],
                "That divides by f(zᵢ) before showing that it is positive.",
            )
        ],
        moral="Positivity is used once, to keep every stop of the walk inside the support.",
    )
