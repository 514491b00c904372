import math

from exercises.answers import Number
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill


def exchange_move(dice: Dice) -> Problem:
    beta, step = dice.pick([0.2, 0.25, 0.3]), dice.pick([-0.05, -0.02, 0.02, 0.05])
    seen = 4 * dice.integer(20, 40)
    drawn = seen + int(math.copysign(4 * dice.integer(2, 8), step))
    log_ratio = step * (seen - drawn)
    return Problem(
        question=fill(
            r"The exchange algorithm, with a flat prior and symmetric steps, is at $\beta = @b$ "
            r"and "
            r"proposes $@new$. The Ising data have $T = @t$, and the field drawn at the proposal "
            r"has "
            "$T = @y$. With what probability does the chain move?",
            b=beta,
            new=beta + step,
            t=seen,
            y=drawn,
        ),
        answer=Number(math.exp(log_ratio)),
        hints=[
            r"After the swap the data are at $\beta'$ and the new field at $\beta$. Compare with "
            r"before.",
            r"$\log r = (\beta' - \beta)(T(x) - T(y'))$.",
        ],
        steps=[
            fill(r"$\log r = @s \times (@t - @y) = @r$.", s=step, t=seen, y=drawn, r=log_ratio),
            fill("That is negative, so the probability is $r = @p$.", p=math.exp(log_ratio)),
        ],
        mistakes=[
            Mistake(
                1,
                "Check the sign. The new field lies beyond the data in the direction of the step, "
                "which counts against the move.",
            ),
            Mistake(math.exp(-log_ratio), "That is 1/r, and no probability is above 1."),
            Mistake(log_ratio, "That is log r. Take its exponential."),
        ],
        moral=(
            "A field beyond the data, in the direction of the step, says that the step went too "
            "far."
        ),
    )


def auxiliary_move(dice: Dice) -> Problem:
    psi, seen = 0.3, 4 * dice.integer(20, 30)
    beta, proposal = dice.sample([0.2, 0.25, 0.35, 0.4], 2)
    old, new = (
        seen + int(math.copysign(4 * dice.integer(1, 5), b - psi)) for b in (beta, proposal)
    )
    parts = (proposal - beta) * seen, psi * (new - old), beta * old - proposal * new
    return Problem(
        question=fill(
            r"Møller's chain has a flat prior, symmetric steps and $\psi = @psi$. It is at "
            r"$\beta = @b$, with an auxiliary field that has $T = @old$. It proposes $\beta' = "
            r"@c$, "
            r"and draws a field there with $T = @new$. The Ising data have $T = @t$. Find $\log "
            r"r$.",
            psi=psi,
            b=beta,
            c=proposal,
            old=old,
            new=new,
            t=seen,
        ),
        answer=Number(sum(parts), decimals=2),
        hints=[
            r"$r$ has three factors: the data's, the target's for the auxiliary field, and the "
            r"proposal's.",
            r"They are $q(x; \beta')/q(x; \beta)$, $q(y'; \psi)/q(y; \psi)$ and "
            r"$q(y; \beta)/q(y'; \beta')$, with $\log q(x; \beta) = \beta T(x)$.",
        ],
        steps=[
            fill(r"The data give $(\beta' - \beta)T(x) = @v$.", v=parts[0]),
            fill(r"The target gives $\psi(T(y') - T(y)) = @v$.", v=parts[1]),
            fill(
                r"The proposal gives $\beta T(y) - \beta' T(y') = @v$. The sum is $@s$.",
                v=parts[2],
                s=sum(parts),
            ),
        ],
        mistakes=[
            Mistake(
                parts[0] + parts[1] + (beta - proposal) * old,
                "The last denominator has the new field y′, since that is what was drawn at β′.",
            ),
            Mistake(
                (proposal - beta) * (seen - new),
                "That is the exchange algorithm's ratio. Møller's has ψ.",
            ),
            Mistake(
                parts[0] + parts[2], "The auxiliary field's own target, at ψ, is a factor too."
            ),
        ],
        moral="Every Z has cancelled. If β and β′ were both ψ, every term would cancel too.",
    )
