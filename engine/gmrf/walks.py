"""A covariance as a sum over walks, and the random walk whose steps are the rows of W."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import diags_array

from engine.arrays import Floats
from engine.errors import InputError
from engine.gmrf.factor import Cholesky, unit_columns
from engine.gmrf.field import NormalField
from engine.gmrf.intrinsic import Intrinsic
from engine.gmrf.markov import GMRF, Simultaneous, neighbour_weights
from engine.graphs.graph import Graph, Site
from engine.graphs.sparse import Sparse


@dataclass(frozen=True, eq=False)
class WalkSeries:
    """cov(xᵢ, xⱼ) = `scale` × (`terms[0]` + `terms[1]` + …), if the series `converges`.

    `terms[k]` gathers the walks of k steps. In a CAR it is ρᵏ[Wᵏ]ᵢⱼ, and `scale` is σ²/nⱼ.
    `limit` is the covariance over `scale`. `correlations[k]` cuts the covariance and both
    variances after k steps, and is NaN where that leaves a variance negative.
    """

    terms: Floats
    scale: float
    limit: float
    converges: bool
    correlations: Floats

    @property
    def sums(self) -> Floats:
        return np.cumsum(self.terms)


def walk_series(field: NormalField, first: Site, second: Site, *, steps: int) -> WalkSeries:
    """Expand Σ = (I − B)⁻¹V = (I + B + B² + …)V, where B and V hold the conditional weights and
    variances. A SAR has such a series on both sides of its errors' variance.

    >>> from engine.gmrf import car
    >>> from engine.graphs import load_graph
    >>> walk_series(car(load_graph("us48"), rho=0.49), "AL", "FL", steps=3).sums.round(4)
    array([0.    , 0.1225, 0.1345, 0.1461])
    """
    if not isinstance(field, GMRF) or isinstance(field, Intrinsic):
        raise InputError(
            "The walks of an intrinsic model never die out, so it has no such series. "
            "Use a CAR with ρ near 1."
        )
    _check_steps(steps)
    ends = [field.graph.index(site) for site in (first, second)]
    system = field.system if isinstance(field, Simultaneous) else field.precision
    with np.errstate(all="ignore"):
        blocks = _covariance_terms(field, system, ends, steps)
        sums = np.cumsum(blocks, axis=0)
        correlations = sums[:, 0, 1] / np.sqrt(sums[:, 0, 0]) / np.sqrt(sums[:, 1, 1])
    if not (np.abs(blocks) < 1e150).all():
        raise InputError("This series diverges, and its terms overflow. Ask for fewer steps.")
    scale = float(blocks[0, 1, 1])
    limit = float(field.covariances_with(second)[ends[0]]) / scale
    return WalkSeries(blocks[:, 0, 1] / scale, scale, limit, _walks_die_out(system), correlations)


def _covariance_terms(field: GMRF, system: Sparse, ends: list[int], steps: int) -> Floats:
    """Each power's 2×2 block of Σ."""
    weights, diagonal = neighbour_weights(system), system.diagonal()[:, None]
    units = unit_columns(len(diagonal), ends)
    errors = field.noise[:, None] / diagonal**2 if isinstance(field, Simultaneous) else None
    term, back, reverse = units * (1 / diagonal if errors is None else errors), units, weights.T
    blocks = [term[ends]]
    for _ in range(steps):
        term = np.asarray(weights @ term)
        if errors is not None:
            back = np.asarray(reverse @ back)
            term += errors * back
        blocks.append(term[ends])
    return np.array(blocks)


def _walks_die_out(system: Sparse) -> bool:
    """Whether the model would still exist with every weight made positive."""
    if abs(neighbour_weights(system)).sum(axis=1).max() < 1 - 1e-12:
        return True
    try:
        Cholesky(2 * diags_array(system.diagonal()) - abs(system))
    except InputError:
        return False
    return True


def _check_steps(steps: int) -> None:
    if steps < 0:
        raise InputError(f"A walk cannot take {steps} steps. Give 0 or more.")


def walk_distributions(graph: Graph, start: Site, steps: int) -> Floats:
    """Row k is row `start` of Wᵏ: where a walk is after k steps. From an island it stays put."""
    _check_steps(steps)
    onward = (graph.weights.T + diags_array((graph.degrees == 0).astype(np.float64))).tocsr()
    rows = np.zeros((steps + 1, graph.n_sites))
    rows[0, graph.index(start)] = 1
    for step in range(steps):
        rows[step + 1] = onward @ rows[step]
    return rows


def long_run_shares(graph: Graph, start: Site) -> Floats:
    """πⱼ = nⱼ/Σn within the component of `start`: the share of its time that a walk spends at j."""
    within = graph.components == graph.components[graph.index(start)]
    visits = np.maximum(graph.degrees, 1) * within
    return np.asarray(visits / visits.sum())


def tails(share: float, rho: float, steps: int, *, simultaneous: bool = False) -> Floats:
    """What the walks longer than k would add if [Wᵐ]ᵢⱼ were already πⱼ, for k up to `steps`.

    In a CAR that is πⱼρᵏ⁺¹/(1 − ρ), Krainski's (2.11). A SAR by degree counts m steps m + 1 times.
    """
    following = np.arange(1, steps + 2)
    geometric = share * rho**following / (1 - rho)
    return np.asarray(geometric * (following + 1 / (1 - rho)) if simultaneous else geometric)
