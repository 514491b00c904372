"""Exact likelihood, pseudo-likelihood and coding, against enumeration and a general optimiser."""

from itertools import product

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import minimize
from scipy.special import comb, expit, factorial, logsumexp

from engine import InputError
from engine.auto_models import AutoModel
from engine.datasets import dataset
from engine.estimation import fit
from engine.estimation.tables import fit_tables, tabulate
from engine.graphs import Graph, lattice, load_graph
from engine.simulation.samplers import sample

pytestmark = pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")

HOPKINS, GRID = dataset("hopkins").matrix().values.ravel(), lattice(40, 40)
COUNTIES = load_graph("north-carolina")
SMALL = lattice(3, 4)
FIELD = np.array([1, 1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 0.0])
Z = np.array([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8.0])


def estimates(found):
    """Intercept, covariates, then the rest."""
    first, *rest = found.parameters.values()
    return [first, *found.covariates.values(), *rest]


def top(height, size):
    return minimize(
        lambda theta: -height(theta), np.zeros(size), method="BFGS", jac="3-point", tol=1e-9
    )


def enumerated(graph, x, levels, terms, free=None, base=lambda fields: 0):
    """The log-likelihood of the `free` sites given the others. `terms` gives each site's own."""
    free = np.arange(len(x)) if free is None else np.flatnonzero(free)
    fields = np.tile(np.nan_to_num(x), (len(levels) ** len(free) + 1, 1))
    fields[1:, free] = list(product(levels, repeat=len(free)))
    pairs, fixed = fields[:, graph.edges].prod(axis=2).sum(axis=1), base(fields)

    def height(theta):
        potentials = fields @ terms(theta) + theta[-1] * pairs + fixed
        return potentials[0] - logsumexp(potentials[1:])

    return height


def check_against(found, height):
    best = top(height, len(estimates(found)))
    assert [item.estimate for item in estimates(found)] == pytest.approx(best.x, abs=1e-4)
    assert found.log_likelihood == pytest.approx(-best.fun, abs=1e-8)

    def held_at(beta):
        if len(best.x) == 1:
            return height([beta])
        return -top(lambda rest: height([*rest, beta]), len(best.x) - 1).fun

    assert found.independence.statistic == pytest.approx(2 * (-best.fun - held_at(0)), abs=1e-6)
    for end in found.parameters["beta"].interval:
        assert -best.fun - held_at(end) == pytest.approx(1.92073, abs=2e-3)


def test_exact_autologistic_with_a_covariate():
    found = fit("autologistic", SMALL, FIELD, covariates={"z": Z})
    assert found.method == "ml"
    check_against(found, enumerated(SMALL, FIELD, [0, 1], lambda t: t[0] + t[1] * Z))


def test_exact_ising_converts_zeros_and_ones_and_says_so():
    found = fit("ising", SMALL, FIELD)
    assert "converted" in found.notes[0] and list(found.parameters) == ["beta"]
    check_against(found, enumerated(SMALL, 2 * FIELD - 1, [-1, 1], lambda t: np.zeros(12)))
    with_field = fit("ising", SMALL, FIELD, field=True)
    check_against(
        with_field, enumerated(SMALL, 2 * FIELD - 1, [-1, 1], lambda t: np.full(12, t[0]))
    )


def test_exact_centred_autologistic():
    def terms(t):
        return t[0] + t[1] * Z - t[2] * (SMALL.adjacency @ expit(t[0] + t[1] * Z))

    found = fit("autologistic", SMALL, FIELD, covariates={"z": Z}, centered=True)
    best = top(enumerated(SMALL, FIELD, [0, 1], terms), 3)
    assert [item.estimate for item in estimates(found)] == pytest.approx(best.x, abs=1e-4)


def test_exact_likelihood_conditions_on_a_site_without_its_covariate():
    z = np.where(np.arange(12) == 5, np.nan, Z)
    found = fit("autologistic", SMALL, FIELD, covariates={"z": z})
    check_against(found, enumerated(SMALL, FIELD, [0, 1], lambda t: t[0] + t[1] * Z, ~np.isnan(z)))


