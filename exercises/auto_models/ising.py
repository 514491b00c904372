from engine.auto_models import AutoModel, to_autologistic, to_ising
from engine.graphs import lattice
from engine.wording import listed
from exercises.answers import Set, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected, described
from exercises.problem import Mistake, Problem
from exercises.typeset import fill

_AUTOLOGISTIC = r"log-odds $a + b s$, where $s$ is the number of its neighbours at 1"


def to_zeros_and_ones(dice: Dice) -> Problem:
    alpha, beta = dice.pick([-0.5, -0.2, 0.1, 0.3, 0.5]), dice.pick([0.1, 0.2, 0.25, 0.4, -0.3])
    recoded = to_autologistic(AutoModel("ising", lattice(3, 3), alpha=alpha, beta=beta))
    (corner, inside), slope = recoded.site_terms[[0, 4]].tolist(), recoded.betas[0]
    return Problem(
        question=fill(
            r"An Ising model on a square grid with free edges has the external field $\alpha = "
            r"@a$, "
            r"and $\beta = @b$ on each edge."
            "\n\nRecode $-1$ as 0. A site then has @law. Find $a$ at a corner, $a$ at a site with "
            "four neighbours, and $b$.",
            a=alpha,
            b=beta,
            law=_AUTOLOGISTIC,
        ),
        answer=Vector([corner, inside, slope], ["corner", "inside", "b"], 2),
        hints=[
            r"The log-odds of a spin are $2\alpha$ plus $2\beta$ times its neighbours' spins' sum.",
            "If $s$ of $n$ neighbours are $+1$, their spins add up to $2s - n$.",
        ],
        steps=[
            r"The log-odds are $2\alpha + 2\beta(2s - n)$, so $b = 4\beta$ and "
            r"$a = 2\alpha - 2\beta n$.",
            fill(
                "A corner has $n = 2$ and $a = @c$. Inside, $n = 4$ and $a = @i$. And $b = @b$.",
                c=corner,
                i=inside,
                b=slope,
            ),
        ],
        mistakes=[
            Mistake(
                [2 * alpha, 2 * alpha, slope],
                "A neighbour at 0 was a spin at −1, which pulled the site down. a must hold that.",
            ),
            Mistake([corner, inside, slope / 2], "A neighbour that turns over moves the sum by 2."),
        ],
        moral="One intercept in spins is an intercept for each number of neighbours in 0 and 1.",
    )


def favoured_sites(dice: Dice) -> Problem:
    slope, bar = dice.pick([0.4, 0.8, 1.2, 2.0]), dice.pick([1.5, 2.5])
    intercept = -slope * bar / 2
    while True:
        graph = connected(dice, 6, dice.integer(6, 7))
        fields = to_ising(AutoModel("autologistic", graph, alpha=intercept, beta=slope)).site_terms
        favoured = [site for site, field in zip(graph.ids, fields, strict=True) if field > 0]
        if 0 < len(favoured) < graph.n_sites:
            break
    return Problem(
        question=fill(
            "On @graph, each site is 0 or 1 and has @law. Here $a = @a$ and $b = @b$.\n\nWrite the "
            r"same law with spins $\pm 1$. Which sites have a positive external field $\alpha_i$?",
            graph=described(graph),
            law=_AUTOLOGISTIC,
            a=intercept,
            b=slope,
        ),
        answer=Set(favoured, graph.ids),
        hints=[
            r"In spins, $\alpha_i = a/2 + b n_i/4$.",
            "Find the number of neighbours at which that changes sign, then count each site's.",
        ],
        steps=[
            fill(r"$\alpha_i = a/2 + b n_i/4$ is positive when $n_i > -2a/b = @n$.", n=bar),
            f"The sites have {listed(list(map(str, graph.degrees)))} neighbours, in order. That "
            f"picks out {listed(favoured)}.",
        ],
        mistakes=[
            Mistake([], "a is negative, but each edge adds b/4 to the field at both its ends."),
            Mistake(
                [site for site in graph.ids if site not in favoured],
                "With b > 0, more neighbours mean a larger field.",
            ),
        ],
        moral="One intercept in zeros and ones quietly favours the well-connected sites.",
    )


def swap_labels(dice: Dice) -> Problem:
    intercept, slope = dice.pick([-3, -2, -1.5, -1, 0.5]), dice.pick([0.2, 0.4, 0.5, 0.8])
    degree = dice.integer(2, 6)
    swapped = -intercept - slope * degree
    return Problem(
        question=fill(
            "Diseased plots are coded 1 and healthy ones 0. A plot with @n neighbours has @law, "
            "with $a = @a$ and $b = @b$.\n\nA colleague codes healthy as 1 and diseased as 0. What "
            "are her $a$ and $b$ for this plot, if the law is the same?",
            n=degree,
            law=_AUTOLOGISTIC,
            a=intercept,
            b=slope,
        ),
        answer=Vector([swapped, slope], ["a", "b"], 2),
        hints=[
            "The log-odds of being healthy are minus the log-odds of being diseased.",
            f"If $h$ neighbours are healthy, then ${degree} - h$ are diseased.",
        ],
        steps=[
            f"Her log-odds are $-[a + b({degree} - h)]$, where $h$ counts the healthy neighbours.",
            fill("So her intercept is $@a$, and her slope is still $@b$.", a=swapped, b=slope),
        ],
        mistakes=[
            Mistake(
                [-intercept, -slope], "Her s counts the healthy neighbours, so it changes too."
            ),
            Mistake(
                [-intercept, slope],
                "That works for spins. Her a is for a plot whose neighbours are all diseased.",
            ),
        ],
        moral="Her intercept depends on the number of neighbours, though yours did not.",
    )
