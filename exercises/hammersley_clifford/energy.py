import math
from itertools import pairwise

import numpy as np

from engine.graphs import load_graph
from engine.hammersley_clifford.potentials import ising_energy
from exercises.answers import Number
from exercises.dice import Dice
from exercises.hammersley_clifford.small_graphs import described
from exercises.problem import Mistake, Problem
from exercises.typeset import exact, fill, linear

_SHAPES = ["path:3", "ring:3", "path:4", "ring:4", "edges:1-2,1-3,1-4"]


def energy_ratio(dice: Dice) -> Problem:
    beta = dice.pick([-0.3, -0.2, -0.1, 0.1, 0.2, 0.3])
    rows = [[dice.pick([-1, 1]) for _ in range(6)] for _ in range(2)]
    space, energy = ising_energy(load_graph("path:6"), alpha=0, beta=beta)
    u, v = (float(energy[space.locate(row)]) for row in rows)
    x, y = (" ".join("+" if spin > 0 else "-" for spin in row) for row in rows)
    unlike = [sum(a != b for a, b in pairwise(row)) for row in rows]
    return Problem(
        question=(
            rf"Six spins in a row have the energy $U(x) = {linear((-beta, ''))} \sum x_i "
            rf"x_{{i+1}}$, "
            f"summed over the five pairs of neighbours. Let $x$ be `{x}` and $y$ be `{y}`. Find "
            "$f(x)/f(y)$."
        ),
        answer=Number(math.exp(v - u)),
        hints=[
            "A like pair adds 1 to the sum, and an unlike pair takes 1 away.",
            r"$Z$ cancels, and $f(x)/f(y) = \exp(U(y) - U(x))$.",
        ],
        steps=[
            f"Of the five pairs, $x$ has {unlike[0]} unlike and $y$ has {unlike[1]}.",
            fill("So $U(x) = @u$ and $U(y) = @v$.", u=u, v=v),
            fill(r"The ratio is $\exp(@d) = @r$.", d=v - u, r=math.exp(v - u)),
        ],
        mistakes=[
            Mistake(math.exp(u - v), "That is upside down. Lower energy is more likely."),
            Mistake(math.exp((v - u) / 2), "From like to unlike, a pair's product changes by 2."),
            Mistake(v - u, "That is the logarithm of the ratio."),
        ],
        moral="A ratio needs only a difference of energies, and never Z.",
    )


def partition_function(dice: Dice) -> Problem:
    graph, factor = load_graph(dice.pick(_SHAPES)), dice.integer(2, 5)
    _, unit = ising_energy(graph, alpha=0, beta=1)
    like = np.rint((graph.n_edges - unit.ravel()) / 2).astype(int)
    counts = {pairs: int(count) for pairs, count in enumerate(np.bincount(like)) if count}
    z = exact(float(np.exp(like * math.log(factor)).sum()))
    tally = ", ".join(f"{count} with {pairs}" for pairs, count in counts.items())
    total = " + ".join(rf"{count} \cdot {factor**pairs}" for pairs, count in counts.items())
    return Problem(
        question=(
            rf"{described(graph)} Each site is $+1$ or $-1$. An edge has the energy $-\log "
            rf"{factor}$ "
            r"if its ends are alike, and 0 if not. Find $Z = \sum_x \exp(-U(x))$."
        ),
        answer=Number(z, decimals=0),
        hints=[
            f"A configuration's weight is {factor} to the power of its number of like pairs.",
            "Fix site 1 at $+1$, list the configurations of the others, and double the total.",
        ],
        steps=[
            f"Sort the {2**graph.n_sites} configurations by their like pairs: {tally}.",
            f"So $Z = {total} = {z}$.",
        ],
        mistakes=[
            Mistake(z / 2, "That is half. Flipping every spin gives another configuration."),
            Mistake(
                factor**graph.n_edges, "That is the weight of one configuration. Add them all."
            ),
        ],
        moral="Without a loop the edges choose freely and Z is a product. A loop ties them.",
    )
