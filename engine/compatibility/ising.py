"""The Ising conditionals on a grid with free edges, in plain NumPy so that nothing compiles."""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, Integers


def plus_probability(beta: ArrayLike, neighbour_sum: ArrayLike) -> Floats:
    """P(+1 | the rest) = 1/(1 + exp(−2βs)), written so that it cannot overflow."""
    return np.asarray((1 + np.tanh(np.multiply(beta, neighbour_sum))) / 2)


def random_spins(shape: tuple[int, int], rng: np.random.Generator) -> Integers:
    return 2 * rng.integers(2, size=shape) - 1


def ising_sweep(spins: Integers, beta: ArrayLike, rng: np.random.Generator) -> None:
    """Redraw every spin in place: the black squares of a chequerboard, then the white."""
    black = np.add.outer(*map(np.arange, spins.shape)) % 2 == 0
    uniforms = rng.random(spins.shape)
    for colour in (black, ~black):
        framed = np.pad(spins, 1)
        sums = framed[:-2, 1:-1] + framed[2:, 1:-1] + framed[1:-1, :-2] + framed[1:-1, 2:]
        np.copyto(spins, 2 * (uniforms < plus_probability(beta, sums)) - 1, where=colour)


def agreement(spins: Integers) -> float:
    """The share of neighbouring pairs whose spins are equal."""
    down, across = spins[1:] == spins[:-1], spins[:, 1:] == spins[:, :-1]
    return float((down.sum() + across.sum()) / (down.size + across.size))
