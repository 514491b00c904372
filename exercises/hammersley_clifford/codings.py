from engine.hammersley_clifford.potentials import binary_to_spins, spins_to_binary
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear

_REGULAR = {
    "a ring": 2,
    "a first-order torus": 4,
    "a second-order torus": 8,
    "a complete graph of four sites": 3,
}


def to_binary(dice: Dice) -> Problem:
    alpha, beta = dice.pick([-0.5, -0.2, 0.1, 0.3, 0.5]), dice.pick([-0.3, 0.1, 0.2, 0.25, 0.4])
    fields, b = spins_to_binary([1, 2], alpha=alpha, beta=beta)
    end, middle = map(float, fields)
    exponent = linear((alpha, "(x_1 + x_2 + x_3)"), (beta, "(x_1 x_2 + x_2 x_3)"))
    numbers = {"s": 2 * alpha, "e": -2 * beta, "b": b, "end": end, "middle": middle}
    return Problem(
        question=(
            rf"Three spins $\pm 1$ have, up to a constant,"
            f"\n\n$$\\log f = {exponent}.$$\n\n"
            "With $z_i = (x_i + 1)/2$, the same joint has, up to another constant,\n\n"
            r"$$\log f = a_1 z_1 + a_2 z_2 + a_3 z_3 + b (z_1 z_2 + z_2 z_3).$$"
            "\n\nFind $a_1$, $a_2$ and $b$."
        ),
        answer=Vector([end, middle, b], ["a1", "a2", "b"], decimals=2),
        hints=[
            "Substitute $x_i = 2 z_i - 1$, and multiply out.",
            "$x_i x_j = 4 z_i z_j - 2 z_i - 2 z_j + 1$, and site 2 is in two such products.",
        ],
        steps=[
            fill("The single terms give each $z_i$ the coefficient $@s$.", **numbers),
            fill("Each edge gives $b = @b$, and adds $@e$ at each of its ends.", **numbers),
            fill("So $a_1 = @end$, with one edge, and $a_2 = @middle$, with two.", **numbers),
        ],
        mistakes=[
            Mistake([2 * alpha, 2 * alpha, b], "Multiplying out a pair leaves single terms too."),
            Mistake([end, end, b], "Site 2 has two neighbours, so it gets that change twice."),
            Mistake(
                [alpha, alpha, beta], "The same numbers mean a different model in this coding."
            ),
        ],
        moral="One coefficient for all the spins became one for each number of neighbours.",
    )


def even_odds(dice: Dice) -> Problem:
    place, b = dice.pick(list(_REGULAR)), dice.pick([0.2, 0.4, 0.6, 0.8, 1.2, -0.4])
    degree = _REGULAR[place]
    a = -2 * float(binary_to_spins(degree, a=0, b=b)[0])
    return Problem(
        question=fill(
            f"On {place}, every site has {degree} neighbours. Sites are 0 or 1, and the log-odds "
            f"of a 1 are ${linear((1, 'a'), (b, 's'))}$, where $s$ counts the neighbours that are "
            "1. For which $a$ is every configuration exactly as likely as its opposite, in which "
            "zeros and ones change places?"
        ),
        answer=Number(a, decimals=2),
        hints=[
            r"In the $\pm 1$ coding, that symmetry means that there are no single terms.",
            "Equally, the log-odds with every neighbour at 1 must be minus those with none.",
        ],
        steps=[
            fill(
                r"As spins, each site has the coefficient $a/2 + (@b) \cdot @n/4$.", b=b, n=degree
            ),
            fill("That is 0 when $a = @a$.", a=a),
        ],
        mistakes=[
            Mistake(0, "That works for spins. Here the pair term treats ones and zeros unequally."),
            Mistake(2 * a, "That gives even odds when all the neighbours are 1, not half of them."),
        ],
        moral="The odds are even when half of the neighbours are 1.",
    )
