from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.stats import invgamma, invwishart, multivariate_normal

from engine import InputError
from engine.formats import InputWarning
from engine.graphs import Graph, band
from engine.simulation import (
    CarEffectModel,
    VariancePrior,
    VaryingModel,
    sample_posterior,
    summarise,
)
from engine.simulation.bayes import blocks, priors, schemes
from engine.simulation.bayes.schemes import BlockingChain
from engine.simulation.bayes.study import REGRESSION, SMOOTHING, simulate_study
from tests.simulation import dense_posteriors

HOUSE = [(1, 2), (2, 3), (3, 4), (4, 1), (3, 5), (4, 5), (5, 6), (6, 7)]
JOINED = Graph.from_edges(HOUSE)
PIECES = Graph.from_edges([(1, 2), (2, 3), (1, 3), (4, 5), (5, 6)], ids=range(1, 8))
Y = np.array([1.2, 2.9, 0.4, 3.1, 5.0, 4.2, 6.5])
GAPPY = np.where(np.arange(7) == 4, np.nan, Y)
X = np.array([-1.0, 0.5, 1.5, -0.3, 0.8, -1.2, 0.4])
NOISE, SCALAR, MATRIX = (5, 4.0), (6, 5.0), (6, np.array([[4.0, -1.5], [-1.5, 2.0]]))
CASES = {
    "plain": (JOINED, Y, False, None),
    "anchored": (JOINED, Y, False, 0.5),
    "pieces": (PIECES, Y, False, None),
    "anchored pieces with a gap": (PIECES, GAPPY, False, 2.0),
    "regression with a gap": (JOINED, GAPPY, True, None),
    "anchored regression": (PIECES, Y, True, 3.0),
}


def model_of(case):
    graph, y, regression, anchor = CASES[case]
    return VaryingModel(
        graph,
        y,
        covariates={"x": X} if regression else None,
        prior_sigma2=VariancePrior(*NOISE),
        prior_w=VariancePrior(*(MATRIX if regression else SCALAR)),
        anchor=anchor,
    )


@cache
def exact(case):
    graph, y, regression, anchor = CASES[case]
    x = np.column_stack([np.ones(7), X][: 1 + regression])
    return dense_posteriors.varying(graph, y, x, NOISE, MATRIX if regression else SCALAR, anchor)


def worst_gap(draws, answers):
    """In standard errors of the difference."""
    gaps = []
    for name, (means, errors) in answers.items():
        columns = draws[name].reshape(*draws[name].shape[:2], -1)
        for k, (mean, error) in enumerate(zip(means, errors, strict=True)):
            found = summarise(columns[..., k])
            gaps.append(abs(found.mean - mean) / np.hypot(error, found.monte_carlo_error))
    return max(gaps)


def gap_of(case, scheme, iterations):
    run = sample_posterior(
        model_of(case), scheme=scheme, iterations=iterations, chains=2, tuning=(15, 15), rng=1
    )
    return worst_gap({**run.draws, "field": run.fields}, exact(case))


@pytest.mark.parametrize(
    ("case", "scheme", "iterations"),
    [
        # Moving a matrix by Metropolis-Hastings needs a long run before its error can be judged.
        pytest.param(case, scheme, 8_000, marks=pytest.mark.slow)
        if scheme == 3 and "regression" in case
        else (case, scheme, 700)
        for case in CASES
        for scheme in (1, 2, 3)
    ],
)
def test_each_scheme_has_the_exact_posterior(case, scheme, iterations):
    assert gap_of(case, scheme, iterations) < 4


def test_scheme_3_aims_at_the_marginal_posterior_of_a_regression():
    model, x = model_of("anchored regression"), np.column_stack([np.ones(7), X])
    design, gaps = block_diag(*x), []
    for sigma2, w in ((1.0, MATRIX[1]), (2.5, np.array([[0.3, 0.1], [0.1, 0.9]]))):
        precision = np.kron(PIECES.laplacian.toarray(), np.linalg.inv(w))
        precision += np.kron(np.diag([1, 0, 0, 1, 0, 0, 1]), np.eye(2) / 3)
        data = multivariate_normal(
            cov=design @ np.linalg.solve(precision, design.T) + sigma2 * np.eye(7)
        )
        prior = invgamma(5, scale=4).logpdf(sigma2) + invwishart(12, 2 * MATRIX[1]).logpdf(w)
        ours = blocks.log_marginal(model, blocks.block_for(model), sigma2, w)[0]
        gaps.append(ours - prior - data.logpdf(Y))
    assert gaps[0] == pytest.approx(gaps[1])


