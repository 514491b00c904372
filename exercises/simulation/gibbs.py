from exercises.answers import Formula, Order, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import chance, commas, signed
from exercises.typeset import fill, linear


def update_rule(dice: Dice) -> Problem:
    plus, minus = dice.sample(range(1, 6), 2)
    total = plus - minus

    def logistic(factor: int, s: int) -> str:
        return f"1/(1 + exp({linear((-factor, 'α'), (-factor * s, 'β'))}))"

    eta = linear((1, r"\alpha"), (total, r"\beta"))
    return Problem(
        question=fill(
            r"An Ising model has $f(x) \propto \exp(\alpha \sum x_i + \beta \sum x_i x_j)$, with "
            "each edge counted once. A site has @plus of its neighbours at $+1$ and @minus at "
            "$-1$.\n\nWith what probability does a Gibbs update set it to $+1$?",
            plus=plus,
            minus=minus,
        ),
        answer=Formula(logistic(2, total), {"alpha": (-0.5, 0.5), "beta": (-0.4, 0.4)}),
        hints=[
            r"The terms that involve $x_i$ are $\exp(x_i(\alpha + \beta s_i))$.",
            r"Evaluate that at $+1$ and at $-1$, and divide the first by their sum.",
        ],
        steps=[
            fill(
                "The neighbours sum to $s_i = @plus - @minus = @s$.",
                plus=plus,
                minus=minus,
                s=total,
            ),
            fill(r"The two weights are $\exp(@eta)$ and its reciprocal.", eta=eta),
            fill(r"So the probability is $1/(1 + \exp(-2(@eta)))$.", eta=eta),
        ],
        mistakes=[
            Mistake(
                logistic(1, total), "From −1 to +1 is a step of 2, so the log-odds need a factor 2."
            ),
            Mistake(logistic(2, plus), "The neighbours at −1 count too: they lower the sum."),
            Mistake(logistic(-2, total), "That is the probability of −1."),
        ],
        moral="Z cancels, and so does every site that is not a neighbour.",
    )


def _sweep(
    beta: float, start: list[int], uniforms: list[float], *, fresh: bool = True
) -> tuple[list[int], list[str]]:
    """The new field, and the working."""
    spins, steps = list(start), []
    for i, u in enumerate(uniforms):
        total = sum((spins if fresh else start)[j] for j in (i - 1, i + 1) if 0 <= j < 4)
        p = chance(beta, total)
        spins[i] = 1 if u < p else -1
        steps.append(f"Site {i + 1}: $s = {total}$, $p = {p:.3f}$, $u = {u}$, so ${spins[i]:+d}$.")
    return spins, steps


def one_sweep(dice: Dice) -> Problem:
    beta = dice.pick([0.5, 0.6, 0.7])
    while True:
        start = [dice.pick([-1, 1]) for _ in range(4)]
        uniforms = [dice.pick([0.03, 0.15, 0.3, 0.42, 0.58, 0.7, 0.85, 0.97]) for _ in range(4)]
        result, steps = _sweep(beta, start, uniforms)
        stale = _sweep(beta, start, uniforms, fresh=False)[0]
        halved = _sweep(beta / 2, start, uniforms)[0]
        if result != stale != halved != result and len(set(result)) > 1:
            break
    return Problem(
        question=fill(
            r"Four spins in a row, 1–2–3–4, follow an Ising model with $\alpha = 0$ and $\beta = "
            "@beta$. They start at $(@start)$.\n\nRun one Gibbs sweep from left to right. A site "
            "becomes $+1$ if its uniform $u$ is below its conditional probability of $+1$, and "
            "the uniforms are $(@u)$. What is the new field?",
            beta=beta,
            start=signed(start),
            u=commas(uniforms),
        ),
        answer=Vector(result, ["x₁", "x₂", "x₃", "x₄"], decimals=0),
        hints=[
            r"The probability of $+1$ is $1/(1 + e^{-2\beta s})$. The end sites have one "
            "neighbour.",
            "Site 2 sees the new value of site 1, and the old value of site 3.",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                stale,
                "You used the old field throughout. Each site must see the latest values.",
            ),
            Mistake(halved, "That is what log-odds of βs give. For spins they are 2βs."),
        ],
        moral="Each update feeds the next, which is how dependence spreads along the row.",
    )


def invariance_proof(dice: Dice) -> Problem:
    steps = [
        r"Suppose that the field has the law $f$ just before site $i$ is updated.",
        r"Then $x_{-i}$, which the update leaves alone, has the marginal law $f(x_{-i})$.",
        r"Multiplying that marginal by the conditional of the new $x_i$ gives $f$ again.",
        r"A sweep is a series of such updates, so $f$ is stationary for the sweeps.",
        "By positivity a sweep can reach any field, so the chain tends to that stationary law "
        "from any start.",
    ]
    shown = dice.scrambled(steps)
    return Problem(
        question=(
            "A joint $f$ on finitely many configurations is positive everywhere. Put in order "
            "this proof that the Gibbs sampler converges to it."
        ),
        answer=Order(steps, shown),
        hints=[
            "First show that one update preserves $f$. Convergence comes last.",
            "A joint is a marginal times a conditional. Which of the two does an update leave "
            "alone?",
        ],
        steps=steps,
        mistakes=[
            Mistake(
                [*steps[:3], steps[4], steps[3]],
                "The chain can only tend to f once f is known to be stationary.",
            ),
        ],
        moral="The proof needs a joint to exist, and says nothing of how many sweeps it takes.",
    )
