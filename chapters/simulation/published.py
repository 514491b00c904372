"""What the book's chapter 8 and the blocking study print, where it does not rest on unseen data."""

from functools import cache

import numpy as np

from chapters.published import Published
from chapters.simulation.study_chains import TABLE_6_1, named_chains
from engine.auto_models import AutoModel
from engine.gmrf import car
from engine.graphs import lattice, load_graph
from engine.simulation import VariancePrior, n_eff
from engine.simulation.bayes.priors import inverse_gamma_moments
from engine.simulation.bayes.schemes import SCHEMES
from engine.simulation.bayes.study import ITERATIONS, REGRESSION, SMOOTHING, TUNING, simulate_study
from engine.simulation.demonstrations import recipe

# R's rnorm(6) after set.seed(1).
_BOOKS_NORMALS = (-0.6264538, 0.1836433, -0.8356286, 1.5952808, 0.3295078, -0.8204684)


def _six_sites() -> list[float]:
    precision = car(load_graph("book-six"), rho=0.7).precision.toarray()
    return [*(recipe(precision, "x = Cz")[1] @ _BOOKS_NORMALS)]


def _moments(*priors: VariancePrior) -> list[float]:
    return [x for p in priors for x in (p.mode, *inverse_gamma_moments(p.shape, p.scale))]


@cache
def _median_sizes() -> dict[str, list[float]]:
    rng = np.random.default_rng(1)
    data = simulate_study(SMOOTHING, rng=rng)
    runs = [
        [named_chains(data, data.chain(scheme, rng=rng).advance(ITERATIONS)) for _ in range(3)]
        for scheme in SCHEMES
    ]
    return {
        name: [float(np.median([n_eff(run[name]) for run in repeats])) for repeats in runs]
        for name in TABLE_6_1
    }


def _ranking(sizes: list[float] | tuple[float, ...]) -> str:
    return " < ".join(str(SCHEMES[at]) for at in np.argsort(sizes))


def _acceptance(tuning: float) -> float:
    chain = simulate_study(TUNING, rng=1).chain(3, tuning=(tuning, tuning), rng=2)
    chain.advance(ITERATIONS)
    return chain.acceptance or 0.0


RESULTS = [
    Published(
        id="simulation.six-site-draw",
        source="Book §8.1",
        what="The CAR drawn on six sites at ρ = 0.7, from the same six normals.",
        printed=[-0.511, -0.066, -0.666, 0.803, 0.243, -0.259],
        compute=_six_sites,
        tolerance=0.00051,
    ),
    Published(
        id="simulation.sparse-ones",
        source="Book §8.3",
        what="The chance of a 1 in the autologistic model with α = −3 and β = 0.",
        printed=0.05,
        compute=lambda: float(
            AutoModel("autologistic", lattice(1, 2), alpha=-3).conditional_means([0, 0])[0]
        ),
        tolerance=0.005,
    ),
    Published(
        id="simulation.tuning-prior",
        source="Blocking study §5.2",
        what="The mode, mean and variance of IG(2.1, 6.2).",
        printed=[2, 5.63, 317.68],
        compute=lambda: _moments(TUNING.prior_w),
        tolerance=0.01,
    ),
    Published(
        id="simulation.timid-acceptance",
        source="Blocking study §5.2",
        what="Scheme 3 accepts 50% to 70% at K1 = K2 = 35; here, on a new line of 100 sites.",
        printed=0.6,
        compute=lambda: _acceptance(35),
        tolerance=0.1,
    ),
    Published(
        id="simulation.smoothing-priors",
        source="Blocking study §5.3",
        what="The mode, mean and variance of IG(5, 60), then of IG(2.001, 0.3001).",
        printed=[10, 15, 75, 0.1, 0.30, 89.88],
        compute=lambda: _moments(SMOOTHING.prior_sigma2, SMOOTHING.prior_w),
        tolerance=0.005,
    ),
    Published(
        id="simulation.regression-precision",
        source="Blocking study §5.4",
        what="The inverse of the true W, row by row.",
        printed=[15, 10, -5, 10, 20, -10, -5, -10, 15],
        compute=lambda: np.linalg.inv(REGRESSION.w).ravel().tolist(),
    ),
    *(
        Published(
            id=f"simulation.ranking-{word}",
            source="Blocking study Table 6.1",
            what=f"The schemes in order of median n_eff for {name}, on new data.",
            printed=_ranking(TABLE_6_1[name]),
            compute=lambda name=name: _ranking(_median_sizes()[name]),  # type: ignore[misc]
        )
        for word, name in (("sigma2", "σ²"), ("w", "W"))
    ),
]
