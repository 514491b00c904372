"""Gibbs distributions: from potentials to a joint and a graph."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, RandomSource
from engine.brook import Joint, StateSpace
from engine.errors import InputError
from engine.graphs import Graph
from engine.wording import listed

Potentials = Mapping[tuple[str, ...], ArrayLike]


def energy(space: StateSpace, potentials: Potentials) -> Floats:
    """U(x) at every configuration."""
    total = np.zeros(space.shape)
    for sites, potential in potentials.items():
        axes, table = [space.axis(site) for site in sites], np.asarray(potential, dtype=np.float64)
        if len(set(axes)) < len(axes) or table.shape != tuple(space.shape[k] for k in axes):
            raise InputError(
                f"The potential of {listed(sites)} has shape {table.shape}. Name each site once, "
                "and give the table an axis for each, with an entry for each state."
            )
        shape = [length if axis in axes else 1 for axis, length in enumerate(space.shape)]
        total += table.transpose(np.argsort(axes)).reshape(shape)
    return total


def gibbs_joint(space: StateSpace, potentials: Potentials) -> Joint:
    """f(x) ∝ exp(−Σ U_C(x_C)). Each potential is a table with an axis for each of its sites.

    An infinite entry forbids that pattern.

    >>> joint = gibbs_joint(StateSpace.binary(2), {("x1", "x2"): [[0, 0], [0, np.inf]]})
    >>> round(joint.probability("10"), 3)
    0.333
    """
    return Joint.from_log_weights(space, -energy(space, potentials))


def induced_graph(sites: Sequence[str], sets: Iterable[Sequence[str]]) -> Graph:
    """Two sites are joined if some set holds both."""
    return Graph.from_edges({pair for group in sets for pair in combinations(group, 2)}, ids=sites)


def random_field(graph: Graph, *, rng: RandomSource = None) -> Joint:
    """Sites of 0 and 1, with a G of ±0.1 to ±0.9 for every clique."""
    generator, sizes = np.random.default_rng(rng), np.r_[-9:0, 1:10] / 10
    potentials = when_all_on({clique: generator.choice(sizes) for clique in graph.cliques()})
    return gibbs_joint(StateSpace(dict.fromkeys(graph.ids, (0, 1))), potentials)


def when_all_on(coefficients: Mapping[tuple[str, ...], float]) -> Potentials:
    """For sites of 0 and 1, each coefficient times the product of its sites."""
    return {
        sites: size * np.indices((2,) * len(sites)).prod(axis=0)
        for sites, size in coefficients.items()
    }


def ising_energy(
    graph: Graph, *, alpha: ArrayLike, beta: float, states: tuple[int, int] = (-1, 1)
) -> tuple[StateSpace, Floats]:
    """U(x) = −Σ αᵢxᵢ − β Σ xᵢxⱼ, with each edge counted once."""
    space, spin = StateSpace(dict.fromkeys(graph.ids, states)), np.array(states, dtype=np.float64)
    fields = np.broadcast_to(alpha, graph.n_sites)
    potentials: dict[tuple[str, ...], Floats] = {
        (site,): -field * spin for site, field in zip(graph.ids, fields, strict=True)
    }
    potentials |= {
        (graph.ids[i], graph.ids[j]): -beta * np.outer(spin, spin) for i, j in graph.edges
    }
    return space, energy(space, potentials)


def spins_to_binary(degrees: ArrayLike, *, alpha: float, beta: float) -> tuple[Floats, float]:
    """The aᵢ and b of Σ aᵢzᵢ + b Σ zᵢzⱼ, which is α Σ xᵢ + β Σ xᵢxⱼ + constant, for x = 2z − 1.

    >>> spins_to_binary([1, 2, 1], alpha=0, beta=0.5)
    (array([-1., -2., -1.]), 2.0)
    """
    return 2 * alpha - 2 * beta * np.asarray(degrees, dtype=np.float64), 4.0 * beta


def binary_to_spins(degrees: ArrayLike, *, a: float, b: float) -> tuple[Floats, float]:
    """The αᵢ and β of the spin model that a Σ zᵢ + b Σ zᵢzⱼ describes."""
    return a / 2 + b * np.asarray(degrees, dtype=np.float64) / 4, b / 4
