"""Binary sites whose log-odds are linear in their neighbours."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats, Integers
from engine.brook.conditionals import Conditionals
from engine.brook.space import StateSpace
from engine.graphs import Graph


def autologistic(graph: Graph, *, alpha: float, beta: float) -> Conditionals:
    """The conditionals logit P(xᵢ = 1 | x₋ᵢ) = α + βsᵢ, with sᵢ the sum over i's neighbours.

    >>> from engine.brook import recover_joint
    >>> from engine.graphs import lattice
    >>> round(recover_joint(autologistic(lattice(4, 4), alpha=-1, beta=0.5)).log_z, 6)
    6.51167
    """
    space = StateSpace(dict.fromkeys(graph.ids, (0, 1)))
    tables = [
        space.values(axis) * (alpha + beta * neighbour_sum(space, graph, site))
        for axis, site in enumerate(graph.ids)
    ]
    return Conditionals(space, tables, log=True)


def neighbour_sum(space: StateSpace, graph: Graph, site: str) -> Floats:
    """Over a space whose axes follow the graph's ids."""
    nothing = np.zeros((1,) * graph.n_sites)
    return sum((space.values(graph.index(other)) for other in graph.neighbours(site)), nothing)


def neighbours_already_on(graph: Graph, sites: Sequence[str]) -> Integers:
    """Switch these sites on in turn. Each step's log-ratio is α + β times the count given here."""
    turn = {site: number for number, site in enumerate(sites)}
    counts = [
        sum(turn.get(other, len(sites)) < turn[site] for other in graph.neighbours(site))
        for site in sites
    ]
    return np.array(counts, dtype=np.int64)
