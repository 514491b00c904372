"""The joint law of a tiny model, field by field."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import triu

from engine.arrays import Floats, Integers
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Sums, level_count, levels, site_log_weights
from engine.errors import InputError

MOST_FIELDS = 2**20
_BLOCK = 2**14


@dataclass(frozen=True, eq=False)
class Joint:
    """`probabilities` has an axis for each site, along which the site takes each of `values`."""

    values: Integers
    probabilities: Floats
    log_z: float

    @property
    def fields(self) -> Integers:
        """Every field as a row, in the order of `probabilities.ravel()`."""
        return self.fields_at(np.arange(self.probabilities.size))

    def fields_at(self, positions: Integers) -> Integers:
        return self.values[np.column_stack(np.unravel_index(positions, self.probabilities.shape))]

    @property
    def marginals(self) -> Floats:
        """A row a site, a column a value."""
        sites = range(self.probabilities.ndim)
        return np.array(
            [self.probabilities.sum(axis=tuple(j for j in sites if j != i)) for i in sites]
        )


def log2_fields(model: AutoModel) -> float:
    return model.graph.n_sites * math.log2(level_count(model))


def enumerate_joint(model: AutoModel) -> Joint:
    """exp(H(x))/Z for every field x, of which there may be about a million.

    Unbounded counts stop where the probability left out is below rounding error.

    >>> from engine.graphs import lattice
    >>> enumerate_joint(AutoModel("autologistic", lattice(1, 2), beta=math.log(2))).probabilities
    array([[0.2, 0.2],
           [0.2, 0.4]])
    """
    model.check_joint()
    if model.name != "autonormal" and log2_fields(model) > math.log2(MOST_FIELDS):
        raise InputError(
            f"{model.graph.n_sites:,} sites with {level_count(model):,} values each make too many "
            f"fields to list. The limit is {MOST_FIELDS:,}, as for 20 binary sites."
        )
    values, size = levels(model), model.graph.n_sites

    def along(site: int, entries: Floats) -> Floats:
        return entries.reshape([-1 if axis == site else 1 for axis in range(size)])

    potential, points = np.zeros([1] * size), values.astype(np.float64)
    earlier = triu(model.couplings).toarray()
    for site, own in enumerate(site_log_weights(model, values)):
        pull = sum(b * along(j, points) for j, b in enumerate(earlier[:, site]) if b)
        potential = potential + (along(site, own) + pull * along(site, points))
    weights = np.exp(potential - potential.max())
    return Joint(values, weights / weights.sum(), float(potential.max() + np.log(weights.sum())))


def enumerated_sums(model: AutoModel, *, with_moments: bool) -> Sums:
    joint = enumerate_joint(model)
    if not with_moments:
        return Sums(joint.log_z)
    chances = joint.probabilities.ravel()
    possible = np.flatnonzero(chances)
    blocks = np.array_split(possible, 1 + len(possible) // _BLOCK)
    statistics = np.concatenate([model.statistics(joint.fields_at(block)) for block in blocks])
    mean = chances[possible] @ statistics
    gaps = statistics - mean
    return Sums(joint.log_z, mean, (gaps.T * chances[possible]) @ gaps)
