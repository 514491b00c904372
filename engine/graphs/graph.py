"""The neighbourhood graph that every model lives on."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import diags_array
from scipy.sparse.csgraph import connected_components

from engine.arrays import Floats, Integers
from engine.errors import InputError
from engine.formats.ids import loose
from engine.formats.remarks import quoted, shown
from engine.graphs import cliques, colouring, lattices, layout, spectrum, validation
from engine.graphs.contiguity import Contiguity, contiguity_matrix
from engine.graphs.lattices import LatticeShape
from engine.graphs.regions import Region
from engine.graphs.sparse import Sparse, check_size, from_pairs, read_only

# An id. The integer 5 stands for the id "5", never for a position.
Site = str | int


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Graph:
    """An immutable, undirected, unweighted graph whose sites have text ids.

    Methods take and give sites by id. Arrays are read-only, follow the order of `ids`, and refer
    to sites by position in it. `ids` default to 1 to n; `names` are longer labels for people.
    Two graphs are equal when they have the same ids, in the same order, and the same edges.

    >>> graph = Graph.from_edges([("a", "b"), ("b", "c")], ids=["a", "b", "c", "d"])
    >>> graph.islands, graph.separates(["a"], ["c"], given=["b"])
    (('d',), True)
    """

    adjacency: Sparse
    lattice: LatticeShape | None = None
    regions: tuple[Region, ...] | None = None
    names: tuple[str, ...] | None = None
    _ids: tuple[str, ...] | None = None
    _positions: Floats | None = None
    _earlier_layout: Floats | None = None

    def __init__(
        self,
        adjacency: ArrayLike | Sparse,
        *,
        ids: Iterable[Site] | None = None,
        names: Iterable[str] | None = None,
        positions: ArrayLike | None = None,
        regions: Iterable[Region] | None = None,
    ) -> None:
        self._fill(
            validation.checked_adjacency(adjacency),
            _ids=None if ids is None else validation.checked_ids(ids),
            _positions=None if positions is None else validation.checked_positions(positions),
            names=None if names is None else tuple(names),
            regions=None if regions is None else tuple(regions),
        )
        validation.check_lengths(
            self.n_sites,
            ids=self._ids,
            names=self.names,
            positions=self._positions,
            regions=self.regions,
        )

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Site]],
        *,
        ids: Iterable[Site] | None = None,
        positions: ArrayLike | None = None,
    ) -> Graph:
        """Join pairs of ids. Without `ids`, sites come in order of first mention."""
        pairs = [(str(first), str(second)) for first, second in edges]
        mentioned = dict.fromkeys(site for pair in pairs for site in pair)
        sites = validation.checked_ids(mentioned if ids is None else ids)
        check_size("The graph", sites=len(sites))
        position = {site: index for index, site in enumerate(sites)}
        if unknown := [site for site in mentioned if site not in position]:
            raise InputError(f"An edge names {quoted(unknown)}, not among the ids. Add it there.")
        if loops := [first for first, second in pairs if first == second]:
            raise InputError(f"A site cannot be its own neighbour. Remove {quoted(loops)}'s edge.")
        first, second = ([position[pair[end]] for pair in pairs] for end in (0, 1))
        return cls(from_pairs(len(sites), first, second), ids=sites, positions=positions)

    @classmethod
    def from_regions(
        cls,
        regions: Sequence[Region],
        *,
        contiguity: Contiguity = "queen",
        ids: Iterable[Site] | None = None,
        names: Iterable[str] | None = None,
    ) -> Graph:
        """Join regions that share a point (queen) or a stretch of border (rook)."""
        check_size("The map", sites=len(regions))
        return cls(contiguity_matrix(regions, contiguity), ids=ids, names=names, regions=regions)

    @classmethod
    def _trusted(cls, adjacency: Sparse, **fields: Any) -> Graph:
        """For this package's own builders, whose matrices need no check and no copy."""
        graph = cls.__new__(cls)
        graph._fill(adjacency, **fields)
        return graph

    def _fill(self, adjacency: Sparse, **fields: Any) -> None:
        vars(self).update(fields, adjacency=_frozen(adjacency))

    def __deepcopy__(self, memo: object) -> Graph:
        """A graph never changes, so it is its own copy."""
        return self

    def __repr__(self) -> str:
        return f"<Graph of {self.n_sites} sites and {self.n_edges} edges>"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Graph)
            and np.array_equal(self.adjacency.indptr, other.adjacency.indptr)
            and np.array_equal(self.adjacency.indices, other.adjacency.indices)
            and (self._ids is other._ids or self.ids == other.ids)
        )

    def __hash__(self) -> int:
        return hash((self.n_sites, self.n_edges))

    # Sites and edges

    @property
    def n_sites(self) -> int:
        return int(self.adjacency.shape[0])

    @property
    def n_edges(self) -> int:
        return int(self.adjacency.nnz) // 2

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return self._ids or tuple(map(str, range(1, self.n_sites + 1)))

    @cached_property
    def degrees(self) -> Integers:
        return read_only(np.diff(self.adjacency.indptr).astype(np.int64))

    @cached_property
    def edges(self) -> Integers:
        """A sorted row (i, j) of positions for each edge, with i < j."""
        rows, columns = np.repeat(np.arange(self.n_sites), self.degrees), self.adjacency.indices
        upper = rows < columns
        return read_only(np.column_stack([rows[upper], columns[upper]]))

    @cached_property
    def weights(self) -> Sparse:
        """W = D⁻¹A. An island's row is zero."""
        return _frozen((diags_array(1 / np.maximum(self.degrees, 1)) @ self.adjacency).tocsr())

    @cached_property
    def laplacian(self) -> Sparse:
        """D − A."""
        return _frozen((diags_array(self.degrees.astype(np.float64)) - self.adjacency).tocsr())

    def index(self, site: Site) -> int:
        """A site's position: by id, or else by name, letter case aside, if only one fits."""
        wanted = str(site)
        if wanted in self._position_of:
            return self._position_of[wanted]
        for labels in (self.ids, self.names or ()):
            key = loose(wanted)
            fits = [index for index, label in enumerate(labels) if loose(label) == key]
            if len(fits) == 1:
                return fits[0]
        close = get_close_matches(wanted, [*self.ids[:5000], *(self.names or ())[:5000]], n=3)
        remedy = f"Did you mean {quoted(close)}?" if close else f"Choose from {quoted(self.ids)}."
        raise InputError(f"The graph has no site {shown(wanted)}. {remedy}")

    def neighbours(self, site: Site) -> tuple[str, ...]:
        index = self.index(site)
        start, stop = self.adjacency.indptr[index : index + 2]
        return self._named(self.adjacency.indices[start:stop])

    def has_edge(self, first: Site, second: Site) -> bool:
        return bool(self.adjacency[self.index(first), self.index(second)])

    @cached_property
    def _position_of(self) -> dict[str, int]:
        return {site: index for index, site in enumerate(self.ids)}

    def _named(self, indices: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.ids[index] for index in indices)

    def _indices(self, sites: Site | Iterable[Site]) -> list[int]:
        return [self.index(site) for site in ([sites] if isinstance(sites, Site) else sites)]

    # Structure

    @cached_property
    def components(self) -> Integers:
        """The number of each site's connected component, counted from 0 in order of appearance."""
        return read_only(connected_components(self.adjacency, directed=False)[1].astype(np.int64))

    @property
    def n_components(self) -> int:
        return int(self.components.max()) + 1

    @cached_property
    def islands(self) -> tuple[str, ...]:
        """The sites without neighbours."""
        return self._named(np.flatnonzero(self.degrees == 0))

    @cached_property
    def colouring(self) -> Integers:
        """A colour for each site, from 0, that no neighbour shares: Besag's coding sets.

        Two colours are used whenever two suffice; otherwise few, though not always the fewest.
        """
        colours = lattices.pattern_colouring(self.lattice) if self.lattice else None
        if colours is None or (colours.max() > 1 and self.n_sites < 100):
            colours = min(self._searched_colourings(colours), key=np.max)
        return read_only(colours)

    def _searched_colourings(self, pattern: Integers | None) -> list[Integers]:
        if self._sides.min() >= 0:
            return [self._sides]
        return [*([] if pattern is None else [pattern]), colouring.greedy_colouring(self.adjacency)]

    @cached_property
    def _sides(self) -> Integers:
        return colouring.two_colouring(self.adjacency)

    def cliques(self, *, max_size: int | None = None) -> tuple[tuple[str, ...], ...]:
        """Every set of mutual neighbours, single sites first."""
        return tuple(map(self._named, cliques.all_cliques(self.adjacency, max_size)))

    @cached_property
    def maximal_cliques(self) -> tuple[tuple[str, ...], ...]:
        """The cliques that lie in no larger one."""
        return tuple(map(self._named, cliques.maximal_cliques(self.adjacency)))

    def separates(
        self,
        first: Site | Iterable[Site],
        second: Site | Iterable[Site],
        *,
        given: Site | Iterable[Site] = (),
    ) -> bool:
        """Whether every path from the `first` sites to the `second` passes through `given`."""
        one, other, cut = (set(self._indices(sites)) for sites in (first, second, given))
        if shared := one & other | cut & (one | other):
            raise InputError(
                f"{quoted(self._named(sorted(shared)))} is in two of the three sets. "
                "Separation is about sets with no site in common."
            )
        kept = np.delete(np.arange(self.n_sites), sorted(cut))
        labels = np.full(self.n_sites, -1)
        labels[kept] = connected_components(self.adjacency[kept][:, kept], directed=False)[1]
        return set(labels[sorted(one)]).isdisjoint(labels[sorted(other)])

    # Spectrum

    @cached_property
    def weight_eigenvalues(self) -> Floats:
        """Every eigenvalue of W, ascending: by formula, or up to 4,000 sites."""
        return read_only(spectrum.weight_eigenvalues(self))

    @cached_property
    def adjacency_eigenvalues(self) -> Floats:
        """Every eigenvalue of A, ascending: by formula, or up to 4,000 sites."""
        return read_only(spectrum.adjacency_eigenvalues(self))

    @cached_property
    def rho_interval(self) -> tuple[float, float]:
        """The open interval (1/λ_min(W), 1) in which D − ρA is positive definite, islands aside.

        A graph without edges gives (−inf, inf).
        """
        return (1 / self._weight_ends[0], 1.0) if self.n_edges else (-math.inf, math.inf)

    @cached_property
    def beta_interval(self) -> tuple[float, float]:
        """The open interval (1/λ_min(A), 1/λ_max(A)) in which I − βA is positive definite."""
        if not self.n_edges:
            return -math.inf, math.inf
        low, high = spectrum.adjacency_ends(self)
        return 1 / low, 1 / high

    @cached_property
    def second_eigenvalue_modulus(self) -> float:
        """|λ₂| of W: exactly 1 if the graph is bipartite, or two components have edges."""
        if not self.n_edges:
            return 0.0
        if self.n_components - np.count_nonzero(self.degrees == 0) > 1:
            return 1.0
        return max(map(abs, self._weight_ends))

    @cached_property
    def _weight_ends(self) -> tuple[float, float]:
        if self.lattice and self.n_sites >= 100:
            bipartite = self.lattice.order == 1 and self.colouring.max() == 1
        else:
            bipartite = (self._sides == 1).any()
        # Here −1 is exact, and as nothing has a larger modulus the other end is not needed.
        return (-1.0, 0.0) if bipartite else spectrum.weight_ends(self)

    # Geometry

    @cached_property
    def positions(self) -> Floats | None:
        """Each site's (x, y), y upwards: as given, a region's centre, or a place on the lattice."""
        if self._positions is not None:
            return self._positions
        if self.regions:
            return read_only(np.array([region.centre for region in self.regions]))
        return read_only(lattices.site_positions(self.lattice)) if self.lattice else None

    @cached_property
    def layout(self) -> Floats:
        """Where to draw each site, on no particular scale, and the same every time."""
        if self.lattice and self.lattice.rows == 1 and self.lattice.wraps[1]:
            return read_only(layout.circle(self.n_sites))
        if self.positions is not None:
            return self.positions
        if self._earlier_layout is not None and layout.is_legible(self._earlier_layout, self.edges):
            return self._earlier_layout
        return read_only(layout.spring_layout(self.adjacency, self.edges))

    # New graphs from this one

    def toggle_edge(self, first: Site, second: Site) -> Graph:
        """Add this edge, or remove it if it is there. Sites stay where they were drawn, unless
        a graph without geometry would then have an edge running through a site."""
        i, j = self.index(first), self.index(second)
        if i == j:
            raise InputError(f"{shown(self.ids[i])} cannot be its own neighbour. Choose two sites.")
        adjacency = abs(self.adjacency - from_pairs(self.n_sites, [i], [j]))
        adjacency.eliminate_zeros()
        small = self.n_sites <= layout.FEW_SITES
        return Graph._trusted(
            adjacency,
            _ids=self._ids,
            names=self.names,
            regions=self.regions,
            _positions=self.positions if self.lattice and not small else self._positions,
            _earlier_layout=self.layout if small else None,
        )

    def subgraph(self, sites: Iterable[Site]) -> Graph:
        """These sites, in this order, with the edges between them and their geometry."""
        kept = self._indices(sites)
        return Graph(
            self.adjacency[kept][:, kept],
            ids=self._named(kept),
            names=self.names and [self.names[index] for index in kept],
            positions=None if self.positions is None else self.positions[kept],
            regions=self.regions and [self.regions[index] for index in kept],
        )


def _frozen(matrix: Sparse) -> Sparse:
    matrix.sum_duplicates()
    for array in (matrix.data, matrix.indices, matrix.indptr):
        array.flags.writeable = False
    return matrix
