"""Each sampler draws from the right law, and the same test rejects a halved β."""

import numpy as np
import pytest
from scipy import stats

from engine import gmrf
from engine.auto_models import moments
from engine.graphs import load_graph
from engine.simulation.samplers import Chain, sample, sample_statistics
from tests.auto_models.brute_force import KITE, SMALL_MODELS, WITH_COVARIATE, build, law

MODELS = SMALL_MODELS | {
    "packed spins": build("ising", "grid:3x3", alpha=0.15, beta=0.3),
    "packed and opposed": build("ising", "cylinder:3x4", alpha=0.3, beta=-0.25),
    "packed zeros and ones": build("autologistic", "grid:3x3", alpha=-1, beta=0.8),
    "opposed on a tree": build("autologistic", "edges:1-2,2-3,2-4", alpha=1, beta=-1.5),
    "many trials": build("autobinomial", "path:2", alpha=-1, beta=0.02, trials=[150, 40]),
    "at the cap": build("autopoisson", "path:2", alpha=1, beta=0.2, truncate=8),
}
CASES = [
    pytest.param(model, sampler, id=f"{name}, {sampler}")
    for name, model in MODELS.items()
    for sampler in ("gibbs", "coding", "exact", "swendsen-wang")
    if model.is_binary or sampler != "swendsen-wang"
]


def halved(model):
    return model.with_parameters({k: v / 2 for k, v in model.parameters.items() if "beta" in k})


def p_value(model, draws):
    """Pearson's test over whole fields, with the rare ones pooled into cells of about 20."""
    fields, chances, _ = law(model)
    place = {row.tobytes(): index for index, row in enumerate(fields)}
    counts = np.bincount([place[row.tobytes()] for row in draws], minlength=len(fields))
    order = np.argsort(chances)
    cells = np.unique(np.cumsum(chances[order]) * len(draws) // 20, return_inverse=True)[1]
    expected = np.bincount(cells, chances[order]) * len(draws)
    return stats.chisquare(np.bincount(cells, counts[order]), expected).pvalue


@pytest.mark.parametrize(("model", "sampler"), CASES)
def test_against_enumeration(model, sampler):
    def draws(source, count):
        return sample(source, count, sampler=sampler, sweeps=15, rng=1)

    assert p_value(model, draws(model, 6000)) > 1e-4
    assert p_value(model, draws(halved(model), 3000)) < 1e-4


def errors_away(values, expected):
    """How many Monte Carlo errors each column's mean is from `expected`, by 30 batch means."""
    means = np.reshape(values, (30, -1, *np.shape(values)[1:])).mean(axis=1)
    return np.abs(means.mean(axis=0) - expected) / (means.std(axis=0, ddof=1) / np.sqrt(30))


@pytest.mark.parametrize(
    ("graph", "beta", "sampler", "count"),
    [
        ("torus:64x64", 0.3, "coding", 60_000),
        ("torus:64x64", 0.44, "coding", 300_000),
        ("torus:200x130", -0.3, "coding", 6000),
        ("torus:15x15", 0.4, "coding", 30_000),
        ("torus:15x16", (0.5, -0.2), "coding", 15_000),
        ("torus:32x32", 0.3, "gibbs", 6000),
        ("torus:32x32", 0.44, "swendsen-wang", 6000),
        ("torus:15x15", 0.7, "swendsen-wang", 6000),
        ("torus:64x64", 0.35, "exact", 900),
        ("torus:9x9", -0.25, "exact", 900),
    ],
)
def test_against_kaufman(graph, beta, sampler, count):
    model = build("ising", graph, beta=beta)
    exact = moments(model, method="kaufman")

    def pairs(source, size):
        return sample_statistics(source, size, sampler=sampler, burn_in=3000, rng=2)[:, 1:]

    found = pairs(model, count)
    assert errors_away(found, exact.mean[1:]).max() < 4
    assert errors_away((found - exact.mean[1:]) ** 2, np.diag(exact.covariance)[1:]).max() < 4
    assert errors_away(pairs(halved(model), 300), exact.mean[1:]).min() > 4


@pytest.mark.parametrize("name", ["ising", "autologistic"])
@pytest.mark.parametrize("graph", ["grid:9x150", "grid:131x8", "cylinder:7x66", "us48"])
def test_free_edges_against_the_recursion(name, graph):
    model = build(name, graph, alpha=-0.2, beta=0.25)
    exact = moments(model).mean
    assert errors_away(sample_statistics(model, 15_000, rng=3), exact).max() < 4
    assert errors_away(sample_statistics(halved(model), 3000, rng=3), exact).max() > 4


GAUSSIAN = {
    "car": lambda graph, share: gmrf.car(graph, rho=0.8 * share, mu=np.arange(7), islands="keep"),
    "sar": lambda graph, share: gmrf.sar(graph, rho=0.6 * share, sigma2=2, islands="keep"),
    "icar": lambda graph, share: gmrf.icar(graph, mu=3, sigma2=1 / share, islands="keep"),
}


@pytest.mark.parametrize("sampler", ["gibbs", "coding", "exact"])
@pytest.mark.parametrize("make", GAUSSIAN.values(), ids=GAUSSIAN)
def test_gaussian_fields_against_a_dense_inverse(make, sampler):
    graph = load_graph(KITE + ",6-7")
    field = make(graph, 1)
    covariance = np.linalg.pinv(field.precision.toarray())

    def misfit(source):
        gaps = sample(source, 30_000, sampler=sampler, sweeps=1, rng=4) - field.mean
        products = gaps[:, :, None] * gaps[:, None, :]
        return max(errors_away(gaps, 0).max(), errors_away(products, covariance).max())

    assert misfit(field) < 4.5 < misfit(make(graph, 0.5))


@pytest.mark.parametrize("sampler", ["gibbs", "coding", "exact"])
def test_the_autonormal_against_its_moments(sampler):
    model = build("autonormal", KITE, alpha=1, beta=0.3, sigma2=2, **WITH_COVARIATE)

    def misfit(source):
        found = sample_statistics(source, 30_000, sampler=sampler, rng=5)
        return errors_away(found, moments(model).mean).max()

    assert misfit(model) < 4 < misfit(halved(model))


@pytest.mark.slow
@pytest.mark.parametrize("step", ["update_site", "update_set"])
def test_single_steps_keep_the_law(step):
    model = MODELS["ising"]

    def draws(source):
        chain, kept = Chain(source, rng=6), []
        while chain.sweeps < 2400:
            before = chain.sweeps
            getattr(chain, step)()
            if chain.sweeps > before and chain.sweeps % 4 == 0:
                kept.append(chain.field)
        return kept

    assert p_value(model, draws(model)) > 1e-4 > p_value(model, draws(halved(model)))
