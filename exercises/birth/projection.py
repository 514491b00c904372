from exercises.answers import Choice, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def own_clocks(dice: Dice) -> Problem:
    first, wait, later = dice.integer(1, 3), dice.pick([0.5, 1]), dice.pick([0.25, 0.5, 1])
    near, far, last = dice.pick([6, 8]), dice.pick([1, 2]), dice.pick([4, 5])
    second, reached = first + wait, first + far * wait
    b, c = first + near * wait, reached + last * later
    numbers = {"a": first, "b": b, "c": c, "p": near, "q": far, "r": last, "t": second}
    return Problem(
        question=fill(
            "The three lowest Poisson points are A at height @a, B at height @b and C at height "
            "@c. The rate is 1 everywhere until the first birth. After it, the rate is @p at B's "
            "place and @q at C's. After the second birth it is @r at the place of the remaining "
            "point. When are B and C born?",
            **numbers,
        ),
        answer=Vector([second, second + later], ["time of B", "time of C"]),
        hints=[
            "A is born when the flat surface reaches it. From then on, the surface rises at a "
            "different speed under B and under C.",
            "When B is born, work out how high the surface stands under C. It is not B's height.",
        ],
        steps=[
            fill("A is born at time @a, when the surface has height @a everywhere.", **numbers),
            fill(
                "B needs $(@b - @a)/@p = @w$ more, and C would need $(@c - @a)/@q = @v$. So B is "
                "next, at time @t.",
                w=wait,
                v=(c - first) / far,
                **numbers,
            ),
            fill(
                r"Under C the surface is then at $@a + @q \times @w = @h$. C is born at "
                "$@t + (@c - @h)/@r = @end$.",
                w=wait,
                h=reached,
                end=second + later,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                [second, second + (c - b) / last],
                "That gives C the clock of B, as the printed recursion does. Each has its own.",
            ),
            Mistake([second, first + (c - first) / far], "C's rate changes again when B is born."),
            Mistake(
                [second, second + (c - first) / last], "The surface rose under C while B waited."
            ),
        ],
        moral="A point is born when the surface at its own place reaches its height.",
    )


def stopping_set(dice: Dice) -> Problem:
    k, c = dice.integer(2, 5), dice.integer(2, 6)
    right = rf"$[0, u_{k} + {c}]$"
    wrong = {
        rf"$[0, u_{k}/{c}]$": "To stop there you must already have seen a point further up.",
        rf"$[0, (u_{k} + u_{k + 1})/2]$": "To find halfway you must see the next point.",
        f"From 0 to the last point below {c}, or to 0 if there is none": (
            "You know that a point was the last only after looking above it."
        ),
    }
    return Problem(
        question=r"A Poisson process on a half-line has points $u_1 < u_2 < \dots$. Which of these "
        "is a stopping set?",
        answer=Choice(right, dice.shuffled([right, *wrong])),
        hints=[
            "Imagine uncovering the line from 0 upwards.",
            "You must know that it is time to stop without looking any further.",
        ],
        steps=[
            f"For {right}, uncover {k} points and then a further length of {c}.",
            "Each of the others ends at a place that depends on what lies above it.",
        ],
        mistakes=[Mistake(option, why) for option, why in wrong.items()],
        moral="The region under τ is a stopping set, as only points already met shape it.",
    )