def test_that_test_catches_a_missing_hastings_ratio(monkeypatch):
    monkeypatch.setattr(schemes, "log_hastings_ratio", lambda *_: 0.0)
    assert gap_of("plain", 3, 5_000) > 4


@pytest.mark.parametrize("scheme", [1, 2, 3])
def test_that_test_catches_a_halved_roughness(scheme, monkeypatch):
    true = VaryingModel.w_given
    monkeypatch.setattr(
        VaryingModel, "w_given", lambda m, sums: true(m, sums._replace(roughness=sums[1] / 2))
    )
    assert gap_of("plain", scheme, 700) > 4


def five_hundred():
    y = np.loadtxt(Path(__file__).parent / "cases/smoothing-500.csv", delimiter=",", skiprows=1)
    return VaryingModel(
        band(500, 2), y[:, 1], prior_sigma2=SMOOTHING.prior_sigma2, prior_w=SMOOTHING.prior_w
    )


def test_the_marginal_surface_integrates_to_the_reference_means():
    sigma2, w = np.geomspace(7, 15, 25), np.geomspace(0.01, 0.8, 40)
    surface = blocks.variance_surface(five_hundred(), sigma2, w)
    assert surface.sum(axis=1) @ sigma2 == pytest.approx(10.3295, abs=1e-4)
    assert surface.sum(axis=0) @ w == pytest.approx(0.08701, abs=1e-5)


@pytest.mark.parametrize(
    ("scheme", "iterations"),
    [pytest.param(1, 40_000, marks=pytest.mark.slow), (2, 8_000), (3, 5_000)],
)
def test_500_sites_match_quadrature(scheme, iterations):
    run = sample_posterior(five_hundred(), scheme=scheme, iterations=iterations, chains=2, rng=2)
    for name, mean, sd in (("sigma2", 10.3295, 0.6787), ("W", 0.08701, 0.03437)):
        for draws, truth in ((run.draws[name], mean), ((run.draws[name] - mean) ** 2, sd**2)):
            found = summarise(draws)
            assert abs(found.mean - truth) < 4 * found.monte_carlo_error


@pytest.mark.parametrize("case", ["plain", "anchored", "pieces"])
def test_the_eigenbasis_and_the_factor_hold_one_law(case):
    model, rng = model_of(case), np.random.default_rng(1)
    quick, factored = blocks.block_for(model), blocks.Factored(model)
    assert isinstance(quick, blocks.Eigenbasis)
    precision = np.eye(7) / 1.7 + model.graph.laplacian.toarray() / 0.6
    covariance = np.linalg.inv(precision + np.diag(model.anchor_precisions))
    densities = []
    for block in (quick, factored):
        density, law = blocks.log_marginal(model, block, 1.7, 0.6)
        densities.append(density)
        assert block.at(law.mean[None], slice(None)).ravel() == pytest.approx(covariance @ Y / 1.7)
        draws = block.at(np.array([law.deviation(rng) for _ in range(4000)]), slice(None))[..., 0]
        white = draws @ np.linalg.cholesky(np.linalg.inv(covariance))
        assert np.abs(white.T @ white / 4000 - np.eye(7)).max() < 4 * np.sqrt(2 / 4000)
    assert densities[0] == pytest.approx(densities[1])


def test_the_hastings_ratio_is_that_of_scipys_densities():
    forth, back = invgamma(5, scale=5 * 2).logpdf(3), invgamma(5, scale=5 * 3).logpdf(2)
    assert priors.log_hastings_ratio(2.0, 3.0, 5) == pytest.approx(back - forth)
    old, new = MATRIX[1], np.array([[1.0, 0.2], [0.2, 3.0]])
    forth, back = invwishart(10, 10 * old).logpdf(new), invwishart(10, 10 * new).logpdf(old)
    assert priors.log_hastings_ratio(old, new, 5) == pytest.approx(back - forth)


@pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")
@pytest.mark.parametrize("iterations", [800, pytest.param(5_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("graph", "y", "fixed", "normal"),
    [
        (JOINED, Y, {"rho": 0.8, "w": 1.5}, {"mean": 1.0, "variance": 2.0}),
        (JOINED, Y, {"rho": -0.5}, {}),
        (PIECES, GAPPY, {}, {"mean": 1.0, "variance": 0.5}),
    ],
)
def test_the_car_effect_has_the_exact_posterior(graph, y, fixed, normal, iterations):
    model = CarEffectModel(
        graph,
        y,
        covariates={"x": X},
        prior_sigma2=VariancePrior(*NOISE),
        prior_w=VariancePrior(*NOISE),
        prior_mean=normal.get("mean", 0),
        prior_covariance=normal.get("variance"),
        **fixed,
    )
    run = sample_posterior(model, iterations=iterations, chains=2, rng=3)
    x = np.column_stack([np.ones(7), X])
    answers = dense_posteriors.car_effect(graph, y, x, NOISE, **fixed, **normal)
    means, errors = answers["field"]
    answers["field"] = means[:7], errors[:7]
    answers["coefficients"] = means[7:] + normal.get("mean", 0), errors[7:]
    assert answers.keys() == {*run.draws, "field"}
    assert worst_gap({**run.draws, "field": run.fields}, answers) < 4


def test_the_studys_data_have_its_variances():
    rng = np.random.default_rng(4)
    sets = [simulate_study(REGRESSION, 10, rng=rng) for _ in range(20)]
    sums = [data.model.sums(data.truth) for data in sets]
    error = np.sqrt(2 / (20 * 149))
    assert np.mean([s.misfit for s in sums]) / 150 == pytest.approx(10, rel=4 * error)
    roughness = np.mean([s.roughness for s in sums], axis=0) / 149
    assert roughness == pytest.approx(REGRESSION.w, abs=0.4 * error)


@pytest.mark.parametrize("scheme", [1, 2, 3])
def test_a_run_does_not_depend_on_how_it_is_cut(scheme):
    whole, cut = (
        BlockingChain(model_of("plain"), scheme=scheme, sigma2=1, w=1, watch=[3], rng=5)
        for _ in range(2)
    )
    cut.advance(13)
    last = cut.advance(7)
    assert np.array_equal(whole.advance(20)["W"][13:], last["W"])
    assert last["watched"][-1, 0] == pytest.approx(cut.field[2])


def test_the_units_of_the_data_do_not_matter():
    runs = [sample_posterior(VaryingModel(JOINED, Y * k), iterations=50, rng=1) for k in (1, 1e6)]
    assert runs[1].draws["W"] == pytest.approx(1e12 * runs[0].draws["W"], rel=1e-6)


def test_a_missing_covariate_is_reported():
    with pytest.warns(InputWarning, match="stays in the graph"):
        model = VaryingModel(JOINED, Y, covariates={"x": GAPPY})
    assert (model.data.count, model.rank) == (6, 6)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: VaryingModel(PIECES, [*Y[:6], np.nan]), "posterior is improper"),
        (lambda: VaryingModel(PIECES, Y, covariates={"x": X}), "too little data"),
        (lambda: VaryingModel(JOINED, Y[:5]), "has 5 values"),
        (lambda: VaryingModel(JOINED, Y, covariates={"x": X, "z": 2 * X}), "combination"),
        (lambda: VaryingModel(JOINED, Y, prior_w=VariancePrior(*MATRIX)), "1×1"),
        (lambda: VariancePrior(0.5, np.eye(2)), "must exceed 0.5"),
        (lambda: VariancePrior(2, [[1, 2], [2, 1]]), "positive definite"),
        (lambda: sample_posterior(model_of("plain"), scheme=4), "no scheme 4"),
        (lambda: sample_posterior(model_of("plain"), scheme=3, tuning=(0, 5)), "K1 must"),
        (lambda: sample_posterior(CarEffectModel(JOINED, Y), scheme=1), "Use scheme 2"),
        (lambda: CarEffectModel(JOINED, Y, rho=1.2), "ρ"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