def test_exact_counts():
    graph, x = lattice(2, 3), np.array([0, 2, 1, 3, 1, 2.0])
    same = lambda t: np.full(6, t[0])  # noqa: E731
    binomial = enumerated(graph, x, range(4), same, base=lambda f: np.log(comb(3, f)).sum(axis=1))
    check_against(fit("autobinomial", graph, x, trials=3, method="ml"), binomial)
    capped = enumerated(graph, x, range(4), same, base=lambda f: -np.log(factorial(f)).sum(axis=1))
    check_against(fit("autopoisson", graph, x, truncate=3, method="ml"), capped)


def test_a_path_has_a_closed_form():
    item = fit("ising", lattice(1, 11), [1, 1, 1, -1, -1, -1, -1, 1, 1, 1, 1]).parameters["beta"]
    assert (item.estimate, item.se) == pytest.approx((np.log(2), 6.4**-0.5))


_COVARIATE = np.random.default_rng(0).normal(size=100)
_SIZES = np.random.default_rng(1).integers(2, 9, 100)
CONDITIONALS = {
    "ising": ({"field": True}, {}, lambda x, eta: stats.bernoulli.logpmf(x > 0, expit(2 * eta))),
    "autologistic": ({}, {}, lambda x, eta: stats.bernoulli.logpmf(x, expit(eta))),
    "autobinomial": (
        {"trials": _SIZES},
        {"trials": _SIZES},
        lambda x, eta: stats.binom.logpmf(x, _SIZES, expit(eta)),
    ),
    "autopoisson": (
        {"exposure": _SIZES},
        {"offset": np.log(_SIZES)},
        lambda x, eta: stats.poisson.logpmf(x, _SIZES * np.exp(eta)),
    ),
}


@pytest.mark.parametrize("name", CONDITIONALS)
def test_pseudo_likelihood_and_coding_on_a_map(name):
    options, settings, log_chance = CONDITIONALS[name]
    covariates = {"z": _COVARIATE}
    law = AutoModel(
        name, COUNTIES, beta=-0.05, covariates=covariates, coefficients={"z": 0.4}, **settings
    )
    x = sample(law, burn_in=50, rng=1)[0]
    sums = COUNTIES.adjacency @ x

    def height(t, sites=slice(None)):
        return log_chance(x, t[0] + t[1] * _COVARIATE + t[2] * sums)[sites].sum()

    found = fit(name, COUNTIES, x, covariates=covariates, se="naive", **options)
    best = top(height, 3)
    assert [item.estimate for item in estimates(found)] == pytest.approx(best.x, abs=1e-5)
    assert found.log_pseudo_likelihood == pytest.approx(-best.fun) and found.log_likelihood is None
    coding = fit(name, COUNTIES, x, covariates=covariates, method="coding", se="naive", **options)
    first = top(lambda t: height(t, COUNTIES.colouring == 0), 3).x
    assert [item.estimate for item in estimates(coding.codings[0])] == pytest.approx(
        first, abs=1e-5
    )


def test_centred_and_normal_pseudo_likelihoods():
    links, z = GRID.adjacency, np.arange(1600) % 40 / 40

    def gaps(t, x, mean):
        level = t[0] + t[1] * z
        return level + t[2] * (links @ (x - mean(level)))

    found = fit("autologistic", GRID, HOPKINS, covariates={"z": z}, centered=True)
    best = top(lambda t: stats.bernoulli.logpmf(HOPKINS, expit(gaps(t, HOPKINS, expit))).mean(), 3)
    assert [item.estimate for item in estimates(found)] == pytest.approx(best.x, abs=1e-4)
    x = 5 + z + sample(AutoModel("autonormal", GRID, beta=0.15), sampler="exact", rng=1)[0]
    found = fit("autonormal", GRID, x, covariates={"z": z}, method="pseudo")
    best = top(lambda t: -np.mean((x - gaps(t, x, lambda level: level)) ** 2), 3)
    assert [item.estimate for item in estimates(found)] == pytest.approx(
        [*best.x, best.fun], abs=1e-4
    )


