import numpy as np
import pytest

from engine import InputError
from engine.auto_models import AutoModel, exact_method, moments, partition
from engine.auto_models.trace import trace_sums
from engine.auto_models.transfer import transfer_sums
from engine.graphs import load_graph
from tests.auto_models.brute_force import KITE, SMALL_MODELS, WITH_COVARIATE, build, law


def assert_matches_brute_force(model, found):
    fields, chances, log_z = law(model)
    statistics = model.statistics(fields)
    assert found.log_z == pytest.approx(log_z, abs=1e-10)
    assert found.mean == pytest.approx(chances @ statistics, abs=1e-9)
    known = ~np.isnan(found.covariance)
    covariance = np.cov(statistics.T, aweights=chances, ddof=0)
    assert found.covariance[known] == pytest.approx(covariance[known], abs=1e-8)


@pytest.mark.parametrize("model", SMALL_MODELS.values(), ids=SMALL_MODELS)
def test_enumeration_and_the_recursion(model):
    assert_matches_brute_force(model, moments(model, method="enumeration"))
    assert_matches_brute_force(model, transfer_sums(model, with_moments=True))
    assert partition(model, method="transfer").log_z == pytest.approx(law(model)[2])


@pytest.mark.parametrize("model", SMALL_MODELS.values(), ids=SMALL_MODELS)
def test_independent_sites(model):
    apart = model.with_parameters({name: 0 for name in model.parameters if "beta" in name})
    assert_matches_brute_force(apart, moments(apart, method="independence"))


@pytest.mark.parametrize(
    "model",
    [
        build("ising", "cylinder:2x5", alpha=0.3, beta=(-3, 0.2)),
        build("ising", "torus:4x3:2", alpha=0.1, beta=0.2),
        build("autologistic", "cylinder:3x4", alpha=-1, beta=0.9, centered=True),
        build("autobinomial", "ring:6", alpha=-1, beta=0.4, trials=3),
    ],
)
def test_the_trace(model):
    assert_matches_brute_force(model, trace_sums(model, with_moments=True))


@pytest.mark.parametrize("graph", ["torus:3x3", "torus:3x4", "torus:4x3", "torus:4x4", "torus:5x3"])
@pytest.mark.parametrize("beta", [0, 1e-9, 0.44, -0.3, -9, (0.6, -0.2), (-1, -2), (0, 0.5)])
def test_kaufman(graph, beta):
    model = build("ising", graph, beta=beta)
    found = moments(model, method="kaufman")
    assert np.isnan(found.covariance).sum() == 1
    assert_matches_brute_force(model, found)


@pytest.mark.parametrize("settings", [{"alpha": -2.4}, {"centered": True}])
def test_kaufman_knows_an_ising_model_in_zeros_and_ones(settings):
    model = build("autologistic", "torus:3x4", beta=1.2, **settings)
    assert_matches_brute_force(model, moments(model, method="kaufman"))


def test_three_methods_agree_on_a_frustrated_torus():
    model = build("ising", "torus:7x9", beta=-2.0)
    exact = moments(model)
    for other in (trace_sums(model, with_moments=True), transfer_sums(model, with_moments=True)):
        assert other.log_z == pytest.approx(exact.log_z, abs=1e-9)
        assert other.mean == pytest.approx(exact.mean, abs=1e-8)
        assert other.covariance[1, 1] == pytest.approx(exact.covariance[1, 1], abs=1e-8)


@pytest.mark.parametrize(
    ("graph", "method", "at_03", "at_044"),
    [
        ("grid:4x4", "enumeration", 12.2270499262, 13.6675523842),
        ("cylinder:10x10", "transfer", 78.5154774083, 91.3500689255),
        ("torus:64x64", "kaufman", 3238.1299546164, 3804.6775594440),
    ],
)
def test_independently_computed_constants(graph, method, at_03, at_044):
    for beta, log_z in ((0.3, at_03), (0.44, at_044)):
        found = partition(build("ising", graph, beta=beta))
        assert (found.log_z, found.method) == (pytest.approx(log_z, abs=1e-9), method)


def test_the_widest_grid_and_a_long_ring_against_chains():
    rows = build("ising", "grid:20x21", beta=(0.7, 0))
    assert partition(rows).log_z == pytest.approx(20 * np.log(2 * (2 * np.cosh(0.7)) ** 20))
    ring = partition(build("ising", "ring:100001", beta=0.7))
    assert ring.log_z == pytest.approx(100001 * np.log(2 * np.cosh(0.7)), abs=1e-6)


def test_a_map_does_not_depend_on_the_order_of_its_sites():
    states = load_graph("us48")
    shuffled = states.subgraph(np.random.default_rng(1).permutation(states.ids))
    one, other = (moments(AutoModel("ising", g, alpha=0.1, beta=0.3)) for g in (states, shuffled))
    assert one.log_z == pytest.approx(other.log_z) and one.mean == pytest.approx(other.mean)


def test_the_autonormal_against_its_own_derivatives():
    model = build("autonormal", KITE, alpha=1, beta=0.3, sigma2=2, **WITH_COVARIATE)
    found, weights = moments(model), model.linear_weights
    adjacency = model.graph.adjacency.toarray()

    def cumulant(theta):
        precision = -2 * theta[-1] * np.eye(5) - theta[-2] * adjacency
        pull = weights @ theta[:-2]
        log_det = np.linalg.slogdet(precision / (2 * np.pi))[1]
        return (pull @ np.linalg.solve(precision, pull) - log_det) / 2

    def slope(function, theta):
        steps = 1e-5 * np.eye(len(theta))
        return np.array([function(theta + s) - function(theta - s) for s in steps]) / 2e-5

    theta = model.canonical
    assert found.log_z == pytest.approx(cumulant(theta) + model.potential(np.zeros(5)))
    assert found.mean == pytest.approx(slope(cumulant, theta), rel=1e-6)
    assert found.covariance == pytest.approx(slope(lambda t: slope(cumulant, t), theta), rel=1e-4)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (build("ising", "grid:21x21", beta=0.3), "grids of up to 20 rows"),
        (build("ising", "torus:64x64", alpha=0.1, beta=0.3), "if α = 0"),
        (build("ising", "grid:20x9000", beta=0.3), "many minutes"),
        (build("ising", "grid:12x12", beta=99), "underflow"),
        (build("autobinomial", "grid:9x9", beta=0.1, trials=9), "up to 6 rows"),
        (build("autopoisson", "grid:3x3", alpha=19, beta=-1), "lower α"),
        (build("autopoisson", "path:2", beta=0.1), "no joint law"),
    ],
)
def test_a_refusal_says_what_would_work(model, words):
    assert exact_method(model) is None
    with pytest.raises(InputError, match=words):
        partition(model)
