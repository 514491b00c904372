"""The simulation methods, against exact likelihoods and posteriors."""

import numpy as np
import pytest

from chapters.estimation.fields import TorusField
from engine import InputError
from engine.auto_models import AutoModel, moments
from engine.estimation import fit, simulators
from engine.estimation.options import BAYESIAN, Options
from engine.estimation.problem import AutoProblem
from engine.estimation.size_study import rejection_rate, three_errors
from engine.graphs import lattice, load_graph
from engine.simulation.samplers import sample

pytestmark = pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")

ISING = TorusField.drawn(12, 0.2, np.random.default_rng(1))
STRIP = lattice(6, 25)
Z = np.sin(np.arange(150) / 7)


def on_ising(method, rng=1, **options):
    return fit("ising", ISING.model.graph, ISING.values, method=method, rng=rng, **options)


def exact_posterior():
    betas, density = ISING.posterior()
    mean = np.trapezoid(betas * density, betas)
    return mean, np.trapezoid((betas - mean) ** 2 * density, betas) ** 0.5


def everything(found):
    return {**found.parameters, **found.covariates}


@pytest.mark.parametrize("method", ["mc-newton", "mc-likelihood"])
@pytest.mark.parametrize("case", ["ising", "autologistic", "gaps", "autonormal"])
def test_simulated_maxima_land_within_their_error_of_the_exact_one(case, method):
    name = "autologistic" if case == "gaps" else case
    law = AutoModel(name, STRIP, beta=0.15, covariates={"z": Z}, coefficients={"z": 0.5})
    x, z = sample(law, burn_in=100, rng=4)[0].astype(float), 10 + 3 * Z
    if case == "gaps":
        x[30], z[80] = np.nan, np.nan
    covariates = {} if case == "ising" else {"z": z}
    exact = fit(name, STRIP, x, covariates=covariates, method="ml")
    found = fit(name, STRIP, x, covariates=covariates, method=method, rng=1)
    assert found.monte_carlo.converged
    for key, item in everything(exact).items():
        error = found.monte_carlo.errors[key]
        assert abs(everything(found)[key].estimate - item.estimate) < 4 * error < item.se / 10
        assert everything(found)[key].se == pytest.approx(item.se, rel=0.08)


@pytest.mark.parametrize("method", BAYESIAN)
def test_posteriors_match_the_exact_one(method):
    found, (mean, sd) = on_ising(method, steps=600), exact_posterior()
    item, report = found.parameters["beta"], found.monte_carlo
    assert abs(item.estimate - mean) < 4 * report.errors["beta"]
    assert item.se == pytest.approx(sd, rel=0.4)
    assert report.exact_fields > 0.99 * report.fields and found.se_kind == "posterior"


def test_exchange_finds_an_autonormals_posterior():
    graph = lattice(7, 7)
    x = sample(AutoModel("autonormal", graph, beta=0.1), sampler="exact", rng=5)[0]
    links, betas = graph.adjacency.toarray(), np.linspace(*graph.beta_interval, 402)[1:-1]
    logs = []
    for beta in betas:
        # Flat priors on μ and σ² integrate out in closed form.
        q = np.eye(49) - beta * links
        gaps = x - q.sum(axis=0) @ x / q.sum()
        logs.append((np.linalg.slogdet(q)[1] - np.log(q.sum()) - 46 * np.log(gaps @ q @ gaps)) / 2)
    density = np.exp(logs - np.max(logs))
    found = fit("autonormal", graph, x, method="exchange", steps=2500, rng=1)
    gap = found.parameters["beta"].estimate - betas @ density / density.sum()
    assert abs(gap) < 4 * found.monte_carlo.errors["beta"]


