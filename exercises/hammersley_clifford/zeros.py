from typing import Any

from engine.arrays import Floats
from engine.graphs import load_graph
from engine.hammersley_clifford import factorize
from engine.hammersley_clifford.examples import MOUSSOURIS, uniform_on
from exercises.answers import Choice, Construct, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem

_EDGES = ((0, 1), (1, 2), (2, 3), (3, 0))


class _Configuration(Vector):
    """Reads 0110 as well as 0, 1, 1, 0."""

    def read(self, text: str) -> Floats:
        digits = text.strip()
        return super().read(", ".join(digits) if digits.isdecimal() else text)

    def write(self, value: Any) -> str:
        return "".join(str(int(digit)) for digit in value)


def blameless_zero(dice: Dice) -> Problem:
    flips, every = dice.integer(0, 15), [f"{code:04b}" for code in range(16)]
    support = sorted(f"{int(x, 2) ^ flips:04b}" for x in dice.sample(MOUSSOURIS, 6))

    def alibi(x: str, i: int, j: int) -> str | None:
        return next((y for y in support if (y[i], y[j]) == (x[i], x[j])), None)

    def fault(values: Floats) -> str:
        if not {*values} <= {0, 1}:
            return "Each of the four values must be 0 or 1."
        if (x := "".join(str(int(value)) for value in values)) in support:
            return "That configuration is possible. Find an impossible one."
        for i, j in _EDGES:
            if not alibi(x, i, j):
                return (
                    f"No possible configuration has x{i + 1} = {x[i]} with x{j + 1} = {x[j]}, so "
                    "that edge's factor could be the zero."
                )
        return ""

    witness = factorize(uniform_on(support), graph=load_graph("ring:4")).witness
    blamed = [x for x in every if not all(alibi(x, *edge) for edge in _EDGES)]
    if witness is None or witness.configuration is None or not blamed:
        return blameless_zero(dice)
    x = "".join(map(str, witness.configuration))
    example = _Configuration([*map(int, x)], ["x1", "x2", "x3", "x4"], decimals=0)
    return Problem(
        question=(
            "Four binary sites lie on the ring 1–2–3–4–1. The only possible values of "
            f"$x_1 x_2 x_3 x_4$ are\n\n{', '.join(support)}.\n\nShow that the joint is no product "
            "of factors on the edges: give an impossible configuration whose four factors would "
            "all have to be positive."
        ),
        answer=Construct(example, fault, "Four digits, written like those in the list."),
        hints=[
            "For each edge, 4–1 included, list the patterns that occur. Their factors are "
            "positive.",
            "Go round the ring using only those patterns, and arrive at something not in the list.",
        ],
        steps=[
            f"Take {x}, which is not in the list.",
            *(f"On the edge {i + 1}–{j + 1} it agrees with {alibi(x, i, j)}." for i, j in _EDGES),
            "So all four factors are positive, and their product cannot be 0.",
        ],
        mistakes=[Mistake([*map(int, wrong)]) for wrong in (support[0], blamed[0])],
        moral="In a product over cliques, every zero has a clique to blame.",
    )


_SURVIVES = {
    "If it is a product of factors on the cliques, then it is Markov.": (
        "The factors without a site cancel from its conditional, even if some are zero elsewhere."
    ),
    "If it is a product of factors on the cliques, then separated sets are independent given "
    "what separates them.": (
        "No clique meets both sides, so the factors fall into two groups, zeros or not."
    ),
    "If it is Markov, then it stays Markov when an edge is added.": (
        "A conditional depends only on the old neighbours, and they are among the new ones."
    ),
}
_FAILS = {
    "If it is Markov, then it is a product of factors on the cliques.": (
        "Moussouris's ring is Markov, and is no such product."
    ),
    "It cannot be a product of factors on the cliques.": (
        "The hard-core model is such a product: a factor may be zero."
    ),
    "If each unjoined pair is independent given the rest, then it is Markov.": (
        "Of three copies of one coin, any two are independent given the third. Yet they are not "
        "Markov on the graph without edges."
    ),
    "If it is Markov on two graphs, then it is Markov on the edges that they share.": (
        "Three copies of one coin are Markov on 1–2–3 and on 2–1–3, but not on 1–2 alone."
    ),
}


def without_positivity(dice: Dice) -> Problem:
    right, wrong = dice.pick(list(_SURVIVES)), dice.sample(_FAILS, 3)
    options = dice.shuffled([right, *wrong])
    return Problem(
        question=(
            "A joint on a graph does not satisfy positivity. Which statement about it is sure to "
            "be true?"
        ),
        answer=Choice(right, options),
        hints=[
            "Try each on Moussouris's ring, the hard-core model and three copies of one coin.",
            "An argument that never takes a logarithm does not need positivity.",
        ],
        steps=[
            f"({letter}) is {'true' if option == right else 'false'}. "
            f"{(_SURVIVES | _FAILS)[option]}"
            for letter, option in zip("abcd", options, strict=True)
        ],
        mistakes=[Mistake(option, _FAILS[option]) for option in wrong],
        moral=_SURVIVES[right],
    )
