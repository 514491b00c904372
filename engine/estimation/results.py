"""What a fit returns."""

from __future__ import annotations

import math
from collections.abc import Generator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from scipy.special import chdtrc

from engine.arrays import Floats
from engine.estimation.moran import Moran
from engine.graphs import Graph

Z_95 = 1.959963984540054
# How far the log-likelihood falls at the ends of a 95% profile interval.
DROP = Z_95**2 / 2

T = TypeVar("T")
# A computation that yields the share of it that is done, and returns its result.
Work = Generator[float, None, T]


@dataclass(frozen=True)
class Estimate:
    """A value, its standard error and a 95% interval. What does not exist is NaN."""

    estimate: float
    se: float
    interval: tuple[float, float]

    @classmethod
    def normal(cls, estimate: float, se: float) -> Estimate:
        """With the interval estimate ± 1.96 se."""
        estimate, se = float(estimate), float(se)
        return cls(estimate, se, (estimate - Z_95 * se, estimate + Z_95 * se))

    @classmethod
    def positive(cls, estimate: float, se: float) -> Estimate:
        """For a variance: the normal interval of its logarithm, transformed back."""
        estimate, se = float(estimate), float(se)
        factor = math.exp(min(Z_95 * se / estimate, 700))
        return cls(estimate, se, (estimate / factor, estimate * factor))


@dataclass(frozen=True)
class LikelihoodRatio:
    """Twice the gain in log-likelihood over the same model with its dependence at zero."""

    statistic: float
    degrees_of_freedom: int
    p_value: float

    @classmethod
    def of(cls, gain: float, *, freedom: int = 1, one_sided: bool = False) -> LikelihoodRatio:
        """If zero is an end of the parameter's range, half the null law's mass sits at 0."""
        statistic = max(0.0, 2 * float(gain))
        tail = float(chdtrc(freedom, statistic))
        return cls(statistic, freedom, tail / 2 if one_sided and statistic > 1e-9 else tail)


@dataclass(frozen=True)
class Coding:
    """The fit to one coding set, given the other sites. Its standard errors are valid."""

    name: str
    sites: int
    parameters: Mapping[str, Estimate]
    covariates: Mapping[str, Estimate]


@dataclass(frozen=True)
class MonteCarloReport:
    """How far to trust a simulated fit.

    `errors` are the standard deviations that the estimates would show over seeds. `fields` were
    drawn in all, `exact_fields` of them exactly, and the others `sweeps` of a Gibbs sampler apart.
    `weight_share` is the effective share of the last importance weights, and ABC's `tolerance`
    is in standard errors.
    """

    errors: Mapping[str, float]
    converged: bool
    fields: int
    exact_fields: int
    sweeps: int
    acceptance: float | None = None
    weight_share: float | None = None
    tolerance: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """Estimates, and what is needed to judge them. Read `notes` before trusting the numbers.

    `se_kind` is information, naive, sandwich, bootstrap or posterior. `sites` counts those that
    contributed a term, and `boundary` names the parameters that are at an end of their range.
    `residuals` are standardised, follow the ids of `graph`, and are NaN where there is no term.
    `moran` describes the residuals of a fit without dependence, and `moran_left` is Moran's I of
    `residuals`, if those should be independent. `profile` holds values of the dependence
    parameter with their log-likelihoods. `draws` are resamples, iterates or posterior draws.
    """

    model: str
    method: str
    graph: Graph
    sites: int
    parameters: Mapping[str, Estimate]
    covariates: Mapping[str, Estimate]
    se_kind: str
    residuals: Floats = field(repr=False)
    moran: Moran | None = None
    moran_left: float | None = None
    log_likelihood: float | None = None
    log_pseudo_likelihood: float | None = None
    independence: LikelihoodRatio | None = None
    profile: tuple[Floats, Floats] | None = field(default=None, repr=False)
    codings: tuple[Coding, ...] = ()
    draws: Mapping[str, Floats] = field(default_factory=dict, repr=False)
    monte_carlo: MonteCarloReport | None = None
    boundary: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def aic(self) -> float | None:
        """2k − 2 log L, for k parameters. Lower is better, among fits to the same data."""
        count = len(self.parameters) + len(self.covariates)
        return None if self.log_likelihood is None else 2 * count - 2 * self.log_likelihood
