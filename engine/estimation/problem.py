"""An auto-model with its data: which sites have a term, and how θ acts on them.

θ holds the coefficients and then β, on the standard scale; an autonormal's σ² comes last.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import eye_array

from engine.arrays import Booleans, Floats
from engine.auto_models import AutoModel
from engine.errors import InputError
from engine.estimation.options import Options
from engine.estimation.regression import complete, some_sites, standardised
from engine.estimation.results import Estimate
from engine.gmrf.factor import Cholesky
from engine.gmrf.validation import observations
from engine.graphs import Graph


class AutoProblem:
    """The `used` sites are modelled given all the others, so a missing value does no harm.

    A site without a covariate has no term, but is still a neighbour. A site without a response
    takes its neighbours' terms with it.
    """

    def __init__(
        self,
        name: str,
        graph: Graph,
        values: Floats,
        covariates: Mapping[str, Floats],
        options: Options,
    ) -> None:
        self.name, self.graph, self.options = name, graph, options
        self.notes: list[str] = []
        self.normal = name == "autonormal"
        self.centred = self.normal or options.centered
        self.has_intercept = name != "ising" or options.field
        trials, exposure = (per_site(graph, x) for x in (options.trials, options.exposure))
        values = self._recoded(values)
        explained = complete(graph.n_sites, [*covariates.values(), trials, exposure])
        self.used = self._usable(~np.isnan(values), explained)
        self.scaled = standardised(
            values,
            covariates,
            self.used,
            intercept="mu" if self.normal else "alpha" if self.has_intercept else None,
            continuous=self.normal,
        )
        if (exposure <= 0).any():
            raise InputError(
                f"The exposure is not positive at {some_sites(graph, exposure <= 0)}. Give the "
                "population at risk or the expected count, not its logarithm."
            )
        self.offset = np.nan_to_num(np.log(exposure))
        self.values = np.where(np.isnan(values) & (name == "ising"), 1.0, self.scaled.values)
        trials = np.where(np.isnan(trials), np.ceil(np.abs(self.values)), trials)
        self.template = AutoModel(
            name,
            graph,
            offset=None if options.exposure is None else self.offset,
            trials=None if options.trials is None else trials,
            truncate=options.truncate,
        )
        self.family = self.template.family
        self.sums = self.template.neighbour_sums(self.values)[:, 0]
        self.width = len(self.scaled.names)
        self.names = (*self.scaled.names, "beta", *(["sigma2"] if self.normal else []))

    def _recoded(self, values: Floats) -> Floats:
        seen = set(np.unique(values[~np.isnan(values)]).tolist())
        if self.name == "ising" and 0 in seen and seen <= {0, 1}:
            self.notes.append(
                "The data are 0 and 1, and were converted to the spins −1 and 1. On the 0/1 "
                "scale, as in autologistic, β would be four times as large."
            )
            return 2 * values - 1
        if self.name == "autologistic" and -1 in seen and seen <= {-1, 1}:
            self.notes.append("The data are −1 and 1, and were converted to 0 and 1.")
            return (values + 1) / 2
        return values

    def _usable(self, seen: Booleans, explained: Booleans) -> Booleans:
        # Centring needs each neighbour's own mean, and so its covariates.
        absent = ~(seen & explained) if self.centred else ~seen
        beside = (self.graph.adjacency @ absent > 0) & ~absent
        if absent.any():
            self.notes.append(
                f"{'A value' if self.centred else 'The response'} is missing at "
                f"{some_sites(self.graph, absent)}. The terms of those sites are left out, with "
                f"{np.count_nonzero(beside):,} more that need them as neighbours. --missing drop "
                "takes such sites off the map instead."
            )
        if (bare := ~absent & ~explained).any():
            self.notes.append(
                f"A covariate is missing at {some_sites(self.graph, bare)}. The terms of those "
                "sites are left out, but they still count as neighbours."
            )
        return ~absent & ~beside & explained

    @property
    def bounded_above(self) -> bool:
        """Whether β must be at most 0."""
        return self.name == "autopoisson" and self.options.truncate is None

    @property
    def is_plain(self) -> bool:
        """Whether θ is simply the parameters of an `AutoModel` on the whole graph."""
        return bool(self.used.all()) and not self.options.centered

    # From θ to the conditionals

    def site_terms(self, theta: Floats) -> tuple[Floats, Floats]:
        """The aᵢ of ηᵢ = aᵢ + βsᵢ, and their derivatives by the coefficients and by β."""
        design, beta = self.scaled.columns, theta[self.width]
        predictor = design @ theta[: self.width] + self.offset
        if not self.centred:
            return predictor, self._padded
        near = np.asarray(self.graph.adjacency @ self.family.mean(predictor))
        drift = np.asarray(
            self.graph.adjacency @ (self.family.variance(predictor)[:, None] * design)
        )
        return predictor - beta * near, np.column_stack([design - beta * drift, -near])

    @cached_property
    def _padded(self) -> Floats:
        return np.column_stack([self.scaled.columns, np.zeros(self.graph.n_sites)])

    # From θ to a model that can be summed or drawn

    def model(self, theta: Floats) -> AutoModel:
        """The law of the used sites. If discrete, `tie` turns its statistics into θ's score."""
        beta, sigma2 = float(theta[self.width]), float(theta[-1]) if self.normal else None
        if self.is_plain:
            first = int(self.has_intercept)
            named = {f"z{k}": k for k in range(first, self.width)}
            return replace(
                self.template,
                alpha=float(theta[0]) if first else 0.0,
                beta=beta,
                sigma2=sigma2,
                covariates={name: self.scaled.columns[:, k] for name, k in named.items()},
                coefficients={name: float(theta[k]) for name, k in named.items()},
            )
        terms, slopes = (part[self.used] for part in self.site_terms(theta))
        inner, fixed = self._inner
        terms, slopes[:, -1] = terms + beta * fixed, slopes[:, -1] + fixed
        if self.normal:
            terms = Cholesky(eye_array(inner.n_sites) - beta * inner.adjacency).solve(terms)
        trials = self.template.trials
        return AutoModel(
            self.name,
            inner,
            beta=beta,
            covariates={f"z{k}": column for k, column in enumerate(slopes.T)},
            offset=terms,
            trials=None if trials is None else np.asarray(trials)[self.used],
            truncate=self.options.truncate,
            sigma2=sigma2,
        )

    @cached_property
    def _inner(self) -> tuple[Graph, Floats]:
        """The graph of the used sites, and each one's sum over its other neighbours."""
        links, fixed = self.graph.adjacency[self.used], np.where(self.used, 0, self.values)
        return self.graph if self.used.all() else Graph(links[:, self.used]), links @ fixed

    @cached_property
    def tie(self) -> Floats:
        size = self.width + 1
        if self.is_plain:
            return np.eye(size) if self.has_intercept else np.eye(size + 1)[:, 1:]
        return np.vstack([np.zeros(size), np.eye(size), np.eye(size)[-1]])

    # Back to the reader's units

    @cached_property
    def back(self) -> Floats:
        matrix = np.eye(len(self.names))
        matrix[: self.width, : self.width] = self.scaled.back
        if self.normal:
            matrix[-1, -1] = self.scaled.spread**2
        return matrix

    def in_units(self, theta: Floats) -> Floats:
        """One θ, or several as rows."""
        shift = np.append(self.scaled.shift, np.zeros(len(self.names) - self.width))
        return shift + theta @ self.back.T

    def errors(self, covariance: Floats) -> Floats:
        return np.sqrt(np.maximum(np.diag(self.back @ covariance @ self.back.T), 0))

    def estimates(self, theta: Floats, covariance: Floats) -> dict[str, Estimate]:
        return {
            name: (Estimate.positive if name == "sigma2" else Estimate.normal)(value, error)
            for name, value, error in zip(
                self.names, self.in_units(theta), self.errors(covariance), strict=True
            )
        }

    def split(
        self, estimates: Mapping[str, Estimate]
    ) -> tuple[dict[str, Estimate], dict[str, Estimate]]:
        """The model's own parameters, and the covariates."""
        slopes = self.scaled.names[int(self.has_intercept) :]
        own = {name: value for name, value in estimates.items() if name not in slopes}
        return own, {name: estimates[name] for name in slopes}


def per_site(graph: Graph, values: ArrayLike | None) -> Floats:
    """Trials or exposures: one for all, or one for each site, and 1 if there are none."""
    array = np.asarray(1.0 if values is None else values, dtype=np.float64)
    return observations(graph, np.full(graph.n_sites, array.item()) if array.size == 1 else array)
