import math

from engine.graphs import Graph
from exercises.answers import Number, SetOfSets
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.simulation.spins import signed
from exercises.typeset import fill, table

_SITES = tuple("123456")


def find_clusters(dice: Dice) -> Problem:
    beta, spins = dice.pick([0.35, 0.45, 0.6]), [dice.pick([1, 1, -1]) for _ in _SITES]
    uniforms = dice.sample([0.1, 0.2, 0.38, 0.4, 0.48, 0.55, 0.65, 0.8, 0.9], 6)
    edges = [(i, (i + 1) % 6) for i in range(6)]
    names, p = [f"{i + 1}–{j + 1}" for i, j in edges], -math.expm1(-2 * beta)
    alike = [spins[i] == spins[j] for i, j in edges]

    def bonded(threshold: float, allowed: list[bool]) -> list[int]:
        return [k for k in range(6) if allowed[k] and uniforms[k] < threshold]

    def clusters(bonds: list[int]) -> list[list[str]]:
        labels = Graph.from_edges(
            [(_SITES[k], _SITES[(k + 1) % 6]) for k in bonds], ids=_SITES
        ).components
        return [
            [site for site, c in zip(_SITES, labels, strict=True) if c == k]
            for k in range(labels.max() + 1)
        ]

    bonds = bonded(p, alike)
    return Problem(
        question=fill(
            r"Six spins in a ring hold $(@spins)$, in an Ising model with $\beta = @beta$. In a "
            "Swendsen-Wang sweep, an edge that may be bonded gets its bond if its uniform $u$ is "
            "below the bond probability.\n\n@table\n\nList all the clusters, single sites "
            "included.",
            spins=signed(spins),
            beta=beta,
            table=table("edge", [uniforms], ["$u$"], names),
        ),
        answer=SetOfSets(clusters(bonds), _SITES),
        hints=[
            r"The bond probability is $1 - e^{-2\beta}$.",
            "Only an edge whose ends agree may be bonded. Remember the edge 6–1.",
        ],
        steps=[
            f"The bond probability is {p:.3f}.",
            "The ends agree on: "
            f"{', '.join(n for n, ok in zip(names, alike, strict=True) if ok) or 'no edge'}.",
            f"Of those, $u$ is small enough on: {', '.join(names[k] for k in bonds) or 'none'}. "
            "The clusters are the pieces that these bonds join.",
        ],
        mistakes=[
            Mistake(
                clusters(bonded(1, alike)),
                "Those are the patches of one sign. Only some of their edges get bonds.",
            ),
            Mistake(
                clusters(bonded(p, [True] * 6)),
                "An edge between unlike spins is never bonded, whatever its u.",
            ),
        ],
        moral="Each of these clusters now gets a fair coin of its own.",
    )


def still_alike(dice: Dice) -> Problem:
    beta, sites = dice.pick([0.3, 0.4, 0.5, 0.6, 0.8]), dice.integer(3, 5)
    p = -math.expm1(-2 * beta)
    joined = 1 - (1 - p) * (1 - p ** (sites - 1))
    numbers = {"b": beta, "n": sites, "k": sites - 1, "p": p, "j": joined}
    return Problem(
        question=fill(
            r"A ring of @n spins is all $+1$, in an Ising model with $\alpha = 0$ and $\beta = "
            "@b$.\n\nWhat is the probability that two given neighbours agree after one "
            "Swendsen-Wang sweep?",
            **numbers,
        ),
        answer=Number((1 + joined) / 2),
        hints=[
            "They share a cluster if their own edge is bonded, or if all the other edges are.",
            "In different clusters they get separate fair coins, which may still agree.",
        ],
        steps=[
            fill(r"Each edge is bonded with probability $p = 1 - e^{-2\beta} = @p$.", **numbers),
            fill("They share a cluster with probability $p + (1 - p)p^@k = @j$.", **numbers),
            fill(
                "They agree with probability $@j + (1 - @j)/2 = @a$.", a=(1 + joined) / 2, **numbers
            ),
        ],
        mistakes=[
            Mistake(
                joined,
                "That is the chance of sharing a cluster. Separate clusters agree half the time.",
            ),
            Mistake((1 + p) / 2, "They can also be joined the long way round the ring."),
        ],
        moral=(
            "In equilibrium, the correlation of two spins is the chance that they share a cluster."
        ),
    )
