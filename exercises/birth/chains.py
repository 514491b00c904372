import math

from exercises.answers import Formula, Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def hastings_ratio(dice: Dice) -> Problem:
    slope = dice.pick([0.5, 1, 1.5])
    old, new = dice.pick([0.1, 0.2, 0.25]), dice.pick([0.5, 0.6, 0.8])
    target = math.exp(slope * (new - old))
    numbers = {"c": slope, "old": old, "new": new, "g": target}
    return Problem(
        question=fill(
            r"A hidden birth time in $[0, 1]$ has density $f(t) \propto \exp(@c \times t)$. The "
            r"chain is at "
            "@old. The proposal has density $q(t) = 2t$, wherever the chain is, and offers @new. "
            "What is the chance that the offer is accepted?",
            **numbers,
        ),
        answer=Number(target * old / new),
        hints=[
            "The chance is the smaller of 1 and $f(t')q(t)/(f(t)q(t'))$, where $t'$ is the offer.",
            "Late times are offered too often, so the ratio of the $q$ must hold them back.",
        ],
        steps=[
            fill(r"The target's ratio is $\exp(@c \times (@new - @old)) = @g$.", **numbers),
            fill(
                r"The proposal's is $@old/@new$, and the product is $@p$.",
                p=target * old / new,
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                1, "An uphill move is certain only under an even proposal. Multiply by q(t)/q(t′)."
            ),
            Mistake(old / new, "Multiply by the ratio of the target densities as well."),
            Mistake(old / new / target, "The offer's target density goes on top."),
        ],
        moral="Without the Hastings ratio the chain would settle on f × q, not on f.",
    )


def time_conditional(dice: Dice) -> Problem:
    empty, known = dice.integer(2, 3), dice.integer(1, 2)
    a, b = dice.sample([4, 5, 6], 2)
    both = dice.integer(8, 10)
    numbers = {"e": empty, "a": a, "b": b, "ab": both, "s": known, "d": both - a}
    return Problem(
        question=fill(
            "Two points, A and B, are born by time 3. The total rate is @e with neither, @a with A "
            "alone, @b with B alone and @ab with both. A was born at time @s. Give the conditional "
            "density of B's birth time $t$ on the stretch after A's.",
            **numbers,
        ),
        answer=Formula(f"exp({both - a} t)", {"t": (known, 3)}, ("t",)),
        hints=[
            "The pair sum does not depend on the times. Only the integral of the rate does.",
            "From A's birth until $t$ there is A alone. From $t$ until 3 there are both.",
        ],
        steps=[
            fill(r"The rate integrates to $@e \times @s + @a(t - @s) + @ab(3 - t)$.", **numbers),
            fill(
                r"That is a constant less $@d t$, so the density is $\propto \exp(@d t)$.",
                **numbers,
            ),
        ],
        mistakes=[
            Mistake(
                f"exp(-{both - a} t)", "A later birth spares the higher rate, so it is likelier."
            ),
            Mistake(f"exp(-{a} t)", "There is also the wait from t to the horizon, with no birth."),
            Mistake(f"exp({b - empty} t)", "That is the density before A's birth."),
        ],
        moral="Under attraction a point was probably born late, or it would have drawn others.",
    )