def test_the_sandwich_is_the_formula_with_neighbouring_scores():
    found = fit("autologistic", GRID, HOPKINS)
    design = np.column_stack([np.ones(1600), GRID.adjacency @ HOPKINS])
    chances = expit(design @ [item.estimate for item in estimates(found)])
    scores, (i, j) = design * (HOPKINS - chances)[:, None], GRID.edges.T
    filling = scores.T @ scores + scores[i].T @ scores[j] + scores[j].T @ scores[i]
    bread = np.linalg.inv(design.T * (chances * (1 - chances)) @ design)
    assert (found.method, found.se_kind) == ("pseudo", "sandwich")
    assert [item.se for item in estimates(found)] == pytest.approx(
        np.diag(bread @ filling @ bread) ** 0.5
    )


def test_missing_values_cost_the_right_terms():
    z, x = np.cos(np.arange(1600.0)), HOPKINS.copy()
    z[100], x[820] = np.nan, np.nan
    found = fit("autologistic", GRID, x, covariates={"z": z})
    lost = [100, 780, 819, 820, 821, 860]
    assert np.flatnonzero(np.isnan(found.residuals)).tolist() == lost and found.sites == 1594
    design = np.delete(np.column_stack([np.ones(1600), z, GRID.adjacency @ HOPKINS]), lost, axis=0)
    gaps = np.delete(HOPKINS, lost) - expit(design @ [item.estimate for item in estimates(found)])
    assert gaps @ design == pytest.approx(0, abs=1e-7)
    assert "response is missing" in found.notes[0] and "still count as neighbours" in found.notes[1]


@pytest.mark.parametrize(
    ("name", "options", "gap"),
    [
        ("autologistic", {}, False),
        ("ising", {"method": "coding", "field": True}, True),
        pytest.param("autologistic", {"centered": True}, True, marks=pytest.mark.slow),
        ("autonormal", {}, True),
    ],
)
def test_the_bootstrap_agrees_with_the_sandwich(name, options, gap):
    law = AutoModel(name, lattice(30, 30), beta=0.1)
    x = sample(law, burn_in=50, rng=2)[0].astype(float)
    x[[40, 333]] = np.nan if gap else x[[40, 333]]
    robust = fit(name, law.graph, x, se="sandwich", **options)
    again = fit(name, law.graph, x, se="bootstrap", samples=100, sweeps=3, rng=1, **options)
    for one, other in zip(estimates(robust), estimates(again), strict=True):
        # A hundred resamples are good to 7%, and the sandwich to about 5%.
        assert other.se == pytest.approx(one.se, rel=0.3) and other.estimate == one.estimate
    for key, draws in again.draws.items():
        assert abs(draws.mean() - again.parameters[key].estimate) < 0.5 * draws.std()


@pytest.mark.parametrize("spins", [False, True])
def test_a_table_of_counts_gives_the_same_fit(spins):
    name = "ising" if spins else "autologistic"
    fields = sample(AutoModel(name, COUNTIES, beta=0.1), 40, sweeps=2, burn_in=5, rng=1)
    fields[7] = 1
    thetas, inverses = fit_tables(*tabulate(COUNTIES, fields, spins=spins), spins=spins)
    assert np.flatnonzero(np.isnan(thetas[:, 0])).tolist() == [7]
    for row in (0, 39):
        items = estimates(fit(name, COUNTIES, fields[row], se="naive", field=spins))
        assert thetas[row] == pytest.approx([item.estimate for item in items])
        assert np.diag(inverses[row]) ** 0.5 == pytest.approx([item.se for item in items], rel=1e-5)


BOARD = np.indices((6, 6)).sum(axis=0).ravel() % 2
HALVES = (np.arange(36) < 18).astype(int)
MIXED = np.random.default_rng(0).integers(0, 2, 36)


