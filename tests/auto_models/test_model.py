import numpy as np
import pytest
from scipy import stats

from engine import InputError
from engine.auto_models import AutoModel, enumerate_joint, to_autologistic, to_ising
from engine.auto_models.families import TruncatedPoisson
from engine.graphs import load_graph
from tests.auto_models.brute_force import KITE, SMALL_MODELS, WITH_COVARIATE, build, law

each_model = pytest.mark.parametrize("model", SMALL_MODELS.values(), ids=SMALL_MODELS)
NORMAL = build(
    "autonormal", KITE, alpha=2, beta=0.3, sigma2=1.7, offset=np.arange(5), **WITH_COVARIATE
)


@each_model
def test_the_potential_is_the_log_of_the_joint(model):
    fields, chances, log_z = law(model)
    assert np.exp(model.potential(fields) - log_z) == pytest.approx(chances, abs=1e-13)


@each_model
def test_conditionals_are_slices_of_the_joint(model):
    fields, chances, _ = law(model)
    field = fields[np.random.default_rng(1).choice(len(fields), p=chances)]
    eta = model.natural_parameters(field)
    for site in range(len(field)):
        same = (np.delete(fields, site, 1) == np.delete(field, site)).all(axis=1)
        values, weights = fields[same, site], chances[same] / chances[same].sum()
        mean = values @ weights
        assert model.conditional_means(field)[site] == pytest.approx(mean)
        assert model.family.variance(eta)[site] == pytest.approx((values - mean) ** 2 @ weights)
        here = np.exp(model.conditional_log_densities(field)[site])
        assert here == pytest.approx(weights[values == field[site]][0])


@pytest.mark.parametrize("model", [*SMALL_MODELS.values(), NORMAL], ids=[*SMALL_MODELS, "normal"])
def test_the_statistics_are_sufficient(model):
    rng = np.random.default_rng(2)
    fields = rng.normal(size=(9, 5)) if model is NORMAL else rng.choice(law(model)[0], 9)
    other = model.with_parameters(0.8 * np.array([*model.parameters.values()]) - 0.05)
    statistics = model.statistics(fields)
    assert statistics.shape == (9, len(model.statistic_names))
    change = other.potential_from(statistics) - model.potential_from(statistics)
    assert change == pytest.approx(other.potential(fields) - model.potential(fields))


def test_the_autonormal_is_the_gaussian_field():
    field = np.array([1.0, 4, -2, 0.5, 3])
    gaussian = NORMAL.normal_field
    assert NORMAL.conditional_means(field) == pytest.approx(gaussian.conditional_means(field))
    densities = stats.norm.logpdf(field, NORMAL.conditional_means(field), np.sqrt(1.7))
    assert NORMAL.conditional_log_densities(field) == pytest.approx(densities)
    assert list(NORMAL.parameters) == ["mu", "z", "beta", "sigma2"]


@pytest.mark.parametrize("name", ["ising", "frustrated", "two betas", "autologistic", "centred"])
def test_recoding_keeps_the_law(name):
    model = SMALL_MODELS[name]
    for recoded in (to_ising(model), to_autologistic(model), to_ising(to_autologistic(model))):
        assert enumerate_joint(recoded).probabilities.ravel() == pytest.approx(law(model)[1])


@pytest.mark.parametrize("eta", [-40, -1, 1.9, 2.0, 5, 60, 900])
def test_a_truncated_poisson_at_any_mean(eta):
    counts = np.arange(8)
    logs = counts * eta - np.cumsum(np.log(np.maximum(counts, 1)))
    chances = np.exp(logs - np.logaddexp.reduce(logs))
    family, at = TruncatedPoisson(7), np.array([eta], dtype=float)
    assert family.cumulant(at)[0] == pytest.approx(np.logaddexp.reduce(logs))
    assert family.mean(at)[0] == pytest.approx(counts @ chances)
    assert family.variance(at)[0] == pytest.approx((counts - counts @ chances) ** 2 @ chances)


def test_which_models_have_a_joint():
    assert not build("autopoisson", "path:2", beta=1e-9).has_joint
    assert build("autopoisson", "path:2", beta=5, truncate=9).has_joint
    assert build("autopoisson", "path:1", beta=5).has_joint
    for betas in [(0.3, 0.3), (0.31, 0.33), (-0.4, 0.3), (0.1, -0.6), (-0.59, 0.01), (0.51, 0)]:
        model = build("autonormal", "cylinder:3x5", beta=betas)
        assert model.has_joint == (np.linalg.eigvalsh(model.couplings.toarray()).max() < 1)


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("potts", {}, "Choose ising"),
        ("ising", {"trials": 3}, "belongs to autobinomial"),
        ("ising", {"centered": True}, "no centring"),
        ("ising", {"beta": (1, 2)}, "first-order lattice"),
        ("ising", {"beta": float("nan")}, "finite"),
        ("ising", {"covariates": {"z": [1, 2]}}, "one for each of 5"),
        ("ising", {"covariates": {"z": [1, 2, 3, 4, np.nan]}}, "finite"),
        ("ising", {"covariates": {"beta": 1}}, "Rename"),
        ("ising", {"coefficients": {"z": 1}}, "no such covariate"),
        ("autobinomial", {}, "needs the number of trials"),
        ("autobinomial", {"trials": 2.5}, "whole number"),
        ("autopoisson", {"truncate": 0}, "whole number from 1"),
        ("autonormal", {"sigma2": 0}, "positive"),
    ],
)
def test_bad_settings(name, settings, words):
    with pytest.raises(InputError, match=words):
        AutoModel(name, load_graph(KITE), **settings)


def test_fields_are_checked_and_may_keep_their_shape():
    model = build("ising", "grid:2x3", beta=(1, 2))
    assert model.statistics([[1, 1, 1], [-1, -1, 1]]).tolist() == [2, 2, -1]
    with pytest.raises(InputError, match="Site 2 has the value 0"):
        model.potential([1, 0, 1, 1, 1, 1])
    with pytest.raises(InputError, match="each of the 6 sites"):
        model.potential([1, 1])
