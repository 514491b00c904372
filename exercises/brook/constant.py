import math
from fractions import Fraction

from engine.brook import autologistic, recover_gaussian, recover_joint
from engine.graphs import load_graph
from exercises.answers import Choice, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill


def sum_the_ratios(dice: Dice) -> Problem:
    a, b = dice.pick([Fraction(1, 2), Fraction(1), Fraction(2)]), dice.integer(2, 4)
    closed = dice.pick([False, True])
    graph = load_graph("ring:3" if closed else "path:3")
    joint = recover_joint(autologistic(graph, alpha=math.log(a), beta=math.log(b))).joint
    assert joint is not None
    z, top = exact(1 / joint.probability("000")), a**3 * b**graph.n_edges
    twos = a**2 * (3 * b if closed else 2 * b + 1)
    layout = "are all neighbours of one another" if closed else "stand in a row"
    numbers = {"a": a, "b": b, "ones": 3 * a, "twos": twos, "top": top, "z": z, "p": top / z}
    return Problem(
        question=fill(
            f"Three binary sites {layout}. Each has the odds $@a$ of being 1, multiplied by "
            f"$@b$ for "
            "each neighbour that is 1. Find the probability that all three are 1.",
            **numbers,
        ),
        answer=Number(top / z),
        hints=[
            fill(
                "Relative to 000, each 1 gives a factor $@a$, and each pair of neighbouring ones a "
                "factor $@b$.",
                **numbers,
            ),
            "Add these ratios over all eight configurations, 000 included, to get $Z$.",
        ],
        steps=[
            fill(
                "The configurations with no, one, two and three ones have ratios that total 1, "
                "$@ones$, $@twos$ and $@top$.",
                **numbers,
            ),
            fill("So $Z = @z$, and $f(111) = @p$.", **numbers),
        ],
        mistakes=[
            Mistake(top, "That is f(111)/f(000). Divide by the sum of all eight ratios."),
            Mistake(top / (z - 1), "The reference is a configuration too: its ratio is 1."),
            Mistake(1 / z, "That is the probability that all three are 0."),
        ],
        moral="One ratio took three steps, but one probability took all eight configurations.",
    )


def normal_height(dice: Dice) -> Problem:
    first, second = dice.sample([2, 4, 5, 8], 2)
    strength = dice.integer(1, 2)
    slopes = strength / first, strength / second
    log_z = recover_gaussian([[0, slopes[0]], [slopes[1], 0]], [first, second]).log_z
    assert log_z is not None
    height, determinant = math.exp(-log_z), first * second - strength**2
    numbers = {"a": slopes[0], "b": slopes[1], "k": first, "m": second, "c": strength}
    return Problem(
        question=fill(
            r"$X$ given $y$ is normal with mean $@a\,y$ and variance $1/@k$. $Y$ given $x$ "
            r"is normal "
            r"with mean $@b\,x$ and variance $1/@m$. Brook's expansion from the origin leaves "
            "$f(0, 0)$ unknown. Find it.",
            **numbers,
        ),
        answer=Number(height),
        hints=[
            "Write down the precision matrix $Q$.",
            r"$f(0, 0) = 1/Z$, and for two normal sites $Z = 2\pi/\sqrt{\det Q}$.",
        ],
        steps=[
            fill("$Q$ has $@k$ and $@m$ on its diagonal, and $-@c$ off it.", **numbers),
            fill(
                r"So $\det Q = @d$, and $f(0, 0) = \sqrt{@d}/(2\pi) = @h$.", d=determinant, h=height
            ),
        ],
        mistakes=[
            Mistake(1 / height, "That is Z. The height at the reference is 1/Z."),
            Mistake(
                math.sqrt(first * second) / (2 * math.pi),
                "That is the product of the two conditionals at 0, which is not the joint.",
            ),
        ],
        moral=(
            "For normal sites the constant is a determinant, which is why they are so convenient."
        ),
    )


_NEEDS_Z = [
    "The probability of the configuration that was observed.",
    r"The ratio of the probabilities of the observed configuration under $\beta = 0.2$ and "
    r"$\beta = 0.4$.",
    "The probability that every site is 0.",
]
_FREE_OF_Z = {
    "The probability that one site is 1, given all the others.": "A full conditional is a ratio in "
    "which Z cancels.",
    "Which of two given configurations is the more probable.": "Both have the same Z, so compare "
    "Brook's ratios.",
    "The joint law of two sites, given all the others.": "That needs only four ratios, scaled to "
    "sum to 1.",
    "The factor by which the probability changes when a whole row is switched on.": "That is "
    "Brook's ratio itself.",
}


def needs_constant(dice: Dice) -> Problem:
    right, wrong = dice.pick(_NEEDS_Z), dice.sample(_FREE_OF_Z, 3)
    return Problem(
        question=(
            "An autologistic model lives on a 50×50 grid. Which of these **cannot** be found "
            "without "
            "the normalising constant?"
        ),
        answer=Choice(right, dice.shuffled([right, *wrong])),
        hints=[
            "Write each quantity in terms of $f(x) = w(x)/Z$.",
            "$Z$ cancels between two configurations, but only under the same parameters.",
        ],
        steps=[
            "Three of these compare configurations under one model, so $Z$ cancels.",
            f"It does not cancel in the fourth. {right}",
        ],
        mistakes=[Mistake(option, _FREE_OF_Z[option]) for option in wrong],
        moral="Comparing configurations is cheap. Probabilities and likelihoods are dear.",
    )
