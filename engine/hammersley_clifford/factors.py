"""Whether a table with zeros is a product over cliques.

It is if the cliques' own zeros account for all of its zeros, and its logarithm is a sum over
cliques where it is finite (Geiger, Meek and Sturmfels, 2006, Annals of Statistics 34).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.arrays import Floats, Integers
from engine.brook import Joint, StateSpace
from engine.brook.space import Configuration
from engine.graphs import Graph
from engine.hammersley_clifford.independence import independent, log_error
from engine.hammersley_clifford.transforms import site_sets, subset_sums, superset_sums

MAX_UNKNOWNS = 2000
_FIT_ERROR = 1e-8

Clique = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Factor:
    """A non-negative table with an axis for each of these sites."""

    sites: tuple[str, ...]
    table: Floats


@dataclass(frozen=True)
class Obstacle:
    """Why a joint is no product over the cliques of a graph.

    - `edge`: the two `sites` are not joined, but are dependent given all the others.
    - `neighbours`: the conditional of the one site in `sites` needs more than its neighbours.
    - `support`: `configuration` is impossible, though each clique's part of it occurs.
    - `values`: the zeros fit, but the positive probabilities do not.
    """

    kind: Literal["edge", "neighbours", "support", "values"]
    sites: tuple[str, ...] = ()
    configuration: Configuration | None = None


def ignores_strangers(joint: Joint, graph: Graph, site: str) -> bool:
    """The local Markov property at one site."""
    near = [other for other in graph.neighbours(site) if other in joint.space.names]
    far = [other for other in joint.space.names if other != site and other not in near]
    return not far or independent(joint, [site], far, given=near)


def find_factors(joint: Joint, graph: Graph) -> list[Factor] | Obstacle | None:
    """A factor for each maximal clique, with the joint as their product; None if that is too
    large a problem. The graph's ids are the joint's variables, in order."""
    space, cliques, support = joint.space, graph.maximal_cliques, joint.p > 0
    tables = {
        c: np.array(support.any(axis=_outside(space, c), keepdims=True), np.float64)
        for c in cliques
    }
    unexplained = ~support
    for table in tables.values():
        unexplained &= table > 0
    if unexplained.any():
        return Obstacle("support", configuration=space.at(space.unravel(unexplained.argmax())))

    # A site that lies in one clique gives that clique its conditional, and can be summed out.
    core, left = joint, list(space.names)
    while left and (site := _in_one_clique(graph, left)):
        if not ignores_strangers(core, graph, site):
            return Obstacle("values")
        family = {site, *graph.neighbours(site)} & {*left}
        margin = core.p.sum(axis=_outside(space, family), keepdims=True)
        total = margin.sum(axis=space.axis(site), keepdims=True)
        tables[next(c for c in cliques if family <= {*c})] *= margin / np.where(total, total, 1)
        core = _summed_out(core, site)
        left.remove(site)

    if left:
        fitted = _fit_logarithms(core, cliques)
        if not isinstance(fitted, list):
            return fitted
        for clique, logs in zip(cliques, fitted, strict=True):
            tables[clique] *= np.exp(logs)
    return [Factor(c, table.squeeze(_outside(space, c))) for c, table in tables.items()]


def _outside(space: StateSpace, sites: Clique | set[str]) -> tuple[int, ...]:
    return tuple(axis for axis, name in enumerate(space.names) if name not in sites)


def _in_one_clique(graph: Graph, left: Sequence[str]) -> str | None:
    families = {site: {site, *graph.neighbours(site)} & {*left} for site in left}
    return next((s for s in left if all(families[s] <= families[t] for t in families[s])), None)


def _summed_out(joint: Joint, site: str) -> Joint:
    """The site keeps its axis, with a single state."""
    space = joint.space
    p, rounding = (
        table.sum(axis=space.axis(site), keepdims=True)
        for table in (joint.p, joint.rounding * (joint.p > 0))
    )
    states = dict(zip(space.names, space.states, strict=True))
    return Joint(StateSpace({**states, site: [0]}), p, rounding=rounding)


def _fit_logarithms(joint: Joint, cliques: Sequence[Clique]) -> list[Floats] | Obstacle | None:
    """Least squares for log f on the support, in the terms of Besag's expansion."""
    space, support = joint.space, joint.p > 0
    origin, counts = (0,) * support.ndim, superset_sums(support.astype(np.float64)).ravel()
    sets, owner = site_sets(space.shape, origin), np.full(space.shape, -1)
    for number, clique in enumerate(cliques):
        owner[sets & sum(1 << axis for axis in _outside(space, clique)) == 0] = number
    cells = np.flatnonzero((owner.ravel() >= 0) & (counts > 0))
    if cells.size > MAX_UNKNOWNS:
        return None
    scale = counts[cells] ** -0.5
    gram = scale[:, None] * _shared_counts(counts, cells, space.shape) * scale
    inverse = np.linalg.pinv(gram, rtol=1e-11, hermitian=True)
    logs, terms = np.log(np.where(support, joint.p, 1)), np.zeros(space.shape)
    misfit = logs
    # Normal equations lose digits, which a second pass wins back.
    for _ in range(2):
        terms.flat[cells] += scale * (inverse @ (scale * superset_sums(misfit).ravel()[cells]))
        misfit = support * (logs - subset_sums(terms, origin))
    allowed = support * (log_error(joint.p, joint.rounding) + _FIT_ERROR)
    if np.linalg.norm(misfit) > np.linalg.norm(allowed):
        return Obstacle("values")
    corners = (tuple(slice(None if name in c else 1) for name in space.names) for c in cliques)
    return [
        subset_sums(terms[corner] * (owner[corner] == number), origin)
        for number, corner in enumerate(corners)
    ]


def _shared_counts(counts: Floats, cells: Integers, shape: tuple[int, ...]) -> Floats:
    """For each two terms, the number of possible configurations that have both."""
    both, clash = np.zeros((cells.size,) * 2, dtype=np.int64), np.zeros((cells.size,) * 2, bool)
    for length, states in zip(shape, np.unravel_index(cells, shape), strict=True):
        larger, smaller = np.maximum.outer(states, states), np.minimum.outer(states, states)
        both = both * length + larger
        clash |= (smaller > 0) & (smaller != larger)
    return np.where(clash, 0.0, counts[both])