@pytest.mark.parametrize("method", ["ml", "pseudo", "coding", "mc-newton", "exchange"])
@pytest.mark.parametrize(
    ("name", "values", "covariates", "words"),
    [
        ("autologistic", np.zeros(36), {}, "every value is 0"),
        ("ising", np.ones(36), {}, "every value is 1"),
        ("ising", BOARD, {}, "chequerboard"),
        ("autologistic", BOARD, {}, "chequerboard"),
        ("autologistic", MIXED, {"wet": MIXED * 2 + np.cos(np.arange(36))}, "'wet'.*separation"),
        ("autologistic", MIXED, {"wet": MIXED * HALVES}, "'wet'.*separation"),
    ],
)
def test_no_finite_maximum_is_explained(name, values, covariates, words, method):
    with pytest.raises(InputError, match=f"no finite maximum.*{words}"):
        fit(name, lattice(6, 6), values, covariates=covariates, method=method)


def test_the_likelihood_can_have_a_maximum_where_the_pseudo_likelihood_has_none():
    with pytest.raises(InputError, match=r"\+∞.*--method ml"):
        fit("ising", lattice(6, 6), HALVES, method="pseudo")
    assert 0 < fit("ising", lattice(6, 6), HALVES, method="ml").parameters["beta"].estimate < 1


@pytest.mark.parametrize("method", ["ml", "pseudo", "coding"])
def test_clustered_counts_put_an_auto_poisson_on_its_boundary(method):
    x = np.array([0, 0, 1, 0, 1, 2, 3, 2, 4, 3, 2, 2, 1, 0, 0, 1, 0, 0.0])
    found = fit(
        "autopoisson", lattice(1, 18), x, method=method, se=None if method == "ml" else "naive"
    )
    assert found.boundary == ("beta",) and found.parameters["beta"].estimate == 0
    assert found.parameters["alpha"].estimate == pytest.approx(np.log(x.mean()))
    assert any("--truncate" in note for note in found.notes)
    assert (
        fit("autopoisson", lattice(1, 18), x, truncate=6, method="ml").parameters["beta"].estimate
        > 0
    )


def test_an_autonormal_beyond_its_limit_says_so():
    x = np.add.outer(np.sin(np.arange(25) / 1.5), np.sin(np.arange(25) / 1.5))
    x += np.random.default_rng(0).normal(0, 0.05, x.shape)
    found = fit("autonormal", lattice(25, 25), x, method="pseudo")
    assert "no joint law" in found.notes[0] and "negative variance" in found.notes[1]
    assert np.isnan(found.parameters["beta"].se)
    with pytest.raises(InputError, match="nothing to resample"):
        fit("autonormal", lattice(25, 25), x, se="bootstrap")


def test_unbalanced_spins_suggest_a_field():
    assert "--field" in fit("ising", GRID, HOPKINS).notes[-1]
    assert len(fit("ising", GRID, HOPKINS, field=True).notes) == 1


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("autologistic", {"method": "ml"}, "out of reach.*--method pseudo"),
        ("autologistic", {"field": True}, "--field is for ising"),
        (
            "autologistic",
            {"method": "ml", "se": "naive"},
            "--se goes with --method pseudo or coding",
        ),
        ("autologistic", {"samples": 100}, "or --se bootstrap"),
        ("autologistic", {"method": "abc", "steps": 0}, "whole number"),
        ("autologistic", {"method": "mle"}, "no method 'mle'"),
        ("autobinomial", {}, "number of trials"),
        ("autopoisson", {"exposure": -1}, "not positive"),
        ("car", {"method": "pseudo"}, "exact likelihood"),
        ("icar", {}, "Fit leroux"),
        ("potts", {}, "no model 'potts'"),
    ],
)
def test_options_that_do_not_fit_are_refused(name, options, words):
    with pytest.raises(InputError, match=words):
        fit(name, GRID, HOPKINS, **options)


def test_wrong_values_and_empty_graphs_are_refused():
    with pytest.raises(InputError, match="has the value 2"):
        fit("autologistic", SMALL, FIELD + 1)
    with pytest.raises(InputError, match="No two sites"):
        fit("autologistic", Graph(np.zeros((12, 12))), FIELD)
