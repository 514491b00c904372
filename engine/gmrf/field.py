"""What every normal field on a graph can be asked, however its covariance is held."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats, Integers, RandomSource
from engine.errors import InputError
from engine.gmrf.factor import unit_columns
from engine.gmrf.validation import observations, one_for_each_site
from engine.graphs.graph import Graph, Site
from engine.graphs.sparse import read_only

MAX_DENSE_SITES = 3_000


@dataclass(frozen=True, eq=False)
class Prediction:
    """Each site's mean and standard deviation, given the `observed` sites."""

    mean: Floats
    sd: Floats
    observed: Booleans


class NormalField(ABC):
    """A joint normal law for the sites of `graph`. Arrays follow the order of the graph's ids.

    `car` and the other models return one. Nothing is factorised until it is needed.
    """

    def __init__(self, graph: Graph, mean: ArrayLike) -> None:
        self.graph = graph
        self.mean = read_only(one_for_each_site("The mean", mean, graph.n_sites))

    def draw(self, size: int | None = None, *, rng: RandomSource = None) -> Floats:
        """One exact draw, or `size` independent ones as rows."""
        if size is not None and size < 0:
            raise InputError(f"Cannot make {size} draws. Ask for none or more.")
        draws = self.mean + self._deviations(
            1 if size is None else size, np.random.default_rng(rng)
        )
        return draws[0] if size is None else draws

    @cached_property
    def variances(self) -> Floats:
        """Every marginal variance."""
        return read_only(self._near_entries[: self.graph.n_sites])

    @cached_property
    def neighbour_correlations(self) -> Floats:
        """The correlation across each row of `graph.edges`."""
        scale = np.sqrt(self.variances)[self.graph.edges].prod(axis=1)
        return read_only(np.clip(self._near_entries[self.graph.n_sites :] / scale, -1, 1))

    def covariances_with(self, site: Site) -> Floats:
        """One column of Σ."""
        return self._times_covariance(self._units(site))[:, 0]

    def correlations_with(self, site: Site) -> Floats:
        """One column of the correlation matrix."""
        deviations = np.sqrt(self.variances)
        scale = deviations * deviations[self.graph.index(site)]
        return np.asarray(np.clip(self.covariances_with(site) / scale, -1, 1))

    def correlation(self, first: Site, second: Site) -> float:
        """Σᵢⱼ/√(ΣᵢᵢΣⱼⱼ), at the cost of two solves."""
        units = self._units(first, second)
        return _standardised(units.T @ self._times_covariance(units))

    def partial_correlation(self, first: Site, second: Site) -> float:
        """−Qᵢⱼ/√(QᵢᵢQⱼⱼ): the correlation that is left when all the other sites are known."""
        if self.graph.index(first) == self.graph.index(second):
            raise InputError(f"A partial correlation needs two different sites, not {first} twice.")
        units = self._units(first, second)
        return 0.0 - _standardised(units.T @ self._times_precision(units))

    def covariance_matrix(self) -> Floats:
        """All of Σ, for up to 3,000 sites."""
        if self.graph.n_sites > MAX_DENSE_SITES:
            raise InputError(
                f"A whole covariance matrix is limited to {MAX_DENSE_SITES:,} sites, and this "
                f"graph has {self.graph.n_sites:,}. Ask for one site or one pair."
            )
        covariance = self._times_covariance(np.eye(self.graph.n_sites))
        return (covariance + covariance.T) / 2

    def correlation_matrix(self) -> Floats:
        """Σ scaled to a unit diagonal, for up to 3,000 sites."""
        covariance = self.covariance_matrix()
        deviations = np.sqrt(np.diag(covariance))
        return np.asarray(np.clip(covariance / np.outer(deviations, deviations), -1, 1))

    def given(self, observed: Mapping[str, float] | ArrayLike) -> Prediction:
        """Condition on some sites: values by id, or one for each site with NaN where unknown.

        With O observed and U not, x_U is normal with precision Q_UU and with mean
        μ_U − Q_UU⁻¹ Q_UO (x_O − μ_O).
        """
        values = observations(self.graph, observed)
        known = ~np.isnan(values)
        mean, sd = values.copy(), np.zeros(len(values))
        if not known.all():
            shift, variances = self._conditional(known, np.where(known, values - self.mean, 0))
            mean[~known], sd[~known] = self.mean[~known] + shift, np.sqrt(variances)
        return Prediction(mean, sd, known)

    def _units(self, *sites: Site) -> Floats:
        return unit_columns(self.graph.n_sites, [self.graph.index(site) for site in sites])

    @cached_property
    def _near_entries(self) -> Floats:
        """Σ on the diagonal and then on the edges, which one pass gives together."""
        sites, edges = np.arange(self.graph.n_sites), self.graph.edges
        return self._entries(np.append(sites, edges[:, 0]), np.append(sites, edges[:, 1]))

    @abstractmethod
    def _deviations(self, size: int, rng: np.random.Generator) -> Floats: ...

    @abstractmethod
    def _times_covariance(self, columns: Floats) -> Floats: ...

    @abstractmethod
    def _times_precision(self, columns: Floats) -> Floats: ...

    @abstractmethod
    def _entries(self, rows: Integers, columns: Integers) -> Floats: ...

    @abstractmethod
    def _conditional(self, known: Booleans, deviations: Floats) -> tuple[Floats, Floats]:
        """The shift of the mean and the variance, at each site that is not known."""


def _standardised(block: Floats) -> float:
    return float(np.clip(block[0, 1] / np.sqrt(block[0, 0]) / np.sqrt(block[1, 1]), -1, 1))
