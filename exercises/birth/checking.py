from itertools import accumulate

from engine.arrays import Floats
from exercises.answers import Construct, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def rescaled_waits(dice: Dice) -> Problem:
    gaps = dice.sample([0.1, 0.2, 0.3, 0.4, 0.5], 3)
    times, totals = list(accumulate(gaps)), sorted(dice.sample(range(2, 11), 4))

    def products(spans: list[float], rates: list[int]) -> list[float]:
        return [span * rate for span, rate in zip(spans, rates, strict=True)]

    waits = products(gaps, totals[:3])
    return Problem(
        question=fill(
            "Births come at times $@times$. A model says that the total rate is $@totals$ when "
            "there are no points, one, two and three. Find the three rescaled waits.",
            times=", ".join(f"{time:g}" for time in times),
            totals=", ".join(map(str, totals)),
        ),
        answer=Vector(waits, ["first", "second", "third"]),
        hints=[
            "Start from the gaps between births. The first runs from time 0.",
            "Multiply each gap by the total rate that held during it.",
        ],
        steps=[
            fill(
                r"Wait @k is $@rate \times @gap = @w$.",
                k=k + 1,
                rate=totals[k],
                gap=gap,
                w=waits[k],
            )
            for k, gap in enumerate(gaps)
        ],
        mistakes=[
            Mistake(products(gaps, totals[1:]), "A wait runs at the rate from before its birth."),
            Mistake(products(times, totals[:3]), "Use the gaps between births, not their times."),
            Mistake(
                list(accumulate(waits)), "Those are the rescaled times. Take their differences."
            ),
        ],
        moral="Under the right model these are independent exponentials with mean 1.",
    )


def look_alike(dice: Dice) -> Problem:
    power, scale = dice.integer(1, 3), dice.integer(2, 6)
    offset = power * scale

    def fault(pair: Floats) -> str:
        if min(pair) <= 0:
            return "The power and the offset must both be above 0."
        if abs(pair[0] - power) < 0.01:
            return "Choose another power."
        if abs(pair[1] / pair[0] / scale - 1) > 0.005:
            return "That kernel fades at another rate. Differentiate −α log(d + C) at d = 0."
        return ""

    numbers = {"a": power, "c": offset, "s": scale, "aa": 2 * power, "cc": 2 * offset}
    return Problem(
        question=fill(
            r"The kernel $(d + C)^{-\alpha}$ has power $\alpha = @a$ and offset $C = @c$. Give "
            "another power and offset for which the logarithm of the kernel has the same slope at "
            "$d = 0$. With the strength adjusted, data from a short window can hardly tell them "
            "apart.",
            **numbers,
        ),
        answer=Construct(
            Vector([2 * power, 2 * offset], ["power", "offset"]),
            fault,
            "Two numbers: power, offset.",
        ),
        hints=[
            r"The logarithm of the kernel is $-\alpha \log(d + C)$.",
            r"Its slope at 0 depends on $\alpha$ and $C$ only through their ratio.",
        ],
        steps=[
            fill(r"The slope at 0 is $-\alpha/C = -1/@s$.", **numbers),
            fill(
                r"Any pair with $C = @s\alpha$ will do, such as $\alpha = @aa$, $C = @cc$.",
                **numbers,
            ),
        ],
        mistakes=[Mistake([power, offset]), Mistake([2 * power, offset / 2])],
        moral="Such pairs form a ridge in the likelihood, along which an estimate can slide.",
    )
