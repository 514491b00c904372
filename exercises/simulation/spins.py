"""The Ising conditional, and how a prompt writes spins and lists."""

from collections.abc import Iterable

from engine.compatibility.ising import plus_probability
from exercises.typeset import tex


def chance(beta: float, total: float) -> float:
    """Of +1, when the neighbours have this sum."""
    return float(plus_probability(beta, total))


def signed(spins: Iterable[int]) -> str:
    return ", ".join(f"{spin:+d}" for spin in spins)


def commas(values: Iterable[object]) -> str:
    return r",\ ".join(map(tex, values))
