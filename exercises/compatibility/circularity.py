from fractions import Fraction

from engine.compatibility.ising import plus_probability
from exercises.answers import Number, Set
from exercises.answers.lettered import lettered, letters
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill

# Each model lists (variable, what it is given) for three variables.
Model = list[tuple[int, tuple[int, ...]]]
_ORDERED: list[Model] = [
    [(0, ()), (1, (0,)), (2, (1,))],
    [(0, ()), (1, (0,)), (2, (0, 1))],
    [(0, ()), (1, ()), (2, (0, 1))],
    [(0, ()), (1, (0,)), (2, (0,))],
]
_TWO_WAY: list[Model] = [
    [(0, (1,)), (1, (0, 2)), (2, (1,))],
    [(0, (1, 2)), (1, (0, 2)), (2, (0, 1))],
    [(0, (1,)), (1, (0,)), (2, (0, 1))],
]


def safe_specifications(dice: Dice) -> Problem:
    safe = dice.sample(_ORDERED, dice.integer(2, 3))
    models = dice.shuffled(safe + dice.sample(_TWO_WAY, 5 - len(safe)))
    labels, texts, reasons = letters(models), [], []
    for label, model in zip(labels, models, strict=True):
        names = dice.shuffled("xyz")
        factors = [
            f"$f({names[i]}"
            + (r" \mid " + ", ".join(sorted(names[j] for j in given)) if given else "")
            + ")$"
            for i, given in sorted(model, key=lambda factor: names[factor[0]])
        ]
        texts.append(", ".join(factors))
        if model in safe:
            reasons.append(f"({label}) is safe, in the order ${', '.join(names)}$.")
        else:
            reasons.append(
                f"({label}) specifies ${names[0]}$ and ${names[1]}$ each given the other, so the "
                f"two may clash."
            )
    right = {label for label, model in zip(labels, models, strict=True) if model in safe}
    return Problem(
        question=(
            "Each line lists the pieces of a model for three variables. For which lines is there "
            "sure to be a joint with these pieces, **whatever** densities are chosen for them?\n\n"
            + lettered(texts)
        ),
        answer=Set(right, labels),
        hints=[
            "The product of the pieces is a joint when each variable is given only earlier ones.",
            "Look for a variable that is given nothing, put it first, and try to carry on.",
        ],
        steps=reasons,
        mistakes=[
            Mistake(
                set(labels),
                "Where two variables are each given the other, the pieces can contradict "
                "each other.",
            ),
            Mistake(
                set(labels) - right,
                "Those are the circular ones. The question asks for the safe ones.",
            ),
        ],
        moral="An order makes any conditionals safe. A map has none.",
    )


def chain_both_sides(dice: Dice) -> Problem:
    after_dry, after_wet = (Fraction(n, 10) for n in (dice.integer(1, 4), dice.integer(6, 9)))
    before, after = dice.pick([(1, 1), (1, 0), (0, 1), (0, 0)])

    def step(today: int, tomorrow: int) -> Fraction:
        wet = after_wet if today else after_dry
        return wet if tomorrow else 1 - wet

    dry, wet = (step(before, middle) * step(middle, after) for middle in (0, 1))
    word = ("dry", "wet")
    return Problem(
        question=fill(
            "The weather is a Markov chain. A day is wet with probability $@p$ after a wet day, "
            f"and $@q$ after a dry one.\n\nMonday was {word[before]} and Wednesday was "
            f"{word[after]}. What is the probability that Tuesday was wet?",
            p=float(after_wet),
            q=float(after_dry),
        ),
        answer=Number(wet / (wet + dry)),
        hints=[
            r"Slice the joint $f(x_1)\,f(x_2 \mid x_1)\,f(x_3 \mid x_2)$. Which factors "
            r"contain $x_2$?",
            "Multiply those two factors for a wet Tuesday, then for a dry one, and scale to sum 1.",
        ],
        steps=[
            r"By the slice rule, $f(x_2 \mid x_1, x_3) \propto f(x_2 \mid x_1)\,f(x_3 \mid x_2)$.",
            *(
                fill(
                    f"A {word[middle]} Tuesday has weight $@a \\times @b = @c$.",
                    a=float(step(before, middle)),
                    b=float(step(middle, after)),
                    c=float(weight),
                )
                for middle, weight in ((1, wet), (0, dry))
            ),
            fill(
                "The probability is $@w/@t = @p$.",
                w=float(wet),
                t=float(wet + dry),
                p=wet / (wet + dry),
            ),
        ],
        mistakes=[
            Mistake(
                step(before, 1), "That uses Monday alone. Wednesday is evidence about Tuesday too."
            ),
            Mistake(
                Fraction(1, 2), "The two routes from Monday to Wednesday are not equally likely."
            ),
            Mistake(
                wet, "That is the weight of a wet Tuesday. Divide by the total of both weights."
            ),
        ],
        moral="Even in a time series, a full conditional looks both ways.",
    )


def ising_conditional(dice: Dice) -> Problem:
    beta = dice.pick([0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5])
    place, count = dice.pick([("in the interior", 4), ("in the interior", 4), ("on an edge", 3)])
    plus = dice.pick([n for n in range(count + 1) if 2 * n != count])
    total = 2 * plus - count
    neighbours = ", ".join(dice.shuffled(["+1"] * plus + ["-1"] * (count - plus)))
    chance = float(plus_probability(beta, total))
    return Problem(
        question=fill(
            rf"In an Ising model with $\beta = @b$, a site {place} has neighbours with the values "
            f"$({neighbours})$.\n\nWhat is the probability that it is $+1$, given all other sites?",
            b=beta,
        ),
        answer=Number(chance),
        hints=[
            "The rest of the grid matters only through $s$, the sum of the neighbours.",
            r"The values $+1$ and $-1$ have weights $\exp(\beta s)$ and $\exp(-\beta s)$.",
        ],
        steps=[
            f"The neighbours sum to $s = {total}$.",
            fill(r"The log-odds are $2\beta s = @l$.", l=2 * beta * total),
            fill(r"The probability is $1/(1 + \exp(@m)) = @p$.", m=-2 * beta * total, p=chance),
        ],
        mistakes=[
            Mistake(
                float(plus_probability(beta / 2, total)),
                "The log-odds are 2βs, not βs: the weight of −1 moves too.",
            ),
            Mistake(1 - chance, "That is the probability of −1."),
            Mistake(
                float(plus_probability(-beta / 2, total)),
                "That is the misprint in (1.7.10). Use 1/(1 + exp(−2βs)).",
            ),
            Mistake(
                float(plus_probability(beta, plus)),
                "s is the sum of the neighbours' values, not the number of +1s.",
            ),
        ],
        moral="With values ±1, the log-odds carry a factor of 2.",
    )
