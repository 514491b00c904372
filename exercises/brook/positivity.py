from fractions import Fraction
from itertools import permutations

from engine.arrays import Floats
from engine.brook import Conditionals, StateSpace, brook_walk
from engine.brook.shapes import SUPPORTS, open_walks
from exercises.answers import Construct, Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill

_TRIANGLE = "$(X, Y)$ is uniform on the triangle $0 < x < y < 1$, and the reference is $(@x, @y)$."


def blocked_target(dice: Dice) -> Problem:
    low = dice.integer(3, 5)
    x, y, moved = low / 10, dice.integer(low + 1, 7) / 10, dice.pick("xy")

    def fault(point: Floats) -> str:
        if not 0 < point[0] < point[1] < 1:
            return "The target itself must be in the support: 0 < x < y < 1."
        if open_walks(SUPPORTS["triangle"], (x, y), *point)["xy".index(moved)]:
            return f"With {moved} moved first, that walk's corner is inside the triangle."
        return ""

    targets = {"x": [0.8, 0.9], "y": [0.1, 0.2]}
    corner, rule = (f"(x, {y})", rf"x \ge {y}") if moved == "x" else (f"({x}, y)", rf"y \le {x}")
    return Problem(
        question=fill(
            f"{_TRIANGLE} Give a target in the triangle for which Brook's expansion fails when "
            f"${moved}$ is moved first.",
            x=x,
            y=y,
        ),
        answer=Construct(Vector(targets[moved], ["x", "y"]), fault, "Two numbers: x, y."),
        hints=[
            "Sketch the triangle. After the first step, where are you?",
            f"The corner is ${corner}$. It must fall outside, while the target stays inside.",
        ],
        steps=[
            f"The walk passes through ${corner}$, which is outside the triangle when ${rule}$.",
            f"Any target in the triangle with ${rule}$ will do, such as ${tuple(targets[moved])}$.",
        ],
        mistakes=[Mistake([0.9, 0.1]), Mistake(targets["y" if moved == "x" else "x"])],
        moral="The other order does reach that target. It is the route that fails.",
    )


def blocked_share(dice: Dice) -> Problem:
    low = dice.integer(1, 6)
    x, y, moved = Fraction(low, 10), Fraction(dice.integer(low + 1, 9), 10), dice.pick("xy")
    side, other = (1 - y, x) if moved == "x" else (x, 1 - y)
    region = r"@y \le x < y < 1" if moved == "x" else r"0 < x < y \le @x"
    numbers = {"x": float(x), "y": float(y), "s": float(side), "a": float(side**2)}
    return Problem(
        question=fill(
            f"{_TRIANGLE} A target is drawn from this same law. What is the probability that the "
            f"walk which moves ${moved}$ first leaves the triangle?",
            **numbers,
        ),
        answer=Number(side**2),
        hints=[
            "Find the targets whose corner lies outside the triangle.",
            "They form a smaller triangle of the same shape. Compare the two areas.",
        ],
        steps=[
            fill(f"The corner is outside for the targets with ${region}$.", **numbers),
            fill(
                "That is a triangle whose short sides are $@s$, against 1 for the whole.", **numbers
            ),
            fill("Its share of the area is $@s^2 = @a$.", **numbers),
        ],
        mistakes=[
            Mistake(side**2 / 2, "That is the area. The density on the triangle is 2."),
            Mistake(other**2, "That is the answer for the other order."),
            Mistake(1 - side**2, "That is the probability that the walk stays inside."),
        ],
        moral="The share shrinks as the reference nears the vertex (0, 1), but never reaches 0.",
    )


def open_order(dice: Dice) -> Problem:
    names = ["".join(order) for order in permutations("123")]
    route, start = dice.pick(names), [dice.integer(0, 1) for _ in range(3)]

    def stops(order: str) -> list[str]:
        return [
            "".join(
                str(value ^ (str(site) in order[:taken])) for site, value in enumerate(start, 1)
            )
            for taken in range(4)
        ]

    path = stops(route)
    dead_end = stops(route[2] + route[:2])[1]
    support = sorted([*path, dead_end])
    space = StateSpace.binary(3)
    code = 4 * space.values(0) + 2 * space.values(1) + space.values(2)
    inside = sum(code == int(configuration, 2) for configuration in support)
    system = Conditionals(space, [inside] * 3)

    def fault(order: Floats) -> str:
        if sorted(order) != [1, 2, 3]:
            return "List the sites 1, 2 and 3, each once."
        walk = brook_walk(system, path[-1], reference=path[0], order=[str(int(s)) for s in order])
        if walk.ratio is None:
            return f"That walk steps on {''.join(map(str, walk.end))}, which is impossible."
        return ""

    answer = Vector([int(site) for site in route], ["first", "second", "third"], decimals=0)
    return Problem(
        question=(
            f"Three binary sites have only these possible values of $x_1 x_2 x_3$:\n\n"
            f"{', '.join(support)}.\n\nIn what order can the sites be changed, once each, to get "
            f"from {path[0]} to {path[-1]} without meeting a probability of zero?"
        ),
        answer=Construct(answer, fault, "Three site numbers, with commas between."),
        hints=[
            f"Which possible configurations differ from {path[0]} at exactly one site?",
            "One of them is a dead end.",
        ],
        steps=[
            f"From {path[0]} you can reach {path[1]} or {dead_end}, but {dead_end} leads no "
            f"further.",
            f"That leaves {' → '.join(path)}, which changes the sites {', '.join(route)}.",
        ],
        mistakes=[Mistake([int(site) for site in route[::-1]]), Mistake([1, 1, 2])],
        moral="Under positivity all six orders would work. Here only one does.",
    )
