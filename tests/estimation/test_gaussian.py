"""Exact normal likelihoods, against dense linear algebra and R."""

import numpy as np
import pytest
from scipy.linalg import sqrtm
from scipy.optimize import minimize, minimize_scalar
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

from engine import InputError, gmrf
from engine.datasets import dataset
from engine.estimation import fit, morans_i, precisions
from engine.formats import InputWarning
from engine.graphs import Graph, lattice, load_graph
from engine.graphs.sparse import from_pairs

pytestmark = pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")

STATES, TABLE = load_graph("us48"), dataset("us48").table()
INCOME, GRADUATES = TABLE.numbers("log_income"), TABLE.numbers("graduates")
SLOPE = {"graduates": GRADUATES}
MODELS = [("autonormal", None), ("car", None), ("leroux", None), ("sar", None), ("sar", "degree")]


def precision(model, variance, graph, t):
    a = graph.adjacency.toarray()
    d, one = np.diag(a.sum(axis=1)), np.eye(len(a))
    if model != "sar":
        return {"autonormal": one - t * a, "car": d - t * a, "leroux": (1 - t) * one + t * (d - a)}[
            model
        ]
    b = one - t * np.linalg.inv(d) @ a
    return b.T @ (d if variance else one) @ b


def log_density(residuals, covariance):
    logs = np.linalg.slogdet(2 * np.pi * covariance)[1]
    return -(logs + residuals @ np.linalg.solve(covariance, residuals)) / 2


def dense(model, variance, values):
    """The log-likelihood of (mu, slope, t, sigma2), from the covariance of the observed sites."""
    seen = ~np.isnan(values)

    def height(mu, slope, t, sigma2):
        covariance = sigma2 * np.linalg.inv(precision(model, variance, STATES, t))
        return log_density((values - mu - slope * GRADUATES)[seen], covariance[seen][:, seen])

    return height


def vector(found):
    mu, t, sigma2 = found.parameters.values()
    return [mu, found.covariates["graduates"], t, sigma2]


def delaunay(size):
    corners = Delaunay(np.random.default_rng(0).random((size, 2))).simplices
    return Graph(from_pairs(size, corners.ravel(), np.roll(corners, 1, axis=1).ravel()))


@pytest.mark.parametrize("gaps", [[], [3, 17, STATES.index("NH")]], ids=["whole", "gaps"])
@pytest.mark.parametrize(("model", "variance"), MODELS)
def test_the_estimate_is_the_top_of_the_dense_likelihood(model, variance, gaps):
    values = INCOME.copy()
    values[gaps] = np.nan
    found = fit(model, STATES, values, covariates=SLOPE, variance=variance)
    height, top = dense(model, variance, values), np.array([e.estimate for e in vector(found)])
    assert found.log_likelihood == pytest.approx(height(*top), abs=1e-8)
    assert found.aic == pytest.approx(8 - 2 * height(*top))
    for step in np.diag([e.se / 1000 for e in vector(found)]):
        assert abs(height(*top + step) - height(*top - step)) < 1e-7
    assert found.sites == 48 - len(gaps) == np.isfinite(found.residuals).sum()


def test_errors_intervals_and_the_test_follow_from_the_dense_likelihood():
    found, height = fit("car", STATES, INCOME, covariates=SLOPE), dense("car", None, INCOME)
    items = vector(found)
    top, steps = np.array([e.estimate for e in items]), np.diag([e.se / 300 for e in items])
    signs = [(1, 1), (-1, -1), (1, -1), (-1, 1)]
    bend = [
        [sum(p * q * height(*top + p * a + q * b) for p, q in signs) / 4 for a in steps]
        for b in steps
    ]
    errors = np.sqrt(np.diag(np.linalg.inv(-np.array(bend)))) * np.diag(steps)
    assert [e.se for e in items[2:]] == pytest.approx(errors[2:], rel=2e-3)

    def best(place, value):
        def loss(z):
            theta = top + np.insert(z, place, 0) * [0.1, 0.002, 0.05, 0.005]
            theta[place] = value
            return -height(*theta) if theta[2] < 1 and theta[3] > 0 else 1e6

        return -minimize(loss, np.zeros(3), method="Nelder-Mead").fun

    for place in (2, 3):
        for end in items[place].interval:
            assert found.log_likelihood - best(place, end) == pytest.approx(1.9207, abs=0.005)
    assert found.independence.statistic == pytest.approx(
        2 * (found.log_likelihood - best(2, 0)), abs=1e-3
    )


