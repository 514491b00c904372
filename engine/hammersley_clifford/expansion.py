"""Besag's (1974) expansion of a positive joint into a term for each set of sites."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.brook import Joint, StateSpace
from engine.brook.space import Configuration, ConfigurationLike, spelled
from engine.errors import InputError
from engine.hammersley_clifford.independence import log_error
from engine.hammersley_clifford.transforms import site_sets, subset_sums


@dataclass(frozen=True)
class Term:
    """`value` is added to log f(x) whenever these sites are in these states.

    `g` is Besag's G: the value over the product of the states, each measured from its reference.
    """

    sites: tuple[str, ...]
    states: Configuration
    value: float
    g: float


@dataclass(frozen=True, eq=False)
class Expansion:
    """`table` holds at x the term of the sites at which x differs from the reference.

    A term that rounding could explain is exactly 0.
    """

    space: StateSpace
    reference: Configuration
    table: Floats

    @property
    def n_terms(self) -> int:
        return int(np.count_nonzero(self.table))

    def terms(self, *, limit: int | None = None) -> list[Term]:
        """The terms that are not zero: single sites first, then pairs, and so on."""
        space, base = self.space, self.space.locate(self.reference)
        cells = np.flatnonzero(self.table)
        # With the axes reversed, a larger set number means an earlier site.
        sets = site_sets(space.shape[::-1], base[::-1]).T.ravel()[cells]
        cells = cells[np.lexsort((-sets, np.bitwise_count(sets)))[:limit]]
        numbers = [space.values(axis).ravel().tolist() for axis in range(len(base))]
        indices = np.transpose(np.unravel_index(cells, space.shape)).tolist()
        found = []
        for index, value in zip(indices, self.table.ravel()[cells].tolist(), strict=True):
            axes = [axis for axis, position in enumerate(index) if position != base[axis]]
            scale = math.prod(numbers[k][index[k]] - numbers[k][base[k]] for k in axes)
            states = tuple(space.states[k][index[k]] for k in axes)
            found.append(Term(tuple(space.names[k] for k in axes), states, value, value / scale))
        return found

    def log_ratios(self) -> Floats:
        """H(x) = log f(x)/f(reference) at every x, as the sum of the terms."""
        return subset_sums(self.table, self.space.locate(self.reference))


def besag_expansion(joint: Joint, *, reference: ConfigurationLike | None = None) -> Expansion:
    """Write H(x) = log f(x)/f(0) as Σ xᵢGᵢ(xᵢ) + Σ xᵢxⱼGᵢⱼ(xᵢ, xⱼ) + …, which is unique.

    The term of a set C is the sum over its subsets B of ±H(x on B, 0 elsewhere), with a minus sign
    where C has an odd number of sites more than B.

    >>> joint = Joint(StateSpace.binary(2), [[1, 1], [1, np.e]])
    >>> [(term.sites, round(term.g, 9)) for term in besag_expansion(joint).terms()]
    [(('x1', 'x2'), 1.0)]
    """
    space = joint.space
    if not joint.positive:
        zero = spelled(space.at(space.unravel(joint.p.argmin())))
        raise InputError(
            f"{zero} has probability 0, which has no logarithm. Besag's expansion needs every "
            "configuration to be possible; `mrf factorize` also takes tables with zeros."
        )
    return expand_logs(space, np.log(joint.p), log_error(joint.p, joint.rounding), reference)


def expand_logs(
    space: StateSpace, logs: Floats, errors: Floats, reference: ConfigurationLike | None = None
) -> Expansion:
    """From log f plus any constant, and a bound on the error of each entry."""
    base = space.locate(reference)
    table = subset_sums(logs, base, sign=-1)
    table[np.abs(table) <= subset_sums(errors, base)] = 0
    table[base] = 0
    table.flags.writeable = False
    return Expansion(space, space.at(base), table)
