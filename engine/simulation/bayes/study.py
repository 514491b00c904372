"""The settings of the blocking study's §5.3 and §5.4, and data drawn as in its §2.5 and §3.5."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, RandomSource
from engine.gmrf import NormalField, icar
from engine.graphs import Graph, band, complete
from engine.simulation.bayes.priors import Variance, VariancePrior
from engine.simulation.bayes.schemes import BlockingChain
from engine.simulation.bayes.varying import VaryingModel

ANCHOR = 100.0
ITERATIONS = 1_500


@dataclass(frozen=True, eq=False)
class Setting:
    """The true σ² and W, and their priors."""

    sites: int
    sigma2: float
    w: Variance
    prior_sigma2: VariancePrior
    prior_w: VariancePrior


SMOOTHING = Setting(500, 10.0, 0.1, VariancePrior(5, 60), VariancePrior(2.001, 0.3001))
REGRESSION = Setting(
    150,
    10.0,
    np.array([[0.1, -0.05, 0], [-0.05, 0.1, 0.05], [0, 0.05, 0.1]]),
    VariancePrior(5, 60),
    VariancePrior(2, np.diag([2 / 15, 2 / 20, 2 / 15])),
)
TUNING = Setting(100, 2.0, 2.0, VariancePrior(2.1, 6.2), VariancePrior(2.1, 6.2))


@dataclass(frozen=True, eq=False)
class Simulated:
    """A data set, with the field that gave rise to it."""

    setting: Setting
    model: VaryingModel
    truth: Floats

    def chain(
        self,
        scheme: int,
        *,
        tuning: tuple[float, float] = (5, 5),
        field: ArrayLike | None = 0.0,
        rng: RandomSource = None,
    ) -> BlockingChain:
        """Started as in the study: at the true variances, and scheme 1's field at zero."""
        sigma2, w = self.setting.sigma2, self.setting.w
        return BlockingChain(
            self.model,
            scheme=scheme,
            sigma2=sigma2,
            w=w,
            field=field,
            tuning=tuning,
            watch=self.watched,
            rng=rng,
        )

    @property
    def watched(self) -> Sequence[int]:
        """The first, middle and last sites."""
        return 1, self.model.graph.n_sites // 2, self.model.graph.n_sites


@lru_cache(maxsize=12)
def study_graph(sites: int, neighbours: int) -> Graph:
    """A band, or the complete graph for n − 1 neighbours or more."""
    return complete(sites) if neighbours >= sites - 1 else band(sites, neighbours)


@lru_cache(maxsize=12)
def _unit_field(graph: Graph) -> NormalField:
    return icar(graph)


def simulate_study(
    setting: Setting, neighbours: int = 2, *, anchor: float | None = None, rng: RandomSource = None
) -> Simulated:
    """β₁ ~ N(0, 100·I), differences from the prior, N(0, 1) covariates, and noise.

    `anchor` is for the model that is then fitted, whose prior is improper without one.
    """
    source, graph = np.random.default_rng(rng), study_graph(setting.sites, neighbours)
    root = np.linalg.cholesky(np.atleast_2d(setting.w))
    field = (root @ _unit_field(graph).draw(len(root), rng=source)).T
    field += source.normal(0, np.sqrt(ANCHOR), len(root)) - field[0]
    covariates = source.standard_normal((len(root) - 1, graph.n_sites))
    means = field[:, 0] + (field[:, 1:] * covariates.T).sum(axis=1)
    model = VaryingModel(
        graph,
        source.normal(means, np.sqrt(setting.sigma2)),
        covariates={f"x{k}": column for k, column in enumerate(covariates, start=1)},
        prior_sigma2=setting.prior_sigma2,
        prior_w=setting.prior_w,
        anchor=anchor,
    )
    return Simulated(setting, model, field)