def test_r_agrees():
    # spautolm(log_income ~ graduates, family = "SAR") and lm.morantest, in spatialreg 1.2-6.
    found = fit("sar", STATES, INCOME, covariates=SLOPE)
    assert [found.covariates["graduates"].se, found.independence.statistic] == pytest.approx(
        [0.00255914723, 9.55344791223], rel=1e-5
    )
    moran = found.moran
    assert [moran.statistic, moran.expected, moran.sd**2, moran.p_value] == pytest.approx(
        [0.30740053746, -0.03726541889, 0.00898952194, 0.000277749], rel=1e-6
    )


@pytest.mark.parametrize(("model", "variance"), MODELS[:3])
def test_residuals_are_whitened_by_the_symmetric_root(model, variance):
    found = fit(model, STATES, INCOME)
    mu, t, sigma2 = (item.estimate for item in found.parameters.values())
    root = np.sqrt(np.diag(precision(model, variance, STATES, 0)))
    middle = precision(model, variance, STATES, t) / np.outer(root, root)
    assert found.residuals == pytest.approx(
        sqrtm(middle) @ (root * (INCOME - mu)) / sigma2**0.5, abs=1e-4
    )


@pytest.mark.parametrize(
    ("model", "parameter"),
    [
        ("sar", {"rho": 0.7}),
        ("car", {"rho": 0.999}),
        ("car", {"rho": -1.6}),
        ("leroux", {"lambda_": 0.5}),
        ("autonormal", {"beta": 0.14}),
    ],
)
def test_a_few_factorisations_give_what_all_the_eigenvalues_do(model, parameter, monkeypatch):
    graph = delaunay(600)
    values = getattr(gmrf, model)(graph, **parameter).draw(rng=1)
    steered = fit(model, graph, values)
    monkeypatch.setattr(precisions, "MOST_DENSE", 600)
    exact = fit(model, graph, values)
    assert steered.log_likelihood == pytest.approx(exact.log_likelihood, abs=1e-4)
    for ours, theirs in zip(steered.parameters.values(), exact.parameters.values(), strict=True):
        assert ours.estimate == pytest.approx(theirs.estimate, abs=theirs.se / 500)
        assert ours.interval == pytest.approx(theirs.interval, abs=theirs.se / 100)
        assert ours.se == pytest.approx(theirs.se, rel=0.01)


@pytest.mark.parametrize("model", ["autonormal", "car", "sar", "leroux"])
def test_the_spectrum_of_a_torus_gives_the_same_as_its_matrix(model):
    torus = lattice(5, 6, boundary="torus", order=2)
    values = gmrf.car(torus, rho=0.95).draw(rng=2)
    by_formula, by_matrix = (fit(model, g, values) for g in (torus, Graph(torus.adjacency)))
    assert by_formula.log_likelihood == pytest.approx(by_matrix.log_likelihood, abs=1e-8)


def test_units_and_order_change_nothing():
    plain, order = (
        fit("car", STATES, INCOME, covariates=SLOPE),
        np.random.default_rng(0).permutation(48),
    )
    shuffled = STATES.subgraph(STATES.ids[site] for site in order)
    moved = fit(
        "car", shuffled, 1e6 * INCOME[order] + 1e9, covariates={"g": 1e7 + GRADUATES[order]}
    )
    assert moved.parameters["rho"].estimate == pytest.approx(
        plain.parameters["rho"].estimate, abs=1e-6
    )
    assert moved.covariates["g"].se == pytest.approx(
        1e6 * plain.covariates["graduates"].se, rel=1e-5
    )
    assert moved.log_likelihood == pytest.approx(plain.log_likelihood - 48 * np.log(1e6))


