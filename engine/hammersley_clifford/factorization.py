"""The graph of a joint, and whether the joint is a product over that graph's cliques."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from engine.brook import Joint, StateSpace
from engine.brook.space import ConfigurationLike
from engine.errors import InputError
from engine.graphs import Graph
from engine.hammersley_clifford.expansion import Expansion, besag_expansion
from engine.hammersley_clifford.factors import Factor, Obstacle, find_factors, ignores_strangers
from engine.hammersley_clifford.independence import Pair, dependent_pairs
from engine.hammersley_clifford.transforms import site_sets
from engine.wording import listed


@dataclass(frozen=True, kw_only=True, eq=False)
class Factorization:
    """`markov` says that each full conditional depends only on the neighbours in `graph`.

    A positive joint has an `expansion`. One with zeros has `factors` instead, if it factorises;
    `factorizes` is None if that was too large a problem. `doubtful_edges` are left out of the
    graph only because rounding could explain them. `joint` lacks any state that never occurs.
    """

    joint: Joint
    graph: Graph
    markov: bool
    factorizes: bool | None
    expansion: Expansion | None = None
    factors: tuple[Factor, ...] | None = None
    witness: Obstacle | None = None
    doubtful_edges: tuple[tuple[str, str], ...] = ()

    @property
    def positive(self) -> bool:
        return self.joint.positive

    @property
    def edges(self) -> tuple[tuple[str, str], ...]:
        return _named(self.joint, self.graph.edges.tolist())

    @property
    def cliques(self) -> tuple[tuple[str, ...], ...]:
        """The maximal ones."""
        return self.graph.maximal_cliques


def factorize(
    joint: Joint, *, graph: Graph | None = None, reference: ConfigurationLike | None = None
) -> Factorization:
    """Decide whether f(x) = ∏ ψ_C(x_C) over the cliques C of a graph.

    The graph is by default the joint's own, which joins two variables if they are dependent given
    all the others. A positive joint always factorises on it. One with zeros need not:

    >>> from engine.hammersley_clifford import load_joint
    >>> result = factorize(load_joint("moussouris"))
    >>> len(result.edges), result.markov, result.factorizes
    (4, True, False)
    """
    joint = _without_idle_states(joint)
    names = joint.space.names
    joint.space.locate(reference)
    expansion = besag_expansion(joint, reference=reference) if joint.positive else None
    pairs = set(combinations(range(len(names)), 2))
    needed = _pairs_in_terms(expansion) if expansion else set()
    needed |= {*dependent_pairs(joint, pairs - needed)}
    tested = (
        Graph.from_edges(_named(joint, sorted(needed)), ids=names)
        if graph is None
        else _relabelled(graph, joint.space)
    )
    present = {(i, j) for i, j in tested.edges.tolist()}
    doubtful = []
    if joint.rounding.any():
        doubtful = dependent_pairs(Joint(joint.space, joint.p), sorted(pairs - present - needed))

    outcome: list[Factor] | Obstacle | None = []
    if missing := sorted(needed - present):
        outcome = Obstacle("edge", _named(joint, missing)[0])
    elif expansion is None:
        failing = next((s for s in names if not ignores_strangers(joint, tested, s)), None)
        outcome = Obstacle("neighbours", (failing,)) if failing else find_factors(joint, tested)
    witness = outcome if isinstance(outcome, Obstacle) else None
    return Factorization(
        joint=joint,
        graph=tested,
        markov=witness is None or witness.kind in ("support", "values"),
        factorizes=None if outcome is None else witness is None,
        expansion=expansion,
        factors=tuple(outcome) if isinstance(outcome, list) and outcome else None,
        witness=witness,
        doubtful_edges=_named(joint, doubtful),
    )


def _named(joint: Joint, pairs: Sequence[Sequence[int]]) -> tuple[tuple[str, str], ...]:
    return tuple((joint.space.names[i], joint.space.names[j]) for i, j in pairs)


def _pairs_in_terms(expansion: Expansion) -> set[Pair]:
    space = expansion.space
    sets = site_sets(space.shape, space.locate(expansion.reference))[expansion.table != 0]
    axes = range(len(space.names))
    partners = [int(np.bitwise_or.reduce(sets[sets >> axis & 1 == 1])) for axis in axes]
    return {(i, j) for i, j in combinations(axes, 2) if partners[i] >> j & 1}


def _without_idle_states(joint: Joint) -> Joint:
    """Positivity concerns only the states that can occur."""
    if joint.positive:
        return joint
    space = joint.space
    kept = [np.flatnonzero(np.bincount(states)) for states in np.nonzero(joint.p)]
    if tuple(map(len, kept)) == space.shape:
        return joint
    states = {name: [space.states[k][at] for at in kept[k]] for k, name in enumerate(space.names)}
    rounding = np.broadcast_to(joint.rounding, space.shape)[np.ix_(*kept)]
    return Joint(StateSpace(states), joint.p[np.ix_(*kept)], rounding=rounding)


def _relabelled(graph: Graph, space: StateSpace) -> Graph:
    """The same graph, with the variables as its ids, in their order."""
    try:
        axes = [space.axis(site) for site in graph.ids]
    except InputError as error:
        raise InputError(f"The graph's sites must be the joint's variables. {error}") from None
    if sorted(axes) != list(range(len(space.names))):
        raise InputError(
            f"The graph must have one site for each of {listed(space.names, most=20)}. "
            "A site without neighbours stands alone, as c does in edges:a-b,c."
        )
    order = np.argsort(axes)
    return Graph(graph.adjacency[order][:, order], ids=space.names, positions=graph.layout[order])
