"""The one model that every family, sampler and estimator shares."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import eye_array

from engine.arrays import Floats
from engine.auto_models import validation
from engine.auto_models.families import Family, Normal
from engine.errors import InputError
from engine.gmrf import GMRF
from engine.gmrf.validation import one_for_each_site
from engine.graphs import Graph, LatticeShape, lattice
from engine.graphs.sparse import Sparse, from_pairs, read_only
from engine.wording import listed


@dataclass(frozen=True, eq=False)
class AutoModel:
    """Given the rest, site i follows an exponential family with natural parameter

        ηᵢ = α + covariatesᵢ + offsetᵢ + β Σⱼ (xⱼ − mⱼ),  over its neighbours j.

    | name         | values            | ηᵢ is                  | option     |
    | ising        | −1, 1             | half the log-odds of 1 |            |
    | autologistic | 0, 1              | the log-odds           |            |
    | autobinomial | 0 to `trials`     | the log-odds           | `trials`   |
    | autopoisson  | 0 to `truncate`   | the log of the mean    | `truncate` |
    | autonormal   | any               | the mean               | `sigma2`   |

    mⱼ is 0, or if `centered` the mean that site j would have at β = 0. An autonormal is always
    centred, so its α is the mean, and is called mu among its `parameters`. On a first-order
    lattice `beta` may be a pair: for neighbours in the same row, and in the same column.
    `covariates` hold a value a site, by name; `coefficients` go by the same names, and default
    to 0. A Poisson exposure enters as `offset=np.log(exposure)`.

    A model without a joint law can still be built, since its conditionals exist. Methods take
    one field or an array of them, with the sites along the last axis.

    >>> from engine.graphs import lattice
    >>> model = AutoModel("autologistic", lattice(1, 3), alpha=-1, beta=0.5)
    >>> model.conditional_means([1, 1, 1]).round(3), model.statistics([1, 1, 0])
    (array([0.378, 0.5  , 0.378]), array([2., 1.]))
    """

    name: str
    graph: Graph
    _: KW_ONLY
    alpha: float = 0.0
    beta: float | tuple[float, float] = 0.0
    covariates: Mapping[str, ArrayLike] = field(default_factory=dict, repr=False)
    coefficients: Mapping[str, float] = field(default_factory=dict)
    offset: ArrayLike | None = field(default=None, repr=False)
    centered: bool = False
    trials: ArrayLike | None = None
    truncate: int | None = None
    sigma2: float | None = None
    family: Family = field(init=False, repr=False)
    # Ones, then a column a covariate.
    design: Floats = field(init=False, repr=False)
    # α + covariates + offset.
    predictor: Floats = field(init=False, repr=False)

    def __post_init__(self) -> None:
        size = self.graph.n_sites
        vars(self)["family"] = validation.chosen_family(self)
        validation.check_settings(self)
        design = np.ones((size, 1 + len(self.covariates)))
        for column, (name, values) in enumerate(self.covariates.items(), start=1):
            design[:, column] = one_for_each_site(f"The covariate '{name}'", values, size)
        predictor = design @ self._slopes
        if self.offset is not None:
            predictor += one_for_each_site("The offset", self.offset, size)
        vars(self).update(design=read_only(design), predictor=read_only(predictor))

    # Parameters

    @cached_property
    def betas(self) -> tuple[float, ...]:
        """One β for each of the `adjacencies`."""
        return tuple(np.ravel(self.beta).astype(float).tolist())

    @property
    def parameters(self) -> dict[str, float]:
        """By name: the intercept, each covariate's coefficient, each β, and a normal's sigma2."""
        normal = self.name == "autonormal"
        return {
            "mu" if normal else "alpha": float(self.alpha),
            **{name: float(self.coefficients.get(name, 0)) for name in self.covariates},
            **dict(zip(self._directions("beta"), self.betas, strict=True)),
            **({"sigma2": self.family.dispersion} if normal else {}),
        }

    def with_parameters(self, values: Mapping[str, float] | ArrayLike) -> AutoModel:
        """The same model with some `parameters` changed, by name, or all of them, in order."""
        known = self.parameters
        if not isinstance(values, Mapping):
            if np.size(values) != len(known):
                raise InputError(f"Give one value for each of {listed(list(known))}.")
            values = dict(zip(known, np.ravel(values).tolist(), strict=True))
        if stray := [name for name in values if name not in known]:
            raise InputError(f"{self.name} has no '{stray[0]}'. It has {listed(list(known))}.")
        new = {**known, **values}
        betas = [new[name] for name in self._directions("beta")]
        return replace(
            self,
            alpha=next(iter(new.values())),
            beta=betas[0] if len(betas) == 1 else (betas[0], betas[1]),
            coefficients={name: new[name] for name in self.covariates},
            sigma2=new.get("sigma2"),
        )

    @property
    def _slopes(self) -> Floats:
        return np.array([self.alpha, *(self.coefficients.get(name, 0) for name in self.covariates)])

    def _directions(self, stem: str) -> tuple[str, ...]:
        return (stem,) if len(self.betas) == 1 else (f"{stem}_row", f"{stem}_column")

    # Structure

    @property
    def adjacencies(self) -> tuple[Sparse, ...]:
        """The edges that each β weighs."""
        if len(self.betas) == 1:
            return (self.graph.adjacency,)
        return _rows_and_columns(self.graph.lattice)

    @cached_property
    def couplings(self) -> Sparse:
        """The matrix of βᵢⱼ."""
        first, *others = (b * edges for b, edges in zip(self.betas, self.adjacencies, strict=True))
        return (first + others[0]).tocsr() if others else first

    @cached_property
    def centres(self) -> Floats:
        """The mⱼ that is taken from each neighbour's value."""
        if self.centered or isinstance(self.family, Normal):
            return read_only(self.family.mean(self.predictor))
        return read_only(np.zeros(self.graph.n_sites))

    @cached_property
    def site_terms(self) -> Floats:
        """The αᵢ of ηᵢ = αᵢ + Σⱼ βᵢⱼxⱼ, with covariates, offset and centring folded in."""
        if not self.centres.any():
            return self.predictor
        return read_only(self.predictor - self.couplings @ self.centres)

    @property
    def is_binary(self) -> bool:
        return self.name in ("ising", "autologistic")

    # Conditionals

    def neighbour_sums(self, values: ArrayLike) -> Floats:
        """Σⱼ xⱼ for each site, uncentred, with a new last axis that has one entry for each β."""
        fields = validation.checked_fields(self, values)
        return np.stack([_times(edges, fields) for edges in self.adjacencies], axis=-1)

    def natural_parameters(self, values: ArrayLike) -> Floats:
        """ηᵢ at every site. Its conditional law is `family` at this η."""
        return self.site_terms + _times(self.couplings, validation.checked_fields(self, values))

    def conditional_means(self, values: ArrayLike) -> Floats:
        """E(xᵢ | x₋ᵢ) at every site."""
        return self.family.mean(self.natural_parameters(values))

    def conditional_log_densities(self, values: ArrayLike) -> Floats:
        """log f(xᵢ | x₋ᵢ) at every site. Their sum is the log pseudo-likelihood."""
        fields = validation.checked_fields(self, values)
        return self.family.log_density(fields, self.natural_parameters(fields))

    # The joint

    @property
    def has_joint(self) -> bool:
        try:
            self.check_joint()
        except InputError:
            return False
        return True

    def check_joint(self) -> None:
        """Raise `InputError`, with the reason and a remedy, unless a joint law exists."""
        validation.check_joint(self)

    def potential(self, values: ArrayLike) -> Floats:
        """H(x) = log f(x) + log Z = Σᵢ αᵢxᵢ + Σ βᵢⱼxᵢxⱼ + Σᵢ log base(xᵢ), each edge once.

        The base is 1, a binomial coefficient or 1/x!. An autonormal's H is −(x − μ)ᵀQ(x − μ)/2.
        """
        fields = validation.checked_fields(self, values)
        if isinstance(self.family, Normal):
            gaps = fields - self.predictor
            squares = (gaps * (gaps - _times(self.couplings, gaps))).sum(axis=-1)
            return np.asarray(-squares / (2 * self.family.dispersion))
        linear = self.site_terms + _times(self.couplings, fields) / 2
        return np.asarray((fields * linear + self.family.log_base(fields)).sum(axis=-1))

    @cached_property
    def normal_field(self) -> GMRF:
        """An autonormal as a Gaussian field."""
        if not isinstance(self.family, Normal):
            raise InputError(f"{self.name} is not a Gaussian model. Only autonormal is.")
        self.check_joint()
        precision = (eye_array(self.graph.n_sites) - self.couplings) / self.family.dispersion
        return GMRF(precision, mean=self.predictor, graph=self.graph)

    # Sufficient statistics

    @property
    def statistic_names(self) -> tuple[str, ...]:
        squares = ("squares",) if isinstance(self.family, Normal) else ()
        extra = self._centring[0]
        return ("sum", *self.covariates, *extra, *self._directions("pairs"), *squares)

    def statistics(self, values: ArrayLike) -> Floats:
        """T(x): Σxᵢ, Σxᵢ times each covariate, then Σxᵢxⱼ over the edges of each β.

        Uncentred, these match the `parameters` one for one. Centring adds linear statistics
        before the pairs, such as Σnᵢxᵢ, and an autonormal ends with Σxᵢ². They are sufficient
        except in a centred discrete model with covariates, whose T moves with the parameters.
        """
        fields = validation.checked_fields(self, values)
        columns = [(fields * _times(edges, fields)).sum(axis=-1) / 2 for edges in self.adjacencies]
        if isinstance(self.family, Normal):
            columns.append((fields**2).sum(axis=-1))
        return np.concatenate([fields @ self.linear_weights, np.stack(columns, axis=-1)], axis=-1)

    @cached_property
    def linear_weights(self) -> Floats:
        """A column for each statistic that is linear in the field."""
        return read_only(np.column_stack([self.design, *self._centring[1]]))

    @cached_property
    def canonical(self) -> Floats:
        """The θ for which H(x) is θ·T(x), plus terms free of x and terms free of the parameters."""
        theta = np.array([*self._slopes, *self._centring[2], *self.betas])
        if isinstance(self.family, Normal):
            theta = np.append(theta, -0.5) / self.family.dispersion
        return read_only(theta)

    def potential_from(self, statistics: ArrayLike) -> Floats:
        """H(x) from T(x) alone, leaving out the terms that no parameter touches."""
        level = 0.0
        if isinstance(self.family, Normal):
            level = -float(self.predictor @ self.site_terms) / (2 * self.family.dispersion)
        return np.asarray(np.asarray(statistics) @ self.canonical + level)

    @cached_property
    def _centring(self) -> tuple[list[str], list[Floats], list[float]]:
        """Names, weights and canonical parameters for the part −Σᵢ xᵢ Σⱼ βᵢⱼmⱼ of H."""
        parts: list[tuple[str, Floats, float]] = []
        if isinstance(self.family, Normal):
            parts += zip(("sum", *self.covariates), self.design.T, self._slopes, strict=True)
        elif self.centered:
            size = float(self.centres.mean()) or 1.0
            parts.append(("sum", self.centres / size, size))
        directions = list(zip(self._directions("near"), self.adjacencies, self.betas, strict=True))
        names = [f"{near}_{name}" for near, _, _ in directions for name, _, _ in parts]
        weights = [_times(edges, shape) for _, edges, _ in directions for _, shape, _ in parts]
        thetas = [-beta * size for _, _, beta in directions for _, _, size in parts]
        if isinstance(self.family, Normal) and self.offset is not None:
            # σ² scales the offset's own term too.
            shift = one_for_each_site("The offset", self.offset, self.graph.n_sites)
            names += ["offset", *(f"{near}_offset" for near, _, _ in directions)]
            weights += [shift, *(_times(edges, shift) for _, edges, _ in directions)]
            thetas += [1.0, *(-beta for beta in self.betas)]
        return names, weights, thetas


def _times(matrix: Sparse, fields: Floats) -> Floats:
    flat = fields.reshape(-1, fields.shape[-1])
    return np.asarray((matrix @ flat.T).T).reshape(fields.shape)


@lru_cache(maxsize=4)
def _rows_and_columns(shape: LatticeShape) -> tuple[Sparse, Sparse]:
    graph = lattice(shape.rows, shape.columns, boundary=shape.boundary)
    rows = graph.edges // shape.columns
    along = rows[:, 0] == rows[:, 1]
    return (
        from_pairs(graph.n_sites, *graph.edges[along].T),
        from_pairs(graph.n_sites, *graph.edges[~along].T),
    )
