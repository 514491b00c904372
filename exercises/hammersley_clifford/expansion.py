import math
from fractions import Fraction

from engine.brook import Joint, StateSpace
from engine.hammersley_clifford import besag_expansion
from exercises.answers import Formula, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, linear, table


def pair_terms(dice: Dice) -> Problem:
    w00, w01, w10, w11 = dice.sample([1, 2, 3, 4, 6, 8], 4)
    weights = [[w00, w01], [w10, w11]]
    terms = besag_expansion(Joint(StateSpace.binary(2), weights)).table
    g = [float(terms[at]) for at in ((1, 0), (0, 1), (1, 1))]
    shown = table("", weights, ["$x_1 = 0$", "$x_1 = 1$"], ["$x_2 = 0$", "$x_2 = 1$"])
    return Problem(
        question=(
            f"A joint is proportional to these weights.\n\n{shown}\n\nWrite "
            r"$\log(f(x)/f(0, 0))$ as $x_1 G_1 + x_2 G_2 + x_1 x_2 G_{12}$, and find the three "
            "numbers. You may type `log(3/2)`."
        ),
        answer=Vector(g, ["G1", "G2", "G12"]),
        hints=[
            "Put $x = (1, 0)$, and only $G_1$ is left. Then put $x = (0, 1)$.",
            "At $(1, 1)$ all three are present. Take away the two that you know.",
        ],
        steps=[
            fill(
                rf"$G_1 = \log({w10}/{w00}) = @a$ and $G_2 = \log({w01}/{w00}) = @b$.",
                a=g[0],
                b=g[1],
            ),
            fill(
                rf"$G_{{12}} = \log({w11}/{w00}) - G_1 - G_2 = \log(@r) = @c$.",
                r=Fraction(w11 * w00, w10 * w01),
                c=g[2],
            ),
        ],
        mistakes=[
            Mistake([*g[:2], sum(g)], "The last is H(1, 1). Take the single terms away from it."),
            Mistake([math.exp(x) for x in g], "Those are the factors. Take their logarithms."),
        ],
        moral="G₁₂ is the logarithm of the table's odds ratio, and is 0 just for independence.",
    )


def no_triple(dice: Dice) -> Problem:
    rows = ["000", "100", "010", "001", "110", "101", "011"]
    w = {row: dice.pick([1, 2, 3, 4, 6]) for row in rows}
    trial = [[[w.get(f"{a}{b}{c}", 1) for c in "01"] for b in "01"] for a in "01"]
    t = exact(math.exp(-besag_expansion(Joint(StateSpace.binary(3), trial)).table[1, 1, 1]))
    singles, pairs = (math.prod(w[row] for row in part) for part in (rows[1:4], rows[4:]))
    shown = table("$x$", [[*w.values(), "t"]], ["weight"], [*rows, "111"])
    return Problem(
        question=(
            f"A joint of three binary sites is proportional to these weights.\n\n{shown}\n\n"
            "For which $t$ is $G_{123} = 0$ in Besag's expansion?"
        ),
        answer=Number(t),
        hints=[
            "$G_{123}$ is a signed sum of the logarithms of all eight weights.",
            "The sign is plus for 111 and for a single 1, and minus for two ones and for 000.",
        ],
        steps=[
            f"The weights with a single 1 have the product {singles}, and those with two have "
            f"{pairs}.",
            rf"So $G_{{123}} = \log({singles} t) - \log({pairs} \cdot {w['000']})$.",
            fill("That is 0 when $t = @t$.", t=t),
        ],
        mistakes=[
            Mistake(
                Fraction(singles, w["000"] ** 2),
                "That allows for the single sites only. The pairs have terms too.",
            ),
            Mistake(
                Fraction(pairs, w["000"] ** 2),
                "Multiplying the three pairs counts each single site twice.",
            ),
        ],
        moral="With this t, any two sites have the same odds ratio whatever the third is.",
    )


def density_term(dice: Dice) -> Problem:
    a, b, c = dice.integer(1, 3), dice.integer(2, 4), dice.integer(1, 3)
    shift = dice.integer(1, 3)
    inner = linear((1, "y"), (-a, "x"))
    g = linear((2 * a * b, ""), (-2 * c * shift, "x"), (-c, "xy"))
    last = rf"{linear((c, 'x^2'))} (y + {shift})^2"
    term = linear((2 * a * b, "xy"), (-2 * c * shift, "x^2 y"), (-c, "x^2 y^2"))
    return Problem(
        question=(
            f"A density on the plane is proportional to\n\n$$\\exp(-{b}({inner})^2 - {last}).$$\n\n"
            "In Besag's expansion, the term of the pair is $x y \\, G(x, y)$. Find $G(x, y)$."
        ),
        answer=Formula(g, {"x": (-2, 2), "y": (-2, 2)}),
        hints=[
            "The exponent is $H(x, y)$. The pair's term is $H(x, y) - H(x, 0) - H(0, y)$.",
            "Multiply out, keep the products that have both $x$ and $y$, and divide by $xy$.",
        ],
        steps=[
            f"$H(x, 0) = -{b * a**2 + c * shift**2}x^2$ and $H(0, y) = -{b}y^2$.",
            f"Taking these from $H(x, y)$ leaves ${term}$.",
            f"So $G(x, y) = {g}$.",
        ],
        mistakes=[
            Mistake(f"x y ({g})", "That is the whole term. Divide it by xy."),
            Mistake(f"-({g})", "That is the sign of the energy. H is the exponent itself."),
            Mistake(str(2 * a * b), "The second square also has products with both x and y."),
        ],
        moral="A G function need not be a constant. It is one for the normal, but not here.",
    )