@pytest.mark.parametrize(
    ("graph", "dense"), [("torus:6x5", 50), ("cylinder:4x7", 50), ("us48", 50), ("us48", 0)]
)
def test_normal_statistics_have_their_exact_moments(graph, dense, monkeypatch):
    monkeypatch.setattr(simulators, "_MOST_DENSE", dense)
    sites, rng = load_graph(graph), np.random.default_rng(0)
    x, z = rng.normal(size=(2, sites.n_sites))
    covariates = {} if graph.startswith("torus") else {"z": z}
    problem = AutoProblem("autonormal", sites, x, covariates, Options())
    theta = np.array([0.3, *[0.7] * len(covariates), 0.15, 2])
    simulator, model = simulators.NormalSimulator(problem, rng), problem.model(theta)
    drawn, exact = simulator.run(theta, 10_000) + simulator.observed, moments(model)
    spread = np.diag(exact.covariance) ** 0.5
    assert (np.abs(drawn.mean(axis=0) - exact.mean) < 4 * spread / 100).all()
    assert drawn.std(axis=0) == pytest.approx(spread, rel=0.04)
    assert simulator.canonical(theta) == pytest.approx(model.canonical)
    assert simulator.observed == pytest.approx(model.statistics(problem.values))


def test_a_prior_bounds_the_draws():
    draws = on_ising("exchange", steps=300, prior={"beta": (0.1, 0.2)}).draws["beta"]
    assert draws.min() >= 0.1 and draws.max() <= 0.2
    for prior, words in (({"rho": (0, 1)}, "names 'rho'"), ({"beta": (1, 0)}, "empty")):
        with pytest.raises(InputError, match=words):
            on_ising("abc", prior=prior)


def test_a_short_run_says_that_it_has_not_converged():
    found = on_ising("exchange", steps=100)
    assert not found.monte_carlo.converged and "Raise --steps" in found.notes[0]
    with pytest.raises(InputError, match="Raise --tolerance"):
        on_ising("abc", steps=30, tolerance=0)


def test_draws_that_are_not_exact_are_declared():
    strong = TorusField.drawn(24, 0.5, np.random.default_rng(1))
    found = fit("ising", strong.model.graph, strong.values, method="exchange", steps=100, rng=1)
    assert found.monte_carlo.exact_fields == 0 and found.monte_carlo.sweeps >= 100
    assert any("not exact draws" in note for note in found.notes)


def test_a_seed_repeats_a_run_and_progress_is_reported():
    shares = []
    first = on_ising("mc-newton", steps=5, progress=shares.append)
    assert first.parameters == on_ising("mc-newton", steps=5).parameters
    assert first.parameters != on_ising("mc-newton", rng=2, steps=5).parameters
    assert shares == sorted(shares) and 0.5 < shares[-1] <= 1


def test_the_size_study_gives_the_errors_that_a_fit_does():
    model = AutoModel("autologistic", lattice(40, 40), alpha=-1)
    run = three_errors(model, 400, np.random.default_rng(1))
    field = sample(model, burn_in=1, rng=np.random.default_rng(1))[0]
    for kind in ("naive", "sandwich"):
        item = fit("autologistic", model.graph, field, se=kind).parameters["beta"]
        assert (run["beta"], run[kind]) == pytest.approx((item.estimate, item.se), rel=1e-5)
    assert run["bootstrap"] / run["naive"] == pytest.approx(2**0.5, rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["mc-newton", "mc-likelihood", *BAYESIAN])
def test_the_stated_error_is_the_spread_over_seeds(method):
    options = {"steps": 600} if method in BAYESIAN else {"steps": 10, "samples": 100}
    runs = [on_ising(method, rng=seed, **options) for seed in range(16)]
    target = exact_posterior()[0] if method in BAYESIAN else ISING.exact.estimate
    gaps = [run.parameters["beta"].estimate - target for run in runs]
    stated = np.mean([run.monte_carlo.errors["beta"] ** 2 for run in runs])
    # The central 99.8% of χ² on 16 degrees of freedom, over 16.
    assert 0.24 < np.mean(np.square(gaps)) / stated < 2.46


@pytest.mark.slow
def test_only_naive_errors_have_the_wrong_size():
    model, rng = AutoModel("autologistic", lattice(30, 30), alpha=-1), np.random.default_rng(2)
    runs = [three_errors(model, 100, rng) for _ in range(2000)]
    betas = np.array([run["beta"] for run in runs])
    for kind, size in (("naive", 0.166), ("sandwich", 0.05), ("bootstrap", 0.05)):
        seen = rejection_rate(betas, np.array([run[kind] for run in runs]), 0)
        assert abs(seen - size) < 3.5 * (size * (1 - size) / 2000) ** 0.5
