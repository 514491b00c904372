"""Every model against its definition, written out densely."""

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from engine import InputError
from engine.gmrf import GMRF, autonormal, bym, car, factor, icar, leroux, markov, sar
from engine.graphs import lattice, load_graph

US = load_graph("us48")
PIECES = load_graph("edges:1-2-3-1,3-4,5-6-7,8")
inv = np.linalg.inv


def cases(graph):
    a, eye = graph.adjacency.toarray(), np.eye(graph.n_sites)
    d = np.diag(np.maximum(a.sum(axis=1), 1))
    spread, common = inv(eye - 0.6 * inv(d) @ a), {"mu": 3, "sigma2": 2, "islands": "keep"}
    smooth = 2 * np.linalg.pinv(d - a, hermitian=True, rtol=1e-10)
    return {
        "autonormal": (autonormal(graph, beta=0.15, **common), 2 * inv(eye - 0.15 * a)),
        "car": (car(graph, rho=-0.8, **common), 2 * inv(d + 0.8 * a)),
        "icar": (icar(graph, **common), smooth),
        "leroux": (
            leroux(graph, lambda_=0.7, **common),
            2 * inv(0.3 * eye + 0.7 * (np.diag(a.sum(axis=1)) - a)),
        ),
        "sar": (sar(graph, rho=0.6, **common), 2 * spread @ spread.T),
        "sar by degree": (
            sar(graph, rho=0.6, variance="degree", **common),
            2 * spread @ inv(d) @ spread.T,
        ),
        "bym": (bym(graph, noise=0.5, **common), smooth + 0.5 * eye),
    }


@pytest.fixture(params=[(g, name) for g in (US, PIECES) for name in cases(PIECES)], ids=str)
def case(request):
    graph, name = request.param
    return name, *cases(graph)[name]


@pytest.mark.parametrize("as_if_large", [False, True])
def test_covariances(case, as_if_large, monkeypatch):
    if as_if_large:
        for module in (factor, markov):
            monkeypatch.setattr(module, "_SMALL", 0)
        monkeypatch.setattr(factor, "_FEW_COLUMNS", 0)
    _, field, covariance = case
    scale, ids = np.sqrt(np.diag(covariance)), field.graph.ids
    correlation, partial = covariance / np.outer(scale, scale), np.linalg.pinv(covariance, 1e-10)
    assert field.covariance_matrix() == pytest.approx(covariance, abs=1e-10)
    assert field.variances == pytest.approx(scale**2)
    assert field.neighbour_correlations == pytest.approx(correlation[*field.graph.edges.T])
    assert field.correlations_with(ids[2]) == pytest.approx(correlation[2], abs=1e-10)
    for i, j in [field.graph.edges[0], (0, 3), (1, 7)]:
        assert field.correlation(ids[i], ids[j]) == pytest.approx(correlation[i, j], abs=1e-10)
        expected = -partial[i, j] / np.sqrt(partial[i, i] * partial[j, j])
        assert field.partial_correlation(ids[i], ids[j]) == pytest.approx(expected, abs=1e-9)


def test_draws_have_the_mean_and_covariance(case):
    _, field, covariance = case
    size, variances = 20_000, np.diag(covariance)
    deviations = field.draw(size, rng=2) - 3
    error = np.sqrt((np.outer(variances, variances) + covariance**2) / size)
    assert (abs(deviations.mean(axis=0)) < 5 * np.sqrt(variances / size)).all()
    assert (abs(deviations.T @ deviations / size - covariance) < 5 * error).all()


def test_density_and_conditioning(case):
    name, field, covariance = case
    values = field.draw(rng=3)
    if name != "bym":
        law = multivariate_normal(field.mean, covariance, allow_singular=True)
        assert field.log_density(values) == pytest.approx(law.logpdf(values))
    if name in ("icar", "bym"):
        # A level that the data set is the limit of a level with a huge variance.
        labels = field.graph.components
        covariance = covariance + 1e7 * (labels[:, None] == labels) * (field.graph.degrees > 0)
    seen = np.arange(len(values)) % 2 == 0
    weights = np.linalg.solve(covariance[seen][:, seen], covariance[seen]).T
    found = field.given(np.where(seen, values, np.nan))
    assert found.mean == pytest.approx(3 + weights @ (values[seen] - 3), abs=1e-5)
    left = np.diag(covariance - weights @ covariance[seen])
    assert found.sd**2 == pytest.approx(left, abs=1e-5)


def test_a_car_has_the_conditionals_that_define_it():
    values = np.random.default_rng(0).normal(size=48)
    expected = 1 + 0.8 * US.weights @ (values - 1)
    assert car(US, rho=0.8, mu=1).conditional_means(values) == pytest.approx(expected)


def test_an_icar_sums_to_zero_in_each_component_and_leaves_an_island_free():
    draws = icar(PIECES, islands="keep").draw(5, rng=0)
    assert draws[:, :4].sum(axis=1) == pytest.approx(0)
    assert draws[:, 4:7].sum(axis=1) == pytest.approx(0)
    assert abs(draws[:, 7]).min() > 0


def test_an_icar_interpolates_along_a_path_like_a_brownian_bridge():
    found = icar(lattice(1, 5)).given({"1": 2, "5": 10})
    assert found.mean == pytest.approx([2, 4, 6, 8, 10])
    assert found.sd**2 == pytest.approx([0, 3 / 4, 1, 3 / 4, 0])


def test_dropped_islands_take_their_means_with_them():
    field = car(PIECES, rho=0.5, mu=np.arange(8), islands="drop")
    assert field.graph.ids == tuple("1234567") and field.mean.tolist() == list(range(7))


def test_a_large_torus_matches_its_fourier_form():
    waves = np.cos(2 * np.pi * np.arange(110) / 110)
    eigenvalues = 4 - 0.99 * 2 * np.add.outer(waves, waves)
    field = car(lattice(110, 110, boundary="torus"), rho=0.99)
    assert field.log_determinant == pytest.approx(np.log(eigenvalues).sum())
    assert np.allclose(field.variances, np.mean(1 / eigenvalues))
    with pytest.raises(InputError, match="limited to 3,000 sites"):
        field.covariance_matrix()


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: car(US, rho=1), r"\(−1.3923866, 1\).*ICAR"),
        (lambda: sar(US, rho=-1.4), r"\(−1.3923866, 1\)"),
        (lambda: car(load_graph("complete:3"), rho=-2), r"\(−2, 1\)"),
        (lambda: car(US, rho=np.nan), "strictly inside"),
        (lambda: autonormal(load_graph("torus:4x4"), beta=0.25), r"\(−0.25, 0.25\)"),
        (lambda: leroux(US, lambda_=1), "ICAR"),
        (lambda: car(US, rho=0.5, sigma2=0), "must be positive"),
        (lambda: car(US, rho=0.5, mu=[1, 2]), "one for each of 48"),
        (lambda: icar(PIECES), "1 island, '8'.*drop.*keep"),
        (lambda: icar(PIECES, islands="keep").given({"1": 0}), "'5', '6', '7'"),
        (lambda: car(load_graph("path:1"), rho=0, islands="drop"), "leaves nothing"),
        (lambda: GMRF(np.eye(2), graph=US), "48 sites"),
    ],
)
def test_refusals(build, words):
    with pytest.raises(InputError, match=words):
        build()