def test_a_nugget_is_found_where_there_is_one():
    rng = np.random.default_rng(3)
    places = rng.random((70, 2))
    gaps = cdist(places, places)

    def covariance(phi, sigma2, nugget):
        return sigma2 * np.exp(-gaps / phi) + nugget * np.eye(70)

    values = np.linalg.cholesky(covariance(0.3, 1, 0.4)) @ rng.standard_normal(70)
    found = fit("exponential", lattice(1, 70), values, coordinates=places, nugget=True)
    best = minimize(
        lambda z: -log_density(values - z[0], covariance(*np.exp(z[1:]))), [0, -1, 0, -1]
    )
    expected = [best.x[0], *np.exp(best.x[1:])]
    assert [item.estimate for item in found.parameters.values()] == pytest.approx(
        expected, abs=1e-3
    )
    assert found.log_likelihood == pytest.approx(-best.fun, abs=1e-6) and not found.boundary


def test_independent_errors_are_ordinary_regression():
    found = fit("independent", STATES, INCOME, covariates=SLOPE)
    slope, mu = np.polyfit(GRADUATES, INCOME, 1)
    left = INCOME - mu - slope * GRADUATES
    assert found.covariates["graduates"].estimate == pytest.approx(slope)
    top = minimize_scalar(lambda v: -log_density(left, v * np.eye(48)), bounds=(0.001, 0.1))
    for end in found.parameters["sigma2"].interval:
        assert -top.fun - log_density(left, end * np.eye(48)) == pytest.approx(1.9207, abs=1e-3)


def test_an_estimate_on_the_boundary_says_so():
    board = np.indices((6, 6)).sum(axis=0) % 2 + np.random.default_rng(0).normal(0, 0.2, (6, 6))
    with pytest.warns(InputWarning, match="λ is on the boundary.*try car"):
        found = fit("leroux", lattice(6, 6), board)
    item = found.parameters["lambda"]
    assert (item.estimate, item.interval[0], found.boundary) == (0, 0, ("lambda",))
    assert np.isnan(item.se) and found.independence.p_value == pytest.approx(1, abs=1e-3)
    assert fit("exponential", lattice(6, 6), board).boundary == ("phi",)
    assert fit("car", lattice(6, 6), board.round()).boundary == ("rho",)


def test_dropping_rows_can_make_islands():
    values = np.where(np.array(STATES.ids) == "NH", np.nan, INCOME)
    assert "'ME'" in fit("car", STATES, values).notes[1]
    with pytest.raises(InputError, match=r"leaves islands.*'ME'.*--islands drop"):
        fit("car", STATES, values, missing="drop")
    dropped = fit("car", STATES, values, missing="drop", islands="drop")
    rest = [site for site in STATES.ids if site not in ("NH", "ME")]
    direct = fit("car", STATES.subgraph(rest), [INCOME[STATES.index(site)] for site in rest])
    assert dropped.log_likelihood == direct.log_likelihood
    kept = fit("sar", STATES, values, missing="drop", islands="keep")
    mu, rho, sigma2 = (item.estimate for item in kept.parameters.values())
    law = gmrf.sar(kept.graph, rho=rho, mu=mu, sigma2=sigma2, islands="keep")
    assert kept.log_likelihood == pytest.approx(law.log_density(values[~np.isnan(values)]))


@pytest.mark.parametrize(
    ("values", "covariates", "words"),
    [
        (np.ones(48), {}, "Every value is the same"),
        (INCOME, {"one": np.full(48, 3.0)}, "'one' has the same value"),
        (INCOME, {**SLOPE, "rest": 100 - GRADUATES}, "'rest' is collinear with 'graduates'"),
        (INCOME, {"copy": 2 * INCOME}, "give the response exactly"),
        (INCOME, {"rho": GRADUATES}, "Rename it"),
        (INCOME[:40], {}, "40 values"),
        (np.where(np.arange(48) < 2, INCOME, np.nan), {}, "too few"),
    ],
)
def test_data_that_cannot_be_fitted_are_explained(values, covariates, words):
    with pytest.raises(InputError, match=words):
        fit("car", STATES, values, covariates=covariates)


def test_morans_i_without_covariates_has_the_textbook_mean():
    assert morans_i(STATES, INCOME).expected == pytest.approx(-1 / 47)
    with pytest.raises(InputError, match="values that vary"):
        morans_i(STATES, np.ones(48))
