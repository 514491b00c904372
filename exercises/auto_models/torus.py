import math

from engine.auto_models import AutoModel, exact_method, partition
from engine.graphs import load_graph
from exercises.answers import Number
from exercises.auto_models.selection import which_of
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def read_the_slope(dice: Dice) -> Problem:
    side, beta = dice.pick([10, 20]), dice.pick([0.2, 0.25, 0.3, 0.35, 0.5, 0.55])
    torus, betas = load_graph(f"torus:{side}x{side}"), [beta - 0.01, beta + 0.01]
    low, high = (round(partition(AutoModel("ising", torus, beta=b)).log_z, 3) for b in betas)
    slope = (high - low) / 0.02
    return Problem(
        question=fill(
            r"For the Ising model with $\alpha = 0$ on a @n×@n torus, Kaufman's formula gives:"
            "\n\n@table\n\n"
            r"Estimate the correlation between two neighbouring spins at $\beta = @b$.",
            n=side,
            table=table("", [[betas[0], low], [betas[1], high]], "AB", [r"$\beta$", r"$\log Z$"]),
            b=beta,
        ),
        answer=Number(slope / torus.n_edges, 2),
        hints=[
            r"The slope of $\log Z$ is the mean of $\sum x_i x_j$ over all the edges.",
            "A spin has mean 0 and variance 1, and a torus has two edges for each site.",
        ],
        steps=[
            fill("The slope is about $(@h - @l)/0.02 = @s$.", h=high, l=low, s=slope),
            fill("There are @e edges, each with $@c$.", e=torus.n_edges, c=slope / torus.n_edges),
        ],
        mistakes=[
            Mistake(slope / torus.n_sites, "That is for each site. Divide by the number of edges."),
            Mistake(beta, "That is about β itself, which is no correlation. Use the table."),
            Mistake(slope / (4 * torus.n_sites), "Each edge is shared by two sites."),
        ],
        moral="Two values of log Z gave a correlation, with no simulation.",
    )


def critical_partner(dice: Dice) -> Problem:
    along = dice.pick([0.1, 0.15, 0.25, 0.3, 0.35, 0.5, 0.6, 0.7, 0.8])
    needed = 1 / math.sinh(2 * along)
    down = math.asinh(needed) / 2
    return Problem(
        question=fill(
            r"An Ising model on a very large torus has $\alpha = 0$, and $\beta = @b$ between "
            "neighbours in the same row.\n\n"
            r"Which positive $\beta$ between neighbours in the same column makes it critical?",
            b=along,
        ),
        answer=Number(down),
        hints=[
            r"It is critical where $\sinh 2\beta_r \, \sinh 2\beta_k = 1$.",
            r"The inverse of sinh is $\log(y + \sqrt{y^2 + 1})$.",
        ],
        steps=[
            fill(r"We need $\sinh 2\beta_k = 1/\sinh(@t) = @y$.", t=2 * along, y=needed),
            fill(r"So $2\beta_k = @t$, and $\beta_k = @b$.", t=2 * down, b=down),
        ],
        mistakes=[
            Mistake(2 * down, "That is 2β. Halve it."),
            Mistake(math.asinh(1) - along, "It is a product that is fixed, not the sum of the β."),
        ],
        moral="The weaker one direction is, the stronger the other must be.",
    )


def within_reach(dice: Dice) -> Problem:
    side, rows, beta = dice.pick([30, 40, 50]), dice.integer(6, 12), dice.pick([0.2, 0.3, 0.5])
    square, wide = f"{side}x{side}", "It is too wide for the recursion"
    cases = [
        ("ising", f"torus:{square}", 0, beta, "Kaufman's formula covers a torus with no field."),
        ("ising", f"torus:{square}", 0.1, beta, f"{wide}, and Kaufman's formula needs α = 0."),
        ("ising", f"grid:{square}", 0, beta, f"{wide}, and Kaufman's formula needs a torus."),
        ("ising", f"grid:{rows}x200", 0.1, beta, f"The recursion needs only {2**rows:,} totals."),
        ("autologistic", f"torus:{square}", 0, beta, f"{wide}, and in spins the field is not 0."),
        (
            "autologistic",
            f"torus:{square}",
            -2 * beta,
            beta,
            "With α = −2β, the spins have no field.",
        ),
        ("autologistic", f"grid:{square}", -1, 0, "Independent sites make Z a product."),
    ]
    described = []
    for name, form, alpha, slope, why in dice.sample(cases, 5):
        shape, size = form.replace("x", "×").split(":")
        text = rf"{name.capitalize()}, on a {size} {shape}, $\alpha = @a$ and $\beta = @b$."
        method = exact_method(AutoModel(name, load_graph(form), alpha=alpha, beta=slope))
        described.append((fill(text, a=alpha, b=slope), method is not None, why))
    listing, answer, steps, mistakes = which_of(described)
    return Problem(
        question=(
            "For which of these can this chapter's methods give $Z$ exactly, with at most about a "
            f"million running totals? A grid has free edges.\n\n{listing}"
        ),
        answer=answer,
        hints=[
            "The recursion needs a short side. Kaufman's formula needs a torus and no field.",
            r"Convert an autologistic to spins before you judge its field. And look for $\beta = "
            r"0$.",
        ],
        steps=steps,
        mistakes=mistakes,
        moral="Exact sums are the exception. For the rest we must simulate, which is chapter 6.",
    )
