"""Fields short enough to write in a line."""

from collections.abc import Sequence

from engine.graphs import Graph, lattice
from exercises.dice import Dice


def path(sites: int) -> Graph:
    return lattice(1, sites)


def ring(sites: int) -> Graph:
    return lattice(1, sites, boundary="cylinder")


def written(values: Sequence[float]) -> str:
    return "(" + ", ".join(f"{value:g}" for value in values) + ")"


def spins_with_changes(dice: Dice, sites: int, changes: int) -> list[int]:
    """Spins along a path whose sign changes so many times."""
    flips, spins = dice.sample(range(1, sites), changes), [dice.pick([-1, 1])]
    for site in range(1, sites):
        spins.append(-spins[-1] if site in flips else spins[-1])
    return spins
