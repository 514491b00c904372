from engine.brook.autologistic import neighbours_already_on
from engine.graphs import lattice
from exercises.answers import Formula, Number, Order
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear, matrix

_SUBSCRIPTS = str.maketrans({"₁": "_1 ", "₂": "_2 ", "₃": "_3 "})


def count_pairs(dice: Dice) -> Problem:
    grid = lattice(3, 4)
    ones = dice.sample(grid.ids, dice.integer(6, 8))
    alpha, beta = dice.pick([-1.5, -1.0, -0.5]), dice.pick([0.2, 0.3, 0.4, 0.6, 0.8])
    pairs = int(neighbours_already_on(grid, ones).sum())
    field = [[int(str(4 * row + column + 1) in ones) for column in range(4)] for row in range(3)]
    total = alpha * len(ones) + beta * pairs
    numbers = {"a": alpha, "b": beta, "n": len(ones), "m": pairs, "t": total}
    return Problem(
        question=fill(
            r"On a 3×4 grid, each site has the log-odds $@a + @b s$ of being 1, where $s$ "
            r"counts the "
            "ones directly above, below and beside it. The edges do not wrap. Find "
            rf"$\log(f(x)/f(0))$, where 0 is the grid of zeros and"
            f"\n\n$$x = {matrix(field)}.$$",
            **numbers,
        ),
        answer=Number(total, decimals=2),
        hints=[
            r"Each 1 adds $\alpha$, and each pair of neighbouring ones adds $\beta$.",
            "Count the horizontal pairs row by row, and then the vertical ones. Count each once.",
        ],
        steps=[
            fill(
                "There are @n ones, and the number of neighbouring pairs of ones is @m.", **numbers
            ),
            fill(r"So the log-ratio is $@n \cdot (@a) + @m \cdot @b = @t$.", **numbers),
        ],
        mistakes=[
            Mistake(total + beta * pairs, "That counts each pair from both ends. Count it once."),
            Mistake(beta * pairs, "Each 1 also contributes the intercept."),
        ],
        moral="Two counts are all that the joint knows about a configuration.",
    )


def write_joint(dice: Dice) -> Problem:
    a = [dice.pick([-2, -1, 1, 2]) for _ in range(3)]
    left, right = dice.sample([-2, -1, 1, 2, 3], 2)
    logits = [
        linear((a[0], ""), (left, "x_2")),
        linear((a[1], ""), (left, "x_1"), (right, "x_3")),
        linear((a[2], ""), (right, "x_2")),
    ]

    def joint(factor: int) -> str:
        singles = zip(a, ("x₁", "x₂", "x₃"), strict=True)
        return linear(*singles, (factor * left, "x₁x₂"), (factor * right, "x₂x₃"))

    second = linear((a[1], ""), (left, "x_1"))
    return Problem(
        question=(
            "Three sites take the values 0 and 1. Given the others, the log-odds of a 1 are "
            f"${logits[0]}$ at site 1, ${logits[1]}$ at site 2, and ${logits[2]}$ at site 3. Write "
            r"$\log(f(x_1, x_2, x_3)/f(0, 0, 0))$ as a formula."
        ),
        answer=Formula(joint(1), {"x1": range(2), "x2": range(2), "x3": range(2)}),
        hints=[
            "Step $i$ adds $x_i$ times the log-odds of site $i$ at that moment.",
            "When site 1 moves, the other two are 0. When site 2 moves, site 3 is still 0.",
        ],
        steps=[
            f"The three steps add ${linear((a[0], 'x_1'))}$, $x_2({second})$ and "
            f"$x_3({logits[2]})$.",
            f"The sum is ${joint(1).translate(_SUBSCRIPTS)}$.",
        ],
        mistakes=[
            Mistake(joint(2), "Each pair is counted twice there. A waiting site is still 0."),
            Mistake(joint(0), "Each step must see the sites that have already moved."),
        ],
        moral="The intercepts go with single sites, and each slope with its pair, once.",
    )


def autologistic_proof(dice: Dice) -> Problem:
    steps = [
        "Assume a joint, and expand $f(x)/f(0)$ by Brook's theorem, in the order $1, \\dots, n$.",
        r"Within factor $i$ the denominators $1 + \exp(\eta_i)$ cancel, leaving $\exp(x_i "
        r"\eta_i)$.",
        r"In that remaining exponent the later sites are 0, so it is "
        r"$\alpha_i x_i + \sum_{j < i} \beta_{ij} x_i x_j$.",
        r"Adding these exponents, $x_i x_j$ gets the coefficient $\beta_{ij}$, where $i$ is "
        r"the larger.",
        r"The reverse order gives it $\beta_{ji}$ instead, so the two must be equal.",
    ]
    return Problem(
        question=(
            r"Binary sites have the log-odds $\eta_i = \alpha_i + \sum_{j \ne i} \beta_{ij} x_j$. "
            r"Order this "
            r"derivation of their joint, and of the condition $\beta_{ij} = \beta_{ji}$."
        ),
        answer=Order(steps, dice.scrambled(steps)),
        hints=[
            "Set up the product, simplify one factor, and then put the factors together.",
            "The symmetry comes from comparing the finished result with another order's.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[:3], steps[4], steps[3]],
                "Finish the first order before you compare it with the reverse.",
            )
        ],
        moral="The awkward denominators never meet: each cancels inside its own step.",
    )
