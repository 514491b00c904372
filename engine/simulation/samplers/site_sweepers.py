"""From a model to the arrays that the kernels for a general graph take."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import diags_array, triu

from engine.arrays import Floats, Integers
from engine.auto_models import AutoModel, families, to_ising
from engine.errors import InputError
from engine.gmrf import GMRF
from engine.graphs.sparse import Sparse
from engine.simulation.samplers import site_kernels as kernels
from engine.simulation.samplers.cluster_kernel import cluster_sweeps
from engine.simulation.samplers.packed import PackedSweeper, can_pack
from engine.simulation.samplers.scans import scan_order
from engine.simulation.samplers.site_kernels import Indices
from engine.simulation.samplers.sweeper import Clock, Field, Model, State, Sweeper, thresholds


def sweeper_for(model: Model, sampler: str) -> Sweeper:
    binary = isinstance(model, AutoModel) and model.is_binary
    if sampler == "swendsen-wang":
        if not (isinstance(model, AutoModel) and binary):
            raise InputError(
                "Swendsen-Wang turns over clusters of a binary field, ising or autologistic. For "
                "this model choose gibbs, coding or exact."
            )
        return ClusterSweeper(model)
    if isinstance(model, AutoModel) and binary and len(model.betas) == 1:
        if sampler == "coding" and can_pack(model):
            return PackedSweeper(model)
        return BinarySweeper(model, scan_order(model, sampler))
    return GeneralSweeper(model, scan_order(model, sampler))


def indices(positions: ArrayLike) -> Indices:
    """Unsigned, which spares the kernels a test for negative indices."""
    return np.array(positions, dtype=np.uint32, order="C")


def weighted_links(matrix: Sparse) -> tuple[Indices, Indices, Floats]:
    return indices(matrix.indptr), indices(matrix.indices), np.array(matrix.data)


class _SiteSweeper(Sweeper):
    def __init__(self, model: Model, dtype: type[np.generic]) -> None:
        self.model, self._dtype = model, dtype
        self.cost = self.cost * max(1, model.graph.n_edges / model.graph.n_sites / 2)

    def load(self, field: Field) -> State:
        return np.array(field, dtype=self._dtype)

    def fields(self, records: State) -> Field:
        continuous = isinstance(self.model, GMRF) or self.model.name == "autonormal"
        return records.astype(np.float64 if continuous else np.int64)

    def statistics(self, records: State) -> Floats:
        linear, edges, ends = self._tallied
        out = np.empty((len(records), len(linear) + len(ends) - 1))
        kernels.tally(records, linear, edges, ends, out)
        return out

    @cached_property
    def _tallied(self) -> tuple[Floats, Indices, Integers]:
        graph, model = self.model.graph, self.model
        linear, groups = np.ones((1, graph.n_sites)), [graph.edges]
        if isinstance(model, AutoModel):
            linear = np.array(model.linear_weights.T, order="C")
            if len(model.betas) > 1:
                groups = [np.column_stack(triu(a).nonzero()) for a in model.adjacencies]
        if isinstance(model, GMRF) or model.name == "autonormal":
            # A square is the product of a site with itself.
            groups.append(np.repeat(np.arange(graph.n_sites), 2).reshape(-1, 2))
        return linear, indices(np.concatenate(groups)), np.cumsum([0, *map(len, groups)])


class BinarySweeper(_SiteSweeper):
    def __init__(self, model: AutoModel, order: Integers) -> None:
        super().__init__(model, np.int8)
        graph, terms = model.graph, model.site_terms
        self._low, self._order = -(model.name == "ising"), indices(order)
        self._links = indices(graph.adjacency.indptr), indices(graph.adjacency.indices)
        alike = terms.min() == terms.max()
        reach, terms = (
            (graph.degrees.max(keepdims=True), terms[:1]) if alike else (graph.degrees, terms)
        )
        # Each table runs over the sums that its site can see; `zeros` is where the sum is 0.
        lengths = (1 - self._low) * reach + 1
        zeros = np.cumsum(lengths) - reach - 1
        sums = np.arange(lengths.sum()) - np.repeat(zeros, lengths)
        limits = thresholds(model, np.repeat(terms, lengths) + model.betas[0] * sums)
        self._table = np.full(graph.n_sites, zeros), limits

    def advance(self, state: State, records: State, clock: Clock, rng: np.random.Generator) -> None:
        kernels.binary_sweeps(
            state, records, clock, self._order, self._links, self._table, self._low
        )


class ClusterSweeper(_SiteSweeper):
    cost = 8.0

    def __init__(self, model: AutoModel) -> None:
        super().__init__(model, np.int8)
        spins, edges = to_ising(model), model.graph.edges
        betas = np.full(len(edges), spins.betas[0])
        if len(spins.betas) > 1:
            betas = np.asarray(spins.couplings[edges[:, 0], edges[:, 1]])
        self._edges, self._bonds = indices(edges), -np.sign(betas) * np.expm1(-2 * np.abs(betas))
        self._fields, self._low = np.array(spins.site_terms), -(model.name == "ising")
        self.roots = indices(np.arange(model.graph.n_sites))

    def advance(self, state: State, records: State, clock: Clock, rng: np.random.Generator) -> None:
        cluster_sweeps(
            state, records, clock, self._edges, self._bonds, self._fields, self._low, self.roots
        )


class GeneralSweeper(_SiteSweeper):
    cost = 15.0

    def __init__(self, model: Model, order: Integers) -> None:
        super().__init__(model, np.float64)
        self._order, self._free = indices(order), (np.zeros(0, np.int64), np.zeros(0), np.zeros(0))
        self._constraint = self._free
        graph = model.graph
        if isinstance(model, AutoModel):
            (kind, size), terms, couplings = _law(model.family), model.site_terms, model.couplings
        else:
            diagonal = model.precision.diagonal()
            couplings = (
                diags_array(1 / diagonal) @ (diags_array(diagonal) - model.precision)
            ).tocsr()
            kind, size, terms = kernels.NORMAL, diagonal**-0.5, model.mean - couplings @ model.mean
            if model.rank < graph.n_sites:
                shares = (graph.degrees > 0) / np.bincount(graph.components)[graph.components]
                self._constraint = np.array(graph.components), shares, np.array(model.mean)
        self._links = weighted_links(couplings)
        self._laws = kind, np.array(terms), np.full(graph.n_sites, size, dtype=np.float64)

    def advance(self, state: State, records: State, clock: Clock, rng: np.random.Generator) -> None:
        kernels.general_sweeps(
            state, records, clock[2], self._order, self._links, self._laws, self._constraint, rng
        )

    def update(
        self, state: State, sites: ArrayLike, rng: np.random.Generator, *, centre: bool
    ) -> None:
        """Redraw these sites alone."""
        constraint = self._constraint if centre else self._free
        nowhere = self.room(state, 1)
        kernels.general_sweeps(
            state, nowhere, 1, indices(sites), self._links, self._laws, constraint, rng
        )

    def law_at(self, state: State, site: int) -> tuple[float, float]:
        """A site's η, and its trials, cap or standard deviation."""
        (starts, neighbours, couplings), (_, terms, sizes) = self._links, self._laws
        links = slice(starts[site], starts[site + 1])
        return float(terms[site] + couplings[links] @ state[neighbours[links]]), float(sizes[site])


def _law(family: families.Family) -> tuple[int, ArrayLike]:
    if isinstance(family, families.Binomial):
        return kernels.BINOMIAL, family.trials
    if isinstance(family, families.TruncatedPoisson):
        return kernels.TRUNCATED, family.cap
    if isinstance(family, families.Normal):
        return kernels.NORMAL, family.dispersion**0.5
    return kernels.SPIN if isinstance(family, families.Spin) else kernels.POISSON, 0
